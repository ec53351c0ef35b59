//! What devices must be told when one schedule replaces another.

use super::plain::{Call, Cell};
use crate::{ColoredEdge, Coloring, Start};
use serde::Serialize;

/// The difference from an earlier schedule, by slot and channel. A call that moves or turns around is
/// in both lists.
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
        let (homes, cells) = (start.earlier.homes(), network.cells(&now.inner));
        let (mut added, mut is_kept) = (Vec::new(), vec![false; homes.len()]);
        for ((call, &cell), place) in (0..).zip(&cells).zip(start.earlier.places(network, &cells)) {
            let side = now
                .callees()
                .map(|all| u8::from(all[call as usize] == network.graph.ends(call)[1]));
            let keeps_callee =
                |&at: &usize| homes[at].side.zip(side).is_none_or(|(old, new)| old == new);
            match place.map(|at| at as usize).filter(keeps_callee) {
                Some(at) => is_kept[at] = true,
                None => added.push(spelled(call, cell, side)),
            }
        }
        let gone =
            homes.iter().zip(is_kept).filter_map(|(home, is_kept)| (!is_kept).then_some(home));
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
