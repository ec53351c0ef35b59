//! Colorings of dense graphs from *perfect* 1-factorizations, in which any two colors form one cycle.
//!
//! K_{q+1} has one if q is an odd prime, or 2p − 1 for an odd prime p.
//! Without one vertex it is an acyclic coloring of K_q. Its Latin square colors K_{q,q} so that any two
//! colors form one cycle too, which is gone with any one vertex. No search comes near these.

use crate::prime::is_prime;
use semistrong_graph::{Coloring, Graph, Stop, sides};
use std::time::Duration;

/// Checking takes about this many nanoseconds for each color and edge, and no limit ends it.
const CHECKING_NANOSECONDS: u64 = 5;
/// So a coloring is of no use if that would take this much longer than the time that is left.
const GRACE: Duration = Duration::from_secs(1);

/// A valid coloring with at most `most` colors, if the graph is dense enough for one.
pub fn color(graph: &Graph, most: usize, stop: &Stop) -> Option<Vec<u32>> {
    (graph.vertex_count() / 2 < most).then_some(())?;
    // Each vertex gets a row of the square, or on the second side of a bipartite graph a column.
    let sides = sides(graph).unwrap_or_else(|| vec![false; graph.vertex_count()]);
    let (mut sizes, mut lines) = ([0; 2], Vec::new());
    for side in sides {
        lines.push(sizes[usize::from(side)]);
        sizes[usize::from(side)] += 1;
    }
    let least = sizes[0].max(sizes[1]) + u32::from(sizes[0] == sizes[1]);
    let order = (least.max(3) | 1..=most as u32)
        .step_by(2)
        .find(|&order| is_prime(order) || is_prime(order.div_ceil(2)))?;
    let checking =
        Duration::from_nanos(CHECKING_NANOSECONDS * u64::from(order) * graph.edge_count() as u64);
    stop.remaining().is_none_or(|left| checking <= left + GRACE).then_some(())?;
    let is_cyclic = is_prime(order);
    let color = |ends: &[u32; 2]| {
        let [a, b] = ends.map(|v| lines[v as usize]);
        if is_cyclic { (a + b) % order } else { doubled_prime_factor(order.div_ceil(2), a, b) }
    };
    let mut coloring = Coloring::from(Vec::from_iter(graph.edges().iter().map(color)));
    coloring.compact();
    Some(coloring.colors)
}

/// The factor of K_{2p} that joins `a` and `b`, or `a` and the last vertex if they are the same.
/// The vertices are two copies of the integers modulo p.
fn doubled_prime_factor(p: u32, a: u32, b: u32) -> u32 {
    let (low, high) = (a.min(b), if a == b { 2 * p - 1 } else { a.max(b) });
    match (high - low) % p {
        shift @ 1.. if low < p && high >= p => p - 1 + shift,
        _ => (low + high) % p,
    }
}
