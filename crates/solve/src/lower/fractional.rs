//! Column generation: looks for weights with a high ratio of total to heaviest matching.
//!
//! Tabu search stands in for the heaviest matching, so the ratio found here is only a conjecture.
//! Matchings are sought between the LP's solution and the best weights so far, which damps the
//! LP's swings. Edges in one orbit share a weight.

use super::gradient::Row;
use super::master::Master;
use crate::cost;
use crate::model::Random;
use crate::model::arcs::ArcId;
use crate::model::heaviest::{Found, Heaviest};
use crate::model::space::Space;
use crate::model::symmetry::Group;
use crate::model::tabu::Tabu;
use rand::{RngExt, SeedableRng};
use semistrong_graph::Stop;

/// The integer that stands for an LP value of 1. Totals stay below 2³⁰ for up to 4,095 edges.
const SCALE: f64 = (1 << 18) as f64;

/// How many matchings are kept as starting points for tabu search.
const POOL: usize = 1000;
/// Tabu searches for each epoch of gradient steps, and the rows that each may add.
const WALKS: usize = 3;
const ROWS_PER_WALK: usize = 8;
/// The most effort for testing one set of weights.
const LONGEST_CHALLENGE: u64 = 20_000_000;

/// Integer weights by place, with the heaviest matching known for them.
#[derive(Clone)]
pub struct Conjecture {
    pub weights: Vec<u32>,
    pub total: u32,
    pub heaviest: u32,
}

impl Conjecture {
    fn new(weights: Vec<u32>) -> Self {
        Self {
            total: weights.iter().sum(),
            heaviest: weights.iter().copied().max().unwrap_or(0).max(1),
            weights,
        }
    }

    /// The bound that follows if no matching is heavier.
    pub fn bound(&self) -> u32 {
        self.total.div_ceil(self.heaviest)
    }

    pub fn ratio(&self) -> f64 {
        f64::from(self.total) / f64::from(self.heaviest)
    }

    fn weigh(&self, places: &[usize]) -> u32 {
        places.iter().map(|&place| self.weights[place]).sum()
    }
}

/// The record of the exact searches that test weights on the way.
#[derive(Default)]
struct Challenges {
    effort: u64,
    /// The effort that the next one should be able to spend.
    expected: u64,
    /// Whether the last one finished.
    affordable: bool,
}

pub struct Fractional {
    pub space: Space,
    pub best: Conjecture,
    /// Whether tabu search finds nothing that the LP's solution violates.
    pub converged: bool,
    /// The LP variable of each place.
    orbits: Vec<usize>,
    master: Master,
    /// Matchings found so far, as arcs.
    pool: Vec<Vec<ArcId>>,
    /// Matchings that the LP has not seen.
    pending: Vec<Row>,
    misses: u32,
    tabu: Tabu,
    random: Random,
    scan_effort: u64,
    challenges: Challenges,
}

impl Fractional {
    /// Starts from equal weights. `classes` are known matchings, as places.
    pub fn new(space: Space, group: &Group, classes: Vec<Vec<usize>>, seed: u64) -> Self {
        let (mut orbits, mut multiplicities) = (vec![usize::MAX; space.edges.len()], Vec::new());
        for place in 0..orbits.len() {
            if orbits[place] == usize::MAX {
                group
                    .orbit(space.arc(place, 0))
                    .into_iter()
                    .for_each(|arc| orbits[space.place(arc)] = multiplicities.len());
                multiplicities.push(0.0);
            }
            multiplicities[orbits[place]] += 1.0;
        }
        let mut fractional = Self {
            best: Conjecture::new(vec![1; space.edges.len()]),
            space,
            converged: false,
            orbits,
            master: Master::new(multiplicities),
            pool: Vec::new(),
            pending: Vec::new(),
            misses: 0,
            tabu: Tabu::default(),
            random: Random::seed_from_u64(seed),
            scan_effort: 0,
            challenges: Challenges::default(),
        };
        classes.iter().for_each(|class| fractional.learn(fractional.space.orient(class)));
        let (arcs, _) = fractional.tabu.run(
            &fractional.space,
            &fractional.best.weights,
            &[],
            300,
            &mut fractional.random,
            |_, _| (),
        );
        fractional.learn(arcs);
        fractional
    }

    pub fn effort(&self) -> u64 {
        self.master.effort + self.tabu.effort + self.scan_effort + self.challenges.effort
    }

    /// No weights on these edges prove more than this, as far as floating point can tell.
    pub fn ceiling(&self) -> u32 {
        (self.master.ceiling - 1e-5).ceil() as u32
    }

    /// Whether better weights would hardly narrow the gap between the ratio and `colors`.
    pub fn leaves_little_to_gain(&self, colors: u32) -> bool {
        let ratio = self.best.ratio();
        self.master.ceiling - ratio < 0.03f64.max((f64::from(colors) - ratio) / 6.0).min(0.15)
    }

    fn places(&self, arcs: &[ArcId]) -> Vec<usize> {
        arcs.iter().map(|arc| self.space.place(*arc)).collect()
    }

