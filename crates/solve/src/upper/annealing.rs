//! Simulated annealing over partial colorings, with one color fewer than the best coloring.
//!
//! It beats the weighted search where many moves are about equally good, and loses where a few edges
//! are the trouble. The best temperature differs from graph to graph, but the best share of *uphill*
//! moves, which evict more than they color, differs far less. So that share is what cools, and the
//! temperature follows it.

use super::draft::Draft;
use super::thermal::Temperature;
use crate::model::Random;
use crate::model::conflicts::Conflicts;
use crate::task::{Board, Step, Task};
use rand::{RngExt, SeedableRng};
use semistrong_graph::Stop;
use std::ops::RangeInclusive;

/// The share of uphill moves at the start of a cycle. Above it, colorings melt.
const HOT: f64 = 0.01;
/// The share at the end. Below it, they are frozen.
const COLD: f64 = 0.001;
/// The moves of the first cycle, for each edge. Each later one is twice as long.
const FIRST_CYCLE_PER_EDGE: u64 = 100;
/// β is corrected after as many moves as should have this many uphill ones.
const UPHILL_PER_WINDOW: f64 = 4.0;
/// How far one window moves β if it had none, or twice as many. Noise then moves it by about 0.2.
const CORRECTION: f64 = 0.15;
/// About the middle of the values that suit.
const FIRST_BETA: f64 = 6.5;
/// Beyond these the temperature changes nothing, and β would only have to come back.
const BETAS: RangeInclusive<f64> = 2.0..=14.0;

/// Keeps the share of uphill moves on a schedule that cools, and starts over more slowly.
pub struct Thermostat {
    beta: f64,
    pub temperature: Temperature,
    /// The moves of this cycle, and how many of them are made.
    cycle: u64,
    moves: u64,
    /// The count of moves at which this window ends, and its uphill moves so far.
    window_end: u64,
    uphill: u32,
}

impl Thermostat {
    pub fn new(edges: usize) -> Self {
        let (beta, cycle) = (FIRST_BETA, FIRST_CYCLE_PER_EDGE * edges as u64);
        Self {
            beta,
            temperature: Temperature::of_beta(beta),
            cycle,
            moves: 0,
            window_end: 0,
            uphill: 0,
        }
    }

    /// Counts a move.
    #[inline]
    pub fn record(&mut self, is_uphill: bool) {
        self.moves += 1;
        self.uphill += u32::from(is_uphill);
        if self.moves < self.window_end && f64::from(self.uphill) < 2.0 * UPHILL_PER_WINDOW {
            return;
        }
        let excess = f64::from(std::mem::take(&mut self.uphill)) / UPHILL_PER_WINDOW - 1.0;
        self.beta = (self.beta + CORRECTION * excess).clamp(*BETAS.start(), *BETAS.end());
        self.temperature = Temperature::of_beta(self.beta);
        if self.moves > self.cycle {
            (self.moves, self.cycle) = (0, 2 * self.cycle);
        }
        let share = HOT * (COLD / HOT).powf(self.moves as f64 / self.cycle as f64);
        self.window_end = self.moves + (UPHILL_PER_WINDOW / share) as u64;
    }
}

pub struct Annealing<'a> {
    draft: Draft<'a>,
    thermostat: Thermostat,
    random: Random,
}

impl<'a> Annealing<'a> {
    pub fn new(conflicts: Conflicts<'a>, seed: u64, stop: &Stop) -> Self {
        Self {
            thermostat: Thermostat::new(conflicts.graph.edge_count()),
            draft: Draft::new(conflicts, stop),
            random: Random::seed_from_u64(seed),
        }
    }
}

impl Task for Annealing<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let Self { draft, thermostat, random } = self;
        let start = draft.effort();
        if draft.colors == 0 || draft.length() > board.upper() {
            draft.load(&board.colors());
        }
        let end = draft.effort() + effort;
        while draft.effort() < end && !board.is_closed() && !draft.finder.has_given_up() {
            let waiting = draft.uncolored.len();
            if draft.length() >= board.upper() {
                draft.drop_color();
            } else if waiting > 0 {
                thermostat.temperature.try_move(draft, random.random_range(0..waiting), random);
                thermostat.record(draft.uncolored.len() > waiting);
            }
            if draft.uncolored.is_empty() {
                board.offer_colors(draft.partial.colors());
            }
        }
        Step::Worked(draft.effort() - start)
    }
}
