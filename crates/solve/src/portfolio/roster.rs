//! The tasks of the portfolio, with their shares of the time.
//!
//! Costly tasks start with a delay, so that an easy graph never builds an LP or a CNF.

use super::Job;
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
/// A *warm-up* is this long for each edge: about what the cheap techniques need to get going.
const WARM_UP_PER_EDGE: u64 = 1000;
/// The longest step of most tasks, which see the time limit and new bounds between steps.
const SHORT_STEP: u64 = 10 * MILLISECOND;
/// SAT polls the stop flag itself, and loses some momentum at every pause.
const LONG_STEP: u64 = 400 * MILLISECOND;

/// When a task runs, and how much.
struct Schedule {
    /// It is left out if one of these is.
    needs: &'static [Technique],
    /// Its time, relative to the others.
    share: u64,
    /// Its clock starts at this many warm-ups, plus `delay`.
    warm_ups: u64,
    /// For a cost of starting that even the smallest graph would pay.
    delay: u64,
    longest_step: u64,
}

/// Starts at once, since it is cheap. A small share will do, since its best seeds come first.
const CLIQUE: Schedule = Schedule {
    needs: &[Technique::Clique],
    share: 2,
    warm_ups: 0,
    delay: 0,
    longest_step: SHORT_STEP,
};
/// The main source of colorings, and of the heat that guides cliques and patches.
const LOCAL_SEARCH: Schedule = Schedule { needs: &[Technique::LocalSearch], share: 8, ..CLIQUE };
/// The same with another seed, which is worth its memory only on a graph that proves hard.
const EXTRA_LOCAL_SEARCH: Schedule = Schedule { warm_ups: 1, delay: MILLISECOND, ..LOCAL_SEARCH };
/// The main source of hard lower bounds. It waits for a good coloring to take its columns from.
const WEIGHTS: Schedule = Schedule {
    needs: &[Technique::Weights],
    share: 8,
    warm_ups: 1,
    delay: 0,
    longest_step: SHORT_STEP,
};
/// A patch is a guess, so it gets half the share of the whole graph, and waits for the heat.
const PATCH_WEIGHTS: Schedule =
    Schedule { needs: &[Technique::Weights, Technique::Patches], share: 4, warm_ups: 2, ..WEIGHTS };
/// Starts late, since its CNF is the largest thing to build, and shrinks with each color saved.
const CORE_SAT: Schedule = Schedule {
    needs: &[Technique::Sat],
    share: 4,
    warm_ups: 4,
    delay: MILLISECOND / 2,
    longest_step: LONG_STEP,
};
/// Again half the share for a guess. Its CNFs are smaller, so it starts sooner.
const PATCH_SAT: Schedule = Schedule {
    needs: &[Technique::Sat, Technique::Patches],
    share: 2,
    warm_ups: 2,
    delay: MILLISECOND / 4,
    longest_step: LONG_STEP,
};

/// The jobs for one graph. Of two with equal clocks, the earlier runs first.
pub fn jobs<'a>(board: &Board<'a>) -> Vec<Job<'a>> {
    let Board { graph, options, ref stop, .. } = *board;
    let extra_searches =
        options.thread_count().saturating_sub(BASIC_THREADS).min(MAX_LOCAL_SEARCHES - 1) as u64;
    let cache_bytes = stop.memory() / CACHE_PARTS / (OTHER_CACHES + 1 + extra_searches);
    let conflicts = || Conflicts::new(graph, options.kind).caching(cache_bytes);
    let patches = || Patches::new(options.seed);
    let warm_up = WARM_UP_PER_EDGE * graph.edge_count() as u64;
    let mut jobs = Vec::new();
    let mut add = |schedule: Schedule, task: Box<dyn Task + 'a>| {
        let Schedule { needs, share, warm_ups, delay, longest_step } = schedule;
        if needs.iter().all(|&technique| options.uses(technique)) {
            let clock = warm_ups * warm_up + delay;
            jobs.push(Job { task, share, clock, longest_step, idle_at: None });
        }
    };
    add(CLIQUE, Box::new(CliqueSearch::new(conflicts())));
    add(LOCAL_SEARCH, Box::new(LocalSearch::new(conflicts(), options.seed, stop)));
    add(WEIGHTS, Box::new(WeightSearch::new(conflicts(), None)));
    add(PATCH_WEIGHTS, Box::new(WeightSearch::new(conflicts(), Some(patches()))));
    add(CORE_SAT, Box::new(CoreSat::new(conflicts())));
    add(PATCH_SAT, Box::new(PatchSat::new(conflicts(), patches())));
    for extra in 1..=extra_searches {
        let seed = options.seed.wrapping_add(extra);
        add(EXTRA_LOCAL_SEARCH, Box::new(LocalSearch::new(conflicts(), seed, stop)));
    }
    jobs
}
