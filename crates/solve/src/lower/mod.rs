//! Ways to prove lower bounds.

pub mod clique;
pub mod cover;
pub mod fractional;
pub mod gradient;
pub mod master;
pub mod overfull;
pub mod sat;
pub mod weighing;
pub mod weights;
