//! Ways to find colorings, one technique a module.

pub mod acyclic;
pub mod annealing;
pub mod diving;
pub mod draft;
pub mod earlier;
pub mod first_fit;
pub mod forest;
pub mod greedy;
pub mod growth;
pub mod justification;
pub mod keep;
pub mod kempe;
pub mod local;
pub mod memetic;
pub mod repair;
pub mod spectral;
pub mod thermal;
pub mod vizing;
pub mod whole_graph;

use crate::model::UNCOLORED;
use semistrong_graph::{Edge, Network};

/// Gives each uncolored edge a color of its own, in the order of any routes.
pub fn with_fresh_colors<'a>(network: impl Into<Network<'a>>, mut colors: Vec<u32>) -> Vec<u32> {
    let network: Network = network.into();
    let end = colors.iter().map(|color| color.wrapping_add(1)).max().unwrap_or(0);
    let mut next = end.next_multiple_of(network.channels());
    let mut finish = |edge: Edge| {
        if colors[edge as usize] == UNCOLORED {
            colors[edge as usize] = next;
            next += network.channels();
        }
    };
    match network.traffic.filter(|_| network.is_ordered()) {
        Some(traffic) => traffic
            .routes()
            .upstream_first
            .iter()
            .flat_map(|&link| traffic.calls_of(link))
            .for_each(&mut finish),
        None => network.graph.edge_ids().for_each(&mut finish),
    }
    colors
}
