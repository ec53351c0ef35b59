//! The tasks of the portfolio, with their shares of the time.

use super::Entry;
use crate::Technique;
use crate::lower::clique::CliqueSearch;
use crate::lower::sat::{CoreSat, PatchSat};
use crate::lower::weights::WeightSearch;
use crate::model::conflicts::Conflicts;
use crate::task::{Board, Patches, Task};
use crate::upper::local::LocalSearch;

const MILLISECOND: u64 = 1_000_000;
/// The tasks below keep this many threads busy. Each further one gets a local search.
const BASIC_THREADS: usize = 3;
/// The most local searches, each of which holds its own copy of the conflicts.
const MAX_LOCAL_SEARCHES: usize = 8;
/// The caches of conflicts may take one part in this many of the memory budget.
const CACHE_PARTS: u64 = 2;
/// Beside the local searches, the clique search and both SAT tasks fill a cache.
const OTHER_CACHES: u64 = 3;

pub fn tasks<'a>(board: &Board<'a>) -> Vec<Entry<'a>> {
    let Board { graph, options, ref stop, .. } = *board;
    let extra_searches =
        options.thread_count().saturating_sub(BASIC_THREADS).min(MAX_LOCAL_SEARCHES - 1) as u64;
    let cache_bytes = stop.memory() / CACHE_PARTS / (OTHER_CACHES + 1 + extra_searches);
    let conflicts = || Conflicts::new(graph, options.kind).caching(cache_bytes);
    let patches = || Patches::new(options.seed);
    let mut entries = Vec::new();
    let mut add = |needs: &[Technique],
                   share: u64,
                   debt: u64,
                   longest_step: u64,
                   task: Box<dyn Task + 'a>| {
        if needs.iter().all(|&technique| options.uses(technique)) {
            entries.push(Entry { task, share, clock: debt, longest_step, idle_at: None });
        }
    };
    // The cheap techniques need about this long to get going.
    let warm_up = 1000 * graph.edge_count() as u64;
    // SAT polls the stop flag itself, and loses some momentum at every pause.
    let (short, long) = (10 * MILLISECOND, 400 * MILLISECOND);
    use Technique::{Clique, LocalSearch as Local, Patches as OnPatches, Sat, Weights};
    add(&[Clique], 2, 0, short, Box::new(CliqueSearch::new(conflicts())));
    add(&[Local], 8, 0, short, Box::new(LocalSearch::new(conflicts(), options.seed, stop)));
    add(&[Weights], 8, warm_up, short, Box::new(WeightSearch::new(conflicts(), None)));
    add(
        &[Weights, OnPatches],
        4,
        2 * warm_up,
        short,
        Box::new(WeightSearch::new(conflicts(), Some(patches()))),
    );
    add(&[Sat], 4, MILLISECOND / 2 + 4 * warm_up, long, Box::new(CoreSat::new(conflicts())));
    add(
        &[Sat, OnPatches],
        2,
        MILLISECOND / 4 + 2 * warm_up,
        long,
        Box::new(PatchSat::new(conflicts(), patches())),
    );
    for extra in 1..=extra_searches {
        let seed = options.seed.wrapping_add(extra);
        add(
            &[Local],
            8,
            MILLISECOND + warm_up,
            short,
            Box::new(LocalSearch::new(conflicts(), seed, stop)),
        );
    }
    entries
}
