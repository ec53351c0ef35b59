//! The variables and clauses that keep packets in order.
//!
//! A *tally* says that some links have at least so many calls before some slot. As for all clauses,
//! the calls of a link are taken in the order of their slots.

use super::rules::Rules;
use crate::rejection::{Checked, require};
use semistrong_graph::Edge;

#[derive(Clone, Copy, PartialEq)]
pub struct Tally {
    /// The place of its set of links.
    set: usize,
    count: u64,
    before: u32,
}

pub struct Tallies<'a> {
    rules: &'a Rules<'a>,
    /// The first calls of the links in each set, ascending.
    sets: Vec<Vec<Edge>>,
    /// The demand of all earlier sets, and at the end that of all.
    starts: Vec<u64>,
    slots: u32,
}

impl<'a> Tallies<'a> {
    pub fn new(rules: &'a Rules, mut sets: Vec<Vec<Edge>>, slots: u32) -> Checked<Self> {
        let (network, mut starts) = (rules.network(), vec![0]);
        require!(sets.is_empty() || network.is_ordered(), "tallies prove nothing without routes");
        for set in &mut sets {
            rules.distinct_edges(set)?;
            require!(
                set.iter().all(|&call| network.is_first(call)),
                "a link is not named by its first call"
            );
            set.sort_unstable();
            starts.push(
                starts[starts.len() - 1]
                    + set.iter().map(|&link| u64::from(network.demand(link))).sum::<u64>(),
            );
        }
        Ok(Self { rules, sets, starts, slots })
    }

    /// Each set has a variable for each count up to its demand, and within that for each slot.
    pub fn variable_count(&self) -> u64 {
        self.starts[self.sets.len()].saturating_mul(self.slots.into())
    }

    /// The tally of a variable, counted from 0 among these.
    pub fn get(&self, variable: u64) -> Tally {
        let (row, before) =
            (variable / u64::from(self.slots), (variable % u64::from(self.slots)) as u32);
        let set = self.starts.partition_point(|&start| start <= row) - 1;
        Tally { set, count: row - self.starts[set] + 1, before }
    }

    fn demand(&self, set: usize) -> u64 {
        self.starts[set + 1] - self.starts[set]
    }

    /// Whether a tally holds if `call` has this slot: it counts earlier calls of that link, or packets
    /// that must have come, even if all of other links and all of the device's own went first.
    pub fn follows_from(&self, tally: Tally, call: Edge, slot: u32) -> bool {
        let (graph, siblings) = (self.rules.graph, self.rules.network().siblings(call));
        let (links, earlier) = (&self.sets[tally.set], u64::from(call - siblings.start));
        let are_arrivals = || links.iter().all(|&link| graph.ends(link)[1] == graph.ends(call)[0]);
        let elsewhere = (siblings.len() as u64).saturating_sub(self.demand(tally.set));
        tally.before == slot
            && self.rules.meter.spend(links.len()).is_ok()
            && (*links == [siblings.start] && tally.count <= earlier
                || are_arrivals() && tally.count + elsewhere <= earlier + 1)
    }

    /// Whether `whole` makes one of `parts` true. They count disjoint sets of its links, and with all
    /// of them false too few calls are left.
    pub fn splits(&self, whole: Tally, parts: &[Tally]) -> bool {
        let links = &self.sets[whole.set];
        let mut is_counted = vec![false; links.len()];
        let mut is_new = |link| {
            links.binary_search(link).is_ok_and(|at| !std::mem::replace(&mut is_counted[at], true))
        };
        let spared = |part: &Tally| self.demand(part.set) - (part.count - 1);
        whole.before == 0
            || self.rules.meter.spend(links.len()).is_ok()
                && parts.iter().all(|part| {
                    part.before == whole.before && self.sets[part.set].iter().all(&mut is_new)
                })
                && self.demand(whole.set) - parts.iter().map(spared).sum::<u64>() < whole.count
    }

    /// If `later` counts one link, and `earlier` the same a slot sooner: the call and the slot that make
    /// the difference between them.
    pub fn step(&self, later: Tally, earlier: Tally) -> Option<(Edge, u32)> {
        let &[link] = &self.sets[later.set][..] else { return None };
        (later == Tally { before: earlier.before + 1, ..earlier })
            .then_some((link + later.count as Edge - 1, earlier.before))
    }
}
