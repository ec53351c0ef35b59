//! Which patch a technique tries next.
//!
//! A large graph is often hard in one small place, and a lower bound on those edges holds for all.
//! Neither the place nor its size is known. So a round starts small at the hottest edge, and grows
//! its patch each time. The next round starts at an edge drawn by heat.

use super::{Board, Step};
use crate::cost;
use crate::model::conflicts::Conflicts;
use crate::model::{Random, patch};
use rand::{RngExt, SeedableRng};
use semistrong_graph::Edge;

/// The effort that a patch gets at first: a tenth of a second, so that several can be tried soon.
const FIRST_PATIENCE: u64 = 100_000_000;
/// Multiplies the patience each time that it runs out, so that no proof stays too long for it.
const PATIENCE_GROWTH: u64 = 2;

/// As the last patch, makes the next start a new round.
const END_OF_ROUND: (Option<Edge>, usize) = (None, usize::MAX);

/// To need more than `colors` colors a patch must have more edges, and with hardly more it would
/// have to be a clique, which is sought already.
fn smallest_size(colors: u32) -> usize {
    colors as usize * 5 / 4 + 16
}

/// Half as much again, so that a round takes few patches and overshoots the needed size by little.
fn grown_size(size: usize) -> usize {
    size * 3 / 2
}

/// A patch of more than three quarters of the edges would only repeat the work on the whole graph.
fn largest_size(edges: usize) -> usize {
    edges * 3 / 4
}

pub struct Patches {
    /// The seed (`None` for the hottest edge) and size of the last patch.
    last: Option<(Option<Edge>, usize)>,
    /// The largest size allowed. A round ends with a patch that reaches it.
    most: usize,
    patience: u64,
    /// The board's floor when the last patch was grown.
    floor: u32,
    random: Random,
}

impl Patches {
    /// Only one of those that work side by side should begin `at_hottest`.
    pub fn new(seed: u64, at_hottest: bool) -> Self {
        Self {
            last: (!at_hottest).then_some(END_OF_ROUND),
            most: 0,
            patience: FIRST_PATIENCE,
            floor: 0,
            random: Random::seed_from_u64(seed),
        }
    }

    /// Whether a patch has had its share of effort, and should be given up.
    pub fn is_too_slow(&self, effort: u64) -> bool {
        effort > self.patience
    }

    /// Ends the work on a patch that took `effort` in all, `last_step` of it just now. One that was
    /// too slow ends its round, since larger ones cost more.
    pub fn close(&mut self, effort: u64, last_step: u64) -> Step {
        if self.is_too_slow(effort) {
            self.patience *= PATIENCE_GROWTH;
            self.end_round();
        }
        if self.last.is_some_and(|last| last.1 >= self.most) {
            Step::Fruitless(last_step)
        } else {
            Step::Worked(last_step)
        }
    }

    /// Tries no larger patch around the same seed.
    pub fn end_round(&mut self) {
        self.last = Some(END_OF_ROUND);
    }

    /// The next patch, of at most `links` edges or links, or `None` if the graph is too small for patches
    /// or the search is stopped.
    pub fn next(
        &mut self,
        conflicts: &mut Conflicts,
        board: &Board,
        links: usize,
    ) -> Option<Vec<Edge>> {
        let (graph, heat) = (board.graph, board.heat());
        let demands = board
            .network
            .traffic
            .iter()
            .flat_map(|traffic| traffic.links())
            .map(|link| link.demand);
        let most = links
            .saturating_mul(demands.max().unwrap_or(1) as usize)
            .min(largest_size(graph.edge_count()));
        self.most = most;
        let least = smallest_size(board.floor());
        if least > most {
            return None;
        }
        // A patch size that has just raised the bound may well raise it again.
        let raised = std::mem::replace(&mut self.floor, board.floor()) < board.floor();
        let (seed, size) = match self.last {
            None => (None, least),
            Some((seed, size)) if raised && size <= most => (seed, size.max(least)),
            Some((seed, size)) if size < most => (seed, most.min(grown_size(size))),
            Some(_) => (self.draw(&heat), least),
        };
        self.last = Some((seed, size));
        conflicts.effort += cost::choose_patch_seed(heat.len());
        let hottest = || graph.edge_ids().max_by_key(|&edge| heat[edge as usize]);
        let patch =
            patch::grow(conflicts, &heat, seed.or_else(hottest)?, [size, links], &board.stop)?;
        if patch.len() < size && board.network.traffic.is_some() {
            self.end_round();
        }
        Some(patch)
    }

    /// An edge, with a chance that grows as the square of its heat, or `None` for the hottest.
    fn draw(&mut self, heat: &[u32]) -> Option<Edge> {
        let chance = |&heat: &u32| u64::from(heat - 1).pow(2);
        let mut ticket = self.random.random_range(0..=heat.iter().map(chance).sum::<u64>());
        let drawn = heat
            .iter()
            .position(|heat| ticket.checked_sub(chance(heat)).map(|left| ticket = left).is_none());
        drawn.map(|edge| edge as Edge)
    }
}
