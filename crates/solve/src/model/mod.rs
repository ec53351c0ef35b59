//! The conflict model that every technique works on, for all five kinds.

pub mod arcs;
pub mod automorphisms;
pub mod bits;
pub mod clique;
pub mod conflicts;
pub mod cycles;
pub mod heaviest;
pub mod partial;
pub mod patch;
pub mod peel;
pub mod space;
pub mod symmetry;
pub mod tabu;

/// The color of an edge that has none.
pub const UNCOLORED: u32 = u32::MAX;

/// The seeded generator behind every random choice.
pub type Random = rand::rngs::Xoshiro256PlusPlus;
