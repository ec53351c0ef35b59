//! The clique bound: edges that clash pairwise need a color each.
//!
//! It is the cheapest bound beyond the degree, and it is local, so it scales to any graph. A clique
//! as large as the best coloring has an edge in every color class. So the search starts from the
//! edges that the local search finds hardest, and then from those of the smallest class.

use super::depth::Depths;
use super::hall;
use crate::bound::LowerBound;
use crate::classes::clique::{FIRST_CANDIDATES, MaxClique, demand_of, neighborhood};
use crate::classes::{biclique::biclique, stars};
use crate::cost;
use crate::model::conflicts::Conflicts;
use crate::model::room_in_a_color;
use crate::task::{Board, Step, Task};
use semistrong_graph::{Edge, color_count};
use std::cmp::Reverse;

/// How many seeds are drawn at a time: few, so that the next ones follow the latest coloring.
const SEEDS_PER_ROUND: usize = 8;
/// A draw ranks all edges, so it takes one more seed for each this many, to be worth its cost.
const EDGES_PER_EXTRA_SEED: usize = 4096;

/// Among more edges the exact search is slow, so a complete bipartite subgraph is tried first.
const BICLIQUE_CANDIDATES: usize = 2000;
/// The bit matrix of a neighborhood may grow to one part in this many of the memory budget.
const MEMORY_PARTS: u64 = 8;

/// The effort that a neighborhood gets at first, so that one hard case cannot stall the rest. It is a
/// few hundred dives of the search, which take longer the more edges there are.
fn patience(edges: usize) -> u64 {
    200_000 + 50 * (edges as u64).pow(2)
}

/// Searches the neighborhood of one seed after another.
pub struct CliqueSearch<'a> {
    conflicts: Conflicts<'a>,
    /// Every clique through these edges has been considered, or the attempt given up.
    tried: Vec<bool>,
    /// The most promising last.
    seeds: Vec<Edge>,
    current: Option<MaxClique>,
    /// The size of the last clique that was offered for this seed.
    offered: usize,
    /// The stage at which this pass over the seeds began, and whether it has given any up.
    stage: u32,
    has_given_up: bool,
    /// Working memory for [`MaxClique::new`].
    places: Vec<u32>,
    depths: Option<Depths>,
}

impl<'a> CliqueSearch<'a> {
    pub fn new(conflicts: Conflicts<'a>) -> Self {
        let tried = Self::untried(&conflicts);
        Self {
            depths: Depths::of(conflicts.network()),
            conflicts,
            tried,
            seeds: Vec::new(),
            current: None,
            offered: 0,
            stage: 0,
            has_given_up: false,
            places: Vec::new(),
        }
    }

    /// Only the first call of a link is a seed.
    fn untried(conflicts: &Conflicts) -> Vec<bool> {
        conflicts.graph.edge_ids().map(|edge| !conflicts.network().is_first(edge)).collect()
    }

    /// Offers a clique, with what the lists and the routes add to it.
    fn offer(&mut self, board: &Board, clique: Vec<Edge>) {
        if std::mem::replace(&mut self.offered, clique.len()) == clique.len() {
            return;
        }
        let (network, effort) = (board.network, &mut self.conflicts.effort);
        let hall = (room_in_a_color(network, &clique) == 1)
            .then(|| hall::bound(network, &clique, effort, &board.stop));
        let depth = self.depths.as_ref().and_then(|depths| {
            *effort += cost::bound_by_depth(clique.len());
            depths.bound(network, &clique)
        });
        let bounds =
            hall.flatten().into_iter().chain([LowerBound::clique_in(network, clique)]).chain(depth);
        bounds.for_each(|bound| board.offer_bound(bound));
    }

