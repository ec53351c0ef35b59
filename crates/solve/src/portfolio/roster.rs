//! The tasks of the portfolio, with their shares of the time.

use super::{Entry, Patches, Task};
use crate::lower::clique::CliqueSearch;
use crate::lower::refute::{CoreSat, PatchSat};
use crate::lower::weights::WeightSearch;
use crate::model::conflicts::Conflicts;
use crate::upper::local::LocalSearch;
use crate::{Options, Technique};
use semistrong_graph::Graph;

const MILLISECOND: u64 = 1_000_000;
/// The tasks below keep this many threads busy. Each further one gets a local search.
const BASIC_THREADS: usize = 3;
/// The most local searches, each of which holds its own copy of the conflicts.
const MAX_LOCAL_SEARCHES: usize = 8;

pub fn tasks<'a>(graph: &'a Graph, options: &Options) -> Vec<Entry<'a>> {
    let conflicts = || Conflicts::new(graph, options.kind);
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
    add(&[Local], 8, 0, short, Box::new(LocalSearch::new(conflicts(), options.seed)));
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
    for extra in
        1..=options.thread_count().saturating_sub(BASIC_THREADS).min(MAX_LOCAL_SEARCHES - 1) as u64
    {
        let seed = options.seed.wrapping_add(extra);
        add(
            &[Local],
            8,
            MILLISECOND + warm_up,
            short,
            Box::new(LocalSearch::new(conflicts(), seed)),
        );
    }
    entries
}
