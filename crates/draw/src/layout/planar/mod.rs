//! Straight-line drawings without crossings.
//!
//! An embedding and an outer face are chosen first. The drawing of Tutte or of Schnyder then gives a start, from
//! which the vertices spread out, while no edge ever passes over one.

mod embedding;
mod energy;
mod faces;
mod mesh;
mod relax;
mod schnyder;
mod symmetry;
mod tutte;

use super::Drawing;
use super::packing::level;
use crate::geometry::{Xy, centroid, segment};
use energy::{Energy, State};
use faces::Plane;
use mesh::Mesh;
use rand_chacha::ChaCha8Rng;
use relax::Relaxation;
use semistrong_graph::{Embedding, Graph, Vertex};
use symmetry::Symmetry;

/// The steps that spreading may take for each edge. One takes about 20 nanoseconds.
const EFFORT_PER_EDGE: usize = 16_000;
/// Later attempts leave more of the outer face to chance.
const LUCK_PER_ATTEMPT: f64 = 0.25;
/// A roomy drawing has an energy of about 3 for each edge. Above this, Schnyder's drawing is tried as a start too.
const CRAMPED: f64 = 6.0;
/// A symmetric drawing wins with up to so many times the energy of another.
const SYMMETRY_WORTH: f64 = 1.3;
/// With more outer corners, no side is long enough to stand on.
const MAX_UPRIGHT_CORNERS: usize = 6;

/// Whether some orders of edges are a planar embedding of a connected graph.
pub(super) fn is_embedding(graph: &Graph, embedding: &Embedding) -> bool {
    Plane::new(graph, embedding).is_some()
}

/// Drawings of a connected planar graph with at least 2 edges, by so many attempts. They keep any `given` embedding.
pub(super) fn layouts(
    graph: &Graph,
    given: Option<&Embedding>,
    attempts: usize,
    rng: &mut ChaCha8Rng,
) -> Vec<Drawing> {
    let attempt = |number: usize| {
        let luck = number as f64 * LUCK_PER_ATTEMPT;
        let plane = match given {
            Some(embedding) => Plane::new(graph, embedding),
            // The embedding that leaves most room is not always the most symmetric.
            None if number % 4 == 3 => embedding::random(graph, rng),
            None => {
                return embedding::roomy(graph, luck, rng)
                    .and_then(|(plane, outer)| layout(&plane, outer));
            }
        }?;
        layout(&plane, embedding::outer_face(&plane, luck, rng)?)
    };
    (0..attempts).filter_map(attempt).collect()
}

fn layout(plane: &Plane, outer: usize) -> Option<Drawing> {
    let (mesh, energy, corners) =
        (Mesh::new(plane, outer), Energy::new(plane, outer), plane.corners(outer));
    let (vertices, edges) = (plane.graph.vertex_count(), plane.graph.edge_count());
    let (symmetry, mut relaxation) =
        (Symmetry::of(plane, outer), Relaxation::new(&energy, EFFORT_PER_EDGE * edges));
    let mut barycentric = tutte::layout(&mesh, vertices, symmetry.top);
    symmetry.impose(&mut barycentric);
    // Each drawing that has spread out, with the number of its symmetries.
    let mut found = Vec::from_iter(
        relaxation
            .start(barycentric.clone())
            .map(|own| (relaxation.run(own, &symmetry), symmetry.order())),
    );
    let is_cramped = found.iter().all(|own| own.0.energy > CRAMPED * edges as f64);
    let bases = (0..3).filter(|_| is_cramped).map(|third| third * mesh.border.len() / 3);
    let starts = bases.filter_map(|base| relaxation.start(schnyder::layout(&mesh, vertices, base)));
    if let Some(start) = starts.min_by(|a, b| a.energy.total_cmp(&b.energy)) {
        let spread = relaxation.run(start, &Symmetry::default());
        // By now it may be near enough to a symmetric drawing to become one.
        let mut places = aligned(&spread.places, &barycentric, &corners);
        symmetry.impose(&mut places);
        let symmetric = relaxation.start(places).filter(|_| symmetry.order() > 1);
        found.extend(symmetric.map(|own| (relaxation.run(own, &symmetry), symmetry.order())));
        found.push((spread, 1));
    }
    let cost = |(state, symmetries): &(State, usize)| {
        state.energy / if *symmetries > 1 { SYMMETRY_WORTH } else { 1.0 }
    };
    let (State { places, .. }, symmetries) =
        found.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
    Some(Drawing {
        places: if symmetries == 1 { upright(places, &corners) } else { places },
        symmetries,
    })
}

/// Centers a drawing, and turns it so that its outer corners point about as they do in `model`.
fn aligned(places: &[Xy], model: &[Xy], corners: &[Vertex]) -> Vec<Xy> {
    let center = centroid(places);
    let angle = |&v: &Vertex| {
        let (own, other) = (places[v as usize] - center, model[v as usize]);
        Xy(own.dot(other), own.turn(other))
    };
    let turn = centroid(&Vec::from_iter(corners.iter().map(angle))).unit();
    places.iter().map(|&place| (place - center).rotated(turn)).collect()
}

/// Stands a drawing with few outer corners on its longest side. Another is turned to be wider than tall.
fn upright(places: Vec<Xy>, corners: &[Vertex]) -> Vec<Xy> {
    let sides = (0..corners.len())
        .map(|at| segment(&places, [corners[at], corners[(at + 1) % corners.len()]]));
    let longest =
        sides.map(|[from, to]| from - to).max_by(|a, b| a.length().total_cmp(&b.length()));
    match longest.filter(|_| corners.len() <= MAX_UPRIGHT_CORNERS).map(Xy::unit) {
        Some(Xy(x, y)) => places.into_iter().map(|place| place.rotated(Xy(x, -y))).collect(),
        None => level(places),
    }
}
