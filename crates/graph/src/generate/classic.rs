//! Families that are drawn with lines and rings.

use super::{Generated, build, pairs, require};

/// The path on `n` vertices.
pub fn path(n: u32) -> Generated {
    build(n.into(), n.saturating_sub(1).into(), (1..n).map(|v| [v - 1, v]))
}

/// The cycle on `n` vertices.
pub fn cycle(n: u32) -> Generated {
    require(n >= 3, "a cycle has at least 3 vertices")?;
    build(n.into(), n.into(), (0..n).map(|v| [v, (v + 1) % n]))
}

/// Vertex 0 joined to `leaves` others.
pub fn star(leaves: u32) -> Generated {
    complete_bipartite(1, leaves)
}

/// K_n.
pub fn complete(n: u32) -> Generated {
    build(n.into(), u128::from(n) * u128::from(n.saturating_sub(1)) / 2, pairs(n))
}

/// K_{a,b}.
pub fn complete_bipartite(a: u32, b: u32) -> Generated {
    let ends = (0..a).flat_map(|u| (0..b).map(move |v| [u, a + v]));
    build(u128::from(a) + u128::from(b), u128::from(a) * u128::from(b), ends)
}

/// A hub joined to each vertex of a cycle of length `rim`.
pub fn wheel(rim: u32) -> Generated {
    require(rim >= 3, "a wheel has at least 3 vertices on its rim")?;
    let ends = (1..=rim).flat_map(|v| [[0, v], [v, v % rim + 1]]);
    build(u128::from(rim) + 1, 2 * u128::from(rim), ends)
}

/// Two cycles of length `n`, joined by a matching.
pub fn prism(n: u32) -> Generated {
    require(n >= 3, "a prism has at least 3 sides")?;
    generalized_petersen(n, 1)
}

/// GP(n, k): an outer cycle, spokes, and inner vertices joined `k` apart.
pub fn generalized_petersen(n: u32, k: u32) -> Generated {
    require(k >= 1 && k < n.div_ceil(2), "a generalized Petersen graph needs 1 <= K < N/2")?;
    let ends = (0..n).flat_map(|v| [[v, (v + 1) % n], [v, n + v], [n + v, n + (v + k) % n]]);
    build(2 * u128::from(n), 3 * u128::from(n), ends)
}

/// The flower snark J_n on 4n vertices: cubic, and not 3-edge-colorable.
pub fn flower_snark(n: u32) -> Generated {
    require(n >= 3 && n % 2 == 1, "a flower snark needs an odd N of at least 3")?;
    // Claw i has its tips on a ring of n and, twice, on a ring of 2n.
    let ends = (0..n).flat_map(|i| {
        let long_ring = |at: u32| 2 * n + at % (2 * n);
        [
            [i, n + i],
            [i, long_ring(i)],
            [i, long_ring(n + i)],
            [n + i, n + (i + 1) % n],
            [long_ring(i), long_ring(i + 1)],
            [long_ring(n + i), long_ring(n + i + 1)],
        ]
    });
    build(4 * u128::from(n), 6 * u128::from(n), ends)
}
