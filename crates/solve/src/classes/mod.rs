//! Single color classes, and cliques: sets of arcs that have no conflicts, or only conflicts.

pub mod alternating;
pub mod arcs;
pub mod automorphisms;
pub mod biclique;
pub mod by_arcs;
pub mod by_callees;
pub mod by_treewidth;
pub mod clique;
pub mod heaviest;
mod numbering;
pub mod rank;
pub mod search;
pub mod shared;
pub mod space;
pub mod stars;
pub mod symmetry;
pub mod tabu;
