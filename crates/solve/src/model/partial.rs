//! A valid coloring of some edges, and the weight that must be evicted to color one more.
//!
//! No callee is fixed: each edge counts what disturbs its two ends, and stays while one is *quiet*,
//! that is, undisturbed. So no search has to undo an early choice of callees. Only where callees
//! are coupled, an edge keeps the one that it came in with.

use super::conflicts::{BOTH_ENDS, END_BITS, RELATION_BITS, Rival, conflicts_at};
use super::{UNCOLORED, touching};
use semistrong_graph::{Edge, Network};
use std::ops::Range;

/// The weight to evict for a color that an edge may not take at any price.
pub const BARRED: u32 = 1 << 30;

/// All that the inner loop reads about an edge, side by side in memory.
#[derive(Clone, Copy)]
struct Slot {
    /// The tag, above [`END_BITS`] for the quiet ends.
    state: u32,
    weight: u32,
}

impl Slot {
    /// The state of an edge without a color.
    const BLANK: u32 = 0;

    #[inline]
    fn set(&mut self, color: u32, quiet_ends: u32) {
        self.state = tag(color) << END_BITS | quiet_ends;
    }

    #[inline]
    fn tag(self) -> u32 {
        self.state >> END_BITS
    }

    #[inline]
    fn quiet_ends(self) -> u32 {
        self.state & BOTH_ENDS
    }

    /// The entry of [`EVICTS`] for this slot's edge as a rival.
    #[inline]
    fn evicts(self, rival: Rival) -> u64 {
        EVICTS[(rival.relation() << END_BITS | self.quiet_ends()) as usize]
    }
}

/// Numbers colors from 1 and leaves 0 for none, so that uncolored rivals need no branch.
#[inline]
fn tag(color: u32) -> u32 {
    color + 1
}

/// A `u64` holds a number for each end of an edge, in a *lane* of this many bits, so that one
/// addition serves both choices of callee.
const LANE_BITS: usize = 32;
const EVICTS_SIZE: usize = 1 << (RELATION_BITS + END_BITS);

/// By a rival's relation and quiet ends: 1 in the lane of each callee for which it must go.
const EVICTS: [u64; EVICTS_SIZE] = {
    let mut table = [0; EVICTS_SIZE];
    let mut at = 0;
    while at < EVICTS_SIZE as u32 {
        let (quiet, relation) = (at & BOTH_ENDS, at >> END_BITS);
        table[at as usize] =
            must_go(relation, quiet, 0) as u64 | (must_go(relation, quiet, 1) as u64) << LANE_BITS;
        at += 1;
    }
    table
};

/// Whether each of a rival's quiet ends, as its callee, conflicts with the owner's on this side.
const fn must_go(relation: u32, quiet: u32, side: usize) -> bool {
    (quiet & 1 == 0 || conflicts_at(relation, side, 0))
        && (quiet & 2 == 0 || conflicts_at(relation, side, 1))
}

/// For each end of an edge, 1 if it is in the set.
#[inline]
fn indicator(ends: u32) -> [u32; 2] {
    [ends & 1, ends >> 1]
}

pub struct PartialColoring {
    slots: Vec<Slot>,
    /// For each end of each colored edge, how many edges of its color disturb it. An edge that
    /// was removed keeps its last color here instead.
    disturbances: Vec<[u32; 2]>,
    /// By tag, the result of [`Self::weigh_evictions`], in two lanes.
    evicted: Vec<u64>,
}

impl PartialColoring {
    /// No edge has a color, and all have weight 1.
    pub fn new(edges: usize) -> Self {
        Self {
            slots: vec![Slot { state: Slot::BLANK, weight: 1 }; edges],
            disturbances: vec![[0; 2]; edges],
            evicted: Vec::new(),
        }
    }

    /// Takes a whole coloring, with how many edges of its color disturb each end of each edge.
    pub fn from_coloring(colors: &[u32], disturbances: Vec<[u32; 2]>) -> Self {
        let mut partial = Self::new(colors.len());
        (0..)
            .zip(colors)
            .zip(disturbances)
            .for_each(|((edge, &color), counts)| partial.record(edge, color, counts));
        partial
    }

