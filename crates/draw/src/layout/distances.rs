//! Distances in a graph, by breadth-first search.

use semistrong_graph::{Graph, Vertex};
use std::collections::VecDeque;

/// The number of edges from `start` to each vertex of a connected graph.
pub(super) fn distances(graph: &Graph, start: Vertex) -> Vec<u32> {
    let mut distance = vec![u32::MAX; graph.vertex_count()];
    distance[start as usize] = 0;
    let mut queue = VecDeque::from([start]);
    while let Some(v) = queue.pop_front() {
        for w in graph.neighbors(v) {
            if distance[w as usize] == u32::MAX {
                distance[w as usize] = distance[v as usize] + 1;
                queue.push_back(w);
            }
        }
    }
    distance
}
