//! Takes a picture through its layout to the writer of its format.

use crate::compose::compose;
use crate::geometry::Xy;
use crate::network::Network;
use crate::{DrawOptions, Picture, PictureFormat, View, graphviz, layout, page, svg, tikz};
use semistrong_graph::NamedGraph;
use std::io::{self, Write};

/// The most vertices, and the most edges, in a picture. Each panel counts the edges again.
const MAX_DRAWN: usize = 500_000;

/// Refuses what cannot be drawn whatever the coloring is, so that callers can ask before they solve.
pub fn check_drawable(graph: &NamedGraph, options: &DrawOptions) -> Result<(), String> {
    check_size(graph, 1)?;
    match options.format {
        PictureFormat::Html => page::check_size(graph),
        PictureFormat::Dot if options.panels => {
            Err("DOT has no panels: draw them as SVG or TikZ".into())
        }
        PictureFormat::Dot if matches!(options.view, View::Chart | View::Both) => {
            Err("DOT has no chart: draw it as SVG or TikZ".into())
        }
        _ => Ok(()),
    }?;
    match &options.positions {
        Some(points)
            if points.len() != graph.graph.vertex_count()
                || !points.as_flattened().iter().all(|x| x.is_finite()) =>
        {
            Err("each vertex needs one finite position".into())
        }
        Some(_) => Ok(()),
        None => layout::check(&graph.graph, options.layout),
    }
}

fn check_size(graph: &NamedGraph, copies: usize) -> Result<(), String> {
    let counts =
        [graph.graph.vertex_count(), graph.graph.edge_count(), graph.network().graph.edge_count()];
    match counts.into_iter().fold(0, usize::max).saturating_mul(copies) {
        0..=MAX_DRAWN => Ok(()),
        size => Err(format!(
            "{size} vertices or edges is past a picture's limit of {MAX_DRAWN}: draw a part of the graph, or leave out any panels"
        )),
    }
}

impl Picture<'_> {
    /// Lays the picture out and writes it. A refusal is an error of the kind `InvalidInput`.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (graph, options) = (&self.graph.graph, self.options);
        let panels = if options.panels { self.classes().len() } else { 0 };
        check_drawable(self.graph, options)
            .and_then(|()| check_size(self.graph, 1 + panels))
            .map_err(|cause| io::Error::new(io::ErrorKind::InvalidInput, cause))?;
        let is_chart_alone = options.view == View::Chart
            && options.format != PictureFormat::Html
            && !options.panels
            && !self.classes().is_empty();
        let network = match &options.positions {
            _ if is_chart_alone => {
                Network::new(self, vec![Xy::default(); graph.vertex_count()], false)
            }
            Some(points) => Network::new(self, layout::project(points), false),
            None => Network::new(
                self,
                layout::arrange(self.graph, options.layout, options.seed),
                layout::may_be_planar(graph, options.layout),
            ),
        };
        match options.format {
            PictureFormat::Svg => svg::write(&compose(&network), out),
            PictureFormat::Tikz => tikz::write(&compose(&network), out),
            PictureFormat::Tex => tikz::write_document(&compose(&network), out),
            PictureFormat::Dot => graphviz::write(&network, out),
            PictureFormat::Html => page::write(&network, out),
        }
    }
}
