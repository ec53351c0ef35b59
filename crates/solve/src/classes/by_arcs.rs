//! The [branch and bound](super::heaviest) on a space of arcs, as a search for classes of any kind.

use super::automorphisms;
use super::heaviest::Heaviest;
use super::search::{ClassSearch, Found, Restartable};
use super::space::Space;
use super::symmetry::Group;
use crate::bound::{EdgeWeights, Reason};
use crate::cost;
use semistrong_graph::{Network, Vertex};

pub struct ByArcs {
    /// Its space has the edges in an order of its own.
    pub search: Heaviest,
    /// For each of those, its place in the space that was given.
    pub places: Vec<usize>,
    symmetries: Vec<Vec<[Vertex; 2]>>,
}

impl ByArcs {
    /// The fastest search for these weights: among the edges at `places`, which should be their
    /// [`Space::search_order`], and up to automorphisms that keep the weights.
    pub fn ordered(
        space: &Space,
        places: Vec<usize>,
        (weights, threshold): (&[u32], u32),
        (network, automorphisms): (Network, &[Vec<Vertex>]),
    ) -> Self {
        let space = space.select(&places);
        let group = Group::acting_on(&space, network, automorphisms).unwrap_or_default();
        let weights = Vec::from_iter(places.iter().map(|&place| weights[place]));
        let mut search = Heaviest::new(space, &weights, threshold, group);
        search.effort += cost::reorder_matrix(places.len());
        Self { search, places, symmetries: automorphisms::moves(automorphisms) }
    }

    /// For many weights in turn. It has nothing to search until it is restarted.
    pub fn unordered(space: Space) -> Self {
        let size = space.edges.len();
        let mut search = Heaviest::new(space, &vec![0; size], 0, Group::default());
        search.effort += cost::class_matrix(size) / 4;
        Self { search, places: (0..size).collect(), symmetries: Vec::new() }
    }
}

impl ClassSearch for ByArcs {
    fn run(&mut self, effort: u64) -> Found {
        self.search.run(effort)
    }

    fn class(&self, places: &mut Vec<usize>) -> u32 {
        places.clear();
        places.extend(self.search.places().map(|place| self.places[place]));
        self.search.weight()
    }

    fn raise_threshold(&mut self, threshold: u32) {
        self.search.threshold = self.search.threshold.max(threshold);
    }

    fn ceiling(&self) -> Option<u32> {
        Some(self.search.ceiling())
    }

    fn effort(&self) -> u64 {
        self.search.effort
    }

    fn reason(&self, weights: EdgeWeights) -> Reason {
        Reason::Weights(EdgeWeights {
            symmetries: self.symmetries.clone(),
            alternating: self.search.space.surroundings().is_some(),
            ..weights.select(self.places.iter().copied())
        })
    }
}

impl Restartable for ByArcs {
    fn restart(&mut self, weights: &[u32], threshold: u32, is_sampled: &mut dyn FnMut() -> bool) {
        let (space, mut weights) = (&self.search.space, weights.to_vec());
        if let Some(graph) = space.surroundings() {
            let sampled = Vec::from_iter(graph.vertices().map(|_| is_sampled()));
            for arc in space.arcs() {
                let ends = graph.ends(space.inner_edge(arc));
                weights[space.place(arc)] *= u32::from(ends.iter().any(|&v| sampled[v as usize]));
            }
        }
        self.search.restart(&weights, threshold, |place| weights[place] > 0);
    }
}
