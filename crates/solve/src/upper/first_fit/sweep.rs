//! First fit for a frame, known as list scheduling: each slot in turn takes the most urgent calls that fit.
//!
//! The bits of the window are the channels of that one slot. On routes, a link takes part only while its
//! caller holds a packet. A sweep can also run *backward* from the end of the frame, and then a link
//! takes part once its callee has a send that still needs a packet.

use super::window::Window;
use crate::cost;
use crate::model::{UNCOLORED, callees};
use semistrong_graph::{Edge, Kind, Network, Stop, Traffic, Vertex};
use std::cmp::Reverse;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Forward,
    /// Slots count from the end, and lists are ignored.
    Backward,
}

/// A cell that a link gets before any other call of that slot is tried, if it can still use it.
#[derive(Clone, Copy)]
pub struct Home {
    link: u32,
    cell: u32,
    /// As for [`Window::take`].
    later: [u32; 2],
}

#[derive(Clone, Copy, Default)]
struct Progress {
    /// The calls that have a cell, and the homes that are still to come.
    placed: u32,
    homes: u32,
    is_ready: bool,
}

#[derive(Clone, Copy, Default)]
struct Stock {
    packets: u32,
    /// What the homes that are still to come will add to those, or take.
    promised: i64,
}

pub struct Sweep<'a> {
    network: Network<'a>,
    traffic: &'a Traffic,
    window: Window<'a>,
    direction: Direction,
    /// By link, by device and by call.
    progress: Vec<Progress>,
    stocks: Vec<Stock>,
    cells: Vec<u32>,
    /// The links that may have a call to make, each with the rank of that call.
    ready: Vec<(i64, u32)>,
    /// About the nanoseconds spent.
    pub effort: u64,
}

/// Gives links the cells that `homes` has for their calls, as far as those fit, and places the other
/// calls of the links in `order`. On routes, the link with the most calls left goes first instead.
pub fn in_order(
    network: Network,
    kind: Kind,
    homes: impl Iterator<Item = (Edge, u32)> + Clone,
    order: &[Edge],
    stop: &Stop,
) -> Vec<u32> {
    let mut sweep = Sweep::new(network, kind);
    let (traffic, mut ranks) = (sweep.traffic, vec![None; network.link_count()]);
    for (rank, &call) in (0..).zip(order) {
        ranks[traffic.link_of(call) as usize].get_or_insert(rank);
    }
    let mut wishes =
        vec![UNCOLORED; if network.is_ordered() { 0 } else { network.graph.edge_count() }];
    homes.clone().for_each(|(call, cell)| {
        wishes.get_mut(call as usize).into_iter().for_each(|wish| *wish = cell)
    });
    let disturbances = callees::disturbances(network, kind, &wishes, &|_| None);
    let home = |(call, cell): (Edge, u32)| Home {
        link: traffic.link_of(call),
        cell,
        later: disturbances.get(call as usize).copied().unwrap_or_default(),
    };
    let rank = |call: Edge| {
        let left = if network.is_ordered() { network.siblings(call).end - call } else { 0 };
        Some(ranks[traffic.link_of(call) as usize]? - (i64::from(left) << u32::BITS))
    };
    sweep.run(Direction::Forward, homes.map(home).collect(), rank, stop)
}

impl<'a> Sweep<'a> {
    /// The network must have links.
    pub fn new(network: Network<'a>, kind: Kind) -> Self {
        Self {
            network,
            traffic: network.traffic.expect("a frame has links"),
            window: Window::new(network, kind),
            direction: Direction::Forward,
            progress: Vec::new(),
            stocks: Vec::new(),
            cells: Vec::new(),
            ready: Vec::new(),
            effort: 0,
        }
    }

    /// A cell for each call, ascending within each link. Calls of lower `rank` go first. Those without
    /// one get only homes, and so may stay [`UNCOLORED`], as do some if lists run out or `stop` comes first.
    pub fn run(
        &mut self,
        direction: Direction,
        mut homes: Vec<Home>,
        rank: impl Fn(Edge) -> Option<i64>,
        stop: &Stop,
    ) -> Vec<u32> {
        homes.sort_by_key(|home| Reverse(home.cell));
        self.begin(direction, &homes);
        (0..self.progress.len() as u32).for_each(|link| self.wake(link, &rank));
        let (channels, mut next) = (self.network.channels(), Some(0));
        let (mut placed, mut waiting) = (Vec::new(), Vec::new());
        while let Some(slot) = next.filter(|_| !self.window.must_stop(stop)) {
            let due = homes.split_off(homes.partition_point(|home| home.cell / channels > slot));
            due.iter().for_each(|home| self.wake(home.link, &rank));
            self.ready.sort();
            std::mem::swap(&mut self.ready, &mut waiting);
            let links = due.iter().map(|home| home.link).chain(waiting.iter().map(|entry| entry.1));
            self.window.open(links.map(|link| self.traffic.calls_of(link).start));
            for &Home { link, cell, later } in due.iter().rev() {
                self.promise(link, -1);
                placed.extend(self.place(link, slot, 1 << (cell % channels), later));
            }
            for &(_, link) in &waiting {
                if self.can_spare(link) {
                    placed.extend(self.place(
                        link,
                        slot,
                        u64::MAX >> (u64::BITS - channels),
                        [0; 2],
                    ));
                }
            }
            self.effort += cost::fill_slot(waiting.len() + due.len(), placed.len());
            let has_changed = !placed.is_empty() || !due.is_empty();
            for (_, link) in waiting.drain(..) {
                self.progress[link as usize].is_ready = false;
                // Otherwise it sleeps until one of its homes is due, or a packet comes.
                if self.can_spare(link) {
                    self.wake(link, &rank);
                }
            }
            // A packet can go on only in the next slot.
            placed.drain(..).for_each(|link| self.bring_packet(link, &rank));
            let next_home = homes.last().map(|home| home.cell / channels);
            next = if has_changed {
                Some(slot + 1)
            } else {
                self.next_listed(slot).into_iter().chain(next_home).min()
            };
        }
        std::mem::take(&mut self.cells)
    }

