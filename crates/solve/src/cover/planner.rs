//! Lists the heavy classes, and so comes to the root of the cover search.
//!
//! It first tries for a *complete* list, of all classes that a coloring could have. If those are too many,
//! it lists only the heaviest, under [balanced](crate::lp::balance) weights that make these few.

use super::classes::{Classes, Listing, weigh};
use super::node::lightest;
use super::tree::Root;
use crate::bound::EdgeWeights;
use crate::classes::arcs::{ArcMap, ArcSet};
use crate::classes::automorphisms;
use crate::classes::heaviest::Heaviest;
use crate::classes::shared::SharedSearch;
use crate::classes::space::Space;
use crate::classes::symmetry::Group;
use crate::cost;
use crate::crew::{Crew, Help, lock};
use crate::lp::balance::{Balance, Course};
use crate::lp::conjecture::Conjecture;
use crate::model::bits;
use semistrong_graph::{Network, Stop, Vertex};
use std::sync::Arc;

/// So many classes that are heavier than conjectured are handed back, and they are expected to be heavier
/// by up to one part in this many.
const HEAVIER_CLASSES: usize = 200;
const HEAVIER_PARTS: u32 = 16;
/// They do no harm if they add less than one part in this many to the heaviest class's lead on the
/// average, or in this many to its weight.
const SLACK_PARTS: u32 = 4;
const NEGLIGIBLE_PARTS: u32 = 500;
/// The most classes in any list, which leaves a margin to what the checker takes.
pub const MAX_CLASSES: usize = 1_900_000;
/// Up to so many colors a search does well without a complete list, so that one has to be short.
const FEW_COLORS: u32 = 8;
const SHORT_LIST: usize = 100_000;
/// A list that is not complete has about so many classes for each that could be the heaviest.
const CLASSES_PER_BRANCH: usize = 30;
/// The rounds in which its weights are balanced, and the range of their β.
const SOFT_ROUNDS: u32 = 6;
const SOFT_BETAS: [f32; 2] = [100.0, 400.0];
/// β is chosen so that the lightest listed class is used e^this times less than the heaviest. The
/// classes that the list lacks then hardly matter.
const SOFT_DEPTH: f32 = 6.5;

/// Where [`Planner::run`] leaves the work.
pub enum Planned {
    Paused,
    /// No class is heavy enough.
    Refuted(EdgeWeights),
    /// These classes, as places of the conjecture, show that better weights are worth waiting for.
    Heavier(Vec<Vec<usize>>),
    /// More classes could be the heaviest than a list may hold.
    TooMany,
    Ready(Box<Root>),
}

/// What the current list is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    /// The classes that are heavier than conjectured.
    Heavier,
    Complete,
    Partial,
}

pub struct Planner {
    /// It has the edges in the order of the weights.
    pub space: Arc<Space>,
    group: Group,
    /// Those that the current list is made with, and the heaviest class that is known.
    weights: EdgeWeights,
    colors: u32,
    /// The most classes in a list.
    most: usize,
    aim: Aim,
    /// For each of its places, that in the conjecture.
    places: Vec<usize>,
    listing: Arc<Crew<SharedSearch<Listing>>>,
    stop: Stop,
    /// About the nanoseconds that this thread has spent.
    pub effort: u64,
}

impl Planner {
    /// `space` has all edges of the network, and the conjecture a weight for each of its places.
    pub fn new(
        (space, conjecture): (&Space, &Conjecture),
        (network, automorphisms): (Network, &[Vec<Vertex>]),
        (colors, most): (u32, usize),
        stop: &Stop,
    ) -> Self {
        let places = space.search_order(&conjecture.weights, true);
        let space = space.select(&places);
        let weights = EdgeWeights {
            edges: space.edges.clone(),
            // The search relies on it that only the empty class weighs nothing.
            weights: places.iter().map(|&place| conjecture.weights[place].max(1)).collect(),
            heaviest: conjecture.heaviest,
            symmetries: automorphisms::moves(automorphisms),
            alternating: space.surroundings().is_some(),
            whole_slots: false,
        };
        let group = Group::acting_on(&space, network, automorphisms).unwrap_or_default();
        let most = if colors <= FEW_COLORS { most.min(SHORT_LIST) } else { most };
        let (space, range) = (
            Arc::new(space),
            [1, conjecture.heaviest / HEAVIER_PARTS].map(|more| conjecture.heaviest + more),
        );
        Self {
            listing: listing((&space, &group), &weights.weights, range, HEAVIER_CLASSES, stop),
            space,
            group,
            weights,
            colors,
            most,
            aim: Aim::Heavier,
            stop: stop.clone(),
            effort: cost::reorder_matrix(places.len()),
            places,
        }
    }

    /// What other threads need in order to help with the current list.
    pub fn crew(&self) -> Arc<dyn Help> {
        self.listing.clone()
    }

    fn average(&self) -> u32 {
        self.weights.weights.iter().sum::<u32>().div_ceil(self.colors)
    }

