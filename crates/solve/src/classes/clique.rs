//! The largest clique of clashing edges among some edges.
//!
//! A clique is a lower bound, and pinning its colors spares SAT their permutations. A greedy one
//! comes first, so that there is an answer however soon the exact search is cut short.

use super::arcs::{ArcId, ArcMap, ArcSet};
use super::heaviest::Heaviest;
use super::search::Found;
use super::space::Space;
use super::stars;
use super::symmetry::Group;
use crate::cost;
use crate::model::bits;
use crate::model::conflicts::Conflicts;
use rustc_hash::FxHashSet;
use semistrong_graph::{Edge, Network, Stop};
use std::cmp::Reverse;

/// At first a larger neighborhood gets a greedy clique only, since its bit matrix is quadratic.
pub const FIRST_CANDIDATES: usize = 8000;
/// The effort for a clique to pin. Any clique will do there, and the SAT solver is waiting.
const PIN_EFFORT: u64 = 2_000_000;
/// How much of it the exact search gets in one neighborhood, so that several have a turn.
const PIN_EFFORT_PER_SEED: u64 = 100_000;

/// A search that can be paused. The first call of a link stands for all, and weighs their number.
pub struct MaxClique {
    search: Heaviest,
    best: Vec<Edge>,
}

impl MaxClique {
    /// Starts with a greedy clique. The exact search then looks only for cliques above `floor`,
    /// if there are no more edges than `most`. `places` is for [`Space::of_cliques`]. Returns `None` if `stop` comes first.
    pub fn new(
        conflicts: &mut Conflicts,
        edges: Vec<Edge>,
        floor: u32,
        most: usize,
        places: &mut Vec<u32>,
        stop: &Stop,
    ) -> Option<Self> {
        let network = conflicts.network();
        if edges.len() > most {
            let nothing = Space::of_cliques(conflicts, Vec::new(), places, stop)?;
            let search = Heaviest::new(nothing, &[], 0, Group::default());
            let (best, effort) = stars::greedy_clique(network, conflicts.kind, [&[], &edges], stop);
            conflicts.effort += effort;
            return Some(Self { search, best });
        }
        let space = Space::of_cliques(conflicts, edges, places, stop)?;
        let demands: ArcMap<u32> =
            space.arcs().map(|arc| network.demand(space.edge(arc))).collect();
        let (order, size) = deletion_order(&space, &demands);
        let mut free = space.extensions(&order[..size], ArcSet::full(space.size()));
        let mut best = order[..size].to_vec();
        for &arc in &order[size..] {
            if free.contains(arc) {
                best.push(arc);
                free.remove_all(space.row(arc));
            }
        }
        conflicts.effort += cost::clique_matrix(space.size());
        let threshold = floor.max(best.iter().map(|&arc| demands[arc]).sum());
        let total: u32 = demands.iter().sum();
        // Edges that clash with too few others are in no larger clique.
        let kept: Vec<usize> = order
            .into_iter()
            .filter(|&arc| total - missed(&space, &demands, total, arc) > threshold)
            .map(|arc| space.place(arc))
            .collect();
        let weights = Vec::from_iter(kept.iter().map(|&place| demands[space.arc(place, 0)]));
        let search = Heaviest::new(space.select(&kept), &weights, threshold, Group::default());
        Some(Self { search, best: space.edges_of(&best) })
    }

    /// The largest clique so far, with all calls of its links.
    pub fn best(&self, network: Network) -> Vec<Edge> {
        self.best.iter().flat_map(|&first| network.siblings(first)).collect()
    }

    /// The number of edges left to the exact search.
    pub fn size(&self) -> usize {
        self.search.space.size()
    }

    /// About the nanoseconds spent in [`Self::run`].
    pub fn effort(&self) -> u64 {
        self.search.effort
    }

    /// Searches on, and returns whether the search is complete.
    pub fn run(&mut self, effort: u64) -> bool {
        let end = self.search.effort + effort;
        loop {
            match self.search.run(end.saturating_sub(self.search.effort)) {
                Found::Heavier => {
                    self.best = self.search.space.edges_of(&self.search.chosen);
                    self.search.threshold = self.search.weight();
                }
                found => return found == Found::Nothing,
            }
        }
    }
}

