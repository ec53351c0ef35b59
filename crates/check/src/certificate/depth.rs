//! The depth reason: a clique whose calls can take neither the first slots nor the last.
//!
//! The calls of a link are taken in the order of their slots. A call's *head* is a number of slots that
//! must come before it, and its *tail* one that must come after it. A device makes one call at a time,
//! so each packet that it passes on takes two of its slots.

use super::clique::clash_pairwise;
use super::rules::Rules;
use crate::rejection::{Checked, Rejection, require};
use rustc_hash::FxHashSet;
use semistrong_graph::{Edge, Network, Traffic};

pub fn check(rules: &Rules, calls: &[Edge], colors: u32) -> Checked {
    let Some(traffic) = rules.traffic.filter(|traffic| traffic.frame().is_ordered) else {
        return Err(Rejection::False("depth proves nothing without routes".into()));
    };
    clash_pairwise(rules, calls)?;
    rules.meter.spend(16 * rules.graph.edge_count())?;
    let least =
        |by_call: &[u64]| calls.iter().map(|&call| by_call[call as usize]).min().unwrap_or(0);
    let (room, tails) = (rules.room_in_a_color(calls), tails(traffic));
    let (head, tail) = (least(&heads(traffic)), least(&tails));
    // Only these can have the last of their slots, and if they share a device then only one of them.
    let latest = calls.iter().copied().filter(|&call| tails[call as usize] == tail);
    let last_room = if rules.share_a_vertex(latest) { 1 } else { room };
    let (sinks, mut placed, mut from_end) = (sink_count(traffic, calls), 0, tail);
    while placed < calls.len() as u64 {
        from_end += 1;
        // In the j-th slot from the end, at most j packets are still on their way to each sink.
        placed += (sinks * from_end).min(if placed == 0 { last_room } else { room });
    }
    let needed = head + from_end;
    require!(needed > colors.into(), "the depth proves only {needed}");
    Ok(())
}

/// A device's own packets can leave in the first slots. To send j more it must have received j. For
/// each i up to j, the i-th of those arrivals is followed by j − i others, and by j − i sends before
/// the last.
fn heads(traffic: &Traffic) -> Vec<u64> {
    let mut heads = vec![0; Network::from(traffic).graph.edge_count()];
    // For each link, the heads of the calls that bring it packets.
    let mut arrivals = vec![Vec::new(); traffic.links().len()];
    for &link in &traffic.routes().upstream_first {
        let (calls, mut brought) =
            (traffic.calls_of(link), std::mem::take(&mut arrivals[link as usize]));
        brought.sort_unstable();
        let mut own = Vec::from_iter(0..(calls.len() - brought.len()) as u64);
        let mut after_arrival = 0;
        for head in brought {
            after_arrival = after_arrival.max(head) + 1;
            own.push(after_arrival.max(own.last().map_or(0, |last| last + 2)));
        }
        heads[calls.start as usize..calls.end as usize].copy_from_slice(&own);
        if let Some(next) = traffic.routes().onward[link as usize] {
            arrivals[next as usize].extend(own);
        }
    }
    heads
}

/// The last j calls of a link bring j packets, which the last j sends of the next link must follow.
fn tails(traffic: &Traffic) -> Vec<u64> {
    let mut tails = vec![0; Network::from(traffic).graph.edge_count()];
    for &link in traffic.routes().upstream_first.iter().rev() {
        let mut least = 0;
        for (later, call) in (0..).zip(traffic.calls_of(link).rev()) {
            tails[call as usize] = match traffic.routes().onward[link as usize] {
                None => later.into(),
                Some(next) => {
                    least.max(tails[(traffic.calls_of(next).end - 1 - later) as usize] + 1)
                }
            };
            least = tails[call as usize] + 2;
        }
    }
    tails
}

/// How many sinks the packets of these calls go to.
fn sink_count(traffic: &Traffic, calls: &[Edge]) -> u64 {
    let mut sinks = Vec::from_iter(traffic.links().iter().map(|link| link.ends[1]));
    for &link in traffic.routes().upstream_first.iter().rev() {
        if let Some(next) = traffic.routes().onward[link as usize] {
            sinks[link as usize] = sinks[next as usize];
        }
    }
    FxHashSet::from_iter(calls.iter().map(|&call| sinks[traffic.link_of(call) as usize])).len()
        as u64
}