    /// The highest floor of a complete list.
    fn complete_floor(&self) -> u32 {
        lightest(self.weights.weights.iter().sum(), self.colors, self.weights.heaviest)
    }

    fn list_from(&mut self, floor: u32, aim: Aim) {
        let (weights, range) = (&self.weights.weights, [floor, self.weights.heaviest]);
        self.listing = listing((&self.space, &self.group), weights, range, self.most, &self.stop);
        self.aim = aim;
    }

    /// Works for about `effort`. Once it has returned anything but `Paused`, it must not run again.
    pub fn run(&mut self, effort: u64) -> Planned {
        let crew = self.listing.clone();
        self.effort += crew.help(effort).unwrap_or(effort);
        let has_ended = crew.has_ended();
        let mut listing = lock(&crew.search.collector);
        // With many colors, a later try with a longer list has the better chance.
        let may_be_partial = self.colors <= FEW_COLORS || self.most == MAX_CLASSES;
        if self.aim != Aim::Heavier
            && listing.has_overflowed
            && (!may_be_partial || listing.floor > self.average())
        {
            return Planned::TooMany;
        } else if !has_ended || self.stop.is_due() {
            return Planned::Paused;
        }
        let (classes, floor) = (listing.finish(), listing.floor);
        self.effort += cost::record_class(0) * classes.len() as u64;
        let conjectured = self.weights.heaviest;
        self.weights.heaviest = classes.weights.first().copied().unwrap_or(floor - 1);
        if self.weights.heaviest < self.average() {
            return Planned::Refuted(self.weights.clone());
        } else if self.aim == Aim::Heavier {
            let [excess, slack] =
                [self.weights.heaviest - conjectured, conjectured.saturating_sub(self.average())];
            if classes.len() > 0
                && excess > (slack / SLACK_PARTS).max(conjectured / NEGLIGIBLE_PARTS)
            {
                let places = |set| bits::members(set).map(|place| self.places[place]).collect();
                return Planned::Heavier(
                    classes.sets.chunks_exact(classes.words).map(places).collect(),
                );
            }
            self.list_from(self.complete_floor(), Aim::Complete);
        } else if self.aim == Aim::Partial || !listing.has_overflowed {
            let root = Root::new(
                (self.weights.clone(), floor),
                classes,
                self.colors,
                &self.stop,
                &mut self.effort,
            );
            return root.map_or(Planned::Paused, |root| Planned::Ready(Box::new(root)));
        } else if let Some(floor) = self.balance(&classes, floor) {
            self.list_from(floor, Aim::Partial);
        }
        Planned::Paused
    }

    /// Takes weights that are balanced for the classes from a floor on, and returns a floor for them.
    fn balance(&mut self, classes: &Classes, floor: u32) -> Option<u32> {
        let depth = (self.weights.heaviest - floor) as f32 / self.average() as f32;
        let beta = (SOFT_DEPTH / depth).clamp(SOFT_BETAS[0], SOFT_BETAS[1]);
        let (all, mut balance) = (classes.all_edges(self.space.edges.len()), Balance::default());
        balance.load(classes.sets.chunks_exact(classes.words), &all);
        let course = Course { beta, rounds: SOFT_ROUNDS };
        let balanced = balance.run(&self.weights.weights, &all, self.colors, course, &self.stop)?;
        self.effort += balance.effort + cost::reweigh_classes(classes.len());
        // Scaling one edge after another leaves those of an orbit slightly apart.
        let (orbits, mut least) =
            (self.group.orbits_of_places(&self.space), vec![u32::MAX; balanced.len()]);
        orbits
            .iter()
            .zip(balanced)
            .for_each(|(&orbit, weight)| least[orbit] = least[orbit].min(weight));
        self.weights.weights = orbits.iter().map(|&orbit| least[orbit]).collect();
        let sets = classes.sets.chunks_exact(classes.words);
        let mut weights = Vec::from_iter(sets.map(|set| weigh(set, &all, &self.weights.weights)));
        weights.sort_unstable_by(|a, b| b.cmp(a));
        self.weights.heaviest = weights[0];
        let branches = weights.partition_point(|&weight| weight >= self.average());
        let last = (CLASSES_PER_BRANCH * branches).min(weights.len() - 1);
        Some(weights[last].max(self.complete_floor()).min(self.average()))
    }
}

fn listing(
    (space, group): (&Arc<Space>, &Group),
    weights: &[u32],
    [floor, heaviest]: [u32; 2],
    most: usize,
    stop: &Stop,
) -> Arc<Crew<SharedSearch<Listing>>> {
    let of_places = |images: &ArcMap<_>| {
        (0..weights.len()).map(|place| space.place(images[space.arc(place, 0)])).collect()
    };
    let generators = group.generators.iter().map(of_places).collect();
    let among = (ArcSet::full(space.size()), weights.len());
    let listing = Listing::new(among, generators, [floor, heaviest], most, stop);
    SharedSearch::crew(Heaviest::new(space.clone(), weights, floor - 1, group.clone()), listing)
}
