//! Uniform random trees, and trees on the border between Δ and Δ+1 colors.

use super::{Generated, check_size, path, require, seeded};
use crate::{Graph, Vertex};
use rand::RngExt;

/// A borderline tree is at most this many leaves from changing its index.
const MARGIN: u32 = 3;

/// A uniform labeled tree on `n` vertices, decoded from a random Prüfer sequence.
pub fn tree(n: u32, seed: u64) -> Generated {
    if n <= 2 {
        return path(n);
    }
    check_size(n.into(), n.into())?;
    let mut rng = seeded(seed);
    let code: Vec<Vertex> = (2..n).map(|_| rng.random_range(0..n)).collect();
    let mut pending = vec![0u32; n as usize];
    for &v in &code {
        pending[v as usize] += 1;
    }
    let mut ends = Vec::with_capacity(n as usize - 1);
    let next_leaf = |pending: &[u32], from: Vertex| (from..n).find(|&v| pending[v as usize] == 0);
    let (mut scanned, mut freed) = (0, None);
    for parent in code.into_iter().chain([n - 1]) {
        let leaf = freed.take().unwrap_or_else(|| {
            scanned = next_leaf(&pending, scanned).expect("a tree has a leaf") + 1;
            scanned - 1
        });
        ends.push([leaf, parent]);
        pending[parent as usize] = pending[parent as usize].saturating_sub(1);
        freed = (pending[parent as usize] == 0 && parent < scanned).then_some(parent);
    }
    Ok(Graph::from_edges(n as usize, ends))
}

/// A tree of maximum degree `delta` within three leaves of where `fits` turns false, on either side.
///
/// `fits` says whether `delta` colors suffice. It is a parameter because this crate solves nothing.
pub fn borderline_tree(delta: u32, seed: u64, fits: impl Fn(&Graph) -> bool) -> Generated {
    require((2..=1000).contains(&delta), "a borderline tree needs a degree from 2 to 1000")?;
    let mut rng = seeded(seed);
    let mut ends: Vec<[Vertex; 2]> = (1..=delta).map(|leaf| [0, leaf]).collect();
    let mut leaves: Vec<Vertex> = (1..=delta).collect();
    let prefix = |ends: &[[Vertex; 2]]| Graph::from_edges(ends.len() + 1, ends.iter().copied());
    // Obstructions differ with how often degrees come near Δ, so each tree draws its own habit.
    let near_full = rng.random_range(0.2..0.9);
    let spread = rng.random_range(1..=delta.min(6) - 1);
    let mut known_to_fit = ends.len();
    while fits(&prefix(&ends)) {
        known_to_fit = ends.len();
        check_size(4 * known_to_fit as u128, 0)?;
        while ends.len() < 2 * known_to_fit {
            let parent = leaves.swap_remove(rng.random_range(0..leaves.len() as u32) as usize);
            let degree = if rng.random_bool(near_full) {
                (delta - rng.random_range(0..=spread)).max(2)
            } else {
                rng.random_range(2..=delta)
            };
            for _ in 1..degree {
                leaves.push(ends.len() as Vertex + 1);
                ends.push([parent, ends.len() as Vertex + 1]);
            }
        }
    }
    let sizes: Vec<usize> = (known_to_fit..ends.len()).collect();
    let first_misfit = known_to_fit + sizes.partition_point(|&size| fits(&prefix(&ends[..size])));
    let size = (first_misfit + rng.random_range(0..2 * MARGIN) as usize)
        .saturating_sub(MARGIN as usize)
        .clamp(delta as usize, ends.len());
    Ok(prefix(&ends[..size]))
}
