//! The lines of a picture: one for each edge, or with links one for each direction that is used.

use crate::Picture;
use semistrong_graph::{ColorList, Edge, Vertex};

/// A line that stands for some calls between the same ends, or for an edge that is no link.
pub(crate) struct Stroke {
    /// Toward the callee, if there is one.
    pub ends: [Vertex; 2],
    /// Ascending.
    pub classes: Vec<u32>,
    pub is_highlighted: bool,
    /// Whether another line has the same ends, the other way round.
    pub has_opposite: bool,
}

impl Stroke {
    /// Its colors, counted from 1.
    pub fn label(&self) -> String {
        ColorList::from_iter(self.classes.iter().map(|&class| class..class + 1)).to_string()
    }
}

/// The strokes in the order of the graph's edges.
pub(crate) fn strokes(picture: &Picture) -> Vec<Stroke> {
    let (network, coloring) = (picture.graph.network(), picture.coloring);
    let mut is_highlighted = vec![false; coloring.colors.len()];
    let highlight = picture.highlight.iter().flat_map(|highlight| &highlight.0);
    highlight.for_each(|&call| is_highlighted[call as usize] = true);
    let mut strokes = Vec::new();
    for &[u, v] in picture.graph.graph.edges() {
        let calls = || network.links_between([u, v]).flat_map(|first| network.siblings(first));
        let callee = |call: Edge| coloring.callees.as_ref().map_or(v, |all| all[call as usize]);
        let mut both = [[u, v], [v, u]].map(|ends| {
            let own = || calls().filter(|&call| callee(call) == ends[1]);
            let mut classes = Vec::from_iter(own().map(|call| coloring.colors[call as usize]));
            classes.sort_unstable();
            let is_highlighted = own().any(|call| is_highlighted[call as usize]);
            Stroke { ends, classes, is_highlighted, has_opposite: false }
        });
        let is_used = both.each_ref().map(|stroke| !stroke.classes.is_empty());
        both.iter_mut().for_each(|stroke| stroke.has_opposite = is_used == [true; 2]);
        let is_drawn = [is_used[0] || !is_used[1], is_used[1]];
        strokes.extend(both.into_iter().zip(is_drawn).filter(|pair| pair.1).map(|pair| pair.0));
    }
    strokes
}
