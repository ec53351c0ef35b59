//! First-fit coloring: the first upper bound, and the way to finish a coloring of a core.
//!
//! Every result needs a coloring, however large the graph and however short the time. Edges between
//! high degrees have the most rivals, so they go first.

use super::{vizing, with_fresh_colors};
use crate::cost;
use crate::model::UNCOLORED;
use crate::model::conflicts::Conflicts;
use crate::model::cycles::CycleFinder;
use crate::model::partial::PartialColoring;
use semistrong_graph::{Edge, Graph, Kind, Pacer, Stop};
use std::cmp::Reverse;

/// Past this many edges, searching for alternating cycles is too slow for a first coloring.
const MAX_CYCLE_SEARCH_EDGES: usize = 20_000;
/// Past this many edges a graph outgrows the processor's cache. Edges are then ranked coarsely, so
/// that those of one rank keep their order, in which near edges are near in memory.
const MAX_FINELY_RANKED_EDGES: usize = 1 << 16;
/// The visits to edges and neighbors between looks at the clock: milliseconds of work.
const VISITS_BETWEEN_LOOKS: usize = 1 << 20;

/// A valid coloring, even if `stop` comes first.
pub fn first_coloring(graph: &Graph, kind: Kind, stop: &Stop) -> Vec<u32> {
    if kind == Kind::Proper {
        return vizing::color(graph, stop);
    }
    let mut order: Vec<Edge> = graph.edge_ids().collect();
    let coarse = order.len() > MAX_FINELY_RANKED_EDGES;
    order.sort_by_cached_key(|&edge| {
        let degrees = graph.degree_sum(edge);
        // Two coarse ranks for each doubling of the degrees.
        Reverse(if coarse { (degrees * degrees).ilog2() as usize } else { degrees })
    });
    match kind {
        Kind::Semistrong | Kind::Strong => by_words(graph, kind == Kind::Strong, order, stop),
        // Every semistrong coloring is uniquely restricted.
        Kind::UniquelyRestricted if order.len() > MAX_CYCLE_SEARCH_EDGES => {
            by_words(graph, false, order, stop)
        }
        _ => extend(&mut Conflicts::new(graph, kind), [], &order, stop),
    }
}

/// For one vertex, sets of colors.
#[derive(Clone, Copy, Default)]
struct Palette {
    /// It is covered, or beside a callee, so no edge at it may take the color.
    barred: u64,
    /// It is beside a covered vertex, so it cannot be a callee.
    disturbed: u64,
}

/// First fit, 64 colors at a time, so that memory stays linear and no list of rivals is needed.
/// In a strong coloring both ends are callees.
fn by_words(graph: &Graph, strong: bool, mut left: Vec<Edge>, stop: &Stop) -> Vec<u32> {
    let mut colors = vec![UNCOLORED; graph.edge_count()];
    let mut palettes = vec![Palette::default(); graph.vertex_count()];
    let (mut base, mut visits) = (0, 0);
    while !left.is_empty() {
        left.iter()
            .flat_map(|&edge| graph.ends(edge))
            .for_each(|v| palettes[v as usize] = Palette::default());
        for &edge in &left {
            let mut ends = graph.ends(edge);
            let [at_u, at_v] = ends.map(|v| palettes[v as usize]);
            let free = !(at_u.barred | at_v.barred | at_u.disturbed & at_v.disturbed);
            visits += 1;
            if free != 0 {
                let color = 1 << free.trailing_zeros();
                colors[edge as usize] = base + free.trailing_zeros();
                ends.sort_by_key(|&v| (palettes[v as usize].disturbed & color, graph.degree(v)));
                for (end, is_callee) in ends.into_iter().zip([true, strong]) {
                    palettes[end as usize].barred |= color;
                    for w in graph.neighbors(end) {
                        palettes[w as usize].disturbed |= color;
                        palettes[w as usize].barred |= if is_callee { color } else { 0 };
                    }
                    visits += graph.degree(end);
                }
            }
            if visits > VISITS_BETWEEN_LOOKS {
                visits = 0;
                if stop.is_due() {
                    return with_fresh_colors(colors);
                }
            }
        }
        left.retain(|&edge| colors[edge as usize] == UNCOLORED);
        base += u64::BITS;
    }
    colors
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
    let (mut partial, mut finder) =
        (PartialColoring::new(graph.edge_count()), CycleFinder::until(stop));
    let (mut count, mut pacer) = (0, Pacer::new(stop));
    for (edge, color) in fixed {
        if pacer.is_due(conflicts.effort) {
            break;
        }
        partial.insert(edge, conflicts.rivals(edge), color);
        count = count.max(color + 1);
    }
    for &edge in rest {
        if pacer.is_due(conflicts.effort + finder.effort) {
            break;
        }
        let rivals = conflicts.rivals(edge);
        partial.weigh_evictions(rivals, count);
        let fits = |&color: &u32| {
            partial.evicted(color).contains(&0)
                && !finder.closes(graph, kind, |e| partial.color(e), edge, color)
        };
        let color = (0..count).find(fits).unwrap_or(count);
        count = count.max(color + 1);
        partial.insert(edge, rivals, color);
        conflicts.effort += cost::first_fit(count);
    }
    with_fresh_colors(partial.colors())
}
