//! Tabu search: a quick, inexact search for heavy independent sets.
//!
//! Column generation needs many heavy classes and no proof, and the exact search prunes better once
//! it has a heavy set to beat. Each move adds the arc that gains the most and drops those in
//! conflict with it, which may not return for a few moves.

use super::alternating::CycleFilter;
use super::arcs::{ArcId, ArcMap};
use super::space::Space;
use crate::cost;
use crate::model::{Random, bits};
use rand::RngExt;
use std::ops::Range;

/// For how many moves a dropped arc is banned. A fixed number would let the search run in circles.
const TENURE: Range<i32> = 4..12;
/// One move in this many is random, to leave a region that the best moves never would.
const MOVES_PER_RANDOM_MOVE: i32 = 64;
/// The ban on an arc whose edge is chosen already, or has no weight to add.
const FOREVER: i32 = i32::MAX;
/// The gain of a banned arc.
const BANNED: i32 = i32::MIN;

/// Working memory for one search after another.
#[derive(Default)]
pub struct Tabu {
    /// For each arc, the weight of the chosen arcs that conflict with it.
    losses: ArcMap<i32>,
    weights: ArcMap<i32>,
    banned_until: ArcMap<i32>,
    chosen: Vec<ArcId>,
    filter: CycleFilter,
    /// About the nanoseconds spent.
    pub effort: u64,
}

impl Tabu {
    /// Makes `steps` moves from `start`, shows `visit` each set with its weight, and returns the
    /// heaviest. `weights` are by place and add up to less than 2³⁰.
    pub fn run(
        &mut self,
        space: &Space,
        weights: &[u32],
        start: &[ArcId],
        steps: usize,
        random: &mut Random,
        mut visit: impl FnMut(&[ArcId], u32),
    ) -> (Vec<ArcId>, u32) {
        let size = space.size();
        self.weights.clear();
        self.weights.extend(space.arcs().map(|arc| weights[space.place(arc)] as i32));
        self.losses.clear();
        self.losses.resize(size, 0);
        self.banned_until.clear();
        self.banned_until
            .extend(self.weights.iter().map(|&weight| if weight == 0 { FOREVER } else { 0 }));
        self.chosen.clear();
        start
            .iter()
            .filter(|&&arc| weights[space.place(arc)] > 0)
            .for_each(|&arc| self.add(space, arc));
        let mut best = (self.chosen.clone(), self.weight());
        visit(&best.0, best.1);
        for step in 1..=steps as i32 {
            let Some(arc) = self.best_move(step, random) else { continue };
            while let Some(at) = self.obstacle(space, arc) {
                let dropped = self.chosen.swap_remove(at);
                self.change_losses(space, dropped, -self.weights[dropped]);
                space.arcs_of(space.place(dropped)).for_each(|other| self.banned_until[other] = 0);
                self.banned_until[dropped] = step + random.random_range(TENURE);
            }
            self.add(space, arc);
            if space.surroundings().is_some() {
                self.fill(space, step);
            }
            let weight = self.weight();
            visit(&self.chosen, weight);
            if weight > best.1 {
                best.0.clone_from(&self.chosen);
                best.1 = weight;
            }
        }
        self.effort += cost::tabu_moves(steps, size) + std::mem::take(&mut self.filter.effort);
        best
    }

    /// Where among the chosen arcs one is in the way of `arc`: in conflict, or the lightest on a cycle.
    #[inline]
    fn obstacle(&mut self, space: &Space, arc: ArcId) -> Option<usize> {
        let Self { chosen, weights, filter, .. } = self;
        let in_conflict = space.row(arc);
        (chosen.iter().position(|&other| in_conflict.contains(other)))
            .or_else(|| filter.cycle(space, chosen, arc).min_by_key(|&at| weights[chosen[at]]))
    }

    /// Adds the heaviest arcs that fit. The losses do not count cycles, so a move may not find them.
    fn fill(&mut self, space: &Space, step: i32) {
        let Self { chosen, weights, banned_until, filter, .. } = self;
        let known = chosen.len();
        filter.fill(space, chosen, |free| {
            free.iter().filter(|&arc| banned_until[arc] <= step).max_by_key(|&arc| weights[arc])
        });
        self.chosen.split_off(known).into_iter().for_each(|arc| self.add(space, arc));
    }

    fn weight(&self) -> u32 {
        self.chosen.iter().map(|&arc| self.weights[arc] as u32).sum()
    }

    /// The arc to add, or `None` if all are banned. A tie goes to the first from a random start.
    fn best_move(&self, step: i32, random: &mut Random) -> Option<ArcId> {
        let gain = |((weight, loss), until): ((&i32, &i32), &i32)| {
            if *until <= step { weight - loss } else { BANNED }
        };
        let gains = || self.weights.iter().zip(&*self.losses).zip(&*self.banned_until).map(gain);
        let best = gains().max().filter(|&best| best != BANNED)?;
        let start = random.random_range(0..self.weights.len());
        let drawn = ArcId::from_index(start);
        if random.random_range(0..MOVES_PER_RANDOM_MOVE) == 0 && self.banned_until[drawn] <= step {
            return Some(drawn);
        }
        let later = gains().skip(start).position(|gain| gain == best).map(|at| start + at);
        later.or_else(|| gains().position(|gain| gain == best)).map(ArcId::from_index)
    }

    fn add(&mut self, space: &Space, arc: ArcId) {
        self.chosen.push(arc);
        // Another callee for the same edge gains nothing, so the search would spend its moves on those.
        space.arcs_of(space.place(arc)).for_each(|other| self.banned_until[other] = FOREVER);
        self.change_losses(space, arc, self.weights[arc]);
    }

    /// Adds `change` to the loss of every arc in conflict with `arc`.
    fn change_losses(&mut self, space: &Space, arc: ArcId, change: i32) {
        for (losses, &word) in self.losses.chunks_mut(bits::WORD).zip(space.row(arc).0) {
            bits::in_word(word).for_each(|bit| losses[bit] += change);
        }
        self.effort += cost::tabu_update(self.losses.len());
    }
}