/// A large clique among `edges`, found quickly, for a CNF to pin to the first colors. With a call,
/// `edges` must have all of its link. Calls on different channels can share a color, so
/// there it is a star, and the colors of routes cannot be pinned at all.
pub fn to_pin(conflicts: &mut Conflicts, edges: &[Edge], stop: &Stop) -> Vec<Edge> {
    let (graph, network) = (conflicts.graph, conflicts.network());
    let inside: FxHashSet<Edge> = edges.iter().copied().collect();
    let hub = edges.iter().flat_map(|&edge| graph.ends(edge)).max_by_key(|&v| graph.degree(v));
    let mut best: Vec<Edge> =
        hub.iter().flat_map(|&v| graph.incident(v)).filter(|e| inside.contains(e)).collect();
    if network.is_framed() {
        return if network.is_ordered() { Vec::new() } else { best };
    }
    let mut seeds = Vec::from_iter(edges.iter().copied().filter(|&edge| network.is_first(edge)));
    seeds.sort_by_key(|&edge| Reverse(graph.degree_sum(edge)));
    let (mut places, end) = (Vec::new(), conflicts.effort + PIN_EFFORT);
    for seed in seeds {
        let mut candidates = neighborhood(conflicts, seed);
        candidates.retain(|edge| inside.contains(edge));
        if demand_of(network, &candidates) as usize > best.len()
            && let Some(mut search) = MaxClique::new(
                conflicts,
                candidates,
                best.len() as u32,
                FIRST_CANDIDATES,
                &mut places,
                stop,
            )
        {
            search.run(PIN_EFFORT_PER_SEED);
            conflicts.effort += search.effort();
            best = std::cmp::max_by_key(search.best(network), best, Vec::len);
        }
        if conflicts.effort > end || stop.is_due() {
            break;
        }
    }
    best
}

/// An edge and those that clash with it, or the first calls of such links.
pub fn neighborhood(conflicts: &mut Conflicts, seed: Edge) -> Vec<Edge> {
    let network = conflicts.network();
    let clashing =
        conflicts.rivals(seed).iter().filter(|rival| rival.clashes()).map(|rival| rival.edge());
    std::iter::once(seed).chain(clashing).filter(|&edge| network.is_first(edge)).collect()
}

/// How many calls the links of these calls have.
pub fn demand_of(network: Network, firsts: &[Edge]) -> u32 {
    firsts.iter().map(|&first| network.demand(first)).sum()
}

/// The demand of the edges that one does not clash with, given the `total` of all.
fn missed(space: &Space, demands: &ArcMap<u32>, total: u32, arc: ArcId) -> u32 {
    let row = space.row(arc);
    if total as usize == space.size() {
        row.len()
    } else {
        row.iter().map(|other| demands[other]).sum()
    }
}

/// Deletes the edge that clashes with the fewest others until a clique is left. Returns their
/// arcs from the last survivor to the first deleted, and the size of that clique.
fn deletion_order(space: &Space, demands: &ArcMap<u32>) -> (Vec<ArcId>, usize) {
    const DELETED: i32 = -1;
    let mut left = ArcSet::full(space.size());
    // How many of the edges left each does not clash with.
    let total = demands.iter().sum();
    let mut misses: ArcMap<i32> =
        space.arcs().map(|arc| missed(space, demands, total, arc) as i32).collect();
    let (mut order, mut clique) = (Vec::with_capacity(space.size()), 0);
    while let Some(&most) = misses.iter().max().filter(|&&most| most > DELETED) {
        if most == 0 {
            clique = space.size() - order.len();
            order.extend(left.iter());
            break;
        }
        let worst = ArcId::from_index(misses.iter().position(|&count| count == most).unwrap_or(0));
        order.push(worst);
        left.remove(worst);
        misses[worst] = DELETED;
        let demand = demands[worst] as i32;
        for (at, (row, left)) in space.row(worst).0.iter().zip(&left.0).enumerate() {
            bits::in_word(row & left).for_each(|bit| misses[ArcId::from_bit(at, bit)] -= demand);
        }
    }
    order.reverse();
    (order, clique)
}
