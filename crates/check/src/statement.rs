//! What a check has established.

use semistrong_graph::Kind;
use std::fmt;

/// What has been proved about one graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// The index lies between two bounds.
    Bounds {
        /// The kind of coloring.
        kind: Kind,
        /// No coloring has fewer colors.
        lower: u32,
        /// A coloring has this many.
        upper: Option<u32>,
        /// Whether the colors are the slots of a frame with channels or routes.
        is_frame: bool,
    },
    /// A result's coloring is valid. Its lower bound and its status are not proved.
    Coloring {
        /// The kind of coloring.
        kind: Kind,
        /// The number of colors.
        upper: u32,
        /// As for bounds.
        is_frame: bool,
    },
    /// The links have no coloring from their lists, however many colors there are.
    Uncolorable {
        /// The kind of coloring.
        kind: Kind,
    },
    /// The graph meets both gadget conditions, which are about the semistrong kind.
    Gadget {
        /// The number of colors.
        colors: u32,
        /// The names of the terminals.
        terminals: [String; 2],
    },
}

impl Statement {
    /// Whether a lower bound on the index is proved, and whether an upper one is.
    pub fn proved_bounds(&self) -> (bool, bool) {
        match self {
            Self::Bounds { upper, .. } => (true, upper.is_some()),
            Self::Coloring { .. } => (false, true),
            // Nothing is left open.
            Self::Uncolorable { .. } => (true, true),
            Self::Gadget { .. } => (false, false),
        }
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bounds { kind, lower, upper, is_frame } => {
                match is_frame {
                    true => write!(f, "the length of the shortest {kind} frame is ")?,
                    false => write!(f, "the {kind} chromatic index is ")?,
                }
                match *upper {
                    Some(upper) if upper == *lower => write!(f, "exactly {upper}"),
                    Some(upper) => write!(f, "at least {lower} and at most {upper}"),
                    None => write!(f, "at least {lower}"),
                }
            }
            Self::Coloring { kind, upper, is_frame } => {
                let (whole, part) =
                    if *is_frame { ("frame", "slot") } else { ("coloring", "color") };
                let plural = if *upper == 1 { "" } else { "s" };
                write!(f, "a {kind} {whole} with {upper} {part}{plural}")
            }
            Self::Uncolorable { kind } => {
                write!(f, "the links have no {kind} coloring from their lists")
            }
            Self::Gadget { colors, terminals: [u, v] } => {
                write!(
                    f,
                    "the graph is a gadget for {colors} colors, with terminals {u:?} and {v:?}"
                )
            }
        }
    }
}
