//! When edges can share a color, and the partial colorings that the searches for colorings keep.
//!
//! [`conflicts`] has the rule for pairs of edges, and [`cycles`] and [`paths`] the cycles that two kinds
//! also forbid. [`patch`] and [`peel`] choose the edges to work on. The searches for single classes have
//! the same conflicts as a bit matrix, in [`crate::classes`].
//!
//! Where there are channels, the searches keep a *cell* as the color of each call, and count slots.

pub mod bits;
pub mod callees;
pub mod color_table;
pub mod conflicts;
pub mod cycles;
pub mod partial;
pub mod patch;
pub mod paths;
pub mod peel;
mod traversal;
pub mod word;

pub use semistrong_graph::ends_of;
pub use traversal::{breadth_first, breadth_first_edges, linked_components};

use semistrong_graph::{Coloring, Edge, Kind, Network, Subgraph};

/// The color of an edge that has none.
pub const UNCOLORED: u32 = u32::MAX;

/// The seeded generator behind every random choice.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// Whether each call has a color that it may take.
pub fn follows_lists(network: Network, colors: &[u32]) -> bool {
    (0..).zip(colors).all(|(call, &color)| network.allows(call, color))
}

/// The other edges at the ends of one.
#[inline]
pub fn touching(network: Network, edge: Edge) -> impl Iterator<Item = Edge> {
    let (graph, [u, v]) = (network.graph, network.graph.ends(edge));
    // The calls between the same ends are listed at the first.
    let at_second = graph.adjacency(v).iter().filter(move |entry| entry.0 != u);
    graph.incident(u).filter(move |&other| other != edge).chain(at_second.map(|entry| entry.1))
}

/// How many calls of a clique one color can hold: one on each channel, unless they share a device.
pub fn room_in_a_color(network: Network, clique: &[Edge]) -> u32 {
    let is_shared = |v| clique.iter().all(|&call| network.graph.ends(call).contains(&v));
    let is_star =
        || clique.first().is_none_or(|&any| network.graph.ends(any).into_iter().any(is_shared));
    if network.channels() == 1 || is_star() { 1 } else { network.channels() }
}

/// Renames the colors to skip none, unless there are lists. Those of a frame keep their order, and
/// there a call may be [`UNCOLORED`].
pub fn without_gaps(network: Network, mut colors: Vec<u32>) -> Vec<u32> {
    if network.has_lists() {
        return colors;
    } else if network.is_framed() {
        let channels = network.channels();
        let mut slots = Vec::from_iter(colors.iter().map(|cell| cell / channels));
        slots.sort_unstable();
        slots.dedup();
        if slots.last().is_none_or(|&last| last as usize + 1 == slots.len()) {
            return colors;
        }
        for cell in colors.iter_mut().filter(|cell| **cell != UNCOLORED) {
            *cell = slots.partition_point(|&slot| slot < *cell / channels) as u32 * channels
                + *cell % channels;
        }
        return colors;
    }
    let mut coloring = Coloring::from(colors);
    coloring.compact();
    coloring.colors
}

/// Whether the checker accepts these colors or cells.
pub fn is_valid(network: Network, kind: Kind, colors: &[u32]) -> bool {
    !colors.contains(&UNCOLORED)
        && semistrong_check::check_coloring(network, kind, &network.coloring(colors.to_vec()))
            .is_ok()
}

/// The most edges that have one color.
pub fn largest_class(colors: &[u32]) -> u32 {
    let mut sizes = vec![0; semistrong_graph::color_count(colors) as usize];
    colors.iter().for_each(|&color| sizes[color as usize] += 1);
    sizes.into_iter().max().unwrap_or(0)
}

/// The last of the colors below `count` that the fewest edges have.
pub fn smallest_color(colors: impl Iterator<Item = u32>, count: u32) -> u32 {
    let mut sizes = vec![0u32; count as usize];
    colors.filter(|&color| color < count).for_each(|color| sizes[color as usize] += 1);
    (0..count).rev().min_by_key(|&color| sizes[color as usize]).unwrap_or(0)
}

/// Copies the colors of a part into those of the whole graph.
pub fn paint(colors: &mut [u32], part: &Subgraph, own: &[u32]) {
    part.edges.iter().zip(own).for_each(|(&edge, &color)| colors[edge as usize] = color);
}

/// For each color that these links have, their places in `firsts`, which are their first calls.
pub fn classes_of(network: Network, firsts: &[Edge], colors: &[u32]) -> Vec<Vec<usize>> {
    let mut classes = vec![Vec::new(); semistrong_graph::color_count(colors) as usize];
    for (place, &first) in firsts.iter().enumerate() {
        network
            .siblings(first)
            .for_each(|call| classes[colors[call as usize] as usize].push(place));
    }
    classes.retain(|class| !class.is_empty());
    classes
}
