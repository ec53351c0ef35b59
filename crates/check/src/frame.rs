//! What a frame asks beyond valid classes: one call at a time for each device, and packets in order.

use crate::Fault;
use semistrong_graph::{Coloring, Edge, Network};

/// Checks the channels and the order of a coloring that has an entry for each call.
pub(crate) fn check(network: Network, coloring: &Coloring) -> Result<(), Fault> {
    let (graph, slot) = (network.graph, |call: Edge| coloring.colors[call as usize]);
    let edge = |call: Edge| {
        let [u, v] = graph.ends(call);
        network.hearing().edge_between(u, v).expect("a link is an edge")
    };
    for call in graph.edge_ids() {
        let channel = coloring.channel(call as usize);
        if u32::from(channel) >= network.channels() {
            return Err(Fault::Channel(edge(call), channel));
        }
    }
    let mut calls = Vec::new();
    for device in graph.vertices().filter(|_| network.is_framed()) {
        calls.clear();
        calls.extend(graph.incident(device));
        calls.sort_unstable_by_key(|&call| slot(call));
        if let Some(pair) = calls.windows(2).find(|pair| slot(pair[0]) == slot(pair[1])) {
            let [first, second] = [pair[0], pair[1]].map(edge);
            return Err(if first == second {
                Fault::Twice(first)
            } else {
                Fault::Touch(first, second)
            });
        }
        let sends = |call: Edge| network.is_ordered() && graph.ends(call)[0] == device;
        // It starts with the packets that it sends and does not receive.
        let mut held =
            (2 * calls.iter().filter(|&&call| sends(call)).count()).saturating_sub(calls.len());
        for &call in &calls {
            held = match sends(call) {
                true => held
                    .checked_sub(1)
                    .ok_or_else(|| Fault::Early(edge(call), device, slot(call)))?,
                false => held + 1,
            };
        }
    }
    Ok(())
}
