//! Exact search for a coloring of a small graph.
//!
//! It colors the edge with the fewest colors left, and among those the one that has failed most.
//! It restarts with a growing budget, so that the failures lead it to the hard part first.

use super::words::ConflictWords;
use super::{EDGES, ONE_DIVE};
use crate::model::cycles::{CycleFinder, forbids_cycles};
use crate::model::{UNCOLORED, bits};
use semistrong_graph::{Edge, Graph};

/// Each restart multiplies the nodes by this, so that all earlier runs cost a third of the last.
const BUDGET_GROWTH: u32 = 4;

#[derive(Clone, Copy, Default)]
struct Class {
    members: u64,
    /// For each side, the edges whose end on that side a member disturbs.
    disturbed: [u64; 2],
}

pub struct Backtrack {
    pub colors: [u32; EDGES],
    classes: [Class; EDGES],
    /// For each color in use, the edges that could join it.
    open: [u64; EDGES],
    /// For each edge, how often all its colors have failed.
    failures: [u32; EDGES],
    /// The number of colors allowed.
    limit: usize,
    nodes_left: u32,
    finder: CycleFinder,
}

impl Backtrack {
    pub fn new() -> Self {
        Self {
            colors: [UNCOLORED; EDGES],
            classes: [Class::default(); EDGES],
            open: [0; EDGES],
            failures: [0; EDGES],
            limit: 0,
            nodes_left: 0,
            finder: CycleFinder::default(),
        }
    }

    /// Forgets what it learned about the last graph.
    pub fn forget(&mut self) {
        self.failures = [0; EDGES];
    }

    /// Whether `count` colors suffice, or `None` after about `nodes` nodes.
    pub fn run(
        &mut self,
        graph: &Graph,
        words: &ConflictWords,
        clique: u64,
        count: u32,
        nodes: u32,
    ) -> Option<bool> {
        self.limit = count as usize;
        let (mut budget, mut spent) = (ONE_DIVE, 0);
        while spent < nodes {
            self.colors = [UNCOLORED; EDGES];
            for (color, edge) in bits::in_word(clique).enumerate() {
                self.classes[color] = Class::default();
                self.assign(words, edge, color);
            }
            self.nodes_left = budget;
            if let Some(answer) =
                self.extend(graph, words, words.all & !clique, clique.count_ones() as usize)
            {
                return Some(answer);
            }
            spent += budget;
            budget *= BUDGET_GROWTH;
        }
        None
    }

    #[inline]
    fn assign(&mut self, words: &ConflictWords, edge: usize, color: usize) {
        let class = &mut self.classes[color];
        class.members |= 1 << edge;
        class.disturbed = [0, 1].map(|side| class.disturbed[side] | words.disturbed[edge][side]);
        let mut barred = class.disturbed[0] & class.disturbed[1];
        for member in bits::in_word(class.members) {
            // An end that is disturbed already counts as disturbed by everyone.
            let [first, second] = [0, 1].map(|side| {
                words.disturbers[member][side]
                    | (class.disturbed[side] >> member & 1).wrapping_neg()
            });
            barred |= first & second;
        }
        self.open[color] = !barred;
        self.colors[edge] = color as u32;
    }

    /// Whether the `uncolored` edges fit, with `used` colors in use, or `None` if the nodes run out.
    fn extend(
        &mut self,
        graph: &Graph,
        words: &ConflictWords,
        uncolored: u64,
        used: usize,
    ) -> Option<bool> {
        if uncolored == 0 {
            return Some(true);
        }
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        // The edges with at least one, two, three and four colors open. More count as four.
        let mut at_least = [0; 4];
        for &open in &self.open[..used] {
            at_least = [
                at_least[0] | open,
                at_least[1] | at_least[0] & open,
                at_least[2] | at_least[1] & open,
                at_least[3] | at_least[2] & open,
            ];
        }
        let scarce = at_least
            .into_iter()
            .map(|set| uncolored & !set)
            .find(|&set| set != 0)
            .unwrap_or(uncolored);
        let urgency =
            |&edge: &usize| self.failures[edge] + (words.clashes[edge] & uncolored).count_ones();
        let edge = bits::in_word(scarce).max_by_key(urgency)?;
        let rest = uncolored & !(1 << edge);
        for color in 0..self.limit.min(used + 1) {
            if color == used {
                self.classes[color] = Class::default();
            } else if self.open[color] >> edge & 1 == 0
                || forbids_cycles(words.kind)
                    && self.finder.closes(
                        graph,
                        words.kind,
                        |e| self.colors[e as usize],
                        edge as Edge,
                        color as u32,
                    )
            {
                continue;
            }
            let before = (self.classes[color], self.open[color]);
            self.assign(words, edge, color);
            if self.extend(graph, words, rest, used.max(color + 1))? {
                return Some(true);
            }
            (self.classes[color], self.open[color]) = before;
            self.colors[edge] = UNCOLORED;
        }
        self.failures[edge] += 1;
        Some(false)
    }
}
