//! First fit, the usual greedy coloring: each edge in turn takes the lowest color that it can.
//!
//! It goes through the colors in *windows* of 64, one bit each, so that memory stays linear and no list
//! of rivals is needed. A link takes as many colors of a window as it still needs, so a high demand
//! costs little more than a low one. A frame is filled slot by slot instead, by a [`sweep`].

mod queue;
pub mod sweep;
mod window;

use crate::model::{UNCOLORED, bits, callees};
use queue::{Queue, Turn};
use semistrong_graph::{Edge, Graph, Kind, Network, Stop};
use std::cmp::Reverse;
use window::{WINDOW, Window};

/// Gives the calls their `wishes` as far as those fit, and then colors the links in `order`. The other
/// calls stay [`UNCOLORED`], as do some if their lists run out or `stop` comes first.
///
/// `wishes` is empty, or has a color or none for each call. If they are valid together, all are met.
/// The kind may not be acyclic, and with wishes it must be pairwise.
pub fn color(
    network: Network,
    kind: Kind,
    wishes: &[u32],
    order: &[Edge],
    stop: &Stop,
) -> Vec<u32> {
    if network.is_framed() {
        let homes = (0..).zip(wishes.iter().copied()).filter(|wish| wish.1 != UNCOLORED);
        return sweep::in_order(network, kind, homes, order, stop);
    }
    let mut window = Window::new(network, kind);
    let mut colors = vec![UNCOLORED; network.graph.edge_count()];
    let is_wished = |&call: &Edge| wishes[call as usize] != UNCOLORED;
    let mut wished = Vec::from_iter((0..wishes.len() as Edge).filter(is_wished));
    wished.sort_unstable_by_key(|&call| Reverse((wishes[call as usize], call)));
    // A callee that another wish disturbs would keep that wish from being met.
    let disturbances = callees::disturbances(network, kind, wishes, &|_| None);
    let (mut queue, mut next) = (Queue::new(network, order), Some(0));
    while let Some(base) = next {
        let waiting = queue.wake(base);
        let due = wished
            .split_off(wished.partition_point(|&call| wishes[call as usize] >= base + WINDOW));
        window.open(waiting.iter().map(|turn| turn.call).chain(due.iter().copied()));
        for &call in due.iter().rev() {
            let wish = window.free(call, base) & 1 << (wishes[call as usize] - base);
            if wish != 0 {
                colors[call as usize] = wishes[call as usize];
                window.take(call, wish, disturbances[call as usize]);
            }
            if window.must_stop(stop) {
                return colors;
            }
        }
        for Turn { call, .. } in waiting {
            let (link, free) = (*call, window.free(*call, base));
            if free != 0 {
                let is_open =
                    |&own: &Edge| wishes.get(own as usize).is_none_or(|&wish| wish == UNCOLORED);
                let (mut open, mut taken) = ((link..network.siblings(link).end).filter(is_open), 0);
                for (bit, own) in bits::in_word(free).zip(&mut open) {
                    colors[own as usize] = base + bit as u32;
                    taken |= 1 << bit;
                }
                window.take(link, taken, [0; 2]);
                *call = open.next().unwrap_or(UNCOLORED);
            }
            if window.must_stop(stop) {
                return colors;
            }
        }
        let wished_next = wished.last().map(|&call| wishes[call as usize] / WINDOW * WINDOW);
        next = queue.close(base, &mut window.taken).into_iter().chain(wished_next).min();
    }
    colors
}

/// The edges that get the first color.
pub fn first_class(graph: &Graph, kind: Kind, order: &[Edge]) -> Vec<Edge> {
    let mut window = Window::new(graph.into(), kind);
    let takes = |&edge: &Edge| {
        let first = window.free(edge, 0) & 1;
        window.take(edge, first, [0; 2]);
        first != 0
    };
    order.iter().copied().filter(takes).collect()
}
