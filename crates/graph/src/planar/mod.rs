//! The left-right planarity test of de Fraysseix and Rosenstiehl, in linear time.
//!
//! A depth-first search splits the edges into a tree and back edges. The graph is planar if each back edge
//! can be put to the left or the right of the tree so that none cross. The names are those of Brandes,
//! *The left-right planarity test* (2009).

mod orientation;
mod sides;

use crate::{Graph, Vertex};
use orientation::Orientation;
use sides::Sides;

/// The pairs of a vertex and a neighbor. Those of one vertex stand together, in clockwise order.
pub type Embedding = Vec<[Vertex; 2]>;

/// Whether the graph can be drawn in the plane without crossings.
pub fn is_planar(graph: &Graph) -> bool {
    // K₃,₃ has 9 edges, and Euler's formula allows 3n − 6.
    let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
    edges < 9 || edges + 6 <= 3 * vertices && Sides::of(&Orientation::of(graph)).is_some()
}

/// The order of the edges around each vertex in some drawing without crossings, if there is one.
pub fn planar_embedding(graph: &Graph) -> Option<Embedding> {
    let orientation = Orientation::of(graph);
    let is_left = Sides::of(&orientation)?.resolve();
    let sorted = orientation.sorted(|edge| {
        orientation.nesting_depth(edge) * if is_left[edge as usize] { -1 } else { 1 }
    });
    // By vertex, the one before it in the tree, and the tree edge by which the search has left it.
    let (mut parents, mut exits) =
        (vec![None; graph.vertex_count()], vec![0; graph.vertex_count()]);
    // By tree edge, the sources of the back edges that arrive to its right and to its left.
    let mut arrivals = vec![[Vec::new(), Vec::new()]; graph.edge_count()];
    let mut unvisited = Vec::from_iter(
        orientation.roots().flat_map(|root| orientation.leaving(&sorted, root).iter().rev()),
    );
    while let Some(&edge) = unvisited.pop() {
        let (source, target) = (orientation.source(edge), orientation.target(edge));
        if orientation.is_in_tree(edge) {
            (parents[target as usize], exits[source as usize]) = (Some(source), edge as usize);
            unvisited.extend(orientation.leaving(&sorted, target).iter().rev());
        } else {
            arrivals[exits[target as usize]][usize::from(is_left[edge as usize])].push(source);
        }
    }
    let around = |v: Vertex| {
        let onward = orientation.leaving(&sorted, v).iter().flat_map(|&edge| {
            let [right, left] =
                arrivals[edge as usize].each_ref().map(|own| own.iter().rev().copied());
            left.chain([orientation.target(edge)]).chain(right)
        });
        parents[v as usize].into_iter().chain(onward).map(move |w| [v, w])
    };
    Some(graph.vertices().flat_map(around).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Components, generate};
    use std::collections::BTreeMap;

    /// By Euler's formula, of the surface in which these orders embed the graph.
    fn genus(graph: &Graph, embedding: &Embedding) -> usize {
        let mut onward = BTreeMap::new();
        for pairs in embedding.chunk_by(|a, b| a[0] == b[0]) {
            onward.extend(
                pairs
                    .iter()
                    .zip(pairs.iter().cycle().skip(1))
                    .map(|(&[v, w], &next)| ([w, v], next)),
            );
        }
        assert_eq!(onward.len(), 2 * graph.edge_count());
        let mut faces = 0;
        while let Some((_, mut pair)) = onward.pop_first() {
            faces += 1;
            while let Some(next) = onward.remove(&pair) {
                pair = next;
            }
        }
        let vertices = graph.vertices().filter(|&v| graph.degree(v) > 0).count();
        (2 * Components::new(graph).count() + graph.edge_count() - vertices - faces) / 2
    }

    #[test]
    fn parts_of_triangulations_are_embedded() {
        for seed in 0..200 {
            let whole = generate::delaunay(10 + seed, seed.into()).unwrap();
            let edges = whole.edge_ids().filter(|edge| edge % (2 + seed % 7) != 0);
            let graph = Graph::from_edges(whole.vertex_count(), edges.map(|edge| whole.ends(edge)));
            assert_eq!(genus(&graph, &planar_embedding(&graph).unwrap()), 0);
        }
    }

    #[test]
    fn it_finds_the_published_numbers_of_labeled_planar_graphs() {
        // OEIS A066537.
        for (order, planar) in [(5, 1023), (6, 32_071), (7, 1_823_707)] {
            let (pairs, mut graph) = (generate::complete(order).unwrap(), Graph::default());
            let is_counted = |chosen: &u32| {
                let edges = pairs.edge_ids().filter(|edge| chosen >> edge & 1 == 1);
                graph.refill(order as usize, edges.map(|edge| pairs.ends(edge)));
                // Embedding all graphs on 7 vertices would take long.
                if order < 7 || chosen.is_multiple_of(23) {
                    assert_eq!(
                        planar_embedding(&graph).map(|own| genus(&graph, &own)),
                        is_planar(&graph).then_some(0)
                    );
                }
                is_planar(&graph)
            };
            assert_eq!((0..1 << pairs.edge_count()).filter(is_counted).count(), planar);
        }
    }

    #[test]
    fn a_deep_search_needs_no_call_stack() {
        assert!(planar_embedding(&generate::grid(300, 300).unwrap()).is_some());
        assert!(!is_planar(&generate::torus(3, 30_000).unwrap()));
    }
}
