//! Automorphisms of a graph, and their action on arcs.

use super::space::Space;
use canonaut::structs::{CanonautManager, DenseGraph};
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Graph, Vertex};
use std::cell::RefCell;

/// Larger graphs are not searched for automorphisms, since that search cannot be interrupted.
const MAX_VERTICES: usize = 512;

/// A stabilizer keeps this many generators. Fewer only make its orbits smaller, which is safe.
const MAX_GENERATORS: usize = 12;

thread_local! {
    /// canonaut reports generators to a plain function.
    static FOUND: RefCell<Vec<Vec<Vertex>>> = const { RefCell::new(Vec::new()) };
}

/// Generators of the automorphism group, each verified here, as the image of every vertex.
pub fn automorphisms(graph: &Graph) -> Vec<Vec<Vertex>> {
    let size = graph.vertex_count();
    if size > MAX_VERTICES || size == 0 {
        return Vec::new();
    }
    let mut dense = DenseGraph::new(size);
    graph.edges().iter().for_each(|&[u, v]| dense.add_edge(u as _, v as _));
    // Unless asked for a canonical form, canonaut stops at its first generator.
    CanonautManager::new(size)
        .with_canonization()
        .with_automorphism_callback(|_, images, _, _, _, size| {
            FOUND.with_borrow_mut(|found| found.push(images[..size as usize].to_vec()));
        })
        .canonize_graph(&dense);
    let mut generators = FOUND.take();
    generators.retain(|images| is_automorphism(graph, images));
    generators
}

fn is_automorphism(graph: &Graph, images: &[Vertex]) -> bool {
    let mut sorted = images.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(graph.vertices())
        && graph
            .edges()
            .iter()
            .all(|&[u, v]| graph.adjacent(images[u as usize], images[v as usize]))
}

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
        let mut carriers = FxHashMap::from_iter([(arc, identity.clone())]);
        let mut closings = Vec::new();
        for from in self.orbit(arc) {
            for generator in &self.generators {
                let to = generator[from] as usize;
                if carriers.contains_key(&to) {
                    closings.push((from, generator, to));
                } else {
                    let carrier = carriers[&from].iter().map(|&a| generator[a as usize]).collect();
                    carriers.insert(to, carrier);
                }
            }
        }
        // Sampling evenly, with a stride that is prime, reaches all generators and all of the orbit.
        let (mut generators, mut inverse) = (Vec::new(), identity.clone());
        for pick in (0..closings.len().min(8 * MAX_GENERATORS)).map(|at| at * 7919 % closings.len())
        {
            let (from, generator, to) = closings[pick];
            (0..).zip(&carriers[&to]).for_each(|(a, &image)| inverse[image as usize] = a);
            let fixing: Vec<u32> =
                carriers[&from].iter().map(|&a| inverse[generator[a as usize] as usize]).collect();
            if fixing != identity
                && !generators.contains(&fixing)
                && generators.len() < MAX_GENERATORS
            {
                generators.push(fixing);
            }
        }
        Self { generators }
    }
}
