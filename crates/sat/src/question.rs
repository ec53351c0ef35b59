//! The question that a CNF asks: can these edges be colored with k colors?

use semistrong_graph::{Edge, Kind};

/// What to encode.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    /// The kind of coloring.
    pub kind: Kind,
    /// How many colors there are.
    pub colors: u32,
    /// The distinct edges to color. The graph's other edges still make vertices adjacent.
    pub edges: Vec<Edge>,
    /// Some of those edges that clash pairwise. The i-th gets color i, which breaks symmetry.
    /// There may be none if any of the edges has a list or a route, and with channels they must touch.
    pub pinned: Vec<Edge>,
}
