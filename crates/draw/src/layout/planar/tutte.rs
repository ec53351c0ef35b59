//! Tutte's drawing: the border is a regular polygon, and each other vertex is at a weighted mean of its neighbors.
//!
//! It has no crossing and all symmetries, but nested parts shrink exponentially, until rounding makes them cross.

use super::mesh::Mesh;
use crate::geometry::{Xy, add_scaled, dot};
use std::f64::consts::TAU;

/// The conjugate gradient method ends when the squared forces are this small, or after so many steps.
const TOLERANCE: f64 = 1e-24;
const MAX_STEPS: usize = 2000;
/// The edges that fill faces pull less than those of the graph, or they would flatten trees against the border.
const FILLING_PULL: f64 = 0.3;

/// The first `own` vertices are the graph's. The top of the picture is `top` steps along the outer face.
pub(super) fn layout(mesh: &Mesh, own: usize, top: f64) -> Vec<Xy> {
    let (mut places, mut is_free) = (vec![Xy::default(); mesh.vertices], vec![true; mesh.vertices]);
    is_free[mesh.apex] = false;
    for (at, &v) in mesh.border.iter().enumerate() {
        // A vertex of a ring stands beside the middle of an edge.
        let steps = at as f64 - top + if v < own { 0.0 } else { 0.5 };
        (places[v], is_free[v]) =
            (Xy::polar(1.0, TAU * (steps / mesh.border.len() as f64 - 0.25)), false);
    }
    let neighbors = mesh.neighbors();
    let forces = |places: &[Xy]| -> Vec<Xy> {
        let pull = |v: usize, w: usize| {
            (places[w] - places[v]) * if v.max(w) < own { 1.0 } else { FILLING_PULL }
        };
        let on = |v: usize| {
            neighbors[v]
                .iter()
                .filter(|_| is_free[v])
                .fold(Xy::default(), |sum, &w| sum + pull(v, w))
        };
        (0..mesh.vertices).map(on).collect()
    };
    let mut residual = forces(&places);
    let (mut direction, mut size) = (residual.clone(), dot(&residual, &residual));
    for _ in 0..MAX_STEPS {
        if size < TOLERANCE {
            break;
        }
        let response = forces(&direction);
        let step = -size / dot(&direction, &response);
        add_scaled(&mut places, &direction, step);
        add_scaled(&mut residual, &response, step);
        let before = std::mem::replace(&mut size, dot(&residual, &residual));
        direction
            .iter_mut()
            .zip(&residual)
            .for_each(|(own, &force)| *own = force + *own * (size / before));
    }
    places.truncate(own);
    places
}
