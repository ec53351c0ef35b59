//! The clique bound: edges that clash pairwise need a color each.
//!
//! A clique as large as the best coloring has an edge in every color class. So the search starts
//! from the edges of the smallest class, and from those that the local search finds hardest.

use crate::LowerBound;
use crate::cost;
use crate::model::bits;
use crate::model::conflicts::Conflicts;
use crate::model::heaviest::{Found, Heaviest};
use crate::model::space::Space;
use crate::model::symmetry::Group;
use crate::task::{Board, Step, Task};
use rustc_hash::FxHashSet;
use semistrong_graph::{Edge, Stop};
use std::cmp::Reverse;

/// A larger neighborhood gets a greedy clique only, since its bit matrix is quadratic.
const MAX_CANDIDATES: usize = 8000;
/// How many seeds are drawn from the board at a time.
const SEEDS_PER_ROUND: usize = 8;

/// Deletes the edge that clashes with the fewest others until a clique is left. Returns the
/// places from the last survivor to the first deleted, and the size of that clique.
fn deletion_order(space: &Space) -> (Vec<usize>, usize) {
    let mut left = bits::full(space.size());
    let mut misses: Vec<i32> =
        (0..space.size()).map(|at| bits::common(space.row(at), &left) as i32).collect();
    let (mut order, mut clique) = (Vec::with_capacity(space.size()), 0);
    while let Some(&most) = misses.iter().max().filter(|&&most| most >= 0) {
        if most == 0 {
            clique = space.size() - order.len();
            order.extend(bits::members(&left));
            break;
        }
        let worst = misses.iter().position(|&count| count == most).unwrap_or(0);
        order.push(worst);
        bits::remove(&mut left, worst);
        misses[worst] = -1;
        for (at, (row, left)) in space.row(worst).iter().zip(&left).enumerate() {
            bits::in_word(row & left).for_each(|bit| misses[64 * at + bit] -= 1);
        }
    }
    order.reverse();
    (order, clique)
}

/// Takes the edges by falling degree, each if it clashes with all taken so far.
fn greedy_without_matrix(
    conflicts: &mut Conflicts,
    mut edges: Vec<Edge>,
    stop: &Stop,
) -> Vec<Edge> {
    let graph = conflicts.graph;
    edges.sort_by_key(|&edge| Reverse(graph.degree_sum(edge)));
    let (mut clique, mut clashes) = (Vec::new(), vec![0; graph.edge_count()]);
    for edge in edges {
        if clashes[edge as usize] == clique.len() {
            clique.push(edge);
            let clashing = conflicts.rivals(edge).iter().filter(|rival| rival.clashes());
            clashing.for_each(|rival| clashes[rival.edge() as usize] += 1);
            if stop.is_due() {
                break;
            }
        }
    }
    clique
}

/// A search for the largest clique among some edges.
pub struct Among {
    search: Heaviest,
    pub best: Vec<Edge>,
}

impl Among {
    /// Starts with a greedy clique. The exact search then looks only for cliques above `floor`.
    pub fn new(
        conflicts: &mut Conflicts,
        edges: Vec<Edge>,
        floor: u32,
        places: &mut Vec<u32>,
        stop: &Stop,
    ) -> Option<Self> {
        if edges.len() > MAX_CANDIDATES {
            let nothing = Space::of_cliques(conflicts, Vec::new(), places, stop)?;
            let search = Heaviest::new(nothing, &[], 0, Group::default());
            return Some(Self { search, best: greedy_without_matrix(conflicts, edges, stop) });
        }
        let space = Space::of_cliques(conflicts, edges, places, stop)?;
        let (mut order, size) = deletion_order(&space);
        let mut free = space.extensions(&order[..size]);
        let mut best = order[..size].to_vec();
        for &place in &order[size..] {
            if bits::contains(&free, place) {
                best.push(place);
                free.iter_mut().zip(space.row(place)).for_each(|(free, row)| *free &= !row);
            }
        }
        conflicts.effort += cost::clique_matrix(space.size());
        let threshold = floor.max(best.len() as u32);
        // Edges that clash with too few others are in no larger clique.
        let everything = bits::full(space.size());
        order.retain(|&place| {
            space.size() as u32 - bits::common(space.row(place), &everything) > threshold
        });
        let search =
            Heaviest::new(space.select(&order), &vec![1; order.len()], threshold, Group::default());
        Some(Self { search, best: best.into_iter().map(|place| space.edges[place]).collect() })
    }

