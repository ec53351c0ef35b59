//! Runs tasks side by side.
//!
//! No one technique closes every graph, and none can tell beforehand whether it will. So a free
//! worker takes the task that has had the least time for its share, and runs one step of it. A task
//! that moves a bound is forgiven some of the time it has had, and one that fails is charged more.
//! On one thread, time is counted as [effort](crate::cost), and runs repeat exactly.

use super::schedule::Schedule;
use crate::crew::lock;
use crate::task::{Scoreboard, Step, gain_by_this_thread};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Threads are started only once this much effort has not closed the graph, so that the many easy
/// graphs do not pay for them.
const SOLO_EFFORT: u64 = 1_000_000;
/// The least effort in a step, beside which scheduling it costs little.
const SHORTEST_STEP: u64 = 30_000;
/// A step is one part in this many of the time that its task has had. So steps are short while the
/// graph may prove easy, and pauses grow rare once it does not.
const STEP_PARTS: u64 = 4;
/// The least that a step is charged, so that a task that reports no effort cannot keep the turn.
const LEAST_CHARGE: u64 = 1000;
/// Moving a bound halves a task's clock, since it is the likeliest to move the next one. A move by less
/// than one part in this many of the gap earns less, or a search that saves one color after another
/// among thousands would never yield.
const GAP_PARTS: u64 = 32;
/// A fruitless step adds one part in this many to a task's clock, so that repeated failures compound.
const PENALTY_PARTS: u64 = 4;
/// A promising step is charged this many times less than it took, and a doubtful one so much more.
const PROSPECT_FACTOR: u64 = 8;
/// The time of all threads at which the caps first grow. Most graphs that close at all do so sooner.
const FIRST_STAGE: u64 = 2_000_000_000;
/// By this stage every cap is as high as the memory and the checker allow.
const LAST_STAGE: u32 = 16;
/// A worker without a task looks at the `Stop` this often, since that wakes no one.
const IDLE_POLL: Duration = Duration::from_millis(20);

/// A task with its account of time.
pub struct Job<T> {
    task: T,
    share: u64,
    /// Its delay, plus the time that it has had divided by its share. The lowest runs next.
    clock: u64,
    /// The most effort in one step.
    longest_step: u64,
    /// The state of the board in which it last had nothing to do.
    idle_at: Option<[u32; 4]>,
}

impl<T> Job<T> {
    pub fn new(task: T, Schedule { share, longest_step, .. }: Schedule, delay: u64) -> Self {
        Self { task, share, clock: delay, longest_step, idle_at: None }
    }

    fn step_effort(&self) -> u64 {
        (self.clock * self.share / STEP_PARTS).clamp(SHORTEST_STEP, self.longest_step)
    }

    /// The step has closed `gain` of the `gap`, and `spent` is the time of all tasks so far.
    fn charge(&mut self, time: u64, step: &Step, [gain, gap]: [u64; 2], spent: u64) {
        let time = match step {
            Step::Promising(_) => time / PROSPECT_FACTOR,
            Step::Doubtful(_) => time * PROSPECT_FACTOR,
            _ => time,
        };
        self.clock += time / self.share;
        if gain > 0 {
            self.clock -= self.clock.div_ceil(2) / gap.div_ceil(GAP_PARTS * gain).max(1);
        } else if matches!(step, Step::Fruitless(_)) {
            // A task that fails alone keeps the turn. Without a cap its clock would leave real time
            // behind, and tasks that wake and take over that clock would never yield to each other.
            self.clock += (self.clock / PENALTY_PARTS).min(spent.saturating_sub(self.clock));
        }
    }
}

/// What a step is charged.
#[derive(Clone, Copy)]
enum Timing {
    /// The effort that it reports, which is the same in every run.
    Effort,
    /// The time that it takes, which is more accurate. Runs on several threads differ anyway.
    WallClock,
}

struct Queue<T> {
    waiting: Vec<Job<T>>,
    /// How many jobs workers have taken out.
    running: usize,
    /// The time of all steps so far.
    spent: u64,
    /// The clock of the job that started last.
    clock: u64,
}

/// A task that panics never returns, so the other threads must stop rather than wait for it.
struct CloseOnPanic<'a>(&'a Scoreboard<'a>);

impl Drop for CloseOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.close();
        }
    }
}

pub struct Scheduler<T> {
    queue: Mutex<Queue<T>>,
    /// Tells idle workers that a step has ended.
    returned: Condvar,
}

impl<T: Send> Scheduler<T> {
    pub fn new(waiting: Vec<Job<T>>) -> Self {
        let queue = Mutex::new(Queue { waiting, running: 0, spent: 0, clock: 0 });
        Self { queue, returned: Condvar::new() }
    }

