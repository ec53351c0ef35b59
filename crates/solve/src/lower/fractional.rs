//! Column generation: looks for weights with a high ratio of total to heaviest matching.
//!
//! Tabu search stands in for the heaviest matching, so the ratio found here is only a conjecture.
//! Matchings are sought between the LP's solution and the best weights so far, which damps the
//! LP's swings. Edges in one orbit share a weight.

use super::master::Master;
use crate::model::space::Space;
use crate::model::symmetry::Group;
use crate::model::tabu::Tabu;
use crate::model::{Random, bits};
use crate::upper::local::knob;
use rand::{RngExt, SeedableRng};
use semistrong_graph::Stop;

/// The integer that stands for an LP value of 1. Totals must stay below 2³⁰.
const SCALE: f64 = (1 << 18) as f64;
/// The most edges that a space may have.
pub const MAX_EDGES: usize = 3000;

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

pub struct Fractional {
    pub space: Space,
    pub best: Conjecture,
    /// Whether tabu search finds nothing that the LP's solution violates.
    pub converged: bool,
    /// The LP variable of each place.
    orbits: Vec<usize>,
    master: Master,
    /// Matchings found so far, as arcs.
    pool: Vec<Vec<usize>>,
    /// Matchings that the LP has not seen.
    pending: Vec<Vec<usize>>,
    misses: u32,
    tabu: Tabu,
    random: Random,
    scan_effort: u64,
}

impl Fractional {
    /// Starts from equal weights. `classes` are known matchings, as places.
    pub fn new(space: Space, group: &Group, classes: Vec<Vec<usize>>, seed: u64) -> Self {
        let (mut orbits, mut multiplicities) = (vec![usize::MAX; space.edges.len()], Vec::new());
        for place in 0..orbits.len() {
            if orbits[place] == usize::MAX {
                group
                    .orbit(place << space.shift)
                    .into_iter()
                    .for_each(|arc| orbits[arc >> space.shift] = multiplicities.len());
                multiplicities.push(0);
            }
            multiplicities[orbits[place]] += 1;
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
            tabu: Tabu::new(),
            random: Random::seed_from_u64(seed),
            scan_effort: 0,
        };
        classes.iter().for_each(|class| fractional.learn(fractional.orient(class)));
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

    /// For each edge of a class, an arc that conflicts with no arc of the others but by their choice.
    fn orient(&self, class: &[usize]) -> Vec<usize> {
        let space = &self.space;
        let is_quiet = |arc: usize, place: usize| {
            class.iter().all(|&other| {
                other == place || space.arcs_of(other).any(|b| !bits::contains(space.row(arc), b))
            })
        };
        class
            .iter()
            .filter_map(|&place| space.arcs_of(place).find(|&arc| is_quiet(arc, place)))
            .collect()
    }

    pub fn effort(&self) -> u64 {
        self.master.effort + self.tabu.effort + self.scan_effort
    }

    /// No weights on these edges prove more than this, as far as floating point can tell.
    pub fn ceiling(&self) -> u32 {
        (self.master.objective() - 1e-5).ceil() as u32
    }

    pub fn objective(&self) -> f64 {
        self.master.objective()
    }

    fn places(&self, arcs: &[usize]) -> Vec<usize> {
        arcs.iter().map(|arc| arc >> self.space.shift).collect()
    }

    /// Takes in a matching, made maximal.
    pub fn learn(&mut self, mut arcs: Vec<usize>) {
        let mut free = self.space.extensions(&arcs);
        while let Some(arc) = bits::members(&free).max_by_key(|arc| {
            (self.best.weights[arc >> self.space.shift], self.random.random::<u16>())
        }) {
            arcs.push(arc);
            bits::remove(&mut free, arc);
            free.iter_mut().zip(self.space.row(arc)).for_each(|(free, row)| *free &= !row);
        }
        let weight = self.best.weigh(&self.places(&arcs));
        if weight > self.best.heaviest {
            self.best.heaviest = weight;
            self.converged = false;
        }
        let mut row: Vec<usize> =
            self.places(&arcs).into_iter().map(|place| self.orbits[place]).collect();
        row.sort_unstable();
        self.pending.push(row);
        self.pool.push(arcs);
    }

    /// Solves the LP and looks for matchings that it violates. Returns `None` if the LP fails.
    pub fn iterate(&mut self, stop: &Stop) -> Option<()> {
        if !self.pending.is_empty() {
            self.master.add(std::mem::take(&mut self.pending), stop)?;
        }
        let damping = [knob("DAMP", 80) as f64 / 100.0, 0.5, 0.0][self.misses.min(2) as usize];
        let (orbits, master, shift) = (&self.orbits, &self.master, self.space.shift);
        let blend = |(place, &weight): (usize, &u32)| {
            let own = f64::from(weight) / f64::from(self.best.heaviest);
            (SCALE * (damping * own + (1.0 - damping) * master.values[orbits[place]])).round()
                as u32
        };
        let mut query = Conjecture::new(self.best.weights.iter().enumerate().map(blend).collect());
        let weigh =
            |arcs: &[usize]| arcs.iter().map(|arc| query.weights[arc >> shift]).sum::<u32>();
        let start = self.pool.iter().max_by_key(|arcs| weigh(arcs))?;
        self.scan_effort += 2_000 + 3 * (self.pool.len() * start.len()) as u64;
        let mut found: Vec<(u32, Vec<usize>)> = Vec::new();
        let steps =
            (knob("TSTEPS", 10) as usize * start.len() + 50) << self.misses.saturating_sub(1);
        let keep = knob("KEEP", 5) as usize;
        let (arcs, heaviest) = self.tabu.run(
            &self.space,
            &query.weights,
            start,
            steps,
            &mut self.random,
            |arcs, weight| {
                let load: f64 = arcs.iter().map(|arc| master.values[orbits[arc >> shift]]).sum();
                if load > 1.0 + 1e-6 && found.iter().all(|other| other.0 != weight) {
                    found.push((weight, arcs.to_vec()));
                }
            },
        );
        query.heaviest = query.heaviest.max(heaviest);
        found.sort_unstable_by_key(|entry| std::cmp::Reverse(entry.0));
        found.truncate(keep);
        if master.is_violated(&arcs.iter().map(|arc| orbits[arc >> shift]).collect::<Vec<_>>())
            && found.first().is_none_or(|first| first.0 != heaviest)
        {
            found.insert(0, (heaviest, arcs));
        }
        self.misses = if found.is_empty() { self.misses + 1 } else { 0 };
        found.into_iter().for_each(|(_, arcs)| self.learn(arcs));
        if query.ratio() > self.best.ratio() * (1.0 + 1e-5) {
            self.best = query;
        }
        self.converged =
            self.misses > 3 || self.best.ratio() > self.master.objective() * (1.0 - 1e-5);
        self.misses = self.misses.min(3);
        Some(())
    }
}