    /// Takes in a matching, made maximal.
    pub fn learn(&mut self, mut arcs: Vec<ArcId>) {
        let mut free = self.space.extensions(&arcs);
        while let Some(arc) = free.iter().max_by_key(|arc| {
            (self.best.weights[self.space.place(*arc)], self.random.random::<u16>())
        }) {
            arcs.push(arc);
            free.remove(arc);
            free.remove_all(self.space.row(arc));
        }
        let weight = self.best.weigh(&self.places(&arcs));
        if weight > self.best.heaviest {
            self.best.heaviest = weight;
            self.converged = false;
        }
        let mut row: Row =
            self.places(&arcs).into_iter().map(|place| self.orbits[place] as u16).collect();
        row.sort_unstable();
        self.pending.push(row);
        if self.pool.len() < POOL {
            self.pool.push(arcs);
        } else {
            self.pool[self.random.random_range(0..POOL)] = arcs;
        }
    }

    /// Solves the LP and looks for matchings that it violates. Returns `None` if the LP fails.
    pub fn iterate(&mut self, stop: &Stop) -> Option<()> {
        self.master.add(std::mem::take(&mut self.pending), stop)?;
        let exact = self.master.is_exact();
        // The simplex method jumps between corners, so it is damped more, until that finds nothing.
        let damping = if exact { [0.8, 0.5, 0.0][self.misses.min(2) as usize] } else { 0.3 };
        let blend = |(place, &weight): (usize, &u32)| {
            let own = f64::from(weight) / f64::from(self.best.heaviest);
            (SCALE * (damping * own + (1.0 - damping) * self.master.values[self.orbits[place]]))
                .round() as u32
        };
        let mut query = Conjecture::new(self.best.weights.iter().enumerate().map(blend).collect());
        let mut found = self.price(&mut query, if exact { 1 << self.misses } else { WALKS })?;
        let is_better =
            |query: &Conjecture, best: &Conjecture| query.ratio() > best.ratio() * (1.0 + 1e-5);
        let credible = is_better(&query, &self.best) && self.challenge(&mut query, &mut found);
        self.misses = if found.is_empty() && exact { self.misses + 1 } else { 0 };
        found.into_iter().for_each(|arcs| self.learn(arcs));
        if credible && is_better(&query, &self.best) {
            self.best = query;
        }
        let gap = 1.0 - self.best.ratio() / self.master.ceiling;
        self.converged = self.misses > 3 || gap < 5e-5;
        self.misses = self.misses.min(3);
        if gap < 1e-3 {
            self.master.make_exact();
        }
        Some(())
    }

    /// Matchings that are heavy for `query` and that the LP's solution violates, by tabu search.
    fn price(&mut self, query: &mut Conjecture, walks: usize) -> Option<Vec<Vec<ArcId>>> {
        let (orbits, values, space) = (&self.orbits, &self.master.values, &self.space);
        let weigh = |arcs: &&Vec<ArcId>| {
            arcs.iter().map(|arc| query.weights[space.place(*arc)]).sum::<u32>()
        };
        let mut start = self.pool.iter().max_by_key(weigh)?;
        let steps = 5 * start.len() + 20;
        self.scan_effort += cost::scan_pool(self.pool.len(), start.len());
        let mut found: Vec<(u32, Vec<ArcId>)> = Vec::new();
        for _ in 0..walks {
            let known = found.len();
            let visit = |arcs: &[ArcId], weight: u32| {
                let load: f64 = arcs.iter().map(|arc| values[orbits[space.place(*arc)]]).sum();
                if load > 1.0 + 1e-6 && found.iter().all(|other| other.0 != weight) {
                    found.push((weight, arcs.to_vec()));
                }
            };
            let (_, heaviest) =
                self.tabu.run(&self.space, &query.weights, start, steps, &mut self.random, visit);
            query.heaviest = query.heaviest.max(heaviest);
            found[known..].sort_unstable_by_key(|entry| std::cmp::Reverse(entry.0));
            found.truncate(known + ROWS_PER_WALK);
            start = &self.pool[self.random.random_range(0..self.pool.len())];
        }
        Some(found.into_iter().map(|entry| entry.1).collect())
    }

    /// Tabu search can miss a heavy matching, and weights that only look good lead the damping
    /// astray. So they face the exact search, within a share of the effort. Returns false if that
    /// search is known to be affordable, and the weights must wait their turn for it.
    fn challenge(&mut self, query: &mut Conjecture, found: &mut Vec<Vec<ArcId>>) -> bool {
        let Challenges { effort, expected, affordable } = &mut self.challenges;
        let earned = (self.master.effort + self.tabu.effort) / if *affordable { 1 } else { 4 };
        let allowance = earned.saturating_sub(*effort);
        if allowance < *expected {
            return !*affordable || self.master.is_exact();
        }
        let mut search =
            Heaviest::new(self.space.clone(), &query.weights, query.heaviest, Group::default());
        let limit = (3 * allowance).min(LONGEST_CHALLENGE);
        *affordable = loop {
            match search.run(limit.saturating_sub(search.effort)) {
                Found::Heavier => {
                    (query.heaviest, search.threshold) = (search.weight(), search.weight());
                    found.push(search.chosen.clone());
                }
                end => break end == Found::Nothing,
            }
        };
        *effort += search.effort;
        *expected =
            if *affordable { search.effort } else { search.effort.max(expected.saturating_mul(2)) };
        true
    }
}
