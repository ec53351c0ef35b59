//! Named and seeded random graphs.
//!
//! Every generator checks its parameters and the size limits before it allocates. A seed gives the
//! same graph on every run.

mod algebraic;
mod blocks;
mod classic;
pub mod geometry;
mod lattices;
mod named;
mod random;
mod regular;
#[cfg(test)]
mod tests;
mod trees;

pub use algebraic::{hypercube, kneser, kneser_cover, paley};
pub use blocks::{cograph, half_graph, threshold};
pub use classic::{
    complete, complete_bipartite, cycle, flower_snark, generalized_petersen, path, prism, star,
    wheel,
};
pub use lattices::{cube_grid, cube_torus, grid, holed_grid, king, queen, torus, triangular};
pub use named::{
    chvatal, heawood, hoffman_singleton, icosahedron, mcgee, petersen, robertson, tutte,
    tutte_coxeter,
};
pub use random::{delaunay, gnp, partial_k_tree, scale_free, unit_disk, unit_disk_layout};
pub use regular::{class_two_regular, regular};
pub use trees::{borderline_tree, tree};

use crate::{Graph, MAX_EDGES, MAX_VERTICES, Vertex};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Why a graph was not made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The family has no graph with these parameters.
    #[error("{0}")]
    Parameter(&'static str),
    /// The graph would have more than [`MAX_VERTICES`] vertices.
    #[error("the graph would pass the limit of {MAX_VERTICES} vertices")]
    TooManyVertices,
    /// The graph would have more than [`MAX_EDGES`] edges.
    #[error("the graph would pass the limit of {MAX_EDGES} edges")]
    TooManyEdges,
}

/// A graph, or why there is none.
pub type Generated = Result<Graph, GenerateError>;

fn require(holds: bool, rule: &'static str) -> Result<(), GenerateError> {
    if holds { Ok(()) } else { Err(GenerateError::Parameter(rule)) }
}

/// Counts are wide so that no product of two or three parameters overflows.
fn check_size(vertices: u128, edges: u128) -> Result<(), GenerateError> {
    if vertices > MAX_VERTICES as u128 {
        Err(GenerateError::TooManyVertices)
    } else if edges > MAX_EDGES as u128 {
        Err(GenerateError::TooManyEdges)
    } else {
        Ok(())
    }
}

/// Runs the lazy `ends` only if the announced size is within the limits.
fn build(vertices: u128, edges: u128, ends: impl Iterator<Item = [Vertex; 2]>) -> Generated {
    check_size(vertices, edges)?;
    let graph = Graph::from_edges(vertices as usize, ends);
    debug_assert_eq!(graph.edge_count() as u128, edges);
    Ok(graph)
}

/// All pairs of `n` vertices, in lexicographic order.
fn pairs(n: u32) -> impl Iterator<Item = [Vertex; 2]> {
    (0..n).flat_map(move |u| (u + 1..n).map(move |v| [u, v]))
}

fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}
