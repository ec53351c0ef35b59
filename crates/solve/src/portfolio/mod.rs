//! Runs all techniques on one connected network: those of the [`roster`], by the [`scheduler`].

mod need;
pub mod roster;
mod row;
mod schedule;
mod scheduler;
#[cfg(test)]
mod walkthrough;

use crate::largest::ClassBoard;
use crate::task::{Board, Brief, Task};
use roster::ROSTER;
use scheduler::Scheduler;

/// The work on the index, which can go on in turns.
pub struct Portfolio<'a> {
    pub board: Board<'a>,
    pub scheduler: Scheduler<Box<dyn Task + 'a>>,
}

impl<'a> Portfolio<'a> {
    pub fn new(board: Board<'a>, brief: Brief<'a>) -> Self {
        Self { scheduler: Scheduler::new(row::jobs(ROSTER, &board, brief)), board }
    }

    /// See [`Scheduler::run`].
    pub fn run(&mut self, others: [u32; 2], effort: u64) -> bool {
        self.board.resume(others);
        self.scheduler.run(&self.board, effort, |task, effort| task.step(&self.board, effort))
    }
}

/// The work on a largest class. See [`Scheduler::run`].
pub fn find_largest_class(board: &ClassBoard, effort: u64) -> bool {
    let scheduler = Scheduler::new(row::class_jobs(ROSTER, board));
    scheduler.run(board, effort, |task, effort| task.step(board, effort))
}
