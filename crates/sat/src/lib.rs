//! CNF encodings and SAT back ends for the semistrong solver.
//!
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod backend;
mod counting;
pub mod dimacs;
mod encoding;
mod order;
mod question;
mod sink;

pub use backend::{Answer, Backend, SatSolver, new_solver, refute, unless_stopped};
pub use encoding::{Encoding, MAX_LITERALS, TooLarge};
pub use question::Question;
pub use sink::{ClauseSink, Cnf, EFFORT_PER_LITERAL, Lit};
