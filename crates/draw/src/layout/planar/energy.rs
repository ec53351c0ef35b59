//! How cramped a drawing is. Edges pull, and within each face every edge repels every vertex.
//!
//! That repulsion grows without bound as they meet, and a drawing with another embedding is ruled out.

use super::faces::Plane;
use crate::geometry::{Xy, cross, near_pairs, segment};
use crate::layout::distances::distances;
use rustc_hash::FxHashSet;
use semistrong_graph::Vertex;

/// In a face with more edges, only those within `REACH` repel, which saves quadratic time.
const MAX_SMALL_FACE: usize = 12;
const REACH: f64 = 3.0;
/// Repulsion goes by the inverse square up to about this energy, and then by the logarithm. Otherwise one cramped
/// spot would blow up the whole drawing.
const SOFTENING: f64 = 1000.0;
/// The length of a strut for each edge between its ends. Longer ones unfold trees further, but waste room.
const STRUT_STRETCH: f64 = 1.1;

/// The boundary of a face.
struct Boundary {
    edges: Vec<[Vertex; 2]>,
    /// By edge, those of its ends that no earlier edge has, so that each vertex counts once.
    new_ends: Vec<[Option<Vertex>; 2]>,
}

/// Pushes two vertices of a large face apart, up to their distance in the graph, so that the face unfolds.
struct Strut {
    ends: [Vertex; 2],
    length: f64,
    stiffness: f64,
}

pub(super) struct Energy<'a> {
    plane: &'a Plane<'a>,
    outer: usize,
    boundaries: Vec<Boundary>,
    struts: Vec<Strut>,
}

/// A drawing with its energy.
pub(super) struct State {
    pub places: Vec<Xy>,
    pub energy: f64,
    pub gradient: Vec<Xy>,
    /// By vertex, roughly the second derivative.
    pub stiffness: Vec<f64>,
}

impl<'a> Energy<'a> {
    pub fn new(plane: &'a Plane<'a>, outer: usize) -> Self {
        let boundary = |face: &Vec<usize>| {
            let (mut seen_edges, mut seen) = (FxHashSet::default(), FxHashSet::default());
            let edges = face.iter().map(|dart| plane.graph.edges()[dart / 2]);
            let edges = Vec::from_iter(edges.filter(|&ends| seen_edges.insert(ends)));
            let new_ends =
                edges.iter().map(|ends| ends.map(|v| seen.insert(v).then_some(v))).collect();
            Boundary { edges, new_ends }
        };
        let mut struts = Vec::new();
        for face in (0..plane.faces.len()).filter(|&face| plane.faces[face].len() > MAX_SMALL_FACE)
        {
            let corners = plane.corners(face);
            for (at, &v) in corners.iter().enumerate() {
                let distance = distances(plane.graph, v);
                // Each stands for all corners that are about as far along the face.
                for steps in (1..corners.len().ilog2()).map(|power| 1 << power) {
                    let w = corners[(at + steps) % corners.len()];
                    let length = STRUT_STRETCH * f64::from(distance[w as usize]);
                    struts.extend((v != w).then(|| Strut {
                        ends: [v, w],
                        length,
                        stiffness: (steps as f64).min(length) / length.powi(2),
                    }));
                }
            }
        }
        Self { plane, outer, boundaries: plane.faces.iter().map(boundary).collect(), struts }
    }