    /// An edge's color, or [`UNCOLORED`].
    #[inline]
    pub fn color(&self, edge: Edge) -> u32 {
        self.slots[edge as usize].tag().wrapping_sub(1)
    }

    /// The ends of a colored edge that its color leaves undisturbed.
    #[inline]
    pub fn quiet_ends(&self, edge: Edge) -> u32 {
        self.slots[edge as usize].quiet_ends()
    }

    /// The color that [`Self::remove`] took from an edge that is still uncolored.
    #[inline]
    pub fn last_color(&self, edge: Edge) -> u32 {
        self.disturbances[edge as usize][0]
    }

    pub fn colors(&self) -> Vec<u32> {
        (0..self.slots.len() as Edge).map(|edge| self.color(edge)).collect()
    }

    #[inline]
    pub fn weight(&self, edge: Edge) -> u32 {
        self.slots[edge as usize].weight
    }

    #[inline]
    pub fn set_weight(&mut self, edge: Edge, weight: u32) {
        self.slots[edge as usize].weight = weight;
    }

    /// Renames a color that is in use to one that is not.
    pub fn rename(&mut self, from: u32, to: u32) {
        for slot in self.slots.iter_mut().filter(|slot| slot.tag() == tag(from)) {
            slot.set(to, slot.quiet_ends());
        }
    }

    /// Takes a whole color away, and lists its edges.
    pub fn clear_color(&mut self, color: u32, cleared: &mut Vec<Edge>) {
        for (edge, slot) in (0..).zip(&mut self.slots).filter(|(_, slot)| slot.tag() == tag(color))
        {
            slot.state = Slot::BLANK;
            cleared.push(edge);
        }
    }

    /// Takes all colors away, given every edge that has one.
    pub fn clear(&mut self, colored: &[Edge]) {
        colored.iter().for_each(|&edge| self.slots[edge as usize].state = Slot::BLANK);
    }

    /// Works out [`Self::evicted`] for the edge with these rivals. All colors are below `colors`.
    #[inline]
    pub fn weigh_evictions(&mut self, rivals: &[Rival], colors: u32) {
        self.evicted.clear();
        self.evicted.resize(colors as usize + 1, 0);
        for rival in rivals {
            let slot = self.slots[rival.edge() as usize];
            let weights = &mut self.evicted[slot.tag() as usize];
            *weights = weights.wrapping_add(slot.evicts(*rival) * u64::from(slot.weight));
        }
    }

    /// The weight that must leave `color` if end 0, or end 1, of that edge is its callee.
    #[inline]
    pub fn evicted(&self, color: u32) -> [u32; 2] {
        let weights = self.evicted[tag(color) as usize];
        [weights as u32, (weights >> LANE_BITS) as u32]
    }

    /// Adds 1 to [`Self::evicted`] for both ends.
    pub fn count_eviction(&mut self, color: u32) {
        self.evicted[tag(color) as usize] += 1 << LANE_BITS | 1;
    }

    /// Makes [`Self::evicted`] [`BARRED`] for the colors that a call's list lacks, and those that its
    /// link has already, since a swap with a sibling gains nothing. With channels, it first adds the
    /// calls that touch it to the other cells of their slots.
    #[inline(always)]
    pub fn bar_for(&mut self, network: Network, call: Edge, colors: u32) {
        if network.traffic.is_some() {
            self.bar_for_call(network, call, colors);
        }
    }

