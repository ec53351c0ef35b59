//! Gives each row of a result to the edge, or the call, that it colors.

use crate::Rejection;
use crate::rejection::{Checked, require};
use semistrong_graph::{Coloring, Edge, NamedGraph, Vertex};

/// One color on an edge of the graph.
pub(crate) struct Row {
    pub edge: Edge,
    pub color: u32,
    pub channel: u8,
    pub callee: Option<Vertex>,
}

/// The color and any channel of each call, and its callee if that is named or fixed. There must be
/// exactly one row for each call.
pub(crate) fn by_call(
    named: &NamedGraph,
    rows: impl Iterator<Item = Checked<Row>>,
) -> Checked<(Coloring, Vec<Option<Vertex>>)> {
    let network = named.network();
    let (calls, noun) = (network.graph, if network.traffic.is_some() { "link" } else { "edge" });
    let name = |v: Vertex| named.name(v).to_string().escape_debug().to_string();

    let describe = |call: Edge| match (calls.ends(call), network.callee(call)) {
        (_, Some(to)) => format!("{noun} {} -> {}", name(calls.other_end(call, to)), name(to)),
        ([u, v], None) => format!("{noun} {} -- {}", name(u), name(v)),
    };
    let (mut coloring, mut callees) =
        (network.coloring(vec![0; calls.edge_count()]), vec![None; calls.edge_count()]);
    // By the first call of each link, how many rows it has had.
    let mut served = vec![0; calls.edge_count()];
    for row in rows {
        let Row { edge, color, channel, callee } = row?;
        let ends = named.graph.ends(edge);
        let first = match network.traffic {
            None => Some(edge),
            Some(_) => network.link_for(ends, callee),
        };
        let Some(first) = first else {
            let [u, v] = ends.map(name);
            let why = match callee {
                _ if !calls.adjacent(ends[0], ends[1]) => "is no link, and needs no color".into(),
                Some(callee) => format!("has the callee {}, but its link the other", name(callee)),
                None => "is a link in both directions, so its rows need a callee".into(),
            };
            return Err(Rejection::False(format!("edge {u} -- {v} {why}")));
        };
        let (demand, call) = (network.demand(first), (first + served[first as usize]) as usize);
        require!(
            served[first as usize] < demand,
            "{} is colored {}",
            describe(first),
            if demand == 1 { "twice".into() } else { format!("more than {demand} times") }
        );
        served[first as usize] += 1;
        (coloring.colors[call], callees[call]) = (color, callee.or(network.callee(first)));
        coloring.channels.iter_mut().for_each(|channels| channels[call] = channel);
    }
    for first in calls.edge_ids().filter(|&call| network.is_first(call)) {
        let (served, demand) = (served[first as usize], network.demand(first));
        require!(served > 0, "{} has no color", describe(first));
        require!(served == demand, "{} has {served} of its {demand} colors", describe(first));
    }
    Ok((coloring, callees))
}
