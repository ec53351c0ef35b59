//! Dense patches of a large graph, where a lower bound is likely to be found.

use super::conflicts::Conflicts;
use rustc_hash::FxHashMap;
use semistrong_graph::Edge;
use std::collections::BinaryHeap;

/// Grows a patch of up to `size` edges from `seed`.
///
/// The next edge is the one most in conflict with the patch, weighted by its `heat`: how often
/// the local search failed to keep it colored.
pub fn grow(conflicts: &mut Conflicts, heat: &[u32], seed: Edge, size: usize) -> Vec<Edge> {
    const TAKEN: u64 = u64::MAX;
    let mut pull = FxHashMap::from_iter([(seed, 0)]);
    let mut queue = BinaryHeap::from([(0, seed)]);
    let mut patch = Vec::new();
    while patch.len() < size
        && let Some((_, edge)) = queue.pop()
    {
        if pull.insert(edge, TAKEN) == Some(TAKEN) {
            continue;
        }
        patch.push(edge);
        let rivals = conflicts.rivals(edge);
        for rival in rivals {
            let pull = pull.entry(rival.edge()).or_insert(0);
            if *pull != TAKEN {
                *pull += if rival.clashes() { 3 } else { 1 };
                queue.push((*pull * u64::from(heat[rival.edge() as usize]), rival.edge()));
            }
        }
        conflicts.effort += 30 * rivals.len() as u64;
    }
    patch
}
