//! Ways to prove lower bounds, one technique a module.

pub mod clique;
pub mod overfull;
pub mod sat;
pub mod weights;
