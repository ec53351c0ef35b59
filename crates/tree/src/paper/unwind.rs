//! Reads a Δ-coloring off the feasible sets.
//!
//! The paper's proofs build colorings upward and permute the colors at each merge. Run downward,
//! the same steps need no permuting: each subtree is told which colors to give each type.

use super::horizontal::{self, Case, Split};
use super::table::Table;
use super::tuple::Tuple;
use super::vertical;
use crate::linear;
use semistrong_graph::Coloring;
use std::collections::VecDeque;

impl Table<'_> {
    /// An optimal coloring: read off the sets if Δ colors suffice, and otherwise with Δ+1.
    pub fn coloring(&self) -> Coloring {
        if self.is_colorable() { read_off(self) } else { linear::color_with_spare(self.forest) }
    }
}

/// The colors of each type at the root of a subtree. All others have type A.
#[derive(Debug, Default)]
struct Types {
    p: Vec<u32>,
    q: Vec<u32>,
    s: Vec<u32>,
    t: Vec<u32>,
}

impl Types {
    fn tuple(&self) -> Tuple {
        let [p, q, s, t] = [&self.p, &self.q, &self.s, &self.t].map(|colors| colors.len() as i16);
        Tuple { p, q, s, t }
    }

    /// Adds colors that `self` lacks, other than `spared`, until it has the counts of `wanted`.
    fn filled(mut self, wanted: Tuple, spared: Option<u32>) -> Self {
        let taken = [self.p.as_slice(), &self.q, &self.s, &self.t, spared.as_slice()].concat();
        let mut free = (0..).filter(|color| !taken.contains(color));
        let lists = [&mut self.p, &mut self.q, &mut self.s, &mut self.t];
        for (colors, count) in lists.into_iter().zip([wanted.p, wanted.q, wanted.s, wanted.t]) {
            colors.extend(free.by_ref().take(count as usize - colors.len()));
        }
        self
    }
}

/// A Δ-coloring of a table that has no empty set.
fn read_off(table: &Table) -> Coloring {
    let forest = table.forest;
    let mut colors = vec![0; forest.places().len()];
    let mut is_callee = vec![false; forest.places().len()];
    let mut waiting = VecDeque::new();
    for v in forest.places() {
        let mut types = match forest.parent(v) {
            None => Types::default().filled(table.subtree(v)[0], None),
            Some(_) => waiting.pop_front().expect("parents come first"),
        };
        let children = forest.children(v);
        let mut below = Vec::with_capacity(children.len());
        for child in children.clone().rev() {
            let branch = if child == children.start {
                std::mem::take(&mut types)
            } else {
                let (left, right) = (table.merged(child - 1), table.expanded(child));
                let split = horizontal::split(left, &right, types.tuple());
                unmerge(&mut types, split.expect("the tuple came from a merge"))
            };
            is_callee[child] = branch.q.is_empty();
            colors[child] = if is_callee[child] { branch.p[0] } else { branch.q[0] };
            let wanted = vertical::extendable(table.subtree(child), branch.tuple(), table.delta)
                .expect("the tuple came from an expansion");
            // One generation down, S becomes P and T becomes Q. The edge above has type S or A.
            let lowered = Types { p: branch.s, q: branch.t, s: branch.q, t: Vec::new() };
            below.push(lowered.filled(wanted, Some(colors[child])));
        }
        waiting.extend(below.into_iter().rev());
    }
    forest.coloring(&colors, &is_callee)
}

/// Turns the types of φ into those of φ_L, and returns those of φ_R.
fn unmerge(types: &mut Types, split: Split) -> Types {
    let counts = split.overlaps();
    let take = |colors: &mut Vec<u32>, count: i16| colors.split_off(colors.len() - count as usize);
    let (p, q) = (take(&mut types.p, split.right.p), take(&mut types.q, split.right.q));
    let x_a = take(&mut types.s, counts.x_a);
    let (y_s, y_a) = (take(&mut types.t, counts.y_s), take(&mut types.t, counts.y_a));
    let x_p = &types.p[..counts.x_p as usize];
    let x_s = &types.s[..counts.x_s as usize];
    let (x_t, others) = types.t.split_at(counts.x_t as usize);
    let y_t = &others[..counts.y_t as usize];
    let right = Types { p, q, s: [x_p, x_s, x_t, &x_a].concat(), t: [&y_s, y_t, &y_a].concat() };
    types.s.extend(y_s);
    if split.case == Case::SharedP {
        types.s.extend(&right.p);
    }
    right
}
