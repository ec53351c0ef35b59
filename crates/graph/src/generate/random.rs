//! Random graphs with independent edges, with geometry, with hubs, and with a small treewidth.

use super::geometry::{Point, pairs_within};
use super::{GenerateError, Generated, build, check_size, require, seeded};
use crate::{Graph, Vertex};
use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

/// G(n, p), in time proportional to its size: the gaps between edges are drawn, not each pair.
pub fn gnp(n: u32, p: f64, seed: u64) -> Generated {
    require((0.0..=1.0).contains(&p), "a probability lies between 0 and 1")?;
    let pairs = u64::from(n) * u64::from(n.saturating_sub(1)) / 2;
    check_size(n.into(), (pairs as f64 * p) as u128)?;
    let mut rng = seeded(seed);
    let mut ends = Vec::new();
    // Pairs are numbered row by row; row v holds the v pairs (u, v) with u < v.
    let (mut next, mut row, mut row_start) = (0u64, 1, 0);
    while p > 0.0 && next < pairs {
        let gap = (-rng.random::<f64>()).ln_1p() / (-p).ln_1p();
        let pair = next.saturating_add(gap as u64);
        if pair >= pairs {
            break;
        }
        while pair >= row_start + row {
            (row_start, row) = (row_start + row, row + 1);
        }
        ends.push([(pair - row_start) as Vertex, row as Vertex]);
        next = pair + 1;
    }
    build(n.into(), ends.len() as u128, ends.into_iter())
}

/// `n` uniform points in the unit square, and the range that gives those away from the border
/// `mean_degree` neighbors on average.
pub fn unit_disk_layout(
    n: u32,
    mean_degree: f64,
    seed: u64,
) -> Result<(Vec<Point>, f64), GenerateError> {
    require(mean_degree.is_finite() && mean_degree >= 0.0, "a mean degree is at least 0")?;
    let others = f64::from(n.max(2) - 1);
    check_size(n.into(), (f64::from(n) * mean_degree.min(others) / 2.0) as u128)?;
    let mut rng = seeded(seed);
    let points = (0..n).map(|_| [rng.random(), rng.random(), 0.0]).collect();
    Ok((points, (mean_degree / (std::f64::consts::PI * others)).sqrt()))
}

/// The graph of [`unit_disk_layout`].
pub fn unit_disk(n: u32, mean_degree: f64, seed: u64) -> Generated {
    let (points, range) = unit_disk_layout(n, mean_degree, seed)?;
    Ok(Graph::from_edges(points.len(), pairs_within(&points, range)?))
}

/// The Delaunay triangulation of `n` uniform points in a square.
pub fn delaunay(n: u32, seed: u64) -> Generated {
    require(n >= 3, "a triangulation has at least 3 vertices")?;
    check_size(n.into(), 3 * u128::from(n) - 6)?;
    let mut rng = seeded(seed);
    let point = |_| delaunator::Point { x: rng.random(), y: rng.random() };
    let triangles = delaunator::triangulate(&Vec::from_iter((0..n).map(point))).triangles;
    let sides = triangles.chunks(3).flat_map(|corners| {
        [[0, 1], [1, 2], [2, 0]].map(|side| side.map(|at| corners[at] as Vertex))
    });
    // Sorted, the edges do not depend on the order in which the library finds them.
    let mut ends = Vec::from_iter(sides.map(|[u, v]| [u.min(v), u.max(v)]));
    ends.sort_unstable();
    ends.dedup();
    build(n.into(), ends.len() as u128, ends.into_iter())
}

/// Barabási–Albert: from a star, each new vertex joins `links` others, chosen by degree.
pub fn scale_free(n: u32, links: u32, seed: u64) -> Generated {
    require(links >= 1 && links < n, "a scale-free graph needs 1 <= LINKS < N")?;
    let edges = u128::from(links) * u128::from(n - links);
    check_size(n.into(), edges)?;
    let mut rng = seeded(seed);
    let mut ends: Vec<_> = (1..=links).map(|leaf| [0, leaf]).collect();
    let mut chosen = FxHashSet::default();
    for v in links + 1..n {
        let earlier_ends = 2 * ends.len() as u32;
        chosen.clear();
        while chosen.len() < links as usize {
            let target = ends.as_flattened()[rng.random_range(0..earlier_ends) as usize];
            if chosen.insert(target) {
                ends.push([target, v]);
            }
        }
    }
    build(n.into(), edges, ends.into_iter())
}

/// A subgraph of a random k-tree, so its treewidth is at most `k`. The edges are taken in a random
/// order, as long as no degree passes `max_degree`.
pub fn partial_k_tree(n: u32, k: u32, max_degree: u32, seed: u64) -> Generated {
    require(k >= 1, "a k-tree needs k >= 1")?;
    check_size(n.into(), u128::from(n) * u128::from(k))?;
    let mut rng = seeded(seed);
    let (mut cliques, mut ends) = (Vec::<Vec<Vertex>>::new(), Vec::new());
    for v in 0..n {
        let mut clique = Vec::from_iter(0..v.min(k));
        if v > k {
            // Every other vertex extends the latest clique, which makes long cycles and few hubs.
            let latest = v - 1;
            let parent = if rng.random() { latest } else { rng.random_range(k..=latest) };
            clique.clone_from(&cliques[parent as usize]);
            clique.swap_remove(rng.random_range(0..=k) as usize);
        }
        ends.extend(clique.iter().map(|&u| [u, v]));
        clique.push(v);
        cliques.push(clique);
    }
    ends.shuffle(&mut rng);
    let mut degrees = vec![0; n as usize];
    ends.retain(|ends| {
        let fits = ends.iter().all(|&v| degrees[v as usize] < max_degree);
        ends.iter().for_each(|&v| degrees[v as usize] += u32::from(fits));
        fits
    });
    build(n.into(), ends.len() as u128, ends.into_iter())
}
