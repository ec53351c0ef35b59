//! Which ends of its edges a semistrong coloring disturbs, and so which can be callees.
//!
//! The searches keep colors only. Callees follow from those, and are named once at the end.

use semistrong_graph::{Coloring, Edge, Graph, Kind, Vertex};

/// Testing whether two vertices are adjacent costs more than reading a neighbor. So a class is
/// searched for a vertex's neighbors only if there are this many for each of its edges.
const HUB_RATIO: usize = 16;

/// For each end of each edge, how many of its other neighbors the edge's color covers.
pub fn disturbances(graph: &Graph, colors: &[u32]) -> Vec<[u32; 2]> {
    let mut sorted: Vec<(u32, Edge)> = colors.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    let mut covered = vec![false; graph.vertex_count()];
    let mut counts = vec![[0; 2]; colors.len()];
    let mut edges = Vec::new();
    for class in sorted.chunk_by(|a, b| a.0 == b.0) {
        let vertices = || class.iter().flat_map(|pair| graph.ends(pair.1));
        vertices().for_each(|v| covered[v as usize] = true);
        let beside = |v: Vertex| match graph.degree(v) > HUB_RATIO * class.len() {
            // At a hub the class is the shorter list.
            true => vertices().filter(|&w| graph.adjacent(v, w)).count(),
            false => graph.neighbors(v).filter(|&w| covered[w as usize]).count(),
        };
        edges.clear();
        edges.extend(class.iter().map(|pair| pair.1));
        for edge in graph.with_rows_loaded(&edges) {
            counts[edge as usize] = graph.ends(edge).map(|v| beside(v) as u32 - 1);
        }
        vertices().for_each(|v| covered[v as usize] = false);
    }
    counts
}

/// For each edge its less disturbed end, and on a tie the one of lower degree. Whether that end
/// will do is left to the checker.
fn choose(graph: &Graph, colors: &[u32]) -> Vec<Vertex> {
    let choice = |(&[u, v], [at_u, at_v]): (&[Vertex; 2], [u32; 2])| {
        if (at_u, graph.degree(u)) < (at_v, graph.degree(v)) { u } else { v }
    };
    graph.edges().iter().zip(disturbances(graph, colors)).map(choice).collect()
}

/// Renumbers colors to skip none, and names the callees if the kind has them.
pub fn color_with_callees(graph: &Graph, kind: Kind, colors: Vec<u32>) -> Coloring {
    let callees = (kind == Kind::Semistrong).then(|| choose(graph, &colors));
    let mut coloring = Coloring { colors, callees };
    coloring.compact();
    coloring
}
