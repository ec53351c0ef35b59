//! Leaves a large SAT solver behind when the time is up.
//!
//! A solver looks at the clock between its phases, and on millions of clauses one phase takes a
//! second. So does freeing them. On a thread of its own, it can do both while the answer is printed.

use super::solver::{Answer, SatSolver};
use crate::{ClauseSink, Lit};
use semistrong_graph::Stop;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// A solver below this size stops within a tenth of a second by itself.
pub const LARGE_SOLVER_BYTES: u64 = 64 << 20;
const POLL: Duration = Duration::from_millis(10);

/// Runs `work` on another thread, and waits until it ends or `stop` is due. `work` must obey
/// `stop` too, however late.
pub fn unless_stopped<T: Send + 'static>(
    stop: &Stop,
    work: impl FnOnce() -> T + Send + 'static,
) -> Option<T> {
    let (give, given) = mpsc::channel::<Box<dyn FnOnce() -> T + Send>>();
    let (finish, finished) = mpsc::channel();
    let serve = move || given.recv().map(|work| drop(finish.send(work())));
    // The work is handed over afterward, so that it is not lost if no thread can start.
    let Ok(worker) = thread::Builder::new().spawn(serve) else { return Some(work()) };
    give.send(Box::new(work)).ok()?;
    loop {
        match finished.recv_timeout(POLL) {
            Ok(result) => return Some(result),
            Err(RecvTimeoutError::Timeout) if stop.is_due() => return None,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => std::panic::resume_unwind(worker.join().err()?),
        }
    }
}

/// A solver that is lost once a search has been stopped, and then answers no more.
pub struct Detached {
    solver: Option<Box<dyn SatSolver>>,
    effort_spent: u64,
    stop: Stop,
}

impl Detached {
    pub fn new(solver: Box<dyn SatSolver>, stop: &Stop) -> Self {
        Self { solver: Some(solver), effort_spent: 0, stop: stop.clone() }
    }
}

impl ClauseSink for Detached {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.solver.iter_mut().for_each(|solver| solver.add_clause(clause));
    }
}

impl SatSolver for Detached {
    fn solve(&mut self, assumptions: &[Lit], effort: Option<u64>, stop: &Stop) -> Answer {
        let Some(mut solver) = self.solver.take() else { return Answer::Unknown };
        let (assumptions, own_stop) = (assumptions.to_vec(), stop.clone());
        let search = move || (solver.solve(&assumptions, effort, &own_stop), solver);
        let Some((answer, solver)) = unless_stopped(stop, search) else { return Answer::Unknown };
        (self.effort_spent, self.solver) = (solver.effort_spent(), Some(solver));
        answer
    }

    fn effort_spent(&self) -> u64 {
        self.effort_spent
    }

    fn value(&mut self, lit: Lit) -> bool {
        self.solver.as_mut().is_some_and(|solver| solver.value(lit))
    }
}

impl Drop for Detached {
    fn drop(&mut self) {
        if let Some(solver) = self.solver.take() {
            unless_stopped(&self.stop, move || drop(solver));
        }
    }
}
