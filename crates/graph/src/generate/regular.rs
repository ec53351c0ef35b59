//! Random regular graphs, and ones planted to need one color more than their degree.

use super::{Generated, build, check_size, pairs, require, seeded};
use crate::Vertex;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

type EdgeSet = FxHashSet<[Vertex; 2]>;

/// Failed repairs of one pair before the pairing starts again, which only tiny graphs need.
const REPAIR_TRIES: usize = 200;

/// A random `k`-regular graph on `n` vertices. It is close to uniform, not exactly so.
pub fn regular(n: u32, k: u32, seed: u64) -> Generated {
    let edges = edge_count(n, k)?;
    build(n.into(), edges, nearly_regular(n, k, 0, &mut seeded(seed)).into_iter())
}

/// A random `k`-regular graph on `n` vertices that has no proper `k`-edge-coloring.
///
/// Every color would have to leave each odd set of vertices. So `n` is odd, or the graph has two
/// odd halves with fewer than `k` edges between them: a bridge for odd `k`, and two for even.
pub fn class_two_regular(n: u32, k: u32, seed: u64) -> Generated {
    require(k >= 3, "a planted graph needs a degree of at least 3")?;
    let edges = edge_count(n, k)?;
    if n % 2 == 1 {
        return regular(n, k, seed);
    }
    let smallest_half = (k + 1) | 1;
    require(
        n >= 2 * smallest_half,
        "a planted graph of even order needs N >= 2K+4 for odd K, and N >= 2K+2 for even K",
    )?;
    let mut rng = seeded(seed);
    let left = smallest_half + 2 * rng.random_range(0..=n / 2 - smallest_half);
    let cut = 2 - k % 2;
    let mut ends = nearly_regular(left, k, cut, &mut rng);
    let right = nearly_regular(n - left, k, cut, &mut rng);
    ends.extend(right.into_iter().map(|edge| edge.map(|v| left + v)));
    ends.extend((0..cut).map(|v| [v, left + v]));
    let mut labels: Vec<Vertex> = (0..n).collect();
    labels.shuffle(&mut rng);
    for edge in &mut ends {
        *edge = ordered(labels[edge[0] as usize], labels[edge[1] as usize]);
    }
    ends.sort_unstable();
    build(n.into(), edges, ends.into_iter())
}

fn edge_count(n: u32, k: u32) -> Result<u128, super::GenerateError> {
    require(k < n, "a regular graph has more vertices than its degree")?;
    let half_edges = u128::from(n) * u128::from(k);
    require(half_edges % 2 == 0, "a regular graph of odd degree has an even number of vertices")?;
    check_size(n.into(), half_edges / 2)?;
    Ok(half_edges / 2)
}

/// Sorted edges that give the first `short` vertices degree `k - 1`, and the others `k`.
fn nearly_regular(n: u32, k: u32, short: u32, rng: &mut ChaCha8Rng) -> Vec<[Vertex; 2]> {
    // Repairs need room, so a dense graph is made as the complement of a sparse one.
    let dense = 2 * k >= n;
    let degree = |v: Vertex| {
        let wanted = k - u32::from(v < short);
        (if dense { n - 1 - wanted } else { wanted }) as usize
    };
    let mut stubs: Vec<_> = (0..n).flat_map(|v| std::iter::repeat_n(v, degree(v))).collect();
    let present = loop {
        stubs.shuffle(rng);
        if let Some(present) = pair_up(&stubs, rng) {
            break present;
        }
    };
    if dense {
        return pairs(n).filter(|edge| !present.contains(edge)).collect();
    }
    let mut ends: Vec<_> = present.into_iter().collect();
    ends.sort_unstable();
    ends
}

/// Joins consecutive stubs, then trades each loop or repeat with a random edge. Rejecting the
/// whole pairing instead would take about exp(k²/4) tries.
fn pair_up(stubs: &[Vertex], rng: &mut ChaCha8Rng) -> Option<EdgeSet> {
    let mut present = EdgeSet::default();
    let (mut good, bad): (Vec<_>, Vec<_>) = stubs
        .chunks_exact(2)
        .map(|pair| ordered(pair[0], pair[1]))
        .partition(|&[u, v]| u != v && present.insert([u, v]));
    if good.is_empty() && !bad.is_empty() {
        return None;
    }
    for [u, v] in bad {
        let (at, first, second) = (0..REPAIR_TRIES).find_map(|_| {
            let end = rng.random_range(0..2 * good.len() as u32) as usize;
            let (x, y) = (good.as_flattened()[end], good.as_flattened()[end ^ 1]);
            let (first, second) = (ordered(u, x), ordered(v, y));
            let is_new = |edge: [Vertex; 2]| edge[0] != edge[1] && !present.contains(&edge);
            (is_new(first) && is_new(second)).then_some((end / 2, first, second))
        })?;
        present.remove(&good[at]);
        present.extend([first, second]);
        good[at] = first;
        good.push(second);
    }
    Some(present)
}

fn ordered(u: Vertex, v: Vertex) -> [Vertex; 2] {
    [u.min(v), u.max(v)]
}
