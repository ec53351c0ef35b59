//! Places vertices in the plane. A seed gives the same layout on every run.
//!
//! A small component is laid out many times and by several methods, and the clearest drawing wins. For a planar
//! component, only drawings without crossings take part. Components are then set side by side.

mod distances;
mod packing;
mod planar;
mod rating;
mod rings;
mod stress;
#[cfg(test)]
mod tests;

use crate::Layout;
use crate::geometry::{Xy, clearance};
use packing::{level, pack};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rating::{mean_length, rating};
use semistrong_graph::generate::geometry::Point;
use semistrong_graph::{Components, Embedding, Graph, NamedGraph, Vertex, is_planar};
use std::f64::consts::TAU;

/// Spreading out a planar drawing of this many vertices takes seconds.
const MAX_PLANAR_VERTICES: usize = 2000;
/// Rating takes quadratic time, so a larger component gets one attempt with each method.
const MAX_RATED_EDGES: usize = 200;
const STRESS_ATTEMPTS: usize = 24;
const PLANAR_ATTEMPTS: usize = 8;
/// A planar graph is drawn by stress or in rings only if vertices stay this share of the mean length from other edges.
const MIN_CLEARANCE: f64 = 0.4;

/// A place for each vertex of a component.
struct Drawing {
    places: Vec<Xy>,
    /// The number of rotations and reflections that it is known to have.
    symmetries: usize,
}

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

/// Refuses a planar layout that cannot be had.
pub(crate) fn check(graph: &Graph, layout: Layout) -> Result<(), String> {
    match graph.vertex_count() {
        _ if layout != Layout::Planar => Ok(()),
        count if count > MAX_PLANAR_VERTICES => Err(format!(
            "{count} vertices is past the limit of {MAX_PLANAR_VERTICES} for a planar layout: choose the layout stress, or give positions"
        )),
        _ if is_planar(graph) => Ok(()),
        _ => Err("the graph is not planar: choose another layout".into()),
    }
}

/// Whether the planar components are drawn without crossings.
pub(crate) fn may_be_planar(graph: &Graph, layout: Layout) -> bool {
    matches!(layout, Layout::Auto | Layout::Planar) && graph.vertex_count() <= MAX_PLANAR_VERTICES
}

/// A place for each vertex, with edges of about unit length.
pub(crate) fn arrange(named: &NamedGraph, layout: Layout, seed: u64) -> Vec<Xy> {
    let graph = &named.graph;
    if layout == Layout::Circle {
        return circle(graph.vertex_count());
    }

    let (components, mut rng) = (Components::new(graph), ChaCha8Rng::seed_from_u64(seed));
    let piece = |at: usize| {
        let part = components.subgraph(at);
        let size = part.graph.edge_count();
        let is_careful =
            (2..=MAX_RATED_EDGES).contains(&size) && graph.edge_count() <= 10 * MAX_RATED_EDGES;
        let drawings = match may_be_planar(graph, layout) && size >= 2 && is_planar(&part.graph) {
            true => {
                let given = named
                    .embedding
                    .as_ref()
                    .map(|whole| renumbered(whole, &part.vertices, graph.vertex_count()));
                without_crossings(&part.graph, given, is_careful, &mut rng)
            }
            false => drawings(&part.graph, layout, is_careful, &mut rng),
        };
        (clearest(&part.graph, drawings), part.vertices)
    };
    let mut pieces = Vec::from_iter((0..components.count()).map(piece));
    pieces.extend(
        graph.vertices().filter(|&v| graph.degree(v) == 0).map(|v| (vec![Xy::default()], vec![v])),
    );
    pack(pieces, graph.vertex_count())
}

/// Drawings that may have crossings.
fn drawings(graph: &Graph, layout: Layout, is_careful: bool, rng: &mut ChaCha8Rng) -> Vec<Drawing> {
    let mut drawings = if is_careful && layout != Layout::Stress {
        rings::layouts(graph, rng)
    } else {
        Vec::new()
    };
    if layout != Layout::Rings {
        let attempts = if is_careful { STRESS_ATTEMPTS } else { 1 };
        drawings.extend(
            (0..attempts)
                .map(|_| Drawing { places: level(stress::layout(graph, rng)), symmetries: 1 }),
        );
    }
    drawings
}

fn without_crossings(
    graph: &Graph,
    given: Option<Embedding>,
    is_careful: bool,
    rng: &mut ChaCha8Rng,
) -> Vec<Drawing> {
    let given = given.filter(|own| planar::is_embedding(graph, own));
    // The other methods draw lattices and many trees best, but they choose their own embedding.
    let mut found =
        if given.is_none() { drawings(graph, Layout::Auto, is_careful, rng) } else { Vec::new() };
    found.retain(|Drawing { places, .. }| {
        let least = MIN_CLEARANCE * mean_length(graph, places);
        clearance(graph.edges(), places, least) >= least
    });
    if is_careful || found.is_empty() {
        let attempts = if is_careful { PLANAR_ATTEMPTS } else { 1 };
        found.extend(planar::layouts(graph, given.as_ref(), attempts, rng));
    }
    found
}

/// The best of some drawings or else a circle, with edges of length 1 on average.
fn clearest(graph: &Graph, drawings: Vec<Drawing>) -> Vec<Xy> {
    let has_choice = drawings.len() > 1;
    let rated = drawings
        .into_iter()
        .map(|own| (if has_choice { rating(graph, &own) } else { 0.0 }, own.places));
    let best = rated
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or_else(|| circle(graph.vertex_count()), |best| best.1);
    let scale = 1.0 / mean_length(graph, &best);
    best.into_iter().map(|place| place * scale).collect()
}

/// Places in clockwise order from the top.
fn circle(count: usize) -> Vec<Xy> {
    (0..count).map(|at| Xy::polar(1.0, TAU * (at as f64 / count as f64 - 0.25))).collect()
}

/// The part of an embedding at some of `count` vertices, which are numbered by their places in the list.
fn renumbered(embedding: &Embedding, vertices: &[Vertex], count: usize) -> Embedding {
    let mut numbers = vec![None; count];
    (0..).zip(vertices).for_each(|(number, &v)| numbers[v as usize] = Some(number));
    embedding
        .iter()
        .filter_map(|&[v, w]| Some([numbers[v as usize]?, numbers[w as usize]?]))
        .collect()
}