    /// Returns `None` unless the drawing has this embedding and no crossing. It adds its steps to `effort`.
    pub fn at(&self, places: Vec<Xy>, effort: &mut usize) -> Option<State> {
        let count = places.len();
        *effort += self.plane.next.len() + self.struts.len() / 2;
        self.keeps_embedding(&places).then_some(())?;
        let mut state = State {
            places: Vec::new(),
            energy: 0.0,
            gradient: vec![Xy::default(); count],
            stiffness: vec![0.0; count],
        };
        for &[u, v] in self.plane.graph.edges() {
            state.add([(u, 1.0), (v, -1.0)], &places, |length| [length, 1.0, 1.0 / length]);
        }
        for &Strut { ends: [u, v], length: rest, stiffness } in &self.struts {
            state.add([(u, 1.0), (v, -1.0)], &places, |length| {
                let gap = (rest - length).max(0.0);
                [gap * gap, -2.0 * gap, 1.0].map(|value| value * stiffness)
            });
        }
        for Boundary { edges, new_ends } in &self.boundaries {
            let reach = if edges.len() > MAX_SMALL_FACE { REACH } else { f64::INFINITY };
            near_pairs(edges, &places, reach, |first, second| {
                *effort += 1;
                for (ends, others) in
                    [(edges[first], new_ends[second]), (edges[second], new_ends[first])]
                {
                    for v in others.into_iter().flatten().filter(|v| !ends.contains(v)) {
                        let (place, edge) = (places[v as usize], segment(&places, ends));
                        if place.distance_to_segment(edge) >= reach {
                            continue;
                        }
                        let share = place.share_of(edge);
                        let weights = [(v, 1.0), (ends[0], share - 1.0), (ends[1], -share)];
                        state.add(weights, &places, |distance| repulsion(distance, reach));
                    }
                }
                (!cross(segment(&places, edges[first]), segment(&places, edges[second])))
                    .then_some(())
            })?;
        }
        state.energy.is_finite().then_some(State { places, ..state })
    }

    /// Whether the edges go once around each vertex in their order, and each inner face runs counterclockwise.
    /// If also no two edges of one face cross, the faces tile the picture, and so no edges cross at all.
    fn keeps_embedding(&self, places: &[Xy]) -> bool {
        let plane = self.plane;
        let ends = |dart: usize| segment(places, [dart, dart ^ 1].map(|own| plane.tail(own)));
        let completes_turn = |&(dart, &next): &(usize, &usize)| {
            let [from, to] = [dart, next].map(ends).map(|[tail, head]| head - tail);
            let [is_late, is_next_late] = [from, to].map(|Xy(x, y)| (y, x) < (0.0, 0.0));
            if is_late == is_next_late { from.turn(to) <= 0.0 } else { is_late }
        };
        let area = |face: &[usize]| -> f64 {
            let origin = ends(face[0])[0];
            face.iter().map(|&dart| ends(dart)).map(|[a, b]| (a - origin).turn(b - origin)).sum()
        };
        plane.next.iter().enumerate().filter(completes_turn).count() == places.len()
            && plane.faces.iter().enumerate().all(|(at, face)| at == self.outer || area(face) < 0.0)
    }
}

/// The energy of a vertex at some distance from an edge, with its slope and its stiffness. It ends smoothly at `reach`.
fn repulsion(distance: f64, reach: f64) -> [f64; 3] {
    let excess = 1.0 / distance - 1.0 / reach;
    let damping = 1.0 / (1.0 + excess * excess / SOFTENING);
    let force = 2.0 * excess * damping / distance.powi(2);
    [-SOFTENING * damping.ln(), -force, force * (1.0 + 2.0 * damping) / distance]
}

impl State {
    /// Adds a term that depends on the length of a weighted sum of places. `potential` gives its value, its slope
    /// and its stiffness.
    fn add<const N: usize>(
        &mut self,
        weights: [(Vertex, f64); N],
        places: &[Xy],
        potential: impl Fn(f64) -> [f64; 3],
    ) {
        let apart = weights
            .iter()
            .fold(Xy::default(), |sum, &(v, weight)| sum + places[v as usize] * weight);
        let length = apart.length();
        let [value, slope, stiffness] = potential(length);
        self.energy += value;
        for (v, weight) in weights {
            self.gradient[v as usize] += apart * (weight * slope / length);
            self.stiffness[v as usize] += weight * weight * stiffness;
        }
    }
}