    fn begin(&mut self, direction: Direction, homes: &[Home]) {
        let (graph, links) = (self.network.graph, self.traffic.links());
        self.direction = direction;
        self.cells = vec![UNCOLORED; graph.edge_count()];
        self.progress = vec![Progress::default(); links.len()];
        self.stocks = vec![Stock::default(); graph.vertex_count()];
        self.ready.clear();
        self.effort += cost::begin_sweep(graph.edge_count() + graph.vertex_count());
        let mut needs = vec![0; graph.vertex_count()];
        for (link, own) in (0..).zip(links) {
            let [source, target] = self.flow(link);
            needs[source as usize] += i64::from(own.demand);
            needs[target as usize] -= i64::from(own.demand) * i64::from(self.network.is_ordered());
        }
        self.stocks
            .iter_mut()
            .zip(needs)
            .for_each(|(stock, need)| stock.packets = need.max(0) as u32);
        homes.iter().for_each(|home| self.promise(home.link, 1));
    }

    /// The device that a link takes packets from, and the one that it brings them to. Without routes
    /// the first has all of them from the start.
    #[inline]
    fn flow(&self, link: u32) -> [Vertex; 2] {
        let [from, to] = self.traffic.links()[link as usize].ends;
        if self.direction == Direction::Forward { [from, to] } else { [to, from] }
    }

    /// The call that a link makes next, if it has one left and a packet for it.
    #[inline]
    fn next_call(&self, link: u32) -> Option<Edge> {
        let calls = self.traffic.calls_of(link);
        let call = calls.start + self.progress[link as usize].placed;
        (call < calls.end && self.stocks[self.flow(link)[0] as usize].packets > 0).then_some(call)
    }

    #[inline]
    fn wake(&mut self, link: u32, rank: impl Fn(Edge) -> Option<i64>) {
        if !self.progress[link as usize].is_ready
            && let Some(rank) = self.next_call(link).and_then(rank)
        {
            self.progress[link as usize].is_ready = true;
            self.ready.push((rank, link));
        }
    }

    /// Counts homes that are to come, or have come.
    fn promise(&mut self, link: u32, homes: i32) {
        let ([source, target], own) = (self.flow(link), &mut self.progress[link as usize]);
        own.homes = own.homes.wrapping_add_signed(homes);
        self.stocks[source as usize].promised -= i64::from(homes);
        self.stocks[target as usize].promised += i64::from(homes);
    }

    /// Whether a link has a call, and a packet, that none of its homes waits for.
    #[inline]
    fn can_spare(&self, link: u32) -> bool {
        let Progress { placed, homes, .. } = self.progress[link as usize];
        let has_packet = || {
            let Stock { packets, promised } = self.stocks[self.flow(link)[0] as usize];
            !self.network.is_ordered() || i64::from(packets) + promised > 0
        };
        homes == 0 || placed + homes < self.traffic.links()[link as usize].demand && has_packet()
    }

    /// Gives a link's next call the first of these channels that fits, and returns the link if one does.
    #[inline]
    fn place(&mut self, link: u32, slot: u32, channels: u64, later: [u32; 2]) -> Option<u32> {
        let free = self.window.fitting(self.traffic.calls_of(link).start) & channels;
        let is_listed = |&call: &Edge| {
            self.direction == Direction::Backward
                || self.network.list(call).is_none_or(|list| list.contains(slot))
        };
        let call = (free != 0).then(|| self.next_call(link))?.filter(is_listed)?;
        self.window.take(call, 1 << free.trailing_zeros(), later);
        self.window.occupy(call);
        self.cells[call as usize] = slot * self.network.channels() + free.trailing_zeros();
        self.progress[link as usize].placed += 1;
        let [source, _] = self.flow(link);
        self.stocks[source as usize].packets -= 1;
        Some(link)
    }

    /// Ends a call of this link, and wakes the links that waited for its packet.
    fn bring_packet(&mut self, link: u32, rank: impl Fn(Edge) -> Option<i64>) {
        if !self.network.is_ordered() {
            return;
        }
        let [_, device] = self.flow(link);
        self.stocks[device as usize].packets += 1;
        if self.direction == Direction::Forward {
            let onward = self.traffic.routes().onward[link as usize];
            onward.into_iter().for_each(|onward| self.wake(onward, &rank));
        } else if self.stocks[device as usize].packets == 1 {
            let (row, mut at) = (self.network.graph.adjacency(device), 0);
            while let Some(&(_, first)) = row.get(at) {
                self.wake(self.traffic.link_of(first), &rank);
                self.window.visits += 1;
                at += self.network.demand(first) as usize;
            }
        }
    }

    /// After a slot in which nothing happened, the next that a list lets a waiting call have.
    fn next_listed(&self, slot: u32) -> Option<u32> {
        let next = |&(_, link): &(i64, u32)| {
            self.network.list(self.next_call(link)?)?.first_from(slot + 1)
        };
        self.ready.iter().filter_map(next).min()
    }
}
