//! Pricing by tabu search, for classes of any size.
//!
//! The duals swing widely from one round to the next. So pricing uses *smoothed* weights, which lie
//! between the duals and the best weights so far. Edges in one orbit share a dual.
//!
//! Finding the heaviest class is itself NP-hard, so tabu search does most of the work. But it can
//! miss one, and weights that only look good would mislead the smoothing from then on. So weights
//! that are about to become the best also face the exact search, as far as that is affordable.

use super::conjecture::{Conjecture, Priced};
use super::gradient::Column;
use super::master::{MasterProblem, Pace};
use crate::classes::alternating::CycleFilter;
use crate::classes::arcs::ArcId;
use crate::classes::heaviest::Heaviest;
use crate::classes::search::Found;
use crate::classes::space::Space;
use crate::classes::symmetry::Group;
use crate::classes::tabu::Tabu;
use crate::cost;
use crate::model::conflicts::Conflicts;
use crate::model::{Random, classes_of};
use num_integer::lcm;
use rand::{RngExt, SeedableRng};
use semistrong_graph::{Edge, Stop, Vertex};
use std::cmp::Reverse;

/// Pricing follows each epoch, so a long one would polish an outdated problem. Columns are costly to
/// find again, so they may be idle for long.
pub const PACE: Pace = Pace { steps: 30, idle_epochs: 20, may_be_exact: true };
/// The integer that stands for a dual of 1, unless a total could then reach [`MAX_TOTAL`].
const SCALE: u32 = 1 << 18;
const MAX_TOTAL: u32 = 1 << 30;

/// Uniquely restricted classes with more edges are too many to search with all their cycles, so only
/// conflicts between pairs count there.
const MAX_CLASS_WITH_CYCLES: usize = 24;

/// How a round prices.
struct Round {
    /// The share of the best weights in the smoothed ones.
    smoothing: f64,
    /// The number of tabu searches.
    walks: usize,
}

/// Gradient steps move the duals gently, and take in any number of columns for free.
const GRADIENT_ROUND: Round = Round { smoothing: 0.3, walks: 3 };
/// The simplex method jumps between corners, so it is smoothed more, and it pays for each column.
/// After a round without a new column, the next looks nearer to the duals and for longer. If the
/// last finds none either, the duals are taken to be optimal.
const SIMPLEX_ROUNDS: [Round; 4] = [
    Round { smoothing: 0.8, walks: 1 },
    Round { smoothing: 0.5, walks: 2 },
    Round { smoothing: 0.0, walks: 4 },
    Round { smoothing: 0.0, walks: 8 },
];

/// How many classes are kept as starts for tabu search. Each round weighs them all.
const POOL_SIZE: usize = 1000;
/// The moves of the first tabu search, which starts from nothing.
const FIRST_WALK_MOVES: usize = 300;
/// A later one starts from a good class, and gets the moves to replace each arc a few times.
const MOVES_PER_ARC: usize = 5;
/// Further moves, so that a walk from a small class outlasts its first bans.
const EXTRA_MOVES: usize = 20;
/// The classes along one walk are much alike, so only this many of the heaviest become columns.
const COLUMNS_PER_WALK: usize = 8;

/// The exact search may take as much effort as the master problem and tabu search together. While
/// it fails to finish, and so settles nothing, it gets one part in this many of that.
const UNFINISHED_PARTS: u64 = 4;
/// One search may spend its allowance this many times over, since cutting it short wastes it.
const OVERDRAFT: u64 = 3;
/// The most effort for one exact search, which runs without a look at the time limit.
const MAX_EXACT_EFFORT: u64 = 20_000_000;

pub struct TabuPricing {
    pub space: Space,
    /// For each place, the number of its orbit, and so of its dual.
    orbits: Vec<usize>,
    /// How many simplex rounds in a row have found no column.
    empty_rounds: usize,
    /// Classes found so far.
    pool: Vec<Vec<ArcId>>,
    pool_effort: u64,
    tabu: Tabu,
    filter: CycleFilter,
    exact_effort: u64,
    /// The allowance that the next exact search waits for.
    exact_estimate: u64,
    /// Whether the last exact search finished.
    exact_finished: bool,
    random: Random,
}

