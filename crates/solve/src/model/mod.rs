//! The conflict model that every technique works on, for all five kinds.

pub mod arcs;
pub mod automorphisms;
pub mod bits;
pub mod callee_search;
pub mod class_lp;
pub mod clique;
pub mod conflicts;
pub mod cycles;
pub mod gradient;
pub mod heaviest;
pub mod partial;
pub mod patch;
pub mod peel;
pub mod rank;
pub mod relaxation;
pub mod space;
pub mod stars;
pub mod symmetry;
pub mod tabu;

/// The color of an edge that has none.
pub const UNCOLORED: u32 = u32::MAX;

/// The seeded generator behind every random choice.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// The most edges that have one color.
pub fn largest_class(colors: &[u32]) -> u32 {
    let mut sizes = vec![0; semistrong_graph::color_count(colors) as usize];
    colors.iter().for_each(|&color| sizes[color as usize] += 1);
    sizes.into_iter().max().unwrap_or(0)
}
