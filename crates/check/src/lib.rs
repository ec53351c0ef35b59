//! Independent checker for the semistrong solver's colorings and certificates.
//!
//! Everything here follows from the definitions, in integers, and shares no search or encoding
//! code with the solver. This crate is internal to the workspace: use the `semistrong` crate.

mod calls;
pub mod certificate;
mod coloring;
mod cycles;
mod definition;
mod fault;
mod frame;
mod meter;
mod rejection;
pub mod result;
mod statement;
mod verdict;

pub use coloring::{Checker, check_coloring};
pub use fault::Fault;
pub use meter::Limits;
pub use rejection::Rejection;
pub use statement::Statement;
pub use verdict::{Demands, Verdict, verify};
