//! What a caller asks to have drawn.

use crate::DrawOptions;
use semistrong_graph::{Coloring, Kind, NamedGraph, Vertex};

/// What to draw: a coloring, or a part of one.
#[derive(Clone, Debug)]
pub struct Picture<'a> {
    /// The graph.
    pub graph: &'a NamedGraph,
    /// The kind of coloring, which says what conflicts.
    pub kind: Kind,
    /// A mark for each edge, or with links for each call. One without a mark is faint.
    pub marks: Vec<Option<Mark>>,
    /// The words around it.
    pub notes: Notes,
    /// The vertex to which a chart is narrowed, and which a page has picked when it opens.
    pub focus: Option<Vertex>,
    /// How to draw it.
    pub options: &'a DrawOptions,
}

/// What is shown of an edge or a call.
#[derive(Clone, Debug, Default)]
pub struct Mark {
    /// Its color, from 0.
    pub color: Option<u32>,
    /// Its channel, from 0.
    pub channel: Option<u8>,
    /// The end at which its arrow points.
    pub head: Option<Vertex>,
    /// What stands on it if it has no color, such as its list or its weight.
    pub label: Option<String>,
    /// Whether it glows.
    pub is_highlighted: bool,
}

/// The title, and what the legend says of each sort of edge. An empty note is left out.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// The line above the picture, unless the options have another.
    pub title: String,
    /// Of the edges that glow, or if none does of the whole graph. Any part before a colon is their name.
    pub highlighted: String,
    /// Of those that have a mark but no color.
    pub uncolored: String,
    /// Of those that have no mark.
    pub faint: String,
}

impl Mark {
    /// The marks of a whole coloring, which must have passed the checker.
    pub fn of_coloring(graph: &NamedGraph, coloring: &Coloring) -> Vec<Option<Self>> {
        let mark = |(call, &color): (usize, &u32)| Self {
            color: Some(color),
            channel: coloring.channels.as_ref().map(|all| all[call]),
            head: coloring.callees.as_ref().map(|all| all[call]).or(Self::plain(
                graph,
                call as u32,
            )
            .head),
            ..Self::default()
        };
        coloring.colors.iter().enumerate().map(mark).map(Some).collect()
    }

    /// The mark of a call without a color. It has an arrow if the call has a fixed direction.
    pub fn plain(graph: &NamedGraph, call: u32) -> Self {
        let network = graph.network();
        let next_hop = network.is_ordered().then(|| network.graph.ends(call)[1]);
        Self { head: network.callee(call).or(next_hop), ..Self::default() }
    }
}

impl Picture<'_> {
    /// The colors that are used, ascending. With lists, some may be skipped.
    pub(crate) fn classes(&self) -> Vec<u32> {
        let mut classes = Vec::from_iter(self.marks.iter().flatten().filter_map(|mark| mark.color));
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    pub(crate) fn title(&self) -> &str {
        self.options.title.as_deref().unwrap_or(&self.notes.title)
    }

    /// What a class is called, as in "color 1" for the first.
    pub(crate) fn class_name(&self, class: u32) -> String {
        format!("{} {}", self.class_word(), class + 1)
    }

    pub(crate) fn class_word(&self) -> &'static str {
        if self.options.as_schedule { "slot" } else { "color" }
    }

    /// What the two ends of an arrow are called. Only some kinds have callers.
    pub(crate) fn roles(&self) -> [&'static str; 2] {
        if self.kind.has_callees() { ["caller", "callee"] } else { ["sender", "receiver"] }
    }
}
