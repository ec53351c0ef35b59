//! The depth bound: on routes, a clique can begin only once packets reach it, and they must still go on.
//!
//! Each call has a *head*, the slots that must come before it, and a *tail*, those that must follow.
//! Calls that clash pairwise need their least head, their own slots and their least tail. Jackson's rule,
//! which always takes the call with the longest tail, finds the part of a clique for which that is the
//! most. This is the one-machine bound of job shop scheduling (Carlier, EJOR 11, 1982). With channels, the
//! last slots cannot be full either, since few packets are left by then.

use crate::bound::{LowerBound, Reason};
use crate::model::room_in_a_color;
use rustc_hash::FxHashSet;
use semistrong_graph::{Edge, Network, Stop, Vertex};
use std::collections::BinaryHeap;

/// By call, its head, its tail and the sink that it leads to. The calls of a link are taken in the
/// order of their slots.
pub struct Depths {
    heads: Vec<u32>,
    tails: Vec<u32>,
    sinks: Vec<Vertex>,
}

impl Depths {
    /// `None` without routes. Nor are there any if every call has a list: the bound could then pass all
    /// lists, and its calls would not show that no frame exists.
    pub fn of(network: Network) -> Option<Self> {
        let traffic = network.traffic.filter(|_| network.is_ordered())?;
        network.first_calls().find(|&call| network.list(call).is_none())?;
        let (graph, routes) = (network.graph, traffic.routes());
        let (mut heads, mut tails) = (vec![0; graph.edge_count()], vec![0; graph.edge_count()]);
        for calls in routes.upstream_first.iter().map(|&link| traffic.calls_of(link)) {
            let arrivals =
                graph.incident(graph.ends(calls.start)[0]).filter(|call| !calls.contains(call));
            let mut arrivals = Vec::from_iter(arrivals.map(|call| heads[call as usize]));
            arrivals.sort_unstable();
            let own = calls.len() - arrivals.len();
            // The first slots in which the device is free again, and has the packet to pass on.
            let (mut free, mut holds) = (0, 0);
            for (sent, call) in calls.enumerate() {
                if let Some(relayed) = sent.checked_sub(own) {
                    holds = holds.max(arrivals[relayed]) + 1;
                    free = holds.max(free + 1);
                }
                heads[call as usize] = free;
                free += 1;
            }
        }
        let mut sinks = Vec::from_iter(graph.edges().iter().map(|ends| ends[1]));
        for &link in routes.upstream_first.iter().rev() {
            let (calls, mut least) = (traffic.calls_of(link).rev(), 0);
            match routes.onward[link as usize] {
                None => calls.zip(0..).for_each(|(call, later)| tails[call as usize] = later),
                Some(next) => {
                    for (call, onward) in calls.zip(traffic.calls_of(next).rev()) {
                        tails[call as usize] = least.max(tails[onward as usize] + 1);
                        least = tails[call as usize] + 2;
                        sinks[call as usize] = sinks[onward as usize];
                    }
                }
            }
        }
        Some(Self { heads, tails, sinks })
    }

    /// The best bound from the calls at one device.
    pub fn best_star(&self, network: Network, stop: &Stop) -> LowerBound {
        let mut best = LowerBound::degree(network.graph);
        for v in network.graph.vertices().take_while(|_| !stop.is_due()) {
            self.bound(network, &Vec::from_iter(network.graph.incident(v)))
                .into_iter()
                .for_each(|bound| best.raise(bound));
        }
        best
    }

    /// The best bound from some calls of a clique, unless it has none.
    pub fn bound(&self, network: Network, clique: &[Edge]) -> Option<LowerBound> {
        // Time runs in cells, of which the clique can take so many in a slot.
        let room = u64::from(room_in_a_color(network, clique));
        let (head, tail) =
            (|call: Edge| self.heads[call as usize], |call: Edge| self.tails[call as usize]);
        let mut coming = clique.to_vec();
        coming.sort_unstable_by_key(|&call| std::cmp::Reverse(head(call)));
        let (mut waiting, mut served, mut time) = (BinaryHeap::new(), Vec::new(), 0);
        while served.len() < clique.len() {
            while let Some(call) =
                coming.pop_if(|call| waiting.is_empty() || room * u64::from(head(*call)) <= time)
            {
                time = time.max(room * u64::from(head(call)));
                waiting.push((tail(call), call));
            }
            time += 1;
            served.push((time, waiting.pop()?.1));
        }
        let end = |&at: &usize| served[at].0 + room * u64::from(tail(served[at].1));
        // Those before it without a break and with no shorter tail could not have begun sooner.
        let critical = |last: usize| {
            let is_critical = |&(back, &(time, call)): &(u64, &(u64, Edge))| {
                time + back == served[last].0 && tail(call) >= tail(served[last].1)
            };
            let block = (0..).zip(served[..=last].iter().rev()).take_while(is_critical);
            self.of_all(network, block.map(|(_, own)| own.1).collect())
        };
        let mut bound = critical((0..served.len()).max_by_key(end)?)?;
        // The rule does not know that the very last slots have less room.
        bound.raise(critical(served.len() - 1)?);
        Some(bound)
    }

    /// The bound from all calls of a clique, unless it has none.
    fn of_all(&self, network: Network, calls: Vec<Edge>) -> Option<LowerBound> {
        let least = |by_call: &[u32]| calls.iter().map(|&call| by_call[call as usize]).min();
        let (head, tail) = (least(&self.heads)?, least(&self.tails)?);
        let latest =
            Vec::from_iter(calls.iter().copied().filter(|&call| self.tails[call as usize] == tail));
        let sinks =
            FxHashSet::from_iter(calls.iter().map(|&call| self.sinks[call as usize])).len() as u32;
        let (mut left, mut slots) = (calls.len() as u32, tail);
        let rooms = [&latest, &calls].map(|own| room_in_a_color(network, own));
        while left > 0 {
            let room = rooms[usize::from(slots > tail)];
            slots += 1;
            // Each packet that is still on its way needs a later slot at a sink.
            left = left.saturating_sub(room.min(sinks.saturating_mul(slots)));
        }
        let mut bound = LowerBound::clique_in(network, calls.clone());
        bound.raise(LowerBound { value: head + slots, reason: Reason::Depth(calls, [head, tail]) });
        Some(bound)
    }
}
