//! Drawings in which a symmetry of the graph is a rotation: its cycles become concentric rings.
//! This is how books draw the Petersen graph, prisms, wheels and circulants.

use super::Drawing;
use super::distances::distances;
use crate::geometry::Xy;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use semistrong_graph::{Graph, Vertex};
use std::f64::consts::TAU;

const MAX_VERTICES: usize = 64;
const MAX_RINGS: usize = 5;
const AUTOMORPHISMS: usize = 40;
const DRAWINGS_OF_EACH: usize = 30;
/// Steps of backtracking for one automorphism.
const EFFORT: usize = 2000;

/// Drawings of a connected graph.
pub(super) fn layouts(graph: &Graph, rng: &mut ChaCha8Rng) -> Vec<Drawing> {
    if graph.vertex_count() > MAX_VERTICES {
        return Vec::new();
    }
    let distance: Vec<_> = graph.vertices().map(|v| distances(graph, v)).collect();
    let mut drawings = Vec::new();
    for _ in 0..AUTOMORPHISMS {
        let mut image = Vec::new();
        let found = extend(graph, &distance, &mut image, &mut { EFFORT }, rng);
        if let Some(rings) = found.then(|| rings(&image)).flatten() {
            drawings.extend((0..DRAWINGS_OF_EACH).map(|_| Drawing {
                places: place(graph, rings.clone(), rng),
                symmetries: rings[0].len(),
            }));
        }
    }
    drawings
}

/// Completes `image` to a random permutation that keeps all distances.
fn extend(
    graph: &Graph,
    distance: &[Vec<u32>],
    image: &mut Vec<usize>,
    effort: &mut usize,
    rng: &mut ChaCha8Rng,
) -> bool {
    let next = image.len();
    if next == distance.len() {
        return true;
    }
    let keeps_distances = |&w: &usize| {
        graph.degree(w as Vertex) == graph.degree(next as Vertex)
            && image
                .iter()
                .zip(&distance[next])
                .all(|(&earlier, &apart)| distance[w][earlier] == apart)
    };
    let mut candidates: Vec<_> = (0..distance.len()).filter(keeps_distances).collect();
    candidates.shuffle(rng);
    for candidate in candidates {
        let Some(left) = effort.checked_sub(1) else { break };
        *effort = left;
        image.push(candidate);
        if extend(graph, distance, image, effort, rng) {
            return true;
        }
        image.pop();
    }
    false
}

/// The cycles of a permutation, if they have one length of 3 or more, but for one fixed point.
fn rings(image: &[usize]) -> Option<Vec<Vec<usize>>> {
    let cycle = |start: usize| {
        let later = std::iter::successors(Some(image[start]), |&v| Some(image[v]))
            .take_while(|&v| v != start);
        std::iter::once(start).chain(later).collect::<Vec<_>>()
    };
    let is_ring = |cycle: &Vec<usize>| cycle.len() > 1 && cycle.iter().all(|&v| v >= cycle[0]);
    let rings: Vec<_> = (0..image.len()).map(cycle).filter(is_ring).collect();
    let order = rings.first()?.len();
    let fits =
        order >= 3 && rings.len() <= MAX_RINGS && rings.iter().all(|ring| ring.len() == order);
    (fits && image.len() <= order * rings.len() + 1).then_some(rings)
}

/// The rings in a random order, each turned by half steps to lie nearest its neighbors outside.
fn place(graph: &Graph, mut rings: Vec<Vec<usize>>, rng: &mut ChaCha8Rng) -> Vec<Xy> {
    rings.shuffle(rng);
    let order = rings[0].len();
    let is_coprime =
        |stride: &usize| (1..order).all(|steps| !(steps * stride).is_multiple_of(order));
    let strides: Vec<_> = (1..order).filter(is_coprime).collect();
    let stride = strides[rng.random_range(0..strides.len())];
    let mut places = vec![Xy::default(); graph.vertex_count()];
    for (depth, ring) in rings.iter().enumerate() {
        let radius = (rings.len() - depth) as f64;
        let at = |step: usize, half_steps: usize| {
            Xy::polar(
                radius,
                TAU * ((2 * step * stride + half_steps) as f64 / (2 * order) as f64 - 0.25),
            )
        };
        let strain = |half_steps: usize| -> f64 {
            let neighbors = graph.neighbors(ring[0] as Vertex);
            neighbors.map(|w| (places[w as usize] - at(0, half_steps)).length().powi(2)).sum()
        };
        let nearest = (0..2 * order).min_by(|&a, &b| strain(a).total_cmp(&strain(b))).unwrap_or(0);
        // Now and then a half step aside, which frees the edges that skip a ring.
        let turn =
            if depth == 0 { 0 } else { nearest + usize::from(depth > 1 && rng.random_bool(0.3)) };
        ring.iter().enumerate().for_each(|(step, &v)| places[v] = at(step, turn));
    }
    places
}