/// The integer that stands for a dual of 1. Demands multiply the errors of rounding, so with those it
/// has many divisors, and the usual fractions come out exact.
fn scale(demands: &[u32]) -> u32 {
    let calls: u32 = demands.iter().sum();
    let most = SCALE.min(MAX_TOTAL / calls);
    if calls as usize == demands.len() {
        return most;
    }
    let multiples =
        std::iter::successors(Some((1, 1)), |&(all, last)| Some((lcm(all, last + 1), last + 1)));
    let unit = multiples.map(|pair| pair.0).take_while(|&all| all <= most).last().unwrap_or(1);
    most / unit * unit
}

impl TabuPricing {
    /// For the classes within `edges`, which the automorphisms must map onto themselves. `colors` is a
    /// coloring of the network. Returns `None` if `stop` comes first.
    pub fn of_classes(
        conflicts: &mut Conflicts,
        edges: Vec<Edge>,
        automorphisms: &[Vec<Vertex>],
        (colors, seed): (&[u32], u64),
        stop: &Stop,
    ) -> Option<Self> {
        let (size, space) = (edges.len(), Space::of_classes(conflicts, edges, stop)?);
        let mut space = space.select(&space.search_order(&vec![1; size], true));
        conflicts.effort += cost::class_matrix(size);
        let (network, is_small) =
            (conflicts.network(), |class: &Vec<usize>| class.len() <= MAX_CLASS_WITH_CYCLES);
        if conflicts.kind.has_alternating_rule()
            && classes_of(network, &space.edges, colors).iter().all(is_small)
        {
            space = space.with_cycles(network.graph);
        }
        let group = Group::acting_on(&space, network, automorphisms).unwrap_or_default();
        Some(Self::new(space, &group, seed))
    }

    pub fn new(space: Space, group: &Group, seed: u64) -> Self {
        Self {
            orbits: group.orbits_of_places(&space),
            space,
            empty_rounds: 0,
            pool: Vec::new(),
            pool_effort: 0,
            tabu: Tabu::default(),
            filter: CycleFilter::default(),
            exact_effort: 0,
            exact_estimate: 0,
            exact_finished: false,
            random: Random::seed_from_u64(seed),
        }
    }

    /// About the nanoseconds spent.
    pub fn effort(&self) -> u64 {
        self.tabu.effort + self.filter.effort + self.pool_effort + self.exact_effort
    }

    pub fn demands_by_orbit(&self, demands: &[u32]) -> Vec<f64> {
        let mut sums = vec![0.0; self.orbits.iter().max().map_or(0, |last| last + 1)];
        self.orbits
            .iter()
            .zip(demands)
            .for_each(|(&orbit, &demand)| sums[orbit] += f64::from(demand));
        sums
    }

    /// A heavy class, found without the pool.
    pub fn first_column(&mut self, best: &mut Conjecture) -> Column {
        let Self { space, tabu, random, .. } = self;
        let (arcs, _) = tabu.run(space, &best.weights, &[], FIRST_WALK_MOVES, random, |_, _| ());
        self.column(arcs, best)
    }

    /// Makes a column of a class, tests the best weights by it, and keeps it in the pool.
    pub fn column(&mut self, mut arcs: Vec<ArcId>, best: &mut Conjecture) -> Column {
        let (space, weights, random) = (&self.space, &best.weights, &mut self.random);
        // A maximal class is a stronger column. It grows by the heaviest arcs, with ties at random.
        self.filter.fill(space, &mut arcs, |free| {
            free.iter().max_by_key(|&arc| (weights[space.place(arc)], random.random::<u16>()))
        });
        let places = || arcs.iter().map(|&arc| space.place(arc));
        best.heaviest = best.heaviest.max(places().map(|place| weights[place]).sum());
        let mut column: Column = places().map(|place| self.orbits[place] as u16).collect();
        column.sort_unstable();
        if self.pool.len() < POOL_SIZE {
            self.pool.push(arcs);
        } else {
            self.pool[random.random_range(0..POOL_SIZE)] = arcs;
        }
        column
    }

