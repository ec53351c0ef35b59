//! Grows one coloring outward from a seed, for lattices, meshes and covers.
//!
//! Their best colorings are crystals. A search that works everywhere at once freezes into domains
//! that do not fit together. Here an edge is admitted only once all earlier ones are colored, so the
//! pattern is settled while it is small, and then forced on the rest. An attempt that is stuck starts
//! afresh elsewhere. It reads nothing but conflicts, so it needs no names or coordinates.

mod front;

use super::draft::Draft;
use super::thermal::Temperature;
use crate::model::Random;
use crate::model::conflicts::Conflicts;
use crate::model::partial::PartialColoring;
use crate::task::{Aim, Board, Step, Task};
use front::Front;
use rand::{RngExt, SeedableRng};
use semistrong_graph::Stop;
use std::ops::Range;

/// Each attempt draws its β from these: covers need the warm end, and denser lattices the cold one.
const BETAS: Range<f64> = 3.5..8.5;
/// The moves that the least patient attempts give one edge. Half as many attempts have twice as many
/// moves, and so on, so each level of patience gets the same time.
const LEAST_PATIENCE: u64 = 500;
/// Further moves for each edge that is colored already, since there is then more to lose.
const PATIENCE_PER_EDGE: u64 = 10;
/// A coloring of this many edges is past the size at which patterns fail.
const ESTABLISHED_EDGES: usize = 2000;
/// Growth needs room: it is doubtful where an edge conflicts with one in this many of all others.
const CROWDED_PARTS: usize = 4;

pub struct Growth<'a> {
    draft: Draft<'a>,
    front: Front,
    aim: Aim,
    attempts: u64,
    temperature: Temperature,
    /// The moves since the last edge was admitted.
    stalled: u64,
    is_crowded: bool,
    random: Random,
}

impl<'a> Growth<'a> {
    pub fn new(conflicts: Conflicts<'a>, aim: Aim, seed: u64, stop: &Stop) -> Self {
        Self {
            draft: Draft::new(conflicts, stop),
            front: Front::default(),
            aim,
            attempts: 0,
            temperature: Temperature::of_beta(BETAS.start),
            stalled: 0,
            is_crowded: false,
            random: Random::seed_from_u64(seed),
        }
    }

    /// The numbers of colors that are worth an attempt.
    fn targets(&self, board: &Board) -> Range<u32> {
        match self.aim {
            Aim::Floor => board.floor()..board.floor() + 1,
            Aim::Better => board.floor() + 1..board.wanted_colors() + 1,
        }
    }

    fn restart(&mut self, targets: Range<u32>) {
        let Self { draft, front, random, .. } = self;
        let graph = draft.conflicts.graph;
        if self.attempts == 0 {
            draft.partial = PartialColoring::new(graph.edge_count());
        }
        self.attempts += 1;
        draft.partial.clear(&front.taken);
        draft.uncolored.clear();
        // Every other attempt asks for the most, which is the likeliest to be possible.
        draft.colors = if random.random() { targets.end - 1 } else { random.random_range(targets) };
        let seed = random.random_range(graph.edge_ids());
        front.restart(graph.edge_count(), seed);
        self.is_crowded = draft.conflicts.cached(seed).len() * CROWDED_PARTS > graph.edge_count();
        self.temperature = Temperature::of_beta(random.random_range(BETAS));
        self.stalled = 0;
    }

    fn patience(&self) -> u64 {
        (LEAST_PATIENCE << self.attempts.trailing_zeros())
            + PATIENCE_PER_EDGE * self.front.taken.len() as u64
    }
}

impl Task for Growth<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let (start, targets) = (self.draft.effort(), self.targets(board));
        if targets.is_empty() {
            return Step::Idle;
        } else if !targets.contains(&self.draft.colors) {
            self.restart(targets.clone());
        }
        let grown = self.front.taken.len();
        while self.draft.effort() < start + effort && !self.draft.finder.has_given_up() {
            if self.draft.uncolored.is_empty() {
                let Some(edge) = self.front.advance(&mut self.draft.conflicts) else {
                    board.offer_colors(self.draft.partial.colors());
                    break;
                };
                self.draft.uncolored.push(edge);
                self.stalled = 0;
            }
            let place = self.random.random_range(0..self.draft.uncolored.len());
            self.temperature.try_move(&mut self.draft, place, &mut self.random);
            self.stalled += 1;
            if self.stalled > self.patience() {
                self.restart(targets.clone());
            }
        }
        let report = match self.front.taken.len() > grown.max(ESTABLISHED_EDGES) {
            _ if self.is_crowded => Step::Doubtful,
            true => Step::Promising,
            false => Step::Worked,
        };
        report(self.draft.effort() - start)
    }
}
