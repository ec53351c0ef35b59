//! Runs all techniques on one connected graph, side by side.
//!
//! Each technique is a task that works in short steps and shares its findings on a board. A free
//! thread takes the task that has had the least time for its share; a task that moves a bound is
//! forgiven half the time it has had. Costly tasks start with a debt, so an easy graph never
//! builds an LP or a CNF. On one thread, time is counted in steps of work, and runs repeat exactly.

mod roster;

use crate::task::{Board, Elsewhere, Step, Task, moves_by_this_thread};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Threads are started only once this much effort has not closed the graph.
const SOLO_EFFORT: u64 = 1_000_000;
/// The least effort in a step.
const SHORTEST_STEP: u64 = 30_000;

struct Entry<'a> {
    task: Box<dyn Task + 'a>,
    share: u64,
    /// The time it has had, divided by its share, plus its debt.
    clock: u64,
    /// The most effort in one step.
    longest_step: u64,
    /// The bounds at which it last had nothing to do.
    idle_at: Option<(u32, u32)>,
}

#[derive(Default)]
struct Queue<'a> {
    waiting: Vec<Entry<'a>>,
    running: usize,
    spent: u64,
}

/// A task that panics never returns, so the other threads must stop rather than wait for it.
struct CloseOnPanic<'a>(&'a Board<'a>);

impl Drop for CloseOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.close();
        }
    }
}

pub struct Portfolio<'a> {
    pub board: Board<'a>,
    queue: Mutex<Queue<'a>>,
    returned: Condvar,
}

impl<'a> Portfolio<'a> {
    pub fn new(board: Board<'a>) -> Self {
        let waiting = roster::tasks(&board);
        Self {
            board,
            queue: Mutex::new(Queue { waiting, ..Queue::default() }),
            returned: Condvar::new(),
        }
    }

    fn queue(&self) -> MutexGuard<'_, Queue<'a>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Works until the graph is closed or about `effort` is spent. Returns false if it ended
    /// sooner, which on an open graph means that no technique has anything left to try.
    pub fn run(&mut self, elsewhere: Elsewhere, effort: u64) -> bool {
        self.board.resume(elsewhere);
        let end = self.queue().spent.saturating_add(effort);
        self.work(end.min(SOLO_EFFORT), false);
        let threads = if self.board.stop.is_due() {
            1
        } else {
            self.board.options.thread_count().min(self.queue().waiting.len())
        };
        let this = &*self;
        // A scoped pool joins its threads. Where none can be started, this thread does the work.
        let pooled = threads > 1
            && rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build_scoped(rayon::ThreadBuilder::run, |pool| {
                    pool.broadcast(|_| this.work(end, true))
                })
                .is_ok();
        if !pooled {
            self.work(end, false);
        }
        self.queue().spent >= end
    }

    fn work(&self, end: u64, by_wall_clock: bool) {
        let board = &self.board;
        let _alarm = CloseOnPanic(board);
        let mut queue = self.queue();
        while queue.spent < end && !board.stop.is_due() {
            let bounds = (board.lower(), board.upper());
            let ready =
                (0..queue.waiting.len()).filter(|&at| queue.waiting[at].idle_at != Some(bounds));
            let Some(at) = ready.min_by_key(|&at| queue.waiting[at].clock) else {
                if queue.running == 0 {
                    break;
                }
                queue = self
                    .returned
                    .wait_timeout(queue, Duration::from_millis(20))
                    .unwrap_or_else(PoisonError::into_inner)
                    .0;
                continue;
            };
            let mut entry = queue.waiting.remove(at);
            queue.running += 1;
            drop(queue);

            let (started, moves) = (Instant::now(), moves_by_this_thread());
            let step = entry.task.step(
                board,
                (entry.clock * entry.share / 4).clamp(SHORTEST_STEP, entry.longest_step),
            );

            queue = self.queue();
            queue.running -= 1;
            queue.spent += 1;
            match step {
                Step::Worked(effort) | Step::Fruitless(effort) => {
                    let time =
                        if by_wall_clock { started.elapsed().as_nanos() as u64 } else { effort }
                            .max(1000);
                    queue.spent += time;
                    entry.clock += time / entry.share;
                    if moves_by_this_thread() != moves {
                        entry.clock /= 2;
                    } else if matches!(step, Step::Fruitless(_)) {
                        entry.clock += entry.clock / 4;
                    }
                    queue.waiting.push(entry);
                }
                Step::Idle => queue.waiting.push(Entry { idle_at: Some(bounds), ..entry }),
                Step::Finished => {}
            }
            self.returned.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{LowerBound, Options};
    use semistrong_graph::{Stop, generate};

    /// Panics once the threads have started, or else works for ever.
    struct Busy {
        panics: bool,
    }

    impl Task for Busy {
        fn step(&mut self, _: &Board, effort: u64) -> Step {
            assert!(!self.panics || rayon::current_thread_index().is_none(), "a task fails");
            Step::Worked(effort)
        }
    }

    #[test]
    #[should_panic(expected = "a task fails")]
    fn a_panic_ends_the_other_threads() {
        let (graph, options) = (generate::petersen(), Options { threads: 2, ..Options::default() });
        let (bound, colors) = (LowerBound::degree(&graph), graph.edge_ids().collect());
        let mut portfolio =
            Portfolio::new(Board::new(&graph, &options, &Stop::default(), bound, colors));
        let entry = |panics| Entry {
            task: Box::new(Busy { panics }),
            share: 1,
            clock: 0,
            longest_step: SHORTEST_STEP,
            idle_at: None,
        };
        portfolio.queue().waiting = vec![entry(true), entry(false)];
        portfolio.run(Elsewhere::default(), u64::MAX);
    }
}
