//! A valid coloring of some edges, and the price of coloring one more.
//!
//! No callee is fixed: each edge counts what disturbs its two ends, and stays while one is quiet.

use super::UNCOLORED;
use super::conflicts::Rival;
use semistrong_graph::Edge;

#[derive(Clone, Copy)]
struct Slot {
    /// One more than the color, or 0 for none, above two bits for the quiet ends.
    state: u32,
    weight: u32,
}

/// By [`Rival::both`] and the rival's quiet ends: whether it must go if end 0 is the callee (low
/// half), and if end 1 is (high half).
const EVICTS: [u64; 64] = {
    let mut table = [0; 64];
    let mut at = 0;
    while at < 64 {
        let (quiet, mine, its) = (at & 3, at >> 2 & 3, at >> 4);
        let sides = if quiet & !its == 0 { 3 } else { mine };
        table[at] = (sides & 1 | (sides & 2) << 31) as u64;
        at += 1;
    }
    table
};

pub struct Partial {
    slots: Vec<Slot>,
    disturbances: Vec<[u32; 2]>,
    /// For no color and then each color, two prices side by side.
    prices: Vec<u64>,
}

impl Partial {
    /// No edge has a color, and all have weight 1.
    pub fn new(edges: usize) -> Self {
        Self {
            slots: vec![Slot { state: 0, weight: 1 }; edges],
            disturbances: vec![[0; 2]; edges],
            prices: Vec::new(),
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
        (self.slots[edge as usize].state >> 2).wrapping_sub(1)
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
        for slot in self.slots.iter_mut().filter(|slot| slot.state >> 2 == from + 1) {
            slot.state = (to + 1) << 2 | slot.state & 3;
        }
    }

    /// Takes a whole color away, and lists its edges.
    pub fn clear_color(&mut self, color: u32, cleared: &mut Vec<Edge>) {
        for (edge, slot) in
            (0..).zip(&mut self.slots).filter(|(_, slot)| slot.state >> 2 == color + 1)
        {
            slot.state = 0;
            cleared.push(edge);
        }
    }

    /// Works out [`Self::price`] for the edge with these rivals. All colors are below `colors`.
    #[inline]
    pub fn appraise(&mut self, rivals: &[Rival], colors: u32) {
        self.prices.clear();
        self.prices.resize(colors as usize + 1, 0);
        for rival in rivals {
            let slot = self.slots[rival.edge() as usize];
            let evicts = EVICTS[(rival.both() << 2 | slot.state & 3) as usize];
            let price = &mut self.prices[(slot.state >> 2) as usize];
            *price = price.wrapping_add(evicts * u64::from(slot.weight));
        }
    }

    /// The weight that must leave `color` if end 0, or end 1, of the appraised edge is its callee.
    #[inline]
    pub fn price(&self, color: u32) -> [u32; 2] {
        let price = self.prices[color as usize + 1];
        [price as u32, (price >> 32) as u32]
    }

    /// Lists the rivals that must leave `color` if the end `side` is the callee.
    #[inline]
    pub fn victims(&self, rivals: &[Rival], color: u32, side: usize, victims: &mut Vec<Edge>) {
        for rival in rivals {
            let state = self.slots[rival.edge() as usize].state;
            if state >> 2 == color + 1
                && EVICTS[(rival.both() << 2 | state & 3) as usize] >> (32 * side) & 1 == 1
            {
                victims.push(rival.edge());
            }
        }
    }

    /// Colors an edge.
    #[inline]
    pub fn insert(&mut self, edge: Edge, rivals: &[Rival], color: u32) {
        let mut mine = [0; 2];
        for rival in rivals {
            if self.color(rival.edge()) == color {
                mine = [mine[0] + (rival.my_ends() & 1), mine[1] + (rival.my_ends() >> 1)];
                let [first, second] = self.disturbances[rival.edge() as usize];
                self.record(
                    rival.edge(),
                    color,
                    [first + (rival.its_ends() & 1), second + (rival.its_ends() >> 1)],
                );
            }
        }
        self.record(edge, color, mine);
    }

    /// Takes an edge's color away.
    #[inline]
    pub fn remove(&mut self, edge: Edge, rivals: &[Rival]) {
        let color = self.color(edge);
        debug_assert_ne!(color, UNCOLORED);
        self.slots[edge as usize].state = 0;
        for rival in rivals {
            if self.color(rival.edge()) == color {
                let [first, second] = self.disturbances[rival.edge() as usize];
                self.record(
                    rival.edge(),
                    color,
                    [first - (rival.its_ends() & 1), second - (rival.its_ends() >> 1)],
                );
            }
        }
    }

    #[inline]
    fn record(&mut self, edge: Edge, color: u32, disturbances: [u32; 2]) {
        let quiet = u32::from(disturbances[0] == 0) | u32::from(disturbances[1] == 0) << 1;
        self.disturbances[edge as usize] = disturbances;
        self.slots[edge as usize].state = (color + 1) << 2 | quiet;
    }
}
