//! Grows one coloring outward from a seed, for lattices, meshes and covers.
//!
//! Their best colorings are crystals. A search that works everywhere at once freezes into domains
//! that do not fit together. Here an edge is admitted only once all earlier ones are colored, so the
//! pattern is settled while it is small, and then forced on the rest. An attempt that is stuck
//! retreats, and in the end starts afresh elsewhere. It reads only conflicts, and needs no coordinates.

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
const LEAST_PATIENCE: u64 = 2000;
/// The edges that a stuck attempt first takes back: about the rivals of the last one. Every
/// second retreat is twice as long, every fourth four times, and so on.
const SHORTEST_RETREAT: usize = 16;
/// A coloring of this many edges is past the size at which patterns fail.
const ESTABLISHED_EDGES: usize = 2000;
/// Growth needs room: it is doubtful where an edge conflicts with one in this many of all others.
const CROWDED_PARTS: usize = 4;
/// The edges whose rivals are counted to judge the graph.
const SAMPLED_EDGES: usize = 16;

pub struct Growth<'a> {
    draft: Draft<'a>,
    front: Front,
    aim: Aim,
    attempts: u64,
    temperature: Temperature,
    /// The moves since the last edge was admitted.
    stalled: u64,
    /// How many edges of the front's order are colored or wait for a color.
    admitted: usize,
    /// The retreats since the front last got further than ever.
    retreats: u64,
    /// How many rivals an edge has on average, once that is known.
    rivals: Option<usize>,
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
            admitted: 0,
            retreats: 0,
            rivals: None,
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

    fn mean_rivals(&mut self) -> usize {
        let Self { draft: Draft { conflicts, .. }, random, .. } = self;
        let edges = conflicts.graph.edge_ids();
        let sample =
            (0..SAMPLED_EDGES).map(|_| conflicts.rivals(random.random_range(edges.clone())).len());
        *self.rivals.get_or_insert_with(|| sample.sum::<usize>().div_ceil(SAMPLED_EDGES))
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
        self.temperature = Temperature::of_beta(random.random_range(BETAS));
        (self.stalled, self.admitted, self.retreats) = (0, 0, 0);
    }

    /// Admits the next edge, unless all are colored.
    fn admit(&mut self) -> bool {
        if self.admitted == self.front.taken.len() {
            self.front.advance(&mut self.draft.conflicts);
            self.retreats = 0;
        }
        let Some(&edge) = self.front.taken.get(self.admitted) else { return false };
        self.draft.uncolored.push(edge);
        (self.admitted, self.stalled) = (self.admitted + 1, 0);
        true
    }

    /// Takes back the latest edges, unless that would leave none.
    fn retreat(&mut self) -> bool {
        self.retreats += 1;
        let length = SHORTEST_RETREAT << self.retreats.trailing_zeros();
        let Some(kept) = self.admitted.checked_sub(length).filter(|&kept| kept > 0) else {
            return false;
        };
        self.draft.withdraw(&self.front.taken[kept..self.admitted]);
        (self.admitted, self.stalled) = (kept, 0);
        true
    }

    /// It grows with the coloring, since there is then more to lose.
    fn patience(&self) -> u64 {
        (LEAST_PATIENCE << self.attempts.trailing_zeros()) + self.admitted as u64
    }
}

impl Task for Growth<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let (start, targets) = (self.draft.effort(), self.targets(board));
        let rivals = self.mean_rivals();
        // Where most edges can always be colored, the trouble is local, and no pattern is needed.
        if targets.is_empty() || rivals + 1 < board.upper() as usize {
            return Step::Idle;
        } else if !targets.contains(&self.draft.colors) {
            self.restart(targets.clone());
        }
        let grown = self.front.taken.len();
        while self.draft.effort() < start + effort && !self.draft.finder.has_given_up() {
            if self.draft.uncolored.is_empty() && !self.admit() {
                board.offer_colors(self.draft.partial.colors());
                break;
            }
            let place = self.random.random_range(0..self.draft.uncolored.len());
            self.temperature.try_move(&mut self.draft, place, &mut self.random);
            self.stalled += 1;
            if self.stalled > self.patience() && !self.retreat() {
                self.restart(targets.clone());
            }
        }
        let report = match self.front.taken.len() > grown.max(ESTABLISHED_EDGES) {
            _ if rivals * CROWDED_PARTS > board.graph.edge_count() => Step::Doubtful,
            true => Step::Promising,
            false => Step::Worked,
        };
        report(self.draft.effort() - start)
    }
}
