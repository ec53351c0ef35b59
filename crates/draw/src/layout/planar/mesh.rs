//! Fills the faces of an embedding with triangles, in a way that keeps its symmetries.

use super::faces::Plane;
use rustc_hash::{FxHashMap, FxHashSet};

/// A simple triangulation whose first vertices are those of the graph.
pub(super) struct Mesh {
    pub vertices: usize,
    /// For each dart, the third vertex of its face.
    pub third: FxHashMap<[usize; 2], usize>,
    /// A cycle that encloses the graph, clockwise.
    pub border: Vec<usize>,
    /// The vertex in the outer face, whose neighbors are the border.
    pub apex: usize,
}

impl Mesh {
    /// A face gets a vertex in its middle. If its walk is no cycle, a ring of vertices lines it first.
    pub fn new(plane: &Plane, outer: usize) -> Self {
        let mut mesh = Self {
            vertices: plane.graph.vertex_count(),
            third: FxHashMap::default(),
            border: Vec::new(),
            apex: 0,
        };
        for face in 0..plane.faces.len() {
            let mut corners = Vec::from_iter(plane.corners(face).into_iter().map(|v| v as usize));
            let length = corners.len();
            if length == 3 && face != outer {
                mesh.add([corners[0], corners[1], corners[2]]);
                continue;
            }
            if FxHashSet::from_iter(&corners).len() < length {
                let ring = Vec::from_iter(mesh.vertices..mesh.vertices + length);
                for (at, next) in (0..length).map(|at| (at, (at + 1) % length)) {
                    mesh.add([corners[at], corners[next], ring[at]]);
                    mesh.add([ring[at], corners[next], ring[next]]);
                }
                (mesh.vertices, corners) = (mesh.vertices + length, ring);
            }
            let middle = mesh.vertices;
            mesh.vertices += 1;
            (0..length).for_each(|at| mesh.add([corners[at], corners[(at + 1) % length], middle]));
            if face == outer {
                (mesh.border, mesh.apex) = (corners, middle);
            }
        }
        mesh
    }

    fn add(&mut self, [a, b, c]: [usize; 3]) {
        self.third.extend([([a, b], c), ([b, c], a), ([c, a], b)]);
    }

    /// By vertex, in ascending order.
    pub fn neighbors(&self) -> Vec<Vec<usize>> {
        let mut neighbors = vec![Vec::new(); self.vertices];
        self.third.keys().for_each(|&[v, w]| neighbors[v].push(w));
        neighbors.iter_mut().for_each(|own| own.sort_unstable());
        neighbors
    }
}