    fn queue(&self) -> MutexGuard<'_, Queue<T>> {
        lock(&self.queue)
    }

    /// The time of all steps so far.
    pub fn spent(&self) -> u64 {
        self.queue().spent
    }

    /// Works until the board is closed or about `effort` is spent. Returns false if it ended
    /// sooner, which on an open board means that no task has anything left to try.
    pub fn run(
        &self,
        board: &Scoreboard,
        effort: u64,
        run_step: impl Fn(&mut T, u64) -> Step + Sync,
    ) -> bool {
        let end = self.queue().spent.saturating_add(effort);
        self.run_worker(board, end.min(SOLO_EFFORT), Timing::Effort, &run_step);
        let threads = if board.stop.is_due() { 1 } else { board.options.thread_count() };
        let threads = threads.min(self.queue().waiting.len());
        // A scoped pool joins its threads. Where none can be started, this thread does the work.
        let pooled = threads > 1
            && rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build_scoped(rayon::ThreadBuilder::run, |pool| {
                    pool.broadcast(|_| self.run_worker(board, end, Timing::WallClock, &run_step))
                })
                .is_ok();
        if !pooled {
            self.run_worker(board, end, Timing::Effort, &run_step);
        }
        self.queue().spent >= end
    }

    /// Runs one step after another, until `end` is spent in all or no task is left to wait for.
    fn run_worker(
        &self,
        board: &Scoreboard,
        end: u64,
        timing: Timing,
        run_step: &dyn Fn(&mut T, u64) -> Step,
    ) {
        let _guard = CloseOnPanic(board);
        let mut queue = self.queue();
        while queue.spent < end && !board.stop.is_due() {
            let doublings = (2 * (queue.spent / FIRST_STAGE)).checked_ilog2().unwrap_or(0);
            board.reach_stage(doublings.min(LAST_STAGE));
            let state = board.state();
            let ready =
                (0..queue.waiting.len()).filter(|&at| queue.waiting[at].idle_at != Some(state));
            let Some(at) = ready.min_by_key(|&at| queue.waiting[at].clock) else {
                if queue.running == 0 && board.stage() == LAST_STAGE {
                    break;
                } else if queue.running == 0 {
                    // Nothing else would pass the time.
                    board.reach_stage(board.stage() + 1);
                    continue;
                }
                queue = self
                    .returned
                    .wait_timeout(queue, IDLE_POLL)
                    .unwrap_or_else(PoisonError::into_inner)
                    .0;
                continue;
            };
            let mut job = queue.waiting.remove(at);
            // The time that a task sat out is not owed to it.
            if job.idle_at.take().is_some() {
                job.clock = job.clock.max(queue.clock);
            }
            queue.clock = job.clock;
            queue.running += 1;
            drop(queue);

            let (started, gain) = (Instant::now(), gain_by_this_thread());
            let effort = job.step_effort();
            let step = run_step(&mut job.task, effort);

            queue = self.queue();
            queue.running -= 1;
            queue.spent += 1;
            match step {
                Step::Worked(effort)
                | Step::Promising(effort)
                | Step::Doubtful(effort)
                | Step::Fruitless(effort) => {
                    let time = match timing {
                        Timing::Effort => effort,
                        Timing::WallClock => started.elapsed().as_nanos() as u64,
                    }
                    .max(LEAST_CHARGE);
                    queue.spent += time;
                    let gap = state[1].saturating_sub(state[0]).into();
                    job.charge(time, &step, [gain_by_this_thread() - gain, gap], queue.spent);
                    queue.waiting.push(job);
                }
                Step::Idle => queue.waiting.push(Job { idle_at: Some(state), ..job }),
                Step::Finished => {}
            }
            self.returned.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::portfolio::schedule::share;
    use crate::task::Board;
    use crate::{LowerBound, Options};
    use semistrong_graph::{Stop, generate};

    type TestTask<'a> = &'a mut (dyn FnMut(&Board, u64) -> Step + Send);

    fn run(tasks: [TestTask; 2], threads: usize, effort: u64) {
        let (graph, options) = (generate::petersen(), Options { threads, ..Options::default() });
        let (bound, colors) = (LowerBound::degree(&graph), graph.edge_ids().collect());
        let board = Board::new(&graph, &options, &Stop::default(), bound, colors);
        let jobs = tasks.map(|task| Job::new(task, share(4), 0));
        Scheduler::new(jobs.into()).run(&board, effort, |task, effort| task(&board, effort));
    }

    #[test]
    #[should_panic(expected = "a task fails")]
    fn a_panic_ends_the_other_threads() {
        let mut failing = |_: &Board, effort| {
            assert!(rayon::current_thread_index().is_none(), "a task fails");
            Step::Worked(effort)
        };
        run([&mut failing, &mut |_, effort| Step::Worked(effort)], 2, u64::MAX);
    }

    #[test]
    fn a_task_that_failed_alone_gets_turns_after_another_wakes() {
        let mut later_turns = 0;
        let mut failing = |board: &Board, effort| {
            later_turns += board.stage();
            Step::Fruitless(effort)
        };
        let mut sleeping = |board: &Board, effort| match board.stage() {
            0 => Step::Idle,
            _ => Step::Worked(effort),
        };
        run([&mut failing, &mut sleeping], 1, 2 * FIRST_STAGE);
        assert!(later_turns > 1);
    }
}
