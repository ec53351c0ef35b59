//! Exact solver for semistrong edge coloring, with checkable certificates.
//!
//! A coloring is *semistrong* when each color class is a matching whose every edge has an end of
//! degree 1 in the subgraph that the class's vertices induce. That end is the edge's *callee*.
//!
//! ```
//! use semistrong::petgraph::graph::UnGraph;
//! use semistrong::{Graph, Options, Status};
//!
//! let cycle = UnGraph::<(), ()>::from_edges((0..7).map(|v| (v, (v + 1) % 7)));
//! let graph = Graph::from_petgraph(&cycle)?;
//!
//! let solution = semistrong::solve(&graph, &Options::new())?;
//! assert_eq!((solution.status, solution.upper), (Status::Optimal, Some(4)));
//! semistrong::verify(&graph, &solution)?;
//! # Ok::<(), semistrong::Error>(())
//! ```
//!
//! What this documentation shows keeps working in later releases. The `semistrong-*` crates behind
//! it, and hidden items, are internal.

mod certificate;
mod error;
pub mod files;
mod graph;
mod options;
pub mod reductions;
pub mod schedule;
mod solution;
pub mod trees;
mod verify;

pub use certificate::{
    Proved, solve_with_certificate, verify_certificate, verify_certificate_within,
};
pub use error::Error;
pub use graph::Graph;
pub use options::Options;
pub use petgraph;
#[doc(hidden)]
pub use semistrong_check::result::Claims;
#[doc(inline)]
pub use semistrong_check::result::ColoredEdge;
pub use semistrong_graph::{Interrupt, Kind};
pub use semistrong_solve::{Backend, Engine, Status};
pub use solution::Solution;
pub use verify::verify;

/// Finds the index of a graph, or decides whether [`Options::colors`] colors suffice.
///
/// The coloring has passed the independent checker. A time limit or an interrupt is no error: the
/// solution then holds the best bounds found.
pub fn solve(graph: &Graph, options: &Options) -> Result<Solution, Error> {
    let outcome = semistrong_solve::solve(&graph.named().graph, options.inner())?;
    Ok(Solution::from_outcome(graph.named(), &outcome))
}
