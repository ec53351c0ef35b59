//! The clauses that keep packets in order along their routes.
//!
//! A *tally* is a variable that says that some links have at least so many calls before some slot. The
//! calls of a link ascend, so its own tallies follow from single calls. Those of all links into a device
//! are added up link by link, as in the totalizer of Bailleux and Boufkhad (CP 2003). A device may send
//! once the tally of its arrivals is high enough. Only the direction "a tally implies its calls" is needed.

use crate::{ClauseSink, Lit};
use semistrong_graph::{Edge, Network, Vertex};
use std::collections::BTreeMap;

/// Adding up two sets takes a clause for each pair of their counts. With more, no CNF would fit.
const MAX_PAIRS: usize = 1 << 24;

/// Some links whose calls are counted.
#[derive(Clone, Debug)]
struct Set {
    /// The first call of the last link.
    link: Edge,
    /// If there are several: the set of the others, and that of the last alone.
    parts: Option<[usize; 2]>,
    demand: u32,
    /// The demand of all earlier sets.
    start: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Order {
    sets: Vec<Set>,
    /// The set of one link, and that of the links which bring it packets.
    feeds: Vec<[usize; 2]>,
    pairs: usize,
}

impl Order {
    /// For these calls, which make up whole links. The packets of others are there from the start.
    /// Returns `None` if there would be too many clauses.
    pub fn plan(network: Network, calls: &[Edge]) -> Option<Self> {
        let (mut order, mut arrivals) = (Self::default(), BTreeMap::<Vertex, usize>::new());
        let links = Vec::from_iter(calls.iter().copied().filter(|&call| network.is_first(call)));
        links.iter().for_each(|&link| order.add(link, None, network.demand(link)));
        for (own, &link) in links.iter().enumerate() {
            let to = network.graph.ends(link)[1];
            let is_relay =
                || network.graph.incident(to).any(|call| network.graph.ends(call)[0] == to);
            match arrivals.get(&to) {
                None => arrivals.extend(is_relay().then_some((to, own))),
                Some(&others) => {
                    let demands = [others, own].map(|set| order.sets[set].demand);
                    order.pairs += (demands[0] as usize + 1) * (demands[1] as usize + 1);
                    (order.pairs <= MAX_PAIRS).then_some(())?;
                    arrivals.insert(to, order.sets.len());
                    order.add(link, Some([others, own]), demands[0] + demands[1]);
                }
            }
        }
        let feed = |(own, &link): (usize, &Edge)| {
            Some([own, *arrivals.get(&network.graph.ends(link)[0])?])
        };
        order.feeds = links.iter().enumerate().filter_map(feed).collect();
        Some(order)
    }

    fn add(&mut self, link: Edge, parts: Option<[usize; 2]>, demand: u32) {
        self.sets.push(Set { link, parts, demand, start: self.rows() as u32 });
    }

    /// The number of tallies for each slot.
    pub fn rows(&self) -> usize {
        self.sets.last().map_or(0, |last| (last.start + last.demand) as usize)
    }

    /// About how many literals it writes for each cell.
    pub fn literals_per_cell(&self, channels: u32) -> usize {
        7 * self.rows() + 3 * self.pairs / channels as usize
    }

    /// The links of each set.
    pub fn sets(&self) -> Vec<Vec<Edge>> {
        let chain =
            |last| std::iter::successors(Some(last), |set: &&Set| Some(&self.sets[set.parts?[0]]));
        self.sets.iter().map(|last| chain(last).map(|set| set.link).collect()).collect()
    }

    /// Writes the clauses. The tallies are the variables from `first` on, and `has` is true if a call
    /// has a cell.
    pub fn emit(
        &self,
        [slots, channels]: [u32; 2],
        first: Lit,
        has: impl Fn(Edge, u32) -> Lit,
        sink: &mut dyn ClauseSink,
    ) {
        let cells = |slot: u32| slot * channels..(slot + 1) * channels;
        for slot in 0..slots {
            let tally =
                |set: &Set, count: u32| first + ((set.start + count - 1) * slots + slot) as Lit;
            let needs = |sink: &mut dyn ClauseSink, call: Edge, tally: Lit| {
                cells(slot).for_each(|cell| sink.add_clause(&[-has(call, cell), tally]));
            };
            for set in &self.sets {
                let Some([a, b]) = set.parts.map(|parts| parts.map(|part| &self.sets[part])) else {
                    for (count, call) in (1..=set.demand).zip(set.link..) {
                        let mut clause = vec![-tally(set, count)];
                        if slot > 0 {
                            clause.push(tally(set, count) - 1);
                            clause.extend(cells(slot - 1).map(|cell| has(call, cell)));
                        }
                        sink.add_clause(&clause);
                        if count < set.demand {
                            needs(sink, call + 1, tally(set, count));
                        }
                    }
                    continue;
                };
                let more_than =
                    |part: &Set, count: u32| (count < part.demand).then(|| tally(part, count + 1));
                for (i, j) in (0..=a.demand).flat_map(|i| (0..=b.demand).map(move |j| (i, j))) {
                    if let Some(whole) = more_than(set, i + j) {
                        sink.add_clause(&Vec::from_iter(
                            [-whole].into_iter().chain(more_than(a, i)).chain(more_than(b, j)),
                        ));
                    }
                }
            }
            for [own, arrivals] in self.feeds.iter().map(|feed| feed.map(|set| &self.sets[set])) {
                let first_relayed = own.link + own.demand - arrivals.demand;
                for (count, call) in (1..=arrivals.demand).zip(first_relayed..) {
                    needs(sink, call, tally(arrivals, count));
                }
            }
        }
    }
}