    /// Out of line, so that the plain problem's inner loop stays small.
    #[inline(never)]
    fn bar_for_call(&mut self, network: Network, call: Edge, colors: u32) {
        let channels = network.channels();
        if channels > 1 {
            for other in touching(network, call) {
                let (cell, weight) = (self.color(other), u64::from(self.weight(other)));
                if cell != UNCOLORED {
                    let first = cell - cell % channels;
                    for beside in (first..first + channels).filter(|&beside| beside != cell) {
                        self.evicted[tag(beside) as usize] += weight << LANE_BITS | weight;
                    }
                }
            }
        }
        for sibling in network.siblings(call) {
            let color = self.color(sibling);
            if color != UNCOLORED {
                self.bar(color..color + 1);
            }
        }
        if let Some(list) = network.list(call) {
            let mut start = 0;
            let cells =
                list.runs().map(|run| run.start * channels..run.end.saturating_mul(channels));
            for run in cells.take_while(|run| run.start < colors) {
                self.bar(start..run.start);
                start = run.end.min(colors);
            }
            self.bar(start..colors);
        }
    }

    fn bar(&mut self, colors: Range<u32>) {
        let barred = u64::from(BARRED) << LANE_BITS | u64::from(BARRED);
        self.evicted[tag(colors.start) as usize..tag(colors.end) as usize].fill(barred);
    }

    /// [`Self::evicted`] for each color in turn.
    #[inline]
    pub fn all_evicted(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..self.evicted.len() as u32 - 1).map(|color| self.evicted(color))
    }

    /// Lists the rivals that must leave `color` if the end `side` is the callee.
    #[inline]
    pub fn victims(&self, rivals: &[Rival], color: u32, side: usize, victims: &mut Vec<Edge>) {
        for rival in rivals {
            let slot = self.slots[rival.edge() as usize];
            if slot.tag() == tag(color) && slot.evicts(*rival) >> (LANE_BITS * side) & 1 == 1 {
                victims.push(rival.edge());
            }
        }
    }

    /// Lists the calls that must leave the slot of `cell`, since they touch `call` on another channel.
    pub fn victims_on_other_channels(
        &self,
        network: Network,
        call: Edge,
        cell: u32,
        victims: &mut Vec<Edge>,
    ) {
        let first = cell - cell % network.channels();
        let is_beside = |own: u32| own != cell && own.wrapping_sub(first) < network.channels();
        victims.extend(touching(network, call).filter(|&other| is_beside(self.color(other))));
    }

    /// Colors an edge, and ties it to the callee on this side. Such edges need no rivals to be removed.
    #[inline]
    pub fn insert_with_callee(&mut self, edge: Edge, color: u32, side: usize) {
        self.record(edge, color, indicator(BOTH_ENDS ^ 1 << side));
    }

    /// Colors an edge.
    #[inline(always)]
    pub fn insert(&mut self, edge: Edge, rivals: &[Rival], color: u32) {
        let mut mine = [0; 2];
        for rival in rivals {
            if self.color(rival.edge()) == color {
                let (my_ends, its_ends) = (indicator(rival.my_ends()), indicator(rival.its_ends()));
                mine = [mine[0] + my_ends[0], mine[1] + my_ends[1]];
                let [first, second] = self.disturbances[rival.edge() as usize];
                self.record(rival.edge(), color, [first + its_ends[0], second + its_ends[1]]);
            }
        }
        self.record(edge, color, mine);
    }

    /// Takes an edge's color away.
    #[inline]
    pub fn remove(&mut self, edge: Edge, rivals: &[Rival]) {
        let color = self.color(edge);
        debug_assert_ne!(color, UNCOLORED);
        self.slots[edge as usize].state = Slot::BLANK;
        self.disturbances[edge as usize][0] = color;
        for rival in rivals {
            if self.color(rival.edge()) == color {
                let [first, second] = self.disturbances[rival.edge() as usize];
                let its_ends = indicator(rival.its_ends());
                self.record(rival.edge(), color, [first - its_ends[0], second - its_ends[1]]);
            }
        }
    }

    #[inline]
    fn record(&mut self, edge: Edge, color: u32, disturbances: [u32; 2]) {
        let quiet = u32::from(disturbances[0] == 0) | u32::from(disturbances[1] == 0) << 1;
        self.disturbances[edge as usize] = disturbances;
        self.slots[edge as usize].set(color, quiet);
    }
}
