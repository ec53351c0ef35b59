//! What a caller asks to have drawn.

use semistrong_graph::generate::geometry::Point;
use semistrong_graph::{Coloring, Edge, NamedGraph};

/// What to draw. The coloring and the highlighted edges must be the graph's own. If it has
/// links, both speak of calls.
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
    /// The colors that are used, ascending. With lists, some may be skipped.
    pub(crate) fn classes(&self) -> Vec<u32> {
        let mut classes = self.coloring.colors.clone();
        classes.sort_unstable();
        classes.dedup();
        classes
    }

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
}
