//! The lines of a picture: one for each edge, or with links one for each direction that is used.

use crate::scene::shortened;
use crate::{Mark, Picture};
use semistrong_graph::{ColorList, Vertex};

/// The most characters in a badge, and in one that lists colors.
const MAX_LABEL_LENGTH: usize = 24;
const MAX_COLORS_LENGTH: usize = 9;

/// A line that stands for some calls between the same ends, or for an edge that has no mark.
pub(crate) struct Stroke {
    /// Toward the head, if it has one.
    pub ends: [Vertex; 2],
    pub is_directed: bool,
    pub is_faint: bool,
    pub is_highlighted: bool,
    /// Whether another line has the same ends, the other way round.
    pub has_opposite: bool,
    /// Those of its calls that have a color, ascending by that.
    pub cells: Vec<Cell>,
    /// The label of its marks, or else its colors, counted from 1.
    pub label: String,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cell {
    pub class: u32,
    pub channel: Option<u8>,
    pub is_highlighted: bool,
}

impl Stroke {
    pub fn has_class(&self, class: u32) -> bool {
        self.cells.binary_search_by_key(&class, |cell| cell.class).is_ok()
    }

    /// Whether its badge gives the number of its colors, and not the colors.
    pub fn is_counted(&self) -> bool {
        self.cells.len() > 1 && self.label.len() > MAX_COLORS_LENGTH
    }

    /// What stands on it in a figure.
    pub fn badge(&self) -> String {
        if self.is_counted() {
            format!("{}×", self.cells.len())
        } else {
            shortened(&self.label, MAX_LABEL_LENGTH)
        }
    }

    /// Whether it has a mark, but no color.
    pub fn is_uncolored(&self) -> bool {
        !self.is_faint && self.cells.is_empty()
    }
}

/// The strokes in the order of the graph's edges.
pub(crate) fn strokes(picture: &Picture) -> Vec<Stroke> {
    let network = picture.graph.network();
    let stroke = |ends, marks: &[&Mark], has_opposite| {
        let cell = |mark: &&Mark| {
            Some(Cell {
                class: mark.color?,
                channel: mark.channel,
                is_highlighted: mark.is_highlighted,
            })
        };
        let mut cells = Vec::from_iter(marks.iter().filter_map(cell));
        cells.sort_unstable();
        let colors = || {
            ColorList::from_iter(cells.iter().map(|cell| cell.class..cell.class + 1)).to_string()
        };
        Stroke {
            ends,
            is_directed: marks.iter().any(|mark| mark.head.is_some()),
            is_faint: marks.is_empty(),
            is_highlighted: marks.iter().any(|mark| mark.is_highlighted),
            has_opposite,
            label: marks.iter().find_map(|mark| mark.label.clone()).unwrap_or_else(colors),
            cells,
        }
    };
    let mut strokes = Vec::new();
    for &[u, v] in picture.graph.graph.edges() {
        let calls = network.links_between([u, v]).flat_map(|first| network.siblings(first));
        let (backward, forward): (Vec<_>, Vec<_>) = calls
            .filter_map(|call| picture.marks[call as usize].as_ref())
            .partition(|mark| mark.head == Some(u));
        let has_opposite = !forward.is_empty() && !backward.is_empty();
        if !forward.is_empty() || backward.is_empty() {
            strokes.push(stroke([u, v], &forward, has_opposite));
        }
        if !backward.is_empty() {
            strokes.push(stroke([v, u], &backward, has_opposite));
        }
    }
    strokes
}
