//! Ways to prove lower bounds, one technique a module.

pub mod clique;
pub mod depth;
pub mod hall;
pub mod overfull;
pub mod rank;
pub mod relaxation;
pub mod sat;
pub mod treewidth;
pub mod weights;
