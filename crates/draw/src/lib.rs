//! Pictures of colored graphs.
//!
//! `layout` places the vertices, `compose` turns them into a `scene` of lines, discs and text,
//! and `svg` and `tikz` write that down. `graphviz` leaves the drawing itself to Graphviz.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod compose;
mod graphviz;
mod layout;
mod network;
mod palette;
mod scene;
mod svg;
mod tikz;

use semistrong_graph::generate::geometry::Point;
use semistrong_graph::{Coloring, Edge, Graph, NamedGraph};
use std::io::{self, Write};
use std::str::FromStr;

/// The most vertices, and the most edges, in a picture. Each panel counts the edges again.
const MAX_DRAWN: usize = 500_000;

/// The language of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// An SVG image.
    #[default]
    Svg,
    /// A `tikzpicture` to put in a LaTeX document.
    Tikz,
    /// A whole LaTeX document around the `tikzpicture`.
    Tex,
    /// Graphviz DOT, with the vertices placed.
    Dot,
}

/// Accepts a format's name or its usual file extension.
impl FromStr for PictureFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "svg" => Ok(Self::Svg),
            "tikz" | "pgf" => Ok(Self::Tikz),
            "tex" => Ok(Self::Tex),
            "dot" | "gv" => Ok(Self::Dot),
            _ => Err(format!("unknown picture format {text:?}: choose from svg, tikz, tex, dot")),
        }
    }
}

/// What to draw. The coloring and the highlighted edges must be the graph's own.
#[derive(Clone, Debug)]
pub struct Picture<'a> {
    /// The graph.
    pub graph: &'a NamedGraph,
    /// Its coloring, already checked.
    pub coloring: &'a Coloring,
    /// A point for each vertex; without them, a layout is computed.
    pub positions: Option<&'a [Point]>,
    /// Seeds the layout.
    pub seed: u64,
    /// The line above the picture.
    pub title: String,
    /// Edges to highlight, and what the legend says of them.
    pub highlight: Option<(Vec<Edge>, String)>,
    /// What the legend calls a color class, such as "color" or "slot".
    pub class_word: &'a str,
    /// Whether to add a small copy for each color.
    pub panels: bool,
}

impl<'a> Picture<'a> {
    /// A plain picture with a computed layout.
    pub fn new(graph: &'a NamedGraph, coloring: &'a Coloring) -> Self {
        Self {
            graph,
            coloring,
            positions: None,
            seed: 0,
            title: String::new(),
            highlight: None,
            class_word: "color",
            panels: false,
        }
    }

    /// Refuses a graph that is too large to draw, so that callers can ask before they solve it.
    pub fn check_size(graph: &Graph, copies: usize) -> io::Result<()> {
        match graph.vertex_count().max(graph.edge_count()).saturating_mul(copies) {
            0..=MAX_DRAWN => Ok(()),
            size => Err(refusal(format!(
                "{size} vertices or edges is past a picture's limit of {MAX_DRAWN}"
            ))),
        }
    }

    /// Lays the picture out and writes it.
    pub fn write(&self, format: PictureFormat, out: &mut dyn Write) -> io::Result<()> {
        let panels = if self.panels { self.coloring.color_count() as usize } else { 0 };
        Self::check_size(&self.graph.graph, 1 + panels)?;
        if self.panels && format == PictureFormat::Dot {
            return Err(refusal("DOT has no panels: draw them as SVG or TikZ".into()));
        }
        let places = match self.positions {
            Some(points)
                if points.len() != self.graph.graph.vertex_count()
                    || !points.as_flattened().iter().all(|x| x.is_finite()) =>
            {
                return Err(refusal("each vertex needs one finite position".into()));
            }
            Some(points) => layout::project(points),
            None => layout::arrange(&self.graph.graph, self.seed),
        };
        let network = network::Network::new(self, places);
        match format {
            PictureFormat::Svg => svg::write(&compose::compose(&network), out),
            PictureFormat::Tikz => tikz::write(&compose::compose(&network), out),
            PictureFormat::Tex => tikz::write_document(&compose::compose(&network), out),
            PictureFormat::Dot => graphviz::write(&network, out),
        }
    }
}

fn refusal(cause: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, cause)
}
