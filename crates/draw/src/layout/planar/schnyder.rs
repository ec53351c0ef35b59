//! Schnyder's drawing (*Embedding planar graphs on the grid*, 1990). It is lopsided, but its vertices lie on a
//! grid of linear size, so rounding never makes edges cross.

use super::mesh::Mesh;
use crate::geometry::Xy;
use std::f64::consts::TAU;

/// The places of the first `own` vertices, in a triangle over the edge of the border that has the number `base`.
pub(super) fn layout(mesh: &Mesh, own: usize, base: usize) -> Vec<Xy> {
    let roots = [mesh.border[base], mesh.border[(base + 1) % mesh.border.len()], mesh.apex];
    let (parents, shelled) = woods(mesh, roots);
    // In the last tree parents are shelled before their children, and in the others after them.
    let downward = |tree: usize| {
        let mut order = shelled.clone();
        if tree < 2 {
            order.reverse();
        }
        order
    };
    // By vertex, the sum of `values` on its path to the root of a tree.
    let along = |tree: usize, values: &[f64]| {
        let mut sums = values.to_vec();
        downward(tree).into_iter().for_each(|v| sums[v] += sums[parents[v][tree]]);
        sums
    };
    let (ones, mut places) = (vec![1.0; mesh.vertices], vec![Xy::default(); mesh.vertices]);
    let corners = [0.0, 1.0, 2.0].map(|third| Xy::polar(1.0, TAU * (third / 3.0 + 1.0 / 12.0)));
    for tree in 0..3 {
        let (next, last, mut sizes) = ((tree + 1) % 3, (tree + 2) % 3, ones.clone());
        downward(tree).into_iter().rev().for_each(|v| sizes[parents[v][tree]] += sizes[v]);
        let [left, right] = [next, last].map(|other| (along(other, &sizes), along(other, &ones)));
        // The triangles between its paths in the other two trees are its weight toward this root.
        for &v in &shelled {
            let (enclosed, on_paths) =
                (left.0[v] + right.0[v] - sizes[v], left.1[v] + right.1[v] - 1.0);
            places[v] += corners[tree] * (2.0 * enclosed - on_paths - 2.0);
        }
        places[roots[tree]] = corners[tree] * (2 * mesh.vertices - 5) as f64;
    }
    places.truncate(own);
    places
}

/// The parents of each inner vertex in three trees, and those vertices in the order of a shelling from the last root.
///
/// A shelling removes vertices from the path between the first two roots, each when it has no chord to that path.
fn woods(mesh: &Mesh, roots: [usize; 3]) -> (Vec<[usize; 3]>, Vec<usize>) {
    let (neighbors, mut shelled) = (mesh.neighbors(), Vec::new());
    // While a vertex is on the path, its first two parents are its neighbors there.
    let mut parents = vec![roots; mesh.vertices];
    let mut is_on_path = vec![false; mesh.vertices];
    roots.iter().for_each(|&root| is_on_path[root] = true);
    let mut pending = vec![roots[2]];
    while let Some(v) = pending.pop() {
        let has_chord = || neighbors[v].iter().filter(|&&w| is_on_path[w]).count() > 2;
        if !is_on_path[v] || roots[..2].contains(&v) || has_chord() {
            continue;
        }
        is_on_path[v] = false;
        shelled.extend((v != roots[2]).then_some(v));
        let [mut left, right, _] = parents[v];
        pending.push(left);
        while left != right {
            let uncovered = mesh.third[&[left, v]];
            (parents[left][1], parents[uncovered][0]) = (uncovered, left);
            if !std::mem::replace(&mut is_on_path[uncovered], true) {
                parents[uncovered][2] = v;
            }
            pending.push(uncovered);
            left = uncovered;
        }
    }
    (parents, shelled)
}
