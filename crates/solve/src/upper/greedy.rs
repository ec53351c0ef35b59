//! First-fit coloring: the first upper bound, and the way to finish a coloring of a core.

use super::vizing;
use crate::model::UNCOLORED;
use crate::model::conflicts::Conflicts;
use crate::model::cycles::CycleFinder;
use crate::model::partial::Partial;
use semistrong_graph::{Edge, Graph, Kind, Stop};
use std::cmp::Reverse;

/// Past this many edges, searching for alternating cycles is too slow for a first coloring.
const MAX_CYCLE_SEARCH_EDGES: usize = 20_000;

/// A valid coloring, even if `stop` comes first.
pub fn first_coloring(graph: &Graph, kind: Kind, stop: &Stop) -> Vec<u32> {
    let kind = match kind {
        Kind::Proper => return vizing::color(graph, stop),
        Kind::UniquelyRestricted if graph.edge_count() > MAX_CYCLE_SEARCH_EDGES => Kind::Semistrong,
        kind => kind,
    };
    let mut order: Vec<Edge> = graph.edge_ids().collect();
    order.sort_by_cached_key(|&edge| {
        Reverse(graph.ends(edge).map(|v| graph.degree(v)).iter().sum::<usize>())
    });
    extend(&mut Conflicts::new(graph, kind), [], &order, stop)
}

/// Gives the `fixed` edges their colors, and then the `rest` the first color that fits.
/// Once `stop` is due, each edge gets a color of its own.
pub fn extend(
    conflicts: &mut Conflicts,
    fixed: impl IntoIterator<Item = (Edge, u32)>,
    rest: &[Edge],
    stop: &Stop,
) -> Vec<u32> {
    let (graph, kind) = (conflicts.graph, conflicts.kind);
    let (mut partial, mut finder) = (Partial::new(graph.edge_count()), CycleFinder::default());
    let (mut count, mut next_look) = (0, 0);
    for (edge, color) in fixed {
        partial.insert(edge, conflicts.rivals(edge), color);
        count = count.max(color + 1);
    }
    for &edge in rest {
        if conflicts.effort + finder.effort > next_look {
            next_look = conflicts.effort + finder.effort + 200_000;
            if stop.is_due() {
                break;
            }
        }
        let rivals = conflicts.rivals(edge);
        partial.appraise(rivals, count);
        let fits = |&color: &u32| {
            partial.price(color).contains(&0)
                && !finder.closes(graph, kind, |e| partial.color(e), edge, color)
        };
        let color = (0..count).find(fits).unwrap_or(count);
        count = count.max(color + 1);
        partial.insert(edge, rivals, color);
        conflicts.effort += u64::from(count);
    }
    with_fresh_colors(partial.colors(), count)
}

/// Gives each uncolored edge a color of its own, counting from `first`.
pub fn with_fresh_colors(mut colors: Vec<u32>, first: u32) -> Vec<u32> {
    colors
        .iter_mut()
        .filter(|color| **color == UNCOLORED)
        .zip(first..)
        .for_each(|(color, fresh)| *color = fresh);
    colors
}
