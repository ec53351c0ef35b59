//! Cross-validation and gadget proofs for the semistrong solver.
//!
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

pub mod crosscheck;
pub mod gadget;
