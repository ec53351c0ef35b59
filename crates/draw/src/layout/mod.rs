//! Places vertices in the plane. A seed gives the same layout on every run.
//!
//! A small component is laid out many times, by stress and by its symmetries, and the clearest
//! drawing wins. Components are then set side by side.

mod distances;
mod rings;
mod stress;

use crate::scene::{Xy, to_origin};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use semistrong_graph::generate::geometry::Point;
use semistrong_graph::{Components, Graph, Vertex};

/// Rating a drawing takes quadratic time, so a larger graph takes the first that is found.
const MAX_RATED_EDGES: usize = 200;
const ATTEMPTS: usize = 24;

/// Given positions, with north up. Height shifts a point up and to the right.
pub(crate) fn project(points: &[Point]) -> Vec<Xy> {
    // Shrinking first keeps the squares of huge coordinates finite.
    let largest =
        points.as_flattened().iter().fold(f64::MIN_POSITIVE, |largest, x| largest.max(x.abs()));
    points
        .iter()
        .map(|point| point.map(|x| x / largest))
        .map(|[x, y, z]| Xy(x + 0.3 * z, -y - 0.22 * z))
        .collect()
}

/// A place for each vertex, with edges of about unit length.
pub(crate) fn arrange(graph: &Graph, seed: u64) -> Vec<Xy> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let components = Components::new(graph);
    let mut pieces: Vec<_> = (0..components.count())
        .map(|at| components.subgraph(at))
        .map(|part| {
            (
                connected(&part.graph, graph.edge_count() <= 10 * MAX_RATED_EDGES, &mut rng),
                part.vertices,
            )
        })
        .collect();
    pieces.extend(
        graph.vertices().filter(|&v| graph.degree(v) == 0).map(|v| (vec![Xy::default()], vec![v])),
    );
    pack(pieces, graph.vertex_count())
}

fn connected(graph: &Graph, is_careful: bool, rng: &mut ChaCha8Rng) -> Vec<Xy> {
    if !is_careful || graph.edge_count() > MAX_RATED_EDGES || graph.edge_count() < 3 {
        return level(stress::layout(graph, rng));
    }
    let rated =
        |places: Vec<Xy>, symmetry: f64| ((clutter(graph, &places) + 2.0) / symmetry, places);
    let mut drawings: Vec<_> = rings::layouts(graph, rng)
        .into_iter()
        .map(|(order, places)| rated(places, (order as f64).min(6.0) / 1.6))
        .collect();
    drawings.extend((0..ATTEMPTS).map(|_| rated(level(stress::layout(graph, rng)), 1.0)));
    let mut best = drawings
        .into_iter()
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|best| best.1)
        .unwrap_or_default();
    let scale = 1.0 / mean_length(graph, &best);
    best.iter_mut().for_each(|place| *place = *place * scale);
    best
}

fn segment(places: &[Xy], ends: [Vertex; 2]) -> [Xy; 2] {
    ends.map(|end| places[end as usize])
}

fn mean_length(graph: &Graph, places: &[Xy]) -> f64 {
    let lengths =
        graph.edges().iter().map(|&ends| segment(places, ends)).map(|[a, b]| (a - b).length());
    (lengths.sum::<f64>() / graph.edge_count() as f64).max(1e-9)
}

/// What makes a drawing hard to read: crossings, uneven edges, and above all vertices on edges.
fn clutter(graph: &Graph, places: &[Xy]) -> f64 {
    let mean = mean_length(graph, places);
    let clearance = mean * (0.7 / (graph.vertex_count() as f64).sqrt()).clamp(0.08, 0.2);
    let splits = |[a, b]: [Xy; 2], [c, d]: [Xy; 2]| {
        (b - a).across().dot(c - a) * (b - a).across().dot(d - a) < -1e-9
    };
    let mut total = 0.0;
    for (at, &ends) in graph.edges().iter().enumerate() {
        let own = segment(places, ends);
        let others = graph.edges()[..at].iter().map(|&other| segment(places, other));
        total += others.filter(|&other| splits(own, other) && splits(other, own)).count() as f64;
        total += 3.0 * ((own[0] - own[1]).length().max(1e-9) / mean).ln().powi(2);
        for v in graph.vertices().filter(|v| !ends.contains(v)) {
            let overlap = (1.0 - places[v as usize].distance_to_segment(own) / clearance).max(0.0);
            total += graph.edge_count() as f64 * overlap * overlap;
        }
    }
    total
}

/// Turns a drawing so that it is wider than tall.
fn level(places: Vec<Xy>) -> Vec<Xy> {
    let center =
        places.iter().fold(Xy::default(), |sum, &place| sum + place) * (1.0 / places.len() as f64);
    let doubled = |Xy(x, y): Xy| Xy(x * x - y * y, 2.0 * x * y);
    let spread = places.iter().fold(Xy::default(), |sum, &place| sum + doubled(place - center));
    let axis = Xy::polar(1.0, spread.1.atan2(spread.0) / 2.0);
    places.into_iter().map(|place| Xy(place.dot(axis), place.dot(axis.across()))).collect()
}

/// Sets drawings in rows, tallest first.
fn pack(pieces: Vec<(Vec<Xy>, Vec<Vertex>)>, vertices: usize) -> Vec<Xy> {
    let gap = Xy(0.7, 0.7);
    let mut boxes: Vec<_> = pieces
        .into_iter()
        .map(|(mut drawing, members)| (to_origin(&mut drawing) + gap, drawing, members))
        .collect();
    boxes.sort_by(|a, b| b.0.1.total_cmp(&a.0.1));
    let area: f64 = boxes.iter().map(|(size, ..)| size.0 * size.1).sum();
    let width = boxes.iter().map(|(size, ..)| size.0).fold((2.0 * area).sqrt(), f64::max);
    let (mut places, mut corner, mut bottom) =
        (vec![Xy::default(); vertices], Xy::default(), 0.0f64);
    for (size, drawing, members) in boxes {
        if corner.0 + size.0 > width {
            corner = Xy(0.0, bottom);
        }
        members.into_iter().zip(drawing).for_each(|(v, place)| places[v as usize] = corner + place);
        bottom = bottom.max(corner.1 + size.1);
        corner.0 += size.0;
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;
    use semistrong_graph::generate;

    #[test]
    fn no_vertex_lies_on_another_edge() {
        let two_parts = Graph::from_edges(8, [[0, 1], [1, 2], [2, 0], [3, 4], [4, 5]]);
        let graphs = [
            generate::complete(6),
            generate::hypercube(3),
            generate::grid(5, 4),
            generate::tree(30, 1),
            Ok(two_parts),
        ];
        for graph in graphs.into_iter().map(Result::unwrap) {
            let places = arrange(&graph, 0);
            assert_eq!(places, arrange(&graph, 0));
            for (&ends, v) in
                graph.edges().iter().flat_map(|ends| graph.vertices().map(move |v| (ends, v)))
            {
                assert!(
                    ends.contains(&v)
                        || places[v as usize].distance_to_segment(segment(&places, ends)) > 0.1
                );
            }
        }
    }

    #[test]
    fn a_large_grid_unfolds() {
        let places = arrange(&generate::grid(30, 30).unwrap(), 0);
        for (a, b) in [(0, 899), (29, 870)] {
            assert!((places[a] - places[b]).length() > 35.0);
        }
    }
}