    /// Searches on, and returns whether the search is complete.
    pub fn run(&mut self, effort: u64) -> bool {
        let end = self.search.effort + effort;
        loop {
            match self.search.run(end.saturating_sub(self.search.effort)) {
                Found::Heavier => {
                    self.best = self
                        .search
                        .chosen
                        .iter()
                        .map(|&place| self.search.space.edges[place])
                        .collect();
                    self.search.threshold = self.best.len() as u32;
                }
                found => return found == Found::Nothing,
            }
        }
    }
}

/// A large clique among `edges`, for breaking the symmetry of colors.
pub fn quick(conflicts: &mut Conflicts, edges: &[Edge], stop: &Stop) -> Vec<Edge> {
    let graph = conflicts.graph;
    let inside: FxHashSet<Edge> = edges.iter().copied().collect();
    let stars = edges.iter().flat_map(|&edge| graph.ends(edge)).max_by_key(|&v| graph.degree(v));
    let mut best: Vec<Edge> =
        stars.iter().flat_map(|&v| graph.incident(v)).filter(|e| inside.contains(e)).collect();
    let mut seeds = edges.to_vec();
    seeds.sort_by_key(|&edge| Reverse(graph.degree_sum(edge)));
    let (mut places, end) = (Vec::new(), conflicts.effort + 2_000_000);
    for seed in seeds {
        let mut candidates = neighborhood(conflicts, seed);
        candidates.retain(|edge| inside.contains(edge));
        if candidates.len() > best.len()
            && let Some(mut among) =
                Among::new(conflicts, candidates, best.len() as u32, &mut places, stop)
        {
            among.run(100_000);
            conflicts.effort += among.search.effort;
            if among.best.len() > best.len() {
                best = among.best;
            }
        }
        if conflicts.effort > end || stop.is_due() {
            break;
        }
    }
    best
}

/// An edge and those that clash with it.
fn neighborhood(conflicts: &mut Conflicts, seed: Edge) -> Vec<Edge> {
    let clashing =
        conflicts.rivals(seed).iter().filter(|rival| rival.clashes()).map(|rival| rival.edge());
    std::iter::once(seed).chain(clashing).collect()
}

/// Searches the neighborhood of one seed after another.
pub struct CliqueSearch<'a> {
    conflicts: Conflicts<'a>,
    /// Every clique through these edges has been considered, or the attempt given up.
    tried: Vec<bool>,
    seeds: Vec<Edge>,
    current: Option<Among>,
    places: Vec<u32>,
}

impl<'a> CliqueSearch<'a> {
    pub fn new(conflicts: Conflicts<'a>) -> Self {
        let tried = vec![false; conflicts.graph.edge_count()];
        Self { conflicts, tried, seeds: Vec::new(), current: None, places: Vec::new() }
    }

    fn draw_seeds(&mut self, board: &Board) {
        let (colors, heat) = (board.colors(), board.heat());
        let mut sizes = vec![0u32; colors.len()];
        colors.iter().for_each(|&color| sizes[color as usize] += 1);
        let graph = self.conflicts.graph;
        let promise = |&edge: &Edge| {
            let degrees: usize = graph.degree_sum(edge);
            (Reverse(heat[edge as usize]), sizes[colors[edge as usize] as usize], Reverse(degrees))
        };
        self.seeds = graph.edge_ids().filter(|&edge| !self.tried[edge as usize]).collect();
        let count = SEEDS_PER_ROUND + graph.edge_count() / 4096;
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
            if let Some(among) = &mut self.current {
                let before = among.search.effort;
                // A neighborhood gets a few hundred dives, so that one hard case cannot stall the rest.
                let patience = 200_000 + 50 * (among.search.space.size() as u64).pow(2);
                let finished = among.run(effort.min(patience)) || among.search.effort > patience;
                self.conflicts.effort += among.search.effort - before;
                board.offer_bound(LowerBound::clique(among.best.clone()));
                if finished {
                    self.current = None;
                }
            } else if let Some(seed) = self.seeds.pop() {
                let mut candidates = neighborhood(&mut self.conflicts, seed);
                candidates.retain(|&edge| !self.tried[edge as usize]);
                self.tried[seed as usize] = true;
                if candidates.len() as u32 > board.lower() {
                    self.current = Among::new(
                        &mut self.conflicts,
                        candidates,
                        board.lower(),
                        &mut self.places,
                        &board.stop,
                    );
                    self.current.iter().for_each(|among| {
                        board.offer_bound(LowerBound::clique(among.best.clone()))
                    });
                }
            } else {
                self.draw_seeds(board);
                if self.seeds.is_empty() {
                    return Step::Finished;
                }
            }
        }
        Step::Worked(self.conflicts.effort - start)
    }
}
