//! Dense families that are unions of complete bipartite blocks.

use super::{Generated, build, check_size, seeded};
use crate::Vertex;
use rand::RngExt;
use std::ops::Range;

/// Each vertex of one run is adjacent to all of the other.
type Block = [Range<Vertex>; 2];

/// The half graph: vertex i of one side is adjacent to the vertices 0 to i of the other.
pub fn half_graph(side: u32) -> Generated {
    of_blocks(2 * u128::from(side), (0..side).map(|v| [v..v + 1, side..side + v + 1]))
}

/// A threshold graph: by the toss of a coin, each vertex is adjacent to all earlier ones or to none.
pub fn threshold(n: u32, seed: u64) -> Generated {
    let mut rng = seeded(seed);
    of_blocks(n.into(), (0..n).filter(|_| rng.random()).map(|v| [0..v, v..v + 1]))
}

/// A connected cograph. The vertices are split at a random place into two runs, which are joined.
/// Each run is split in the same way, and a coin decides whether its two parts are joined.
pub fn cograph(n: u32, seed: u64) -> Generated {
    let (mut rng, mut runs) = (seeded(seed), Vec::new());
    runs.push(0..n);
    let blocks = std::iter::from_fn(|| {
        loop {
            let run = runs.pop()?;
            if run.len() > 1 {
                let middle = rng.random_range(run.start + 1..run.end);
                let parts = [run.start..middle, middle..run.end];
                runs.extend(parts.clone());
                if run == (0..n) || rng.random() {
                    return Some(parts);
                }
            }
        }
    });
    of_blocks(n.into(), blocks)
}

/// Refuses as soon as the blocks so far pass the limits.
fn of_blocks(vertices: u128, blocks: impl Iterator<Item = Block>) -> Generated {
    check_size(vertices, 0)?;
    let (mut all, mut edges) = (Vec::new(), 0);
    for [left, right] in blocks {
        edges += left.len() as u128 * right.len() as u128;
        check_size(vertices, edges)?;
        all.push([left, right]);
    }
    let ends = |[left, right]: Block| left.flat_map(move |u| right.clone().map(move |v| [u, v]));
    build(vertices, edges, all.into_iter().flat_map(ends))
}
