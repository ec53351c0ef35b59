//! The rotations and reflections that a drawing with a given outer face can have.

use super::faces::{Dart, Plane};
use crate::geometry::Xy;
use std::f64::consts::TAU;

/// The automorphisms of an embedding that keep its outer face.
#[derive(Default)]
pub(super) struct Symmetry {
    /// The number of rotations, and the image of each vertex under the least.
    rotation: Option<(usize, Vec<usize>)>,
    /// The image of each vertex under a reflection in the y axis.
    mirror: Option<Vec<usize>>,
    /// How many steps along the outer face, from its first corner, that axis passes through it.
    pub top: f64,
}

impl Symmetry {
    pub fn of(plane: &Plane, outer: usize) -> Self {
        let (walk, mut previous) = (&plane.faces[outer], plane.next.clone());
        plane.next.iter().enumerate().for_each(|(dart, &next)| previous[next] = dart);
        let rotated = |shift: usize| {
            Some((walk.len() / shift, image(plane, [walk[0], walk[shift]], &plane.next)?))
        };
        let rotation =
            (1..walk.len()).filter(|&shift| walk.len().is_multiple_of(shift)).find_map(rotated);
        let period = walk.len() / rotation.as_ref().map_or(1, |own| own.0);
        // This one takes the first corner to the one after `at`.
        let mirrored = |at: usize| {
            Some((
                image(plane, [walk[0], walk[at % walk.len()] ^ 1], &previous)?,
                (at + 1) as f64 / 2.0,
            ))
        };
        // An axis with an edge at its bottom comes first, so that the drawing stands on that.
        let (standing, others): (Vec<_>, Vec<_>) =
            (0..2 * period).partition(|at| (at + walk.len()).is_multiple_of(2));
        let (mirror, top) = standing.into_iter().chain(others).find_map(mirrored).unzip();
        Self { rotation, mirror, top: top.unwrap_or(0.0) }
    }

    /// The number of these automorphisms.
    pub fn order(&self) -> usize {
        self.rotation.as_ref().map_or(1, |own| own.0) * (1 + usize::from(self.mirror.is_some()))
    }

    /// Replaces a point or a direction for each vertex by the nearest that have this symmetry about the origin.
    pub fn impose(&self, points: &mut [Xy]) {
        if let Some((order, image)) = &self.rotation {
            let (step, mut is_done) =
                (Xy::polar(1.0, TAU / *order as f64), vec![false; points.len()]);
            for start in 0..points.len() {
                if is_done[start] || image[start] == start {
                    points[start] = points[start] * f64::from(is_done[start]);
                    continue;
                }
                let ring = || {
                    std::iter::successors(Some((start, Xy(1.0, 0.0))), |&(v, turn)| {
                        Some((image[v], turn.rotated(step)))
                    })
                    .take(*order)
                };
                let sum = ring()
                    .fold(Xy::default(), |sum, (v, Xy(x, y))| sum + points[v].rotated(Xy(x, -y)));
                for (v, turn) in ring() {
                    (points[v], is_done[v]) = (sum.rotated(turn) * (1.0 / *order as f64), true);
                }
            }
        }
        for (v, &w) in self.mirror.iter().flatten().enumerate().filter(|&(v, &w)| v <= w) {
            let mean = (points[v] + Xy(-points[w].0, points[w].1)) * 0.5;
            (points[v], points[w]) = (mean, Xy(-mean.0, mean.1));
        }
    }
}

/// The image of each vertex under the automorphism that takes one dart to another, and the clockwise order
/// to that of `next`, if there is one.
fn image(plane: &Plane, first: [Dart; 2], next: &[Dart]) -> Option<Vec<usize>> {
    let (mut darts, mut pending) = (vec![None; next.len()], vec![first]);
    let mut vertices = vec![0; plane.graph.vertex_count()];
    while let Some([dart, image]) = pending.pop() {
        match darts[dart].replace(image) {
            Some(earlier) if earlier != image => return None,
            Some(_) => {}
            None => pending.extend([[dart ^ 1, image ^ 1], [plane.next[dart], next[image]]]),
        }
        vertices[plane.tail(dart) as usize] = plane.tail(image) as usize;
    }
    Some(vertices)
}
