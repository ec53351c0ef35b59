//! Which patch a local bound tries next.
//!
//! A round starts small at the hottest edge and grows by half each time. The next round starts at
//! an edge drawn by heat, and is more patient.

use super::{Board, Step};
use crate::cost;
use crate::model::conflicts::Conflicts;
use crate::model::{Random, patch};
use rand::{RngExt, SeedableRng};
use semistrong_graph::Edge;

/// The effort that a patch gets in the first round.
const FIRST_PATIENCE: u64 = 100_000_000;

pub struct Patches {
    /// The seed and size of the last patch of this round.
    last: Option<(Option<Edge>, usize)>,
    /// The largest size allowed.
    most: usize,
    patience: u64,
    floor: u32,
    random: Random,
}

impl Patches {
    pub fn new(seed: u64) -> Self {
        Self {
            last: None,
            most: 0,
            patience: FIRST_PATIENCE,
            floor: 0,
            random: Random::seed_from_u64(seed),
        }
    }

    /// Whether a patch has had its share of effort.
    pub fn is_stale(&self, effort: u64) -> bool {
        effort > self.patience
    }

    /// Ends the work on a patch that took `effort` in all, `last_step` of it just now. A stale patch
    /// ends its round, since larger ones cost more.
    pub fn close(&mut self, effort: u64, last_step: u64) -> Step {
        if self.is_stale(effort) {
            self.patience *= 2;
            self.last = Some((None, usize::MAX));
        }
        if self.last.is_some_and(|last| last.1 >= self.most) {
            Step::Fruitless(last_step)
        } else {
            Step::Worked(last_step)
        }
    }

    /// The next patch, of at most `most` edges, or `None` if the graph is too small for patches
    /// or the search is stopped.
    pub fn next(
        &mut self,
        conflicts: &mut Conflicts,
        board: &Board,
        most: usize,
    ) -> Option<Vec<Edge>> {
        let (graph, heat) = (board.graph, board.heat());
        let most = most.min(graph.edge_count() * 3 / 4);
        self.most = most;
        let least = board.floor() as usize * 5 / 4 + 16;
        if least > most {
            return None;
        }
        // A patch size that has just raised the bound may well raise it again.
        let raised = std::mem::replace(&mut self.floor, board.floor()) < board.floor();
        let (seed, size) = match self.last {
            None => (None, least),
            Some((seed, size)) if raised && size <= most => (seed, size.max(least)),
            Some((seed, size)) if size < most => (seed, most.min(size * 3 / 2)),
            Some(_) => (self.draw(&heat), least),
        };
        self.last = Some((seed, size));
        conflicts.effort += cost::choose_patch_seed(heat.len());
        let hottest = || graph.edge_ids().max_by_key(|&edge| heat[edge as usize]);
        patch::grow(conflicts, &heat, seed.or_else(hottest)?, size, &board.stop)
    }

    /// An edge, with a chance that grows as the square of its heat.
    fn draw(&mut self, heat: &[u32]) -> Option<Edge> {
        let chance = |&heat: &u32| u64::from(heat - 1).pow(2);
        let mut ticket = self.random.random_range(0..=heat.iter().map(chance).sum::<u64>());
        let drawn = heat
            .iter()
            .position(|heat| ticket.checked_sub(chance(heat)).map(|left| ticket = left).is_none());
        drawn.map(|edge| edge as Edge)
    }
}
