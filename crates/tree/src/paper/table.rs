//! Algorithm 1: the feasible sets of all subtrees, from the leaves up.

use super::limits::{MAX_DEGREE, MAX_TUPLES, Unfinished};
use super::tuple::Tuple;
use super::{horizontal, vertical};
use crate::rooted::{Place, Rooted};
use semistrong_graph::{Stop, Vertex};
use std::ops::Range;

/// The feasible sets B(T) of the subtrees of a forest, each sorted.
#[derive(Debug)]
pub struct Table<'a> {
    pub(super) forest: &'a Rooted,
    pub(super) delta: i16,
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

    /// Each vertex v that was reached with B(T_v), in the order computed.
    pub fn feasible_sets(&self) -> impl Iterator<Item = (Vertex, &[Tuple])> {
        let reached = self.empty_at.unwrap_or(0)..self.forest.places().end;
        reached.rev().map(|v| (self.forest.vertex(v), self.subtree(v)))
    }

    /// B(T_v).
    pub(super) fn subtree(&self, v: Place) -> &[Tuple] {
        self.forest.children(v).next_back().map_or(LEAF, |last| self.merged(last))
    }

    /// B(T_v^i), for the child v_i.
    pub(super) fn expanded(&self, child: Place) -> Vec<Tuple> {
        vertical::expand(self.subtree(child), self.forest.children(child).len() as i16, self.delta)
    }

    /// B(T̃_v^i), for the child v_i.
    pub(super) fn merged(&self, child: Place) -> &[Tuple] {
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
