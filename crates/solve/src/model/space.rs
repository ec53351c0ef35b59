//! The conflicts among the arcs of some edges, as a bit matrix.
//!
//! An arc is an edge with a callee. A color class is a set of arcs without conflicts, so the
//! heaviest one is a maximum-weight independent set. Kinds without callees have one arc an edge.

use super::bits;
use super::conflicts::Conflicts;
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Kind, Pacer, Stop};

#[derive(Clone)]
pub struct Space {
    pub edges: Vec<Edge>,
    /// Arc `a` belongs to `edges[a >> shift]`.
    pub shift: usize,
    pub words: usize,
    /// For each arc, the other arcs that it conflicts with.
    rows: Vec<u64>,
}

impl Space {
    fn empty(edges: Vec<Edge>, shift: usize) -> Self {
        let size = edges.len() << shift;
        let words = bits::words(size);
        Self { edges, shift, words, rows: vec![0; size * words] }
    }

    /// The space whose independent sets are the color classes within `edges`, unless `stop`
    /// comes first.
    pub fn of_classes(conflicts: &mut Conflicts, edges: Vec<Edge>, stop: &Stop) -> Option<Self> {
        let mut pacer = Pacer::new(stop);
        let shift = usize::from(conflicts.kind == Kind::Semistrong);
        let places: FxHashMap<Edge, usize> = edges.iter().copied().zip(0..).collect();
        let mut space = Self::empty(edges, shift);
        for place in 0..space.edges.len() {
            if pacer.is_due(conflicts.effort) {
                return None;
            }
            if shift == 1 {
                bits::insert(space.row_mut(2 * place), 2 * place + 1);
                bits::insert(space.row_mut(2 * place + 1), 2 * place);
            }
            for rival in conflicts.rivals(space.edges[place]) {
                let Some(&other) = places.get(&rival.edge()) else { continue };
                for mine in 0..=shift {
                    for its in (0..=shift)
                        .filter(|its| (rival.my_ends() >> mine | rival.its_ends() >> its) & 1 == 1)
                    {
                        bits::insert(space.row_mut(place << shift | mine), other << shift | its);
                    }
                }
            }
        }
        Some(space)
    }

    /// The space whose independent sets are the cliques of clashing edges within `edges`.
    pub fn of_cliques(
        conflicts: &mut Conflicts,
        edges: Vec<Edge>,
        places: &mut Vec<u32>,
        stop: &Stop,
    ) -> Option<Self> {
        let size = edges.len();
        places.resize(conflicts.graph.edge_count(), u32::MAX);
        (0..).zip(&edges).for_each(|(place, &edge)| places[edge as usize] = place);
        let mut space = Self::empty(edges, 0);
        let (everything, mut pacer) = (bits::full(size), Pacer::new(stop));
        let finished = (0..size).all(|place| {
            let rivals = conflicts.cached(space.edges[place]);
            let row = space.row_mut(place);
            row.copy_from_slice(&everything);
            bits::remove(row, place);
            for rival in rivals {
                let other = places[rival.edge() as usize];
                if other != u32::MAX && rival.clashes() {
                    bits::remove(row, other as usize);
                }
            }
            !pacer.is_due(conflicts.effort)
        });
        space.edges.iter().for_each(|&edge| places[edge as usize] = u32::MAX);
        finished.then_some(space)
    }

    /// The space of the edges at these places, in this order.
    pub fn select(&self, places: &[usize]) -> Self {
        let mut space =
            Self::empty(places.iter().map(|&place| self.edges[place]).collect(), self.shift);
        let old_arcs = || places.iter().flat_map(|place| self.arcs_of(*place));
        let mut renumbered = vec![usize::MAX; self.size()];
        old_arcs().enumerate().for_each(|(new, old)| renumbered[old] = new);
        for (new, old) in old_arcs().enumerate() {
            let row = space.row_mut(new);
            let kept = bits::members(self.row(old))
                .map(|arc| renumbered[arc])
                .filter(|&arc| arc != usize::MAX);
            kept.for_each(|arc| bits::insert(row, arc));
        }
        space
    }

    /// The places in an order that suits the exact search: the edge in conflict with the most weight
    /// comes last, then likewise among the rest. The search branches on the last ones first.
    pub fn search_order(&self, weights: &[u32], keep_weightless: bool) -> Vec<usize> {
        let mut left: Vec<usize> =
            (0..weights.len()).filter(|&place| keep_weightless || weights[place] > 0).collect();
        let mut loads = vec![0i64; weights.len()];
        let spread = |loads: &mut [i64], place: usize, sign: i64| {
            for rival in self.arcs_of(place).flat_map(|arc| bits::members(self.row(arc))) {
                loads[rival >> self.shift] +=
                    sign * i64::from(weights[place]) * i64::from(rival >> self.shift != place);
            }
        };
        left.iter().for_each(|&place| spread(&mut loads, place, 1));
        let mut order = Vec::with_capacity(left.len());
        while let Some(at) = (0..left.len()).max_by_key(|&at| loads[left[at]]) {
            spread(&mut loads, left[at], -1);
            order.push(left.remove(at));
        }
        order.reverse();
        order
    }

    /// The number of arcs.
    #[inline]
    pub fn size(&self) -> usize {
        self.edges.len() << self.shift
    }

    /// The arcs of the edge at a place.
    pub fn arcs_of(&self, place: usize) -> std::ops::Range<usize> {
        place << self.shift..(place + 1) << self.shift
    }

    /// The other arcs that conflict with `arc`.
    #[inline]
    pub fn row(&self, arc: usize) -> &[u64] {
        &self.rows[arc * self.words..][..self.words]
    }

    fn row_mut(&mut self, arc: usize) -> &mut [u64] {
        &mut self.rows[arc * self.words..][..self.words]
    }

    /// The arcs that conflict with none of `chosen` and are not among them.
    pub fn extensions(&self, chosen: &[usize]) -> Vec<u64> {
        let mut free = bits::full(self.size());
        for &arc in chosen {
            bits::remove(&mut free, arc);
            free.iter_mut().zip(self.row(arc)).for_each(|(free, row)| *free &= !row);
        }
        free
    }
}
