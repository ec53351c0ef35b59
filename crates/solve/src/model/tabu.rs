//! Quick, inexact search for heavy independent sets.

use super::space::Space;
use super::{Random, bits};
use crate::cost;
use rand::RngExt;

/// Tabu search that adds an arc and drops those in conflict with it.
pub struct Tabu {
    /// For each arc, the weight of the chosen arcs that conflict with it.
    losses: Vec<i32>,
    weights: Vec<i32>,
    banned_until: Vec<i32>,
    chosen: Vec<usize>,
    /// About the nanoseconds spent.
    pub effort: u64,
}

impl Tabu {
    pub fn new() -> Self {
        Self {
            losses: Vec::new(),
            weights: Vec::new(),
            banned_until: Vec::new(),
            chosen: Vec::new(),
            effort: 0,
        }
    }

    /// Makes `steps` moves from `start`, shows `visit` each set with its weight, and returns the
    /// heaviest. `weights` are by edge and add up to less than 2³⁰.
    pub fn run(
        &mut self,
        space: &Space,
        weights: &[u32],
        start: &[usize],
        steps: usize,
        random: &mut Random,
        mut visit: impl FnMut(&[usize], u32),
    ) -> (Vec<usize>, u32) {
        let size = space.size();
        self.weights.clear();
        self.weights.extend((0..size).map(|arc| weights[arc >> space.shift] as i32));
        self.losses.clear();
        self.losses.resize(size, 0);
        self.banned_until.clear();
        self.banned_until
            .extend(self.weights.iter().map(|&weight| if weight == 0 { i32::MAX } else { 0 }));
        self.chosen.clear();
        start
            .iter()
            .filter(|&&arc| weights[arc >> space.shift] > 0)
            .for_each(|&arc| self.add(space, arc));
        let mut best = (self.chosen.clone(), self.weight());
        visit(&best.0, best.1);
        for step in 1..=steps as i32 {
            let Some(arc) = self.best_move(step, random) else { continue };
            while let Some(at) =
                self.chosen.iter().position(|&other| bits::contains(space.row(arc), other))
            {
                let dropped = self.chosen.swap_remove(at);
                self.spread(space, dropped, -self.weights[dropped]);
                self.banned_until[dropped] = step + random.random_range(4..12);
            }
            self.add(space, arc);
            let weight = self.weight();
            visit(&self.chosen, weight);
            if weight > best.1 {
                best.0.clone_from(&self.chosen);
                best.1 = weight;
            }
        }
        self.effort += cost::tabu_moves(steps, size);
        best
    }

    fn weight(&self) -> u32 {
        self.chosen.iter().map(|&arc| self.weights[arc] as u32).sum()
    }

    fn best_move(&self, step: i32, random: &mut Random) -> Option<usize> {
        let gain = |((weight, loss), until): ((&i32, &i32), &i32)| {
            if *until <= step { weight - loss } else { i32::MIN }
        };
        let gains = || self.weights.iter().zip(&self.losses).zip(&self.banned_until).map(gain);
        let best = gains().max().filter(|&best| best != i32::MIN)?;
        let start = random.random_range(0..self.weights.len());
        if random.random_range(0..64) == 0 && self.banned_until[start] <= step {
            return Some(start);
        }
        let later = gains().skip(start).position(|gain| gain == best);
        later.map(|at| start + at).or_else(|| gains().position(|gain| gain == best))
    }

    fn add(&mut self, space: &Space, arc: usize) {
        self.chosen.push(arc);
        self.banned_until[arc] = i32::MAX;
        self.spread(space, arc, self.weights[arc]);
    }

    fn spread(&mut self, space: &Space, arc: usize, change: i32) {
        for (losses, &word) in self.losses.chunks_mut(64).zip(space.row(arc)) {
            bits::in_word(word).for_each(|bit| losses[bit] += change);
        }
        self.effort += cost::tabu_update(self.losses.len());
    }
}
