//! Dense patches of a large graph, where a lower bound is likely to be found.

use super::conflicts::Conflicts;
use crate::cost;
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Stop};
use std::collections::BinaryHeap;

/// The queue is rebuilt once it has this many entries for each edge, all but one of them outdated.
const MAX_ENTRIES_PER_EDGE: usize = 4;
/// How much an edge of the patch pulls on one that it clashes with. Such an edge surely takes a color
/// away, so it counts for more.
const CLASH_PULL: u64 = 3;
/// The pull on a rival that some choice of callees would reconcile.
const RIVAL_PULL: u64 = 1;

/// Grows a patch of whole links from `seed`, until it has `size` edges or calls, or `most` links.
/// Returns `None` if `stop` comes first.
///
/// The next edge is the one most in conflict with the patch, weighted by its `heat`: how often
/// the local search failed to keep it colored.
pub fn grow(
    conflicts: &mut Conflicts,
    heat: &[u32],
    seed: Edge,
    [size, most]: [usize; 2],
    stop: &Stop,
) -> Option<Vec<Edge>> {
    const TAKEN: u64 = u64::MAX;
    let network = conflicts.network();
    let seed = network.first_call(seed);
    let mut pull = FxHashMap::from_iter([(seed, 0)]);
    let mut queue = BinaryHeap::from([(0, seed)]);
    let (mut patch, mut links) = (Vec::new(), 0);
    while patch.len() < size
        && links < most
        && let Some((_, edge)) = queue.pop()
    {
        if pull.insert(edge, TAKEN) == Some(TAKEN) {
            continue;
        }
        if stop.is_due() {
            return None;
        }
        patch.extend(network.siblings(edge));
        links += 1;
        let demand = u64::from(network.demand(edge));
        let rivals = conflicts.rivals(edge);
        for rival in rivals.iter().filter(|rival| network.is_first(rival.edge())) {
            let pull = pull.entry(rival.edge()).or_insert(0);
            if *pull != TAKEN {
                *pull += demand * if rival.clashes() { CLASH_PULL } else { RIVAL_PULL };
                queue.push((*pull * u64::from(heat[rival.edge() as usize]), rival.edge()));
            }
        }
        conflicts.effort += cost::queue_rivals(rivals.len());
        if queue.len() > MAX_ENTRIES_PER_EDGE * pull.len() {
            let waiting = pull.iter().filter(|&(_, &pull)| pull != TAKEN);
            queue = waiting
                .map(|(&edge, pull)| (pull * u64::from(heat[edge as usize]), edge))
                .collect();
        }
    }
    Some(patch)
}
