//! What devices must be told when one schedule replaces another.

use super::plain::{Call, Cell};
use crate::{ColoredEdge, Coloring, Start};
use serde::Serialize;
use std::collections::HashSet;

/// The difference from an earlier schedule, by slot and channel. A call that moves or turns around is in both lists.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Changes {
    /// The cells that are new.
    pub added: Vec<Cell>,
    /// The cells that are gone, also those of links and devices that are.
    pub removed: Vec<Cell>,
}

impl Changes {
    pub(super) fn between(start: &Start, now: &Coloring) -> Self {
        let (graph, network) = (start.graph(), start.graph().network());
        let spelled = |call: u32, cell: u32, side: Option<u8>| {
            let (ends, side) = (network.graph.ends(call), usize::from(side.unwrap_or(1)));
            let channel = graph.channels().map(|count| cell % count + 1);
            Cell {
                slot: cell / network.channels() + 1,
                call: Call::new(graph, [ends[1 - side], ends[side]], channel),
            }
        };
        let (mut added, mut kept) = (Vec::new(), HashSet::new());
        for (call, cell) in (0..).zip(network.cells(&now.inner)) {
            let side = now
                .callees()
                .map(|all| u8::from(all[call as usize] == network.graph.ends(call)[1]));
            let home = start.earlier.find(network, call, cell);
            match home.filter(|home| home.side.zip(side).is_none_or(|(old, new)| old == new)) {
                Some(home) => _ = kept.insert((home.link, home.color)),
                None => added.push(spelled(call, cell, side)),
            }
        }
        let gone =
            start.earlier.homes().iter().filter(|home| !kept.contains(&(home.link, home.color)));
        let mut removed =
            Vec::from_iter(gone.map(|home| spelled(home.link, home.color, home.side)));
        removed.extend(start.strangers.iter().map(
            |ColoredEdge { u, v, color, callee, channel, .. }| {
                let [caller, callee] =
                    if callee.as_ref() == Some(u) { [v, u] } else { [u, v] }.map(String::clone);
                Cell { slot: *color, call: Call { caller, callee, channel: *channel } }
            },
        ));
        for cells in [&mut added, &mut removed] {
            cells.sort_by_key(|cell| (cell.slot, cell.call.channel));
        }
        Self { added, removed }
    }
}
