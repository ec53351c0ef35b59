//! Local search with dynamic weights over partial colorings: the main source of upper bounds.
//!
//! With one color fewer than the best coloring, some edges are left uncolored. A step colors one of
//! them where that evicts the least weight. Edges gain weight as they fail to stay, so the search
//! learns to keep the hard ones. Posted as *heat*, the weights show the lower bounds where to look.

use super::draft::{Draft, Move};
use crate::model::Random;
use crate::model::conflicts::Conflicts;
use crate::model::partial::BARRED;
use crate::task::{Board, Step, Task};
use rand::{RngExt, SeedableRng};
use semistrong_graph::{Edge, Stop};
use std::ops::RangeInclusive;

/// Weights are halved when one gets here, so that the evicted weight fits in 32 bits.
const MAX_WEIGHT: u32 = 1 << 12;
/// How many uncolored edges compete for a step. More make the search greedier, and no better.
const CANDIDATES: usize = 2;
/// How many uncolored edges gain weight in a step, so that a step stays cheap when there are many.
const MAX_RAISED: usize = 20;
/// For how many steps an evicted edge may not return to its color by evicting another. It only has
/// to keep a move from being undone at once: the weights steer the search in the long run.
const TENURE: RangeInclusive<u64> = 1..=3;

pub struct LocalSearch<'a> {
    pub draft: Draft<'a>,
    /// For each edge, the color it was last evicted from, and the step when it may return.
    banned: Vec<(u32, u64)>,
    steps: u64,
    random: Random,
}

impl<'a> LocalSearch<'a> {
    pub fn new(conflicts: Conflicts<'a>, seed: u64, stop: &Stop) -> Self {
        Self {
            draft: Draft::new(conflicts, stop),
            banned: Vec::new(),
            steps: 0,
            random: Random::seed_from_u64(seed),
        }
    }

    /// Starts over from a valid coloring, with these weights.
    pub fn load(&mut self, colors: &[u32], weights: &[u32]) {
        self.draft.load(colors);
        (0..).zip(weights).for_each(|(edge, &weight)| self.draft.partial.set_weight(edge, weight));
        self.banned = vec![(0, 0); colors.len()];
    }

    /// The move with the least loss: the weight that it evicts, less the weight that it colors, and
    /// less the `bonus` of its edge and color. If lists and bans leave none, its loss is `i64::MAX`.
    fn best_move(&mut self, bonus: impl Fn(Edge, u32) -> i64) -> (i64, Move) {
        let draft = &mut self.draft;
        let (waiting, colors) = (draft.uncolored.len(), draft.colors);
        let start = self.random.random_range(0..waiting);
        let mut best = (i64::MAX, Move { place: start, color: 0, side: 0 });
        for place in (start..start + waiting.min(CANDIDATES)).map(|at| at % waiting) {
            let edge = draft.uncolored[place];
            draft.weigh(edge);
            let (banned, until) = self.banned[edge as usize];
            let gain = i64::from(draft.partial.weight(edge));
            let first = self.random.random_range(0..colors);
            for color in (first..colors).chain(0..first) {
                let evicted = draft.partial.evicted(color);
                let least = evicted[0].min(evicted[1]);
                let mut loss = i64::from(least) - gain - bonus(edge, color);
                if loss >= best.0
                    || least >= BARRED
                    || (color == banned && self.steps < until && least > 0)
                {
                    continue;
                }
                // The search for a cycle is costly, so only a move that evicts nothing gets it here.
                if least == 0
                    && !draft.conflicts.kind.is_pairwise()
                    && draft.closes_cycle(edge, color)
                {
                    let Some(lightest) = draft.lightest_on_cycle() else { return best };
                    loss += i64::from(draft.partial.weight(lightest));
                    if loss >= best.0 || (color == banned && self.steps < until) {
                        continue;
                    }
                }
                // `first` is random, so it also breaks a tie between the ends.
                let side = usize::from(
                    evicted[1] < evicted[0] || (evicted[1] == evicted[0] && first % 2 == 1),
                );
                best = (loss, Move { place, color, side });
            }
        }
        best
    }

    fn raise_weight(&mut self, edge: Edge) {
        let Draft { partial, conflicts, .. } = &mut self.draft;
        let weight = partial.weight(edge) + 1;
        partial.set_weight(edge, weight);
        if weight >= MAX_WEIGHT {
            for edge in conflicts.graph.edge_ids() {
                partial.set_weight(edge, partial.weight(edge).div_ceil(2));
            }
        }
    }

    /// Makes one step. Some edge must wait for a color.
    #[inline]
    pub fn make_move(&mut self, bonus: impl Fn(Edge, u32) -> i64) {
        let (loss, chosen) = self.best_move(bonus);
        self.steps += 1;
        if loss == i64::MAX && self.draft.conflicts.network().traffic.is_some() {
            return;
        }
        let first_evicted = self.draft.apply(chosen);
        for &edge in &self.draft.uncolored[first_evicted..] {
            let until = self.steps + self.random.random_range(TENURE);
            self.banned[edge as usize] = (self.draft.partial.last_color(edge), until);
        }
        let count = self.draft.uncolored.len();
        for place in (chosen.place..).take(count.min(MAX_RAISED)) {
            self.raise_weight(self.draft.uncolored[place % count]);
        }
    }
}

impl Task for LocalSearch<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let start = self.draft.effort();
        if self.draft.colors == 0 || self.draft.length() > board.upper() {
            // Which edges are hard holds for another's coloring too, and takes long to learn.
            self.load(&board.colors(), &board.heat());
        }
        let end = self.draft.effort() + effort;
        while self.draft.effort() < end && !board.is_closed() && !self.draft.finder.has_given_up() {
            if self.draft.length() >= board.upper() {
                self.draft.drop_color();
            } else if !self.draft.uncolored.is_empty() {
                self.make_move(|_, _| 0);
            }
            if self.draft.uncolored.is_empty() {
                board.offer_colors(self.draft.partial.colors());
            }
        }
        let mut heat = Vec::from_iter(board.graph.edge_ids().map(|e| self.draft.partial.weight(e)));
        // A link is as hard as the hardest of its calls.
        if let Some(traffic) =
            board.network.traffic.filter(|traffic| traffic.links().len() < heat.len())
        {
            for calls in (0..traffic.links().len() as u32).map(|link| traffic.calls_of(link)) {
                let own = &mut heat[calls.start as usize..calls.end as usize];
                own.fill(own.iter().copied().max().unwrap_or(1));
            }
        }
        board.set_heat(heat);
        Step::Worked(self.draft.effort() - start)
    }
}
