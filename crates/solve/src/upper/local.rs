//! Weighted local search over partial colorings: the main source of upper bounds.
//!
//! With one color fewer than the best coloring, some edges are left uncolored. A step colors one of
//! them where that evicts the least weight. Edges gain weight as they fail to stay, so the search
//! learns to keep the hard ones. Posted as *heat*, the weights show the lower bounds where to look.

use super::callees;
use crate::cost;
use crate::model::Random;
use crate::model::conflicts::Conflicts;
use crate::model::cycles::{CycleFinder, forbids_cycles};
use crate::model::partial::PartialColoring;
use crate::task::{Board, Step, Task};
use rand::{RngExt, SeedableRng};
use semistrong_graph::{Edge, Kind, Stop, color_count};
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
    conflicts: Conflicts<'a>,
    partial: PartialColoring,
    /// The number of colors in use, or 0 before the first coloring is loaded.
    colors: u32,
    uncolored: Vec<Edge>,
    /// For each edge, the color it was last evicted from, and the step when it may return.
    banned: Vec<(u32, u64)>,
    steps: u64,
    victims: Vec<Edge>,
    finder: CycleFinder,
    random: Random,
}

/// Colors the edge at `place` among the uncolored ones, with its end `side` as the callee.
#[derive(Clone, Copy)]
struct Move {
    place: usize,
    color: u32,
    side: usize,
}

impl<'a> LocalSearch<'a> {
    pub fn new(conflicts: Conflicts<'a>, seed: u64, stop: &Stop) -> Self {
        Self {
            conflicts,
            partial: PartialColoring::new(0),
            colors: 0,
            uncolored: Vec::new(),
            banned: Vec::new(),
            steps: 0,
            victims: Vec::new(),
            finder: CycleFinder::until(stop),
            random: Random::seed_from_u64(seed),
        }
    }

    fn effort(&self) -> u64 {
        self.conflicts.effort + self.finder.effort
    }

    /// Starts over from a coloring.
    fn load(&mut self, colors: &[u32]) {
        // In a valid class no edge has both ends beside one vertex, so vertices count as edges do.
        let disturbances = match self.conflicts.kind {
            Kind::Semistrong => callees::disturbances(self.conflicts.graph, colors),
            _ => vec![[0; 2]; colors.len()],
        };
        self.partial = PartialColoring::from_coloring(colors, disturbances);
        self.banned = vec![(0, 0); colors.len()];
        self.uncolored.clear();
        self.colors = color_count(colors);
        self.conflicts.effort += cost::load_coloring(colors.len());
    }

    /// Uncolors the smallest class.
    fn drop_color(&mut self) {
        let mut sizes = vec![0u32; self.colors as usize];
        for edge in self.conflicts.graph.edge_ids() {
            if let Some(size) = sizes.get_mut(self.partial.color(edge) as usize) {
                *size += 1;
            }
        }
        let smallest =
            (0..self.colors).rev().min_by_key(|&color| sizes[color as usize]).unwrap_or(0);
        self.colors -= 1;
        self.partial.clear_color(smallest, &mut self.uncolored);
        self.partial.rename(self.colors, smallest);
        self.conflicts.effort += cost::drop_color(self.banned.len());
    }

    /// The move with the least loss: the weight that it evicts, less the weight that it colors.
    fn best_move(&mut self) -> Move {
        let (graph, kind) = (self.conflicts.graph, self.conflicts.kind);
        let start = self.random.random_range(0..self.uncolored.len());
        let mut best = (i64::MAX, Move { place: start, color: 0, side: 0 });
        for place in (start..start + self.uncolored.len().min(CANDIDATES))
            .map(|at| at % self.uncolored.len())
        {
            let edge = self.uncolored[place];
            self.partial.weigh_evictions(self.conflicts.cached(edge), self.colors);
            let (banned, until) = self.banned[edge as usize];
            let gain = i64::from(self.partial.weight(edge));
            let first = self.random.random_range(0..self.colors);
            for color in (first..self.colors).chain(0..first) {
                let evicted = self.partial.evicted(color);
                let mut loss = i64::from(evicted[0].min(evicted[1])) - gain;
                if loss >= best.0 || (color == banned && self.steps < until && loss > -gain) {
                    continue;
                }
                // The search for a cycle is costly, so only a move that evicts nothing gets it here.
                if loss == -gain
                    && forbids_cycles(kind)
                    && self.finder.closes(graph, kind, |e| self.partial.color(e), edge, color)
                {
                    let Some(lightest) = self.lightest_on_cycle() else { return best.1 };
                    loss += i64::from(self.partial.weight(lightest));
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
            self.conflicts.effort += cost::compare_colors(self.colors);
        }
        best.1
    }

    /// The edge to evict from the cycle just found, or `None` if the search for it was stopped.
    fn lightest_on_cycle(&self) -> Option<Edge> {
        let others = self.finder.cycle.iter().skip(1).filter(|_| !self.finder.has_given_up());
        others.copied().min_by_key(|&edge| self.partial.weight(edge))
    }

    fn evict(&mut self, edge: Edge) {
        let tenure = self.random.random_range(TENURE);
        self.banned[edge as usize] = (self.partial.color(edge), self.steps + tenure);
        self.partial.remove(edge, self.conflicts.cached(edge));
        self.uncolored.push(edge);
    }

    fn raise_weight(&mut self, edge: Edge) {
        let weight = self.partial.weight(edge) + 1;
        self.partial.set_weight(edge, weight);
        if weight >= MAX_WEIGHT {
            self.halve_weights();
        }
    }

    fn halve_weights(&mut self) {
        for edge in self.conflicts.graph.edge_ids() {
            self.partial.set_weight(edge, self.partial.weight(edge).div_ceil(2));
        }
    }

    fn make_move(&mut self) {
        let (graph, kind) = (self.conflicts.graph, self.conflicts.kind);
        let Move { place, color, side } = self.best_move();
        let edge = self.uncolored.swap_remove(place);
        self.steps += 1;
        self.partial.victims(self.conflicts.cached(edge), color, side, &mut self.victims);
        while let Some(victim) = self.victims.pop() {
            self.evict(victim);
        }
        while self.finder.closes(graph, kind, |e| self.partial.color(e), edge, color) {
            let Some(lightest) = self.lightest_on_cycle() else { return self.uncolored.push(edge) };
            self.evict(lightest);
        }
        self.partial.insert(edge, self.conflicts.cached(edge), color);
        let count = self.uncolored.len();
        for place in (place..place + count.min(MAX_RAISED)).map(|at| at % count) {
            self.raise_weight(self.uncolored[place]);
        }
    }
}

impl Task for LocalSearch<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let start = self.effort();
        if self.colors == 0 || self.colors > board.upper() {
            self.load(&board.colors());
        }
        let end = self.effort() + effort;
        while self.effort() < end && !board.is_closed() && !self.finder.has_given_up() {
            if self.colors >= board.upper() {
                self.drop_color();
            } else if !self.uncolored.is_empty() {
                self.make_move();
            }
            if self.uncolored.is_empty() {
                board.offer_colors(self.partial.colors());
            }
        }
        board.set_heat(
            self.conflicts.graph.edge_ids().map(|edge| self.partial.weight(edge)).collect(),
        );
        Step::Worked(self.effort() - start)
    }
}
