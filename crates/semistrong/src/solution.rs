//! A result, as the library returns it and `--json` prints it.

use crate::{ColoredEdge, Kind, Status};
use semistrong_graph::NamedGraph;
use semistrong_solve::Outcome;
use serde::{Deserialize, Serialize};

/// Bounds on the index of one graph, with the best coloring found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The kind of coloring.
    pub kind: Kind,
    /// The number of vertices, isolated ones included.
    pub vertices: usize,
    /// The number of distinct edges.
    pub edges: usize,
    /// The maximum degree Δ.
    pub max_degree: usize,
    /// How far the question was answered.
    pub status: Status,
    /// No coloring has fewer colors.
    pub lower: u32,
    /// The number of colors in `coloring`.
    pub upper: Option<u32>,
    /// One word for why `lower` holds, such as `degree`, `clique`, `weights` or `sat`.
    pub lower_reason: String,
    /// Every edge in the graph's order. It is absent only where a number of colors was given and
    /// no coloring with so few was found.
    pub coloring: Option<Vec<ColoredEdge>>,
}

impl Solution {
    #[doc(hidden)]
    pub fn from_outcome(named: &NamedGraph, outcome: &Outcome) -> Self {
        Self {
            kind: outcome.kind,
            vertices: named.graph.vertex_count(),
            edges: named.graph.edge_count(),
            max_degree: named.graph.max_degree(),
            status: outcome.status,
            lower: outcome.lower.value,
            upper: outcome.upper(),
            lower_reason: outcome.lower.reason.name().to_owned(),
            coloring: outcome.coloring.as_ref().map(|coloring| ColoredEdge::list(named, coloring)),
        }
    }
}
