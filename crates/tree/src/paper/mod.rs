//! The O(Δ⁶n) dynamic program of Lin and Lin (arXiv 2509.17069, section 4), in their notation.
//!
//! | Paper | Here |
//! |---|---|
//! | Algorithm 1 | [`Table::compute`] |
//! | Algorithm 2, vertical expansion | `vertical.rs` |
//! | Algorithm 3 and its lemma, horizontal merging | `horizontal.rs` |
//! | The constructions in the proofs | `unwind.rs` |

mod horizontal;
mod unwind;
mod vertical;

use crate::linear;
use crate::rooted::{Place, Rooted};
use semistrong_graph::{Coloring, Stop, Vertex};
use std::fmt;
use std::ops::Range;

/// The largest Δ that the dynamic program takes on.
pub const MAX_DEGREE: u32 = 100;

/// The most tuples kept at once: 1 GB of them.
const MAX_TUPLES: usize = 1 << 27;

/// How many colors of each type a coloring of a rooted tree has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tuple {
    /// Colors of first-generation edges whose lower end is a 1-vertex.
    pub p: i16,
    /// Colors of the other first-generation edges.
    pub q: i16,
    /// Further colors, on second-generation edges whose lower ends are all 1-vertices.
    pub s: i16,
    /// The remaining colors of second-generation edges.
    pub t: i16,
}

impl fmt::Display for Tuple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{};{},{})", self.p, self.q, self.s, self.t)
    }
}

/// Why the dynamic program gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfinished {
    /// Δ is past [`MAX_DEGREE`].
    #[error("the paper's algorithm takes degrees up to {MAX_DEGREE}, and this forest has {0}")]
    DegreeTooLarge(u32),
    /// The sets would not fit in memory.
    #[error("the paper's algorithm would pass its limit of {MAX_TUPLES} tuples on this forest")]
    TooManyTuples,
    /// The time ran out, or the user interrupted.
    #[error("stopped before the answer")]
    Stopped,
}

/// The feasible sets B(T) of the subtrees of a forest, each sorted.
#[derive(Debug)]
pub struct Table<'a> {
    forest: &'a Rooted,
    delta: i16,
    tuples: Vec<Tuple>,
    /// At the place of v_i, where in `tuples` B(T̃_v^i) is. For the last child that is B(T_v).
    merged: Vec<Range<u32>>,
    /// The place whose set came out empty. Places before it were not reached.
    empty_at: Option<Place>,
}

/// B(T_v) of a leaf v (Fact 2).
const LEAF: &[Tuple] = &[Tuple { p: 0, q: 0, s: 0, t: 0 }];

impl<'a> Table<'a> {
    /// Algorithm 1: computes the sets from the leaves up, and stops at the first empty one.
    pub fn compute(forest: &'a Rooted, stop: &Stop) -> Result<Self, Unfinished> {
        if forest.max_degree() > MAX_DEGREE {
            return Err(Unfinished::DegreeTooLarge(forest.max_degree()));
        }
        let delta = forest.max_degree() as i16;
        let merged = vec![0..0; forest.places().len()];
        let mut table = Self { forest, delta, tuples: Vec::new(), merged, empty_at: None };
        for v in forest.places().rev() {
            for (i, child) in (0..).zip(forest.children(v)) {
                let expanded = table.expanded(child);
                let set = match i {
                    0 => expanded,
                    _ => horizontal::merge(table.merged(child - 1), &expanded, i, delta, stop)?,
                };
                if set.is_empty() {
                    table.empty_at = Some(v);
                    return Ok(table);
                }
                table.store(child, &set)?;
            }
        }
        Ok(table)
    }

    /// Whether Δ colors suffice (Fact 1).
    pub fn is_colorable(&self) -> bool {
        self.empty_at.is_none()
    }

    /// The vertex whose set is empty, if Δ colors are too few.
    pub fn obstruction(&self) -> Option<Vertex> {
        self.empty_at.map(|place| self.forest.vertex(place))
    }

    /// An optimal coloring: read off the sets if Δ colors suffice, and otherwise with Δ+1.
    pub fn coloring(&self) -> Coloring {
        if self.is_colorable() {
            unwind::coloring(self)
        } else {
            linear::color_with_spare(self.forest)
        }
    }

    /// Each vertex v that was reached with B(T_v), in the order computed.
    pub fn feasible_sets(&self) -> impl Iterator<Item = (Vertex, &[Tuple])> {
        let reached = self.empty_at.unwrap_or(0)..self.forest.places().end;
        reached.rev().map(|v| (self.forest.vertex(v), self.subtree(v)))
    }

    /// B(T_v).
    fn subtree(&self, v: Place) -> &[Tuple] {
        self.forest.children(v).next_back().map_or(LEAF, |last| self.merged(last))
    }

    /// B(T_v^i), for the child v_i.
    fn expanded(&self, child: Place) -> Vec<Tuple> {
        vertical::expand(self.subtree(child), self.forest.children(child).len() as i16, self.delta)
    }

    /// B(T̃_v^i), for the child v_i.
    fn merged(&self, child: Place) -> &[Tuple] {
        &self.tuples[self.merged[child].start as usize..self.merged[child].end as usize]
    }

    fn store(&mut self, child: Place, set: &[Tuple]) -> Result<(), Unfinished> {
        let start = self.tuples.len();
        if start + set.len() > MAX_TUPLES {
            return Err(Unfinished::TooManyTuples);
        }
        self.tuples.extend(set);
        self.merged[child] = start as u32..self.tuples.len() as u32;
        Ok(())
    }
}

/// B(T)|_(p,q): the tuples of a sorted set that begin with p and q.
fn restricted(set: &[Tuple], p: i16, q: i16) -> &[Tuple] {
    let from = &set[set.partition_point(|tuple| (tuple.p, tuple.q) < (p, q))..];
    &from[..from.partition_point(|tuple| (tuple.p, tuple.q) == (p, q))]
}