    /// Begins the search through the cliques in which no list starts lower than the seed's.
    fn begin(&mut self, board: &Board, seed: Edge) {
        let (network, kind) = (board.network, board.options.kind);
        let start = |edge: Edge| network.list(edge).map_or(Some(0), |list| list.first_from(0));
        let mut candidates = neighborhood(&mut self.conflicts, seed);
        candidates.retain(|&edge| (start(edge), !self.tried[edge as usize]) > (start(seed), false));
        (self.tried[seed as usize], self.offered) = (true, 0);
        if candidates.len() > BICLIQUE_CANDIDATES && kind.forbids_alternating_cycles() {
            let hub = network.graph.ends(seed).into_iter().max_by_key(|&v| network.graph.degree(v));
            let biclique =
                hub.map_or(Vec::new(), |hub| biclique(network, hub, &mut self.conflicts.effort));
            let rest = Vec::from_iter(
                candidates.iter().copied().filter(|edge| biclique.binary_search(edge).is_err()),
            );
            let (clique, effort) =
                stars::greedy_clique(network, kind, [&biclique, &rest], &board.stop);
            self.conflicts.effort += effort;
            self.offer(
                board,
                clique.into_iter().flat_map(|first| network.siblings(first)).collect(),
            );
        }
        // With lists, a smaller clique may need higher colors, and so may a larger one with wider lists.
        // On routes, so may one that is further from the ends of the frame.
        let mut size = board.lower();
        if network.counts_idle_colors() {
            let usable = network
                .palette(candidates.iter().copied())
                .map(|palette| palette.count_below(size));
            size = usable.unwrap_or(size).min(board.clique().len() as u32 / network.channels());
        }
        size *= network.channels();
        if demand_of(network, &candidates) > size && !board.stop.is_due() {
            let room = (board.stop.memory() / MEMORY_PARTS).saturating_mul(u8::BITS.into());
            let most = board.cap(FIRST_CANDIDATES, room.isqrt() as usize);
            self.has_given_up |= candidates.len() > most;
            self.current = MaxClique::new(
                &mut self.conflicts,
                candidates,
                size,
                most,
                &mut self.places,
                &board.stop,
            );
            if let Some(search) = &self.current {
                self.offer(board, search.best(network));
            }
        }
    }

    fn draw_seeds(&mut self, board: &Board) {
        let (colors, heat) = (board.colors(), board.heat());
        let mut sizes = vec![0u32; color_count(&colors) as usize];
        colors.iter().for_each(|&color| sizes[color as usize] += 1);
        let graph = self.conflicts.graph;
        let promise = |&edge: &Edge| {
            let degrees: usize = graph.degree_sum(edge);
            (Reverse(heat[edge as usize]), sizes[colors[edge as usize] as usize], Reverse(degrees))
        };
        self.seeds = graph.edge_ids().filter(|&edge| !self.tried[edge as usize]).collect();
        let count = SEEDS_PER_ROUND + graph.edge_count() / EDGES_PER_EXTRA_SEED;
        if self.seeds.len() > count {
            self.seeds.select_nth_unstable_by_key(count, promise);
            self.seeds.truncate(count);
        }
        self.seeds.sort_by_key(|edge| Reverse(promise(edge)));
        self.conflicts.effort += cost::rank_seeds(graph.edge_count());
    }
}

impl Task for CliqueSearch<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let start = self.conflicts.effort;
        while self.conflicts.effort < start + effort && !board.stop.is_due() {
            if let Some(search) = &mut self.current {
                let before = search.effort();
                let patience = patience(search.size()) << self.stage;
                let is_complete = search.run(effort.min(patience));
                self.conflicts.effort += search.effort() - before;
                let has_ended = is_complete || search.effort() > patience;
                let clique = search.best(board.network);
                self.offer(board, clique);
                if has_ended {
                    self.has_given_up |= !is_complete;
                    self.current = None;
                }
            } else if let Some(seed) = self.seeds.pop() {
                self.begin(board, seed);
            } else {
                self.draw_seeds(board);
                match self.seeds.is_empty() {
                    false => {}
                    true if !self.has_given_up => return Step::Finished,
                    true if self.stage == board.stage() => return Step::Idle,
                    true => {
                        (self.stage, self.has_given_up) = (board.stage(), false);
                        self.tried = Self::untried(&self.conflicts);
                    }
                }
            }
        }
        Step::Worked(self.conflicts.effort - start)
    }
}
