//! The first coloring, and the orders in which [first fit](super::first_fit) takes the edges.
//!
//! Every result needs a coloring, however large the graph and however short the time. Edges between
//! high degrees have the most rivals, so they go first, as in the largest-first heuristic.

use super::{acyclic, first_fit, vizing, with_fresh_colors};
use crate::model::UNCOLORED;
use semistrong_graph::{ColorList, Edge, Kind, Network, Stop, Vertex, color_count};
use std::cmp::Reverse;

/// Past this many edges a graph outgrows the processor's cache. Edges are then ranked coarsely, so
/// that those of one rank keep their order, in which near edges are near in memory.
const MAX_FINELY_RANKED_EDGES: usize = 1 << 16;
/// What first fit keeps for this many vertices stays in the cache, however many edges they have.
const MAX_CACHED_VERTICES: usize = 1 << 12;
/// A second order of the edges is tried only if it takes so few visits: some tens of milliseconds.
const MAX_REPEATED_VISITS: usize = 1 << 25;

/// A coloring that is valid but for the lists, even if `stop` comes first.
pub fn first_coloring<'a>(network: impl Into<Network<'a>>, kind: Kind, stop: &Stop) -> Vec<u32> {
    let network: Network = network.into();
    let graph = network.graph;
    let by = |order: &[Edge]| {
        with_fresh_colors(network, first_fit::color(network, kind, &[], order, stop))
    };
    let order = || hardest_first(network, network.first_calls().collect());
    let visits = || graph.vertices().map(|v| graph.degree(v).pow(2)).sum::<usize>();
    match kind {
        Kind::Proper if network.traffic.is_none() => vizing::color(graph, stop),
        Kind::Acyclic => acyclic::first_coloring(graph, stop),
        // An edge that comes early needs no quiet end, which is worth the most now at hubs, now at leaves.
        Kind::UniquelyRestricted if visits() <= MAX_REPEATED_VISITS => {
            let mut order = order();
            let first = by(&order);
            order.reverse();
            std::cmp::min_by_key(first, by(&order), |colors| color_count(colors))
        }
        Kind::Proper
        | Kind::UniquelyRestricted
        | Kind::Semistrong
        | Kind::Strong
        | Kind::Protocol => by(&order()),
    }
}

/// Colors the calls that are [`UNCOLORED`] in a valid partial coloring of a pairwise kind. Some stay
/// so if their lists run out, or `stop` comes first.
pub fn complete(network: Network, kind: Kind, colors: Vec<u32>, stop: &Stop) -> Vec<u32> {
    let is_open =
        |&first: &Edge| network.siblings(first).any(|call| colors[call as usize] == UNCOLORED);
    let order = hardest_first(network, network.first_calls().filter(is_open).collect());
    if order.is_empty() {
        return colors;
    }
    let found = first_fit::color(network, kind, &colors, &order, stop);
    if network.is_framed() {
        return found;
    }
    // If that was cut short, it may not have come to all the given colors.
    found.into_iter().zip(colors).map(|(found, given)| found.min(given)).collect()
}

/// For each vertex, the calls at its neighbors. Those of a link's two ends include all its rivals.
pub fn calls_heard(network: Network) -> Vec<u64> {
    let heard =
        |v: Vertex| network.hearing().neighbors(v).map(|w| network.graph.degree(w) as u64).sum();
    network.graph.vertices().map(heard).collect()
}

/// Sorts the first calls of some links.
pub fn hardest_first(network: Network, mut firsts: Vec<Edge>) -> Vec<Edge> {
    let graph = network.graph;
    if network.traffic.is_none() {
        let coarse =
            firsts.len() > MAX_FINELY_RANKED_EDGES && graph.vertex_count() > MAX_CACHED_VERTICES;
        firsts.sort_by_cached_key(|&edge| {
            let degrees = graph.degree_sum(edge);
            // Two coarse ranks for each doubling of the degrees.
            Reverse(if coarse { (degrees * degrees).ilog2() as usize } else { degrees })
        });
        return firsts;
    }
    // Short lists go first, then those that end early, and then links that hear the most calls.
    let heard = calls_heard(network);
    firsts.sort_by_cached_key(|&call| {
        let spare =
            |list: &ColorList| list.count_below(u32::MAX).saturating_sub(network.demand(call));
        let noise: u64 = graph.ends(call).iter().map(|&v| heard[v as usize]).sum();
        (network.list(call).map_or([u32::MAX; 2], |list| [spare(list), list.end()]), Reverse(noise))
    });
    firsts
}
