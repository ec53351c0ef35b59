//! Counting the edges that so many matchings can hold on a set of vertices.
//!
//! Proper and acyclic colorings have few cliques beyond the stars, and this count is the usual
//! reason that they need more than Δ colors. It takes one pass, and SAT would need a pigeonhole proof.

use crate::{LowerBound, Reason};
use semistrong_graph::{Graph, Kind, Vertex};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The fewest colors for `edges` edges on `vertices` vertices.
///
/// A matching holds half the vertices, rounded down. Two perfect matchings would form a cycle, so
/// an acyclic coloring has at most one.
fn colors_needed(kind: Kind, vertices: usize, edges: usize) -> u32 {
    let half = vertices / 2;
    (match half {
        0 => 0,
        2.. if kind != Kind::Proper && vertices.is_multiple_of(2) => {
            edges.saturating_sub(1).div_ceil(half - 1)
        }
        _ => edges.div_ceil(half),
    }) as u32
}

/// The best count over the sets that remain as vertices of least degree are deleted.
pub fn bound(graph: &Graph, kind: Kind) -> LowerBound {
    const GONE: usize = usize::MAX;
    let mut degrees: Vec<usize> = graph.vertices().map(|v| graph.degree(v)).collect();
    let mut queue: BinaryHeap<_> =
        graph.vertices().map(|v| Reverse((graph.degree(v), v))).collect();
    let (mut deleted, mut edges, mut best): (Vec<Vertex>, _, _) =
        (Vec::new(), graph.edge_count(), (0, 0));
    while let Some(Reverse((degree, v))) = queue.pop() {
        if degrees[v as usize] != degree {
            continue;
        }
        best = best
            .max((colors_needed(kind, graph.vertex_count() - deleted.len(), edges), deleted.len()));
        deleted.push(v);
        degrees[v as usize] = GONE;
        edges -= degree;
        for w in graph.neighbors(v) {
            if degrees[w as usize] != GONE {
                degrees[w as usize] -= 1;
                queue.push(Reverse((degrees[w as usize], w)));
            }
        }
    }
    LowerBound { value: best.0, reason: Reason::Overfull(deleted.split_off(best.1)) }
}
