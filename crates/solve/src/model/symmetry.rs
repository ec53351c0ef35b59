//! The action of automorphisms on arcs.

use super::space::Space;
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Graph, Vertex};
use std::collections::hash_map::Entry;

/// A stabilizer keeps this many generators. Fewer only make its orbits smaller, which is safe.
const MAX_GENERATORS: usize = 12;

/// Whether the automorphisms carry one vertex to all others.
pub fn is_vertex_transitive(graph: &Graph, automorphisms: &[Vec<Vertex>]) -> bool {
    Group { generators: automorphisms.to_vec() }.orbit(0).len() == graph.vertex_count()
}

/// The (vertex, image) pairs that each automorphism moves.
pub fn moves(automorphisms: &[Vec<Vertex>]) -> Vec<Vec<[Vertex; 2]>> {
    let moved = |images: &Vec<Vertex>| {
        (0..).zip(images).filter(|(v, w)| v != *w).map(|(v, &w)| [v, w]).collect()
    };
    automorphisms.iter().map(moved).collect()
}

/// A group of permutations of arcs, given by generators.
#[derive(Clone, Default)]
pub struct Group {
    pub generators: Vec<Vec<u32>>,
}

impl Group {
    /// The action on a space of classes, or `None` unless its edges are mapped onto themselves.
    pub fn acting_on(space: &Space, graph: &Graph, automorphisms: &[Vec<Vertex>]) -> Option<Self> {
        let places: FxHashMap<Edge, usize> = space.edges.iter().copied().zip(0..).collect();
        let image = |images: &[Vertex], arc: usize| {
            let ends = graph.ends(space.edges[arc >> space.shift]).map(|v| images[v as usize]);
            let edge = graph.edge_between(ends[0], ends[1])?;
            let turned = usize::from(graph.ends(edge) != ends);
            Some((places.get(&edge)? << space.shift | (arc ^ turned) & space.shift) as u32)
        };
        let act = |images: &Vec<Vertex>| (0..space.size()).map(|arc| image(images, arc)).collect();
        Some(Self { generators: automorphisms.iter().map(act).collect::<Option<_>>()? })
    }

    #[inline]
    pub fn is_trivial(&self) -> bool {
        self.generators.is_empty()
    }

    /// All images of an arc.
    pub fn orbit(&self, arc: usize) -> Vec<usize> {
        let mut orbit = vec![arc];
        let mut seen = vec![false; self.generators.first().map_or(0, Vec::len)];
        let mut next = 0;
        while let Some(&from) = orbit.get(next) {
            next += 1;
            for to in self.generators.iter().map(|generator| generator[from] as usize) {
                if to != arc && !std::mem::replace(&mut seen[to], true) {
                    orbit.push(to);
                }
            }
        }
        orbit
    }

    /// A subgroup that fixes `arc`: usually the whole stabilizer, by Schreier's lemma.
    pub fn stabilizer(&self, arc: usize) -> Self {
        let size = self.generators[0].len();
        let identity: Vec<u32> = (0..size as u32).collect();
        // Each image with the one it is first reached from. A permutation for each would be quadratic.
        let mut reached_from = FxHashMap::from_iter([(arc as u32, None)]);
        let mut closings = Vec::new();
        for from in self.orbit(arc) {
            for (generator, images) in (0u32..).zip(&self.generators) {
                match reached_from.entry(images[from]) {
                    Entry::Occupied(_) => closings.push((from as u32, generator)),
                    Entry::Vacant(way) => _ = way.insert(Some((from as u32, generator))),
                }
            }
        }
        // The product of the generators that lead from `arc` to an image.
        let carrier = |mut image: u32| {
            let mut product = identity.clone();
            while let Some((from, generator)) = reached_from[&image] {
                let first = &self.generators[generator as usize];
                (product, image) = (first.iter().map(|&a| product[a as usize]).collect(), from);
            }
            product
        };
        // Sampling evenly, with a stride that is prime, reaches all generators and all of the orbit.
        let (mut generators, mut inverse) = (Vec::new(), identity.clone());
        for pick in (0..closings.len().min(8 * MAX_GENERATORS)).map(|at| at * 7919 % closings.len())
        {
            let (from, generator) = closings[pick];
            let generator = &self.generators[generator as usize];
            (0..)
                .zip(carrier(generator[from as usize]))
                .for_each(|(a, image)| inverse[image as usize] = a);
            let fixing: Vec<u32> =
                carrier(from).iter().map(|&a| inverse[generator[a as usize] as usize]).collect();
            if fixing != identity && !generators.contains(&fixing) {
                generators.push(fixing);
            }
            if generators.len() == MAX_GENERATORS {
                break;
            }
        }
        Self { generators }
    }
}
