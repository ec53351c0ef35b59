//! What can be wrong with a coloring.

use semistrong_graph::{Edge, Graph, Names, Vertex};

/// Why a coloring is not of its kind. Edges are those of the graph, also where links are colored.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    /// The coloring does not have one entry for each edge.
    #[error("the coloring has {0} entries, not one for each edge")]
    Length(usize),
    /// Two edges of one color share a vertex.
    #[error("edges {0} and {1} share a vertex and a color")]
    Touch(Edge, Edge),
    /// An edge's callee is not one of its ends.
    #[error("the callee of edge {0} is not one of its ends")]
    StrayCallee(Edge),
    /// An edge's callee is adjacent to an end of another edge of its color.
    #[error("the callee {1} of edge {0} is adjacent to edge {2} of the same color")]
    Disturbed(Edge, Vertex, Edge),
    /// Each end of an edge is adjacent to an end of another edge of its color.
    #[error("the ends of edge {0} are adjacent to edges {1} and {2} of the same color")]
    NoCallee(Edge, Edge, Edge),
    /// An edge joins two edges of one color.
    #[error("edges {0} and {1} have one color and are joined by an edge")]
    Joined(Edge, Edge),
    /// The vertices of this edge's color class have a second perfect matching.
    #[error("the color class of edge {0} has an alternating cycle")]
    AlternatingCycle(Edge),
    /// These two edges lie on a cycle that has only their two colors.
    #[error("edges {0} and {1} lie on a two-colored cycle")]
    TwoColoredCycle(Edge, Edge),
    /// This edge has one color twice, in one link or in its two directions.
    #[error("edge {0} has a color twice")]
    Twice(Edge),
    /// A link on this edge has a color, counted from 0, that its list lacks.
    #[error("a link on edge {0} has a color that is not in its list")]
    Unlisted(Edge, u32),
    /// A link on this edge must have this callee, and has the other.
    #[error("a link on edge {0} does not have its callee {1}")]
    Reversed(Edge, Vertex),
    /// Two edges of one color have adjacent ends, of which one is a callee and the other a caller, or
    /// must be for the rest of their class.
    #[error(
        "edges {0} and {1} have one color, and the callee of one hears the caller of the other"
    )]
    Overheard(Edge, Edge),
    /// A call on this edge has a channel, counted from 0, that the frame lacks.
    #[error("a link on edge {0} has a channel that there is not")]
    Channel(Edge, u8),
    /// This device sends over this edge in a slot, counted from 0, before which it holds no packet.
    #[error("device {1} sends over edge {0} without a packet")]
    Early(Edge, Vertex, u32),
}

impl Fault {
    /// The fault in the user's own vertex names.
    pub fn explain(&self, graph: &Graph, names: &Names) -> String {
        let vertex = |v: Vertex| names.get(v).to_string().escape_debug().to_string();
        let edge = |e: Edge| graph.ends(e).map(vertex).join(" -- ");
        match *self {
            Self::Length(_) => self.to_string(),
            Self::Twice(e) => format!("edge {} has a color twice", edge(e)),
            Self::Unlisted(e, color) => format!(
                "link {} has color {}, which is not in its list",
                edge(e),
                u64::from(color) + 1
            ),
            Self::Reversed(e, callee) => {
                format!("link {} does not have its callee {}", edge(e), vertex(callee))
            }
            Self::Overheard(e, f) => format!(
                "edges {} and {} have one color, and the callee of one hears the caller of the other",
                edge(e),
                edge(f)
            ),
            Self::Channel(e, channel) => format!(
                "link {} has channel {}, but there are not so many",
                edge(e),
                u32::from(channel) + 1
            ),
            Self::Early(e, device, slot) => format!(
                "device {} sends over link {} in slot {}, but holds no packet then",
                vertex(device),
                edge(e),
                u64::from(slot) + 1
            ),
            Self::Touch(e, f) => {
                format!("edges {} and {} share a vertex and a color", edge(e), edge(f))
            }
            Self::StrayCallee(e) => {
                format!("the callee of edge {} is not one of its ends", edge(e))
            }
            Self::Disturbed(e, callee, f) => format!(
                "the callee {} of edge {} is adjacent to an end of {}, which has the same color",
                vertex(callee),
                edge(e),
                edge(f)
            ),
            Self::NoCallee(e, f, g) => format!(
                "edge {} has no end of degree 1 in its color: one is adjacent to {}, the other to {}",
                edge(e),
                edge(f),
                edge(g)
            ),
            Self::Joined(e, f) => {
                format!(
                    "edges {} and {} have one color and are joined by an edge",
                    edge(e),
                    edge(f)
                )
            }
            Self::AlternatingCycle(e) => format!(
                "the color class of edge {} is not the only perfect matching of its vertices",
                edge(e)
            ),
            Self::TwoColoredCycle(e, f) => {
                format!(
                    "edges {} and {} lie on a cycle with only their two colors",
                    edge(e),
                    edge(f)
                )
            }
        }
    }
}
