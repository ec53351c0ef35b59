//! Setting easy edges aside.
//!
//! If an edge has fewer rivals than colors that it may take, one is always left for it. Only the duty
//! to color it is dropped: its ends stay adjacent, and the other colors feel that.

use super::conflicts::Conflicts;
use semistrong_graph::{Edge, Pacer, Stop};

/// The edges that are hard with some number of colors, and the rest.
pub struct Peeled {
    pub core: Vec<Edge>,
    /// First-fit colors these, in this order, on top of any coloring of the core.
    pub easy: Vec<Edge>,
}

/// Peels for `colors` colors. The kind must not forbid cycles.
pub fn peel(conflicts: &mut Conflicts, colors: u32, stop: &Stop) -> Option<Peeled> {
    let (graph, mut pacer) = (conflicts.graph, Pacer::new(stop));
    let network = conflicts.network();
    let choices = |edge: Edge| network.list(edge).map_or(colors, |list| list.count_below(colors));
    let (mut counts, mut easy) = (Vec::with_capacity(graph.edge_count()), Vec::new());
    for edge in graph.edge_ids() {
        let count = conflicts.rivals(edge).len() as u32;
        counts.push(count);
        if count < choices(edge) {
            easy.push(edge);
        }
        if pacer.is_due(conflicts.effort) {
            return None;
        }
    }
    let mut next = 0;
    while let Some(&edge) = easy.get(next) {
        next += 1;
        for rival in conflicts.rivals(edge) {
            counts[rival.edge() as usize] -= 1;
            if counts[rival.edge() as usize] + 1 == choices(rival.edge()) {
                easy.push(rival.edge());
            }
        }
        if pacer.is_due(conflicts.effort) {
            return None;
        }
    }
    easy.reverse();
    Some(Peeled {
        core: graph.edge_ids().filter(|&edge| counts[edge as usize] >= choices(edge)).collect(),
        easy,
    })
}
