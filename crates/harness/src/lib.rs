//! Cross-validation, gadget proofs and censuses for the semistrong solver.
//!
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

pub mod census;
pub mod crosscheck;
pub mod gadget;
