//! Names the callees of a semistrong coloring.

use semistrong_graph::{Edge, Graph, Vertex};

/// For each edge, its end of lower degree if no other edge of its color is beside it, or else the
/// other end. Whether that one will do is left to the checker.
pub fn choose(graph: &Graph, colors: &[u32]) -> Vec<Vertex> {
    let mut sorted: Vec<(u32, Edge)> = colors.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    let mut covered_by = vec![None; graph.vertex_count()];
    let mut callees = vec![0; colors.len()];
    for class in sorted.chunk_by(|a, b| a.0 == b.0) {
        for &(color, edge) in class {
            graph.ends(edge).iter().for_each(|&v| covered_by[v as usize] = Some(color));
        }
        for &(color, edge) in class {
            let [u, v] = graph.ends(edge);
            let (low, high) = if graph.degree(u) < graph.degree(v) { (u, v) } else { (v, u) };
            let quiet =
                graph.neighbors(low).all(|w| w == high || covered_by[w as usize] != Some(color));
            callees[edge as usize] = if quiet { low } else { high };
        }
    }
    callees
}
