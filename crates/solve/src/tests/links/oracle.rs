//! The definitions for links and frames, as literally as they can be written.

use super::{frame_of, links_of};
use semistrong_graph::{Coloring, Kind, Link, NamedGraph, Vertex};
use std::collections::BTreeSet;

fn is_within(named: &NamedGraph, hops: u32, u: Vertex, v: Vertex) -> bool {
    u == v || hops > 0 && named.graph.neighbors(u).any(|w| is_within(named, hops - 1, w, v))
}

fn is_matching(links: &[&Link]) -> bool {
    BTreeSet::from_iter(links.iter().flat_map(|link| link.ends)).len() == 2 * links.len()
}

/// Whether the links of a matching may share a color and a channel.
fn is_class(named: &NamedGraph, kind: Kind, class: &[&Link]) -> bool {
    let hears = |u, v| u != v && is_within(named, frame_of(named).hops, u, v);
    let hears_one = |v, others: &[Vertex]| others.iter().filter(|&&w| hears(v, w)).count() == 1;
    let busy = Vec::from_iter(class.iter().flat_map(|link| link.ends));
    let works_with = |sides: usize| {
        let ends = |flip| {
            let end = |(at, link): (usize, &&Link)| link.ends[sides >> at & 1 ^ flip];
            Vec::from_iter(class.iter().enumerate().map(end))
        };
        let disturbers = if kind == Kind::Protocol { ends(1) } else { busy.clone() };
        class.iter().zip(ends(0)).all(|(link, callee)| {
            link.callee.is_none_or(|fixed| fixed == callee) && hears_one(callee, &disturbers)
        })
    };
    match kind {
        Kind::Proper => true,
        Kind::Strong => busy.iter().all(|&v| hears_one(v, &busy)),
        _ => (0..1 << class.len()).any(works_with),
    }
}

/// Whether these links, each on its channel, may share a slot.
fn is_slot(named: &NamedGraph, kind: Kind, links: &[&Link], channels: &[u32]) -> bool {
    let class = |&channel: &u32| {
        Vec::from_iter(
            links.iter().zip(channels).filter(|pair| *pair.1 == channel).map(|pair| *pair.0),
        )
    };
    is_matching(links) && channels.iter().all(|channel| is_class(named, kind, &class(channel)))
}

/// Whether a link may call in `slot`, after each has made the number of calls in `made`.
fn may_call(named: &NamedGraph, at: usize, slot: u32, made: &[u32]) -> bool {
    let (links, link) = (links_of(named), &links_of(named)[at]);
    let arrivals = (0..links.len()).filter(|&other| links[other].ends[1] == link.ends[0]);
    let awaited: u32 = arrivals.map(|other| links[other].demand - made[other]).sum();
    made[at] + if frame_of(named).is_ordered { awaited } else { 0 } < link.demand
        && link.list.as_ref().is_none_or(|list| list.runs().flatten().any(|own| own == slot))
}

/// Whether this gives each call a color, and a channel if there are several.
pub fn is_coloring(named: &NamedGraph, kind: Kind, coloring: &Coloring) -> bool {
    let links = links_of(named);
    let calls = (0..links.len()).flat_map(|at| std::iter::repeat_n(at, links[at].demand as usize));
    let (calls, mut made) = (Vec::from_iter(calls), vec![0; links.len()]);
    let is_right = |slot: u32| {
        let own = Vec::from_iter((0..calls.len()).filter(|&call| coloring.colors[call] == slot));
        let channels = Vec::from_iter(own.iter().map(|&call| coloring.channel(call).into()));
        let are_ready = own.iter().all(|&call| may_call(named, calls[call], slot, &made));
        own.iter().for_each(|&call| made[calls[call]] += 1);
        are_ready
            && channels.iter().all(|&channel| channel < named.network().channels())
            && is_slot(
                named,
                kind,
                &Vec::from_iter(own.iter().map(|&call| &links[calls[call]])),
                &channels,
            )
    };
    calls.len() == coloring.colors.len()
        && BTreeSet::from_iter(coloring.colors.iter().copied()).into_iter().all(is_right)
}

/// Every set of links that may share a slot.
fn slots(named: &NamedGraph, kind: Kind) -> Vec<Vec<usize>> {
    let count = named.network().channels();
    let fits = |slot: &Vec<usize>| {
        let links = Vec::from_iter(slot.iter().map(|&at| &links_of(named)[at]));
        let size = links.len() as u32;
        let channels = |code: u32| Vec::from_iter((0..size).map(|at| code / count.pow(at) % count));
        (0..count.pow(size)).any(|code| is_slot(named, kind, &links, &channels(code)))
    };
    let mut all = vec![Vec::new()];
    for link in 0..links_of(named).len() {
        all.extend(Vec::from_iter(
            all.iter().map(|slot| [slot, &[link][..]].concat()).filter(fits),
        ));
    }
    all
}

/// The least k for which the first k colors suffice, if there is one. Slot by slot, it finds all that
/// the links can have done so far.
pub fn index(named: &NamedGraph, kind: Kind) -> Option<u32> {
    let (links, slots) = (links_of(named), slots(named, kind));
    let done = Vec::from_iter(links.iter().map(|link| link.demand));
    let lists_end = links.iter().filter_map(|link| Some(link.list.as_ref()?.end())).max();
    let mut reached = BTreeSet::from([vec![0; links.len()]]);
    for slot in 0.. {
        if reached.contains(&done) {
            return Some(slot);
        }
        let before = reached.clone();
        for made in &before {
            let ready = Vec::from_iter((0..links.len()).map(|at| may_call(named, at, slot, made)));
            for calls in slots.iter().filter(|calls| calls.iter().all(|&at| ready[at])) {
                let mut after = made.clone();
                calls.iter().for_each(|&at| after[at] += 1);
                reached.insert(after);
            }
        }
        if reached == before && lists_end <= Some(slot) {
            break;
        }
    }
    None
}
