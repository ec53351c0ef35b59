//! Semistrong edge coloring of forests, whose index is always Δ or Δ+1.
//!
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod enumerate;
pub mod linear;
pub mod paper;
mod rooted;

pub use enumerate::all_trees;
pub use rooted::{NotAForest, Rooted};

use semistrong_graph::generate::{self, Generated};
use semistrong_graph::{Coloring, Graph};

/// An optimal coloring with callees, in linear time. Its `color_count()` is the index.
pub fn solve_forest(graph: &Graph) -> Result<Coloring, NotAForest> {
    Ok(linear::solve(&Rooted::new(graph, 0)?))
}

/// A seeded tree of maximum degree `delta`, a few leaves from changing between Δ and Δ+1 colors.
pub fn borderline_tree(delta: u32, seed: u64) -> Generated {
    generate::borderline_tree(delta, seed, |tree| {
        Rooted::new(tree, 0).is_ok_and(|rooted| linear::is_colorable(&rooted, delta))
    })
}
