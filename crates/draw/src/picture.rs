//! What a caller asks to have drawn.

use crate::DrawOptions;
use crate::scene::shortened;
use semistrong_formats::Printable;
use semistrong_graph::{Coloring, Kind, NamedGraph, Vertex};

const MAX_NAME_LENGTH: usize = 40;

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

impl<'a> Picture<'a> {
    /// With all edges faint, and no title.
    pub fn new(graph: &'a NamedGraph, kind: Kind, options: &'a DrawOptions) -> Self {
        let faint = if graph.traffic.is_some() { "within hearing, but no link" } else { "" };
        let (marks, notes) = (
            vec![None; graph.network().graph.edge_count()],
            Notes { faint: faint.into(), ..Notes::default() },
        );
        Self { graph, kind, marks, notes, focus: None, options }
    }

    /// Shows an edge or a call without a color.
    pub fn mark(&mut self, call: u32, label: Option<String>) {
        self.marks[call as usize] = Some(Mark { label, ..Mark::plain(self.graph, call) });
    }

    /// Shows some edges with their weights, and says `note` of them.
    pub fn weigh(&mut self, weights: impl Iterator<Item = (u32, impl ToString)>, note: String) {
        weights.for_each(|(edge, weight)| self.mark(edge, Some(weight.to_string())));
        (self.notes.uncolored, self.notes.faint) = (note, "weight 0".into());
    }

    /// Makes some edges or calls glow, and says `note` of them. Where all would, that tells nothing, and none does.
    pub fn highlight(&mut self, calls: &[u32], note: String) {
        if self.options.no_highlight || calls.is_empty() {
            return;
        }
        if calls.len() < self.marks.len() {
            for &call in calls {
                self.marks[call as usize].get_or_insert_default().is_highlighted = true;
            }
        }
        self.notes.highlighted = note;
    }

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

    /// A vertex's name as a figure or a chart shows it.
    pub(crate) fn short_name(&self, v: Vertex) -> String {
        shortened(&Printable(self.graph.name(v)).to_string(), MAX_NAME_LENGTH)
    }

    /// The name of a class, as in "color 1" for the first.
    pub(crate) fn class_name(&self, class: u32) -> String {
        format!("{} {}", self.class_word(), class + 1)
    }

    /// What a class is called: "color" or "slot".
    pub fn class_word(&self) -> &'static str {
        if self.options.as_schedule { "slot" } else { "color" }
    }

    /// What the two ends of an arrow are called. Only some kinds have callers.
    pub(crate) fn roles(&self) -> [&'static str; 2] {
        if self.kind.has_callees() { ["caller", "callee"] } else { ["sender", "receiver"] }
    }
}
