//! The faces of an embedded graph.

use semistrong_graph::{Graph, Vertex};

/// An edge with a direction: twice its number, plus the place among its ends of the one that it leaves.
pub(super) type Dart = usize;

/// A connected graph with a planar embedding.
pub(super) struct Plane<'a> {
    pub graph: &'a Graph,
    /// By dart, the next one clockwise that leaves the same vertex.
    pub next: Vec<Dart>,
    /// The walk around each face. It runs clockwise around the outer one, and the other way around the others.
    pub faces: Vec<Vec<Dart>>,
}

impl<'a> Plane<'a> {
    /// Returns `None` unless the embedding is a planar one of this graph.
    pub fn new(graph: &'a Graph, embedding: &[[Vertex; 2]]) -> Option<Self> {
        let mut next = vec![None; 2 * graph.edge_count()];
        (embedding.len() == next.len()).then_some(())?;
        for pairs in embedding.chunk_by(|a, b| a[0] == b[0]) {
            for (&pair, &after) in pairs.iter().zip(pairs.iter().cycle().skip(1)) {
                next[dart(graph, pair)?] = dart(graph, after);
            }
        }
        Self::of_darts(graph, next.into_iter().collect::<Option<_>>()?)
    }

    /// As [`Plane::new`], from the field `next`.
    pub fn of_darts(graph: &'a Graph, next: Vec<Dart>) -> Option<Self> {
        let (mut faces, mut is_seen) = (Vec::new(), vec![false; next.len()]);
        for start in 0..next.len() {
            let walk = std::iter::successors(Some(start), |dart| Some(next[dart ^ 1]));
            let face = Vec::from_iter(
                walk.take_while(|&dart| !std::mem::replace(&mut is_seen[dart], true)),
            );
            faces.extend((!face.is_empty()).then_some(face));
        }
        // Euler's formula.
        (graph.vertex_count() + faces.len() == graph.edge_count() + 2).then_some(Self {
            graph,
            next,
            faces,
        })
    }

    /// The vertex that a dart leaves.
    pub fn tail(&self, dart: Dart) -> Vertex {
        self.graph.edges()[dart / 2][dart % 2]
    }

    /// The vertices along a face, of which some may repeat.
    pub fn corners(&self, face: usize) -> Vec<Vertex> {
        self.faces[face].iter().map(|&dart| self.tail(dart)).collect()
    }

    /// The face that a dart runs along.
    pub fn face_of(&self, dart: Dart) -> Option<usize> {
        self.faces.iter().position(|face| face.contains(&dart))
    }
}

pub(super) fn dart(graph: &Graph, [tail, head]: [Vertex; 2]) -> Option<Dart> {
    let edge = graph.edge_between(tail, head)?;
    Some(2 * edge as usize + usize::from(graph.ends(edge)[1] == tail))
}
