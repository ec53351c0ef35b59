//! Graphs of up to 64 edges, with every set of edges in one machine word and no allocation.
//!
//! A census solves millions of these, each in less time than it takes to set up the portfolio.
//! A maximum clique is pinned, and backtracking tries one number of colors after another. It gives
//! up early: the few graphs that need a counting argument go on to the portfolio.

mod backtrack;
mod clique;
mod words;

use crate::model::bits;
use crate::{Engine, LowerBound, Options, Reason, Technique};
use backtrack::Backtrack;
use semistrong_graph::{Edge, Graph, color_count};
use words::ConflictWords;

/// The most edges: the bits of a word.
const EDGES: usize = 64;

/// From this clique size on, the weight bound settles a hard case faster than backtracking.
const DENSE_CLIQUE: u32 = 7;
/// The nodes to spend on one number of colors below that size: a few milliseconds.
const SPARSE_NODES: u32 = 150_000;
/// From that size on: enough to find a coloring that is easy to find.
const DENSE_NODES: u32 = 10_000;
/// Enough nodes to color every edge once, and to take back as many choices.
const ONE_DIVE: u32 = 2 * EDGES as u32;

/// Working memory for one graph after another, and the bounds on the last.
pub struct Small {
    words: ConflictWords,
    search: Backtrack,
    clique: u64,
    lower: u32,
    colors: [u32; EDGES],
    #[cfg(test)]
    pub searches: usize,
}

impl Small {
    pub fn new() -> Self {
        Self {
            words: ConflictWords::new(),
            search: Backtrack::new(),
            clique: 0,
            lower: 0,
            colors: [0; EDGES],
            #[cfg(test)]
            searches: 0,
        }
    }

    /// Whether this path is open to a graph.
    pub fn takes(graph: &Graph, options: &Options) -> bool {
        graph.edge_count() <= EDGES
            && options.engine == Engine::Auto
            && options.uses(Technique::Small)
    }

    /// Finds bounds, and returns whether they meet. A coloring with `floor` colors is good enough.
    pub fn solve(&mut self, graph: &Graph, options: &Options, floor: u32) -> bool {
        #[cfg(test)]
        {
            self.searches += 1;
        }
        self.words.fill(graph, options.kind);
        self.clique = clique::largest(&self.words);
        self.lower = self.clique.count_ones();
        self.search.forget();
        let mut count = self.lower.max(floor).min(EDGES as u32);
        let mut nodes = if self.lower < DENSE_CLIQUE { SPARSE_NODES } else { DENSE_NODES };
        loop {
            match self.search.run(graph, &self.words, self.clique, count, nodes) {
                Some(true) => break,
                // The checker has no way to repeat this search, so a certificate cannot cite it.
                Some(false) if !options.certifiable => self.lower = count + 1,
                // From here on any coloring will do.
                _ => nodes = ONE_DIVE,
            }
            count += 1;
        }
        self.colors = self.search.colors;
        self.colors().iter().all(|&color| color < self.lower)
    }

    /// Whether the last search, made with no floor, leaves nothing to one with this floor. It worked
    /// hard only up to its lower bound, and beyond that took any coloring.
    pub fn has_tried(&self, floor: u32) -> bool {
        floor <= self.lower || color_count(self.colors()) <= floor
    }

    /// Restates the bounds for the same graph with its edges in this order.
    pub fn renumber(&mut self, edges: &[Edge]) {
        let (clique, colors) = (std::mem::take(&mut self.clique), self.colors);
        for (new, &old) in edges.iter().enumerate() {
            self.clique |= (clique >> old & 1) << new;
            self.colors[new] = colors[old as usize];
        }
    }

    pub fn lower(&self) -> u32 {
        self.lower
    }

    /// The lower bound with its reason.
    pub fn bound(&self, graph: &Graph) -> LowerBound {
        if self.lower == self.clique.count_ones() {
            return LowerBound::clique(
                bits::in_word(self.clique).map(|edge| edge as Edge).collect(),
            );
        }
        LowerBound { value: self.lower, reason: Reason::Search(graph.edge_ids().collect()) }
    }

    /// The best coloring, which skips no color.
    pub fn colors(&self) -> &[u32] {
        &self.colors[..self.words.count]
    }
}
