//! Checks certificates: a coloring for the upper bound, and a reason for the lower bound.

mod clauses;
mod counting;
mod cover;
mod entry;
pub mod format;
mod heaviest;
mod lines;
mod lrat;
mod rules;
mod symmetry;
mod tree;
mod verifier;

pub use entry::padded_gadget;
pub use lines::Lines;
pub use verifier::Verifier;
