//! Reductions from edge coloring of regular graphs to semistrong edge coloring.
//!
//! Nothing here searches: gadgets come with their colorings, and colorings are carried across by
//! the constructions in the proofs. This crate is internal: use the `semistrong` crate.

mod built_in;
mod gadget;
mod reduction;
mod shape;

pub use built_in::Family;
pub use gadget::Gadget;
pub use reduction::{ReduceError, Reduction, regular_degree};
pub use shape::{MAX_DEGREE, Shape, ShapeError};