    pub fn price(
        &mut self,
        master: &MasterProblem,
        best: &mut Conjecture,
        demands: &[u32],
    ) -> Priced {
        let is_exact = master.is_exact();
        let round = if is_exact { &SIMPLEX_ROUNDS[self.empty_rounds] } else { &GRADIENT_ROUND };
        let scale = f64::from(scale(demands));
        let blend = |(&weight, &orbit): (&u32, &usize)| {
            // On the scale of the duals, the heaviest class weighs 1.
            let (best, dual) =
                (f64::from(weight) / f64::from(best.heaviest), master.gradient.duals[orbit]);
            (scale * (round.smoothing * best + (1.0 - round.smoothing) * dual)).round() as u32
        };
        let mut smoothed =
            Conjecture::new(best.weights.iter().zip(&self.orbits).map(blend).collect(), demands);
        let mut found = self.walk(master, &mut smoothed, round.walks);
        let may_adopt = smoothed.beats(best) && self.vet(master, &mut smoothed, &mut found);
        let empty_rounds = if found.is_empty() && is_exact { self.empty_rounds + 1 } else { 0 };
        self.empty_rounds = empty_rounds.min(SIMPLEX_ROUNDS.len() - 1);
        Priced {
            columns: found.into_iter().map(|arcs| self.column(arcs, best)).collect(),
            weights: may_adopt.then_some(smoothed),
            is_last: empty_rounds == SIMPLEX_ROUNDS.len(),
        }
    }

    /// Returns heavy classes that improve the master problem, and updates the conjecture's heaviest.
    /// The first walk starts at the heaviest class in the pool, and the others at random ones.
    fn walk(
        &mut self,
        master: &MasterProblem,
        conjecture: &mut Conjecture,
        walks: usize,
    ) -> Vec<Vec<ArcId>> {
        let (space, random) = (&self.space, &mut self.random);
        let is_wanted = |arcs: &[ArcId]| {
            master.is_improved_by(arcs.iter().map(|&arc| self.orbits[space.place(arc)]))
        };
        let weights = &conjecture.weights;
        let weigh =
            |arcs: &&Vec<ArcId>| arcs.iter().map(|&arc| weights[space.place(arc)]).sum::<u32>();
        let mut start = self.pool.iter().max_by_key(weigh).expect("the first class is in the pool");
        let moves = MOVES_PER_ARC * start.len() + EXTRA_MOVES;
        self.pool_effort += cost::scan_pool(self.pool.len(), start.len());
        let mut found: Vec<(u32, Vec<ArcId>)> = Vec::new();
        for _ in 0..walks {
            let known = found.len();
            let visit = |arcs: &[ArcId], weight: u32| {
                // An equal weight is a cheap sign of the same class, or a symmetric one.
                if is_wanted(arcs) && found.iter().all(|other| other.0 != weight) {
                    found.push((weight, arcs.to_vec()));
                }
            };
            let (_, heaviest) = self.tabu.run(space, weights, start, moves, random, visit);
            conjecture.heaviest = conjecture.heaviest.max(heaviest);
            found[known..].sort_unstable_by_key(|entry| Reverse(entry.0));
            found.truncate(known + COLUMNS_PER_WALK);
            start = &self.pool[random.random_range(0..self.pool.len())];
        }
        found.into_iter().map(|entry| entry.1).collect()
    }

    /// Puts a conjecture to the exact search, if the allowance has grown enough for one. Classes
    /// that beat its heaviest update it, and are added to `found`.
    ///
    /// Returns whether the conjecture may be adopted. Untested, it may be only if the exact search
    /// does not finish anyway, or if it comes from the simplex method, whose duals may be the last.
    fn vet(
        &mut self,
        master: &MasterProblem,
        conjecture: &mut Conjecture,
        found: &mut Vec<Vec<ArcId>>,
    ) -> bool {
        let parts = if self.exact_finished { 1 } else { UNFINISHED_PARTS };
        let allowance =
            ((master.effort + self.tabu.effort) / parts).saturating_sub(self.exact_effort);
        if allowance < self.exact_estimate {
            return !self.exact_finished || master.is_exact();
        }
        let mut search = Heaviest::new(
            self.space.clone(),
            &conjecture.weights,
            conjecture.heaviest,
            Group::default(),
        );
        let limit = (OVERDRAFT * allowance).min(MAX_EXACT_EFFORT);
        self.exact_finished = loop {
            match search.run(limit.saturating_sub(search.effort)) {
                Found::Heavier => {
                    (conjecture.heaviest, search.threshold) = (search.weight(), search.weight());
                    found.push(search.chosen.clone());
                }
                end => break end == Found::Nothing,
            }
        };
        self.exact_effort += search.effort;
        // Each search that does not finish doubles the wait for the next.
        let least = if self.exact_finished { 0 } else { self.exact_estimate.saturating_mul(2) };
        self.exact_estimate = search.effort.max(least);
        true
    }
}
