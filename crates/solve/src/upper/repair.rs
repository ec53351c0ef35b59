//! Makes a valid coloring of one that came from elsewhere, and keeps as much of it as fits.

use super::{first_fit, greedy, with_fresh_colors};
use crate::cost;
use crate::model::conflicts::Conflicts;
use crate::model::cycles::CycleFinder;
use crate::model::partial::PartialColoring;
use crate::model::{UNCOLORED, is_valid, without_gaps};
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Graph, Kind, Network, Pacer, Stop};

/// A valid coloring that skips no color, even if `stop` comes first. `wishes` has for each edge any
/// number as its color, or [`UNCOLORED`]. There may be no lists.
pub fn repair<'a>(
    network: impl Into<Network<'a>>,
    kind: Kind,
    wishes: Vec<u32>,
    stop: &Stop,
) -> Vec<u32> {
    let network: Network = network.into();
    let mut colors =
        if network.is_framed() { without_gaps(network, wishes) } else { renamed(wishes) };
    if kind.is_pairwise() {
        colors = mend(network, kind, &colors, stop);
    } else if !is_valid(network, kind, &colors) {
        let wished = (0..).zip(&colors).filter(|wish| *wish.1 != UNCOLORED);
        let tries = wished.map(|(edge, &wish)| (edge, Some(wish)));
        let rest = network.graph.edge_ids().map(|edge| (edge, None));
        colors = edge_by_edge(network.graph, kind, tries.chain(rest), stop);
    }
    without_gaps(network, with_fresh_colors(network, colors))
}

/// Numbers the colors of some wishes by first use.
pub fn renamed(mut wishes: Vec<u32>) -> Vec<u32> {
    let mut names = FxHashMap::default();
    for wish in wishes.iter_mut().filter(|wish| **wish != UNCOLORED) {
        let unused = names.len() as u32;
        *wish = *names.entry(*wish).or_insert(unused);
    }
    wishes
}

/// The repaired wishes, unless `other` has fewer colors.
pub fn better_of_repaired(
    network: Network,
    kind: Kind,
    wishes: Vec<u32>,
    other: Vec<u32>,
    stop: &Stop,
) -> Vec<u32> {
    std::cmp::min_by_key(repair(network, kind, wishes, stop), other, |colors| {
        network.length(colors)
    })
}

/// Keeps the wishes that fit, with their names, and then does as [`greedy::complete`].
pub fn mend(network: Network, kind: Kind, wishes: &[u32], stop: &Stop) -> Vec<u32> {
    // A valid coloring is kept whole even if no time is left.
    if is_valid(network, kind, wishes) {
        wishes.to_vec()
    } else if network.is_framed() {
        // On routes a wish may wait for the packet of a call that has none, so both go in one sweep.
        first_fit::color(
            network,
            kind,
            wishes,
            &greedy::hardest_first(network, network.first_calls().collect()),
            stop,
        )
    } else {
        greedy::complete(network, kind, first_fit::color(network, kind, wishes, &[], stop), stop)
    }
}

/// For the kinds that forbid cycles. An edge that has no color yet takes the one that it is tried
/// with, if that fits, or with `None` the first that does.
pub fn edge_by_edge(
    graph: &Graph,
    kind: Kind,
    tries: impl Iterator<Item = (Edge, Option<u32>)>,
    stop: &Stop,
) -> Vec<u32> {
    let (mut conflicts, mut finder) = (Conflicts::new(graph, kind), CycleFinder::until(stop));
    let (mut partial, mut count) = (PartialColoring::new(graph.edge_count()), 0);
    let mut pacer = Pacer::new(stop);
    for (edge, wish) in tries {
        if pacer.is_due(conflicts.effort + finder.effort) {
            break;
        } else if partial.color(edge) != UNCOLORED {
            continue;
        }
        let (rivals, mut choices) =
            (conflicts.rivals(edge), wish.map_or(0..=count, |wish| wish..=wish));
        partial.weigh_evictions(rivals, count.max(choices.end() + 1));
        let fits = |&color: &u32| {
            partial.evicted(color).contains(&0)
                && !finder.closes(graph, kind, |e| partial.color(e), edge, color)
        };
        if let Some(color) = choices.find(fits) {
            partial.insert(edge, rivals, color);
            count = count.max(color + 1);
        }
        conflicts.effort += cost::first_fit(count);
    }
    partial.colors()
}
