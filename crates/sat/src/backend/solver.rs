//! What every SAT solver offers.

use crate::{ClauseSink, Lit};
use semistrong_graph::Stop;

/// What a call to a solver found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// There is a model.
    Satisfiable,
    /// There is none under the assumptions.
    Unsatisfiable,
    /// The effort or the time ran out. The solver can be called again.
    Unknown,
}

/// An incremental solver. It runs on the calling thread alone.
pub trait SatSolver: ClauseSink + Send {
    /// Searches until `stop` is due or `effort` is spent.
    ///
    /// A unit of effort takes roughly a nanosecond, but is counted in steps, so runs repeat.
    fn solve(&mut self, assumptions: &[Lit], effort: Option<u64>, stop: &Stop) -> Answer;

    /// The effort of all calls so far.
    fn effort_spent(&self) -> u64;

    /// The truth of a literal, straight after [`Answer::Satisfiable`].
    fn value(&mut self, lit: Lit) -> bool;
}
