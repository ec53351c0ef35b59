//! Takes a picture through its layout to the writer of its format.

use crate::{Picture, PictureFormat, compose, graphviz, layout, network, svg, tikz};
use semistrong_graph::Graph;
use std::io::{self, Write};

/// The most vertices, and the most edges, in a picture. Each panel counts the edges again.
const MAX_DRAWN: usize = 500_000;

impl Picture<'_> {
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
        let panels = if self.panels { self.classes().len() } else { 0 };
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
