//! Leaves a large SAT solver behind when the time is up.
//!
//! A solver looks at the clock between its phases, and on millions of clauses one phase takes a
//! second. So does freeing them. On a thread of its own, it can do both while the answer is printed.
//! It takes its clauses there too. One clause can make it copy all its tables, and memory that came from
//! the caller's heap would keep that heap locked while it is freed.

use super::solver::{Answer, SatSolver};
use crate::{ClauseSink, Cnf, Lit};
use semistrong_graph::Stop;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// A solver below this size stops within a tenth of a second by itself.
pub const LARGE_SOLVER_BYTES: u64 = 64 << 20;
const POLL: Duration = Duration::from_millis(10);
/// Clauses are handed over once they have this many literals, which takes far longer than starting a thread.
const BATCH_LITERALS: usize = 1 << 18;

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

/// A solver that is lost once its work has been stopped, and then answers no more.
pub struct Detached {
    solver: Option<Box<dyn SatSolver>>,
    /// The clauses that the solver has yet to get.
    batch: Cnf,
    effort_spent: u64,
    stop: Stop,
}

impl Detached {
    pub fn new(solver: Box<dyn SatSolver>, stop: &Stop) -> Self {
        Self { solver: Some(solver), batch: Cnf::default(), effort_spent: 0, stop: stop.clone() }
    }

    /// Gives the solver the batch, and then does `work` with it, both on another thread.
    fn hand_over<T: Send + 'static>(
        &mut self,
        stop: &Stop,
        work: impl FnOnce(&mut dyn SatSolver) -> T + Send + 'static,
    ) -> Option<T> {
        let batch = std::mem::take(&mut self.batch);
        let mut solver = self.solver.take()?;
        let (result, solver) = unless_stopped(stop, move || {
            batch.clauses().for_each(|clause| solver.add_clause(clause));
            (work(&mut *solver), solver)
        })?;
        (self.effort_spent, self.solver) = (solver.effort_spent(), Some(solver));
        Some(result)
    }
}

impl ClauseSink for Detached {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.batch.add_clause(clause);
        if self.batch.size() >= BATCH_LITERALS {
            self.hand_over(&self.stop.clone(), |_| ());
        }
    }
}

impl SatSolver for Detached {
    fn solve(&mut self, assumptions: &[Lit], effort: Option<u64>, stop: &Stop) -> Answer {
        let (assumptions, own_stop) = (assumptions.to_vec(), stop.clone());
        self.hand_over(stop, move |solver| solver.solve(&assumptions, effort, &own_stop))
            .unwrap_or(Answer::Unknown)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::{Backend, new_solver};

    #[test]
    fn every_clause_arrives_across_batches() {
        let (stop, last) = (Stop::default(), BATCH_LITERALS as Lit / 2);
        let mut solver = Detached::new(new_solver(Backend::default()), &stop);
        solver.add_clause(&[1]);
        (1..last).for_each(|variable| solver.add_clause(&[-variable, variable + 1]));
        assert_eq!(solver.solve(&[], None, &stop), Answer::Satisfiable);
        assert!(solver.value(last));
        solver.add_clause(&[]);
        assert_eq!(solver.solve(&[], None, &stop), Answer::Unsatisfiable);
    }
}
