//! How hard a drawing is to read.

use super::Drawing;
use crate::geometry::{Xy, cross, segment};
use semistrong_graph::Graph;

/// More symmetries than those of a hexagon excuse no more clutter.
const MAX_SYMMETRIES: usize = 12;

/// Lower is better. It takes quadratic time.
pub(super) fn rating(graph: &Graph, drawing: &Drawing) -> f64 {
    let merit = (drawing.symmetries.min(MAX_SYMMETRIES) as f64).powf(0.7);
    (clutter(graph, &drawing.places) + 2.0) / merit
}

pub(super) fn mean_length(graph: &Graph, places: &[Xy]) -> f64 {
    let lengths =
        graph.edges().iter().map(|&ends| segment(places, ends)).map(|[a, b]| (a - b).length());
    (lengths.sum::<f64>() / graph.edge_count() as f64).max(1e-9)
}

/// What makes a drawing hard to read: crossings, uneven edges, and above all vertices on edges.
fn clutter(graph: &Graph, places: &[Xy]) -> f64 {
    let mean = mean_length(graph, places);
    let clearance = mean * (0.7 / (graph.vertex_count() as f64).sqrt()).clamp(0.08, 0.2);
    let mut total = 0.0;
    for (at, &ends) in graph.edges().iter().enumerate() {
        let own = segment(places, ends);
        let others = graph.edges()[..at].iter().map(|&other| segment(places, other));
        total += others.filter(|&other| cross(own, other)).count() as f64;
        total += 3.0 * ((own[0] - own[1]).length().max(1e-9) / mean).ln().powi(2);
        for v in graph.vertices().filter(|v| !ends.contains(v)) {
            let overlap = (1.0 - places[v as usize].distance_to_segment(own) / clearance).max(0.0);
            total += graph.edge_count() as f64 * overlap * overlap;
        }
    }
    total
}
