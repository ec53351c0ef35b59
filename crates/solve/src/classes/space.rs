//! The arcs of some edges and the conflicts among them, as a bit matrix.
//!
//! A color class is a set of arcs without conflicts, so the heaviest one is a maximum-weight
//! independent set. An edge has an arc for each of its ends, or just one if there is no choice of
//! callees. In a space of whole slots it has those for each channel. The *place* of an edge is its
//! position in [`Space::edges`].

use super::arcs::{ArcId, ArcMap, ArcSet};
use crate::model::conflicts::Conflicts;
use crate::model::{bits, touching};
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Graph, Network, Pacer, Stop, Vertex};
use std::sync::Arc;

/// [`Space::orient`] takes back no more choices than this. Only channels ever call for any.
const MAX_RETREATS: usize = 1000;

#[derive(Clone)]
pub struct Space {
    pub edges: Vec<Edge>,
    /// An arc's number is the place of its edge, above this many bits for its channel and its callee.
    side_bits: usize,
    /// The words in a set of arcs.
    pub words: usize,
    /// For each arc, the other arcs that it conflicts with.
    pub(super) rows: Vec<u64>,
    /// If classes must also be free of [alternating cycles](super::alternating): the graph that the
    /// ends of the edges induce, and for each place its edge there.
    cycles: Option<(Arc<Graph>, Vec<Edge>)>,
}

impl Space {
    fn without_conflicts(edges: Vec<Edge>, side_bits: usize) -> Self {
        let size = edges.len() << side_bits;
        let words = bits::words(size);
        Self { edges, side_bits, words, rows: vec![0; size * words], cycles: None }
    }

    /// The space whose independent sets are the color classes within `edges`, unless `stop`
    /// comes first.
    pub fn of_classes(conflicts: &mut Conflicts, edges: Vec<Edge>, stop: &Stop) -> Option<Self> {
        let mut pacer = Pacer::new(stop);
        let network = conflicts.network();
        let is_free = |edge: &Edge| network.callee_side(*edge).is_none();
        let has_callees = conflicts.kind.has_callees() && edges.iter().any(is_free);
        let sides = 0..1 + usize::from(has_callees);
        let places: FxHashMap<Edge, usize> = edges.iter().copied().zip(0..).collect();
        let mut space = Self::without_conflicts(edges, usize::from(has_callees));
        for place in 0..space.edges.len() {
            if pacer.is_due(conflicts.effort) {
                return None;
            }
            if has_callees {
                // A class takes an edge only once.
                let [first, second] = [0, 1].map(|side| space.arc(place, side));
                space.row_mut(first).insert(second);
                space.row_mut(second).insert(first);
            }
            for rival in conflicts.rivals(space.edges[place]) {
                let Some(&other) = places.get(&rival.edge()) else { continue };
                for mine in sides.clone() {
                    for its in sides.clone().filter(|&its| rival.conflicts_at(mine, its)) {
                        let (arc, rival_arc) = (space.arc(place, mine), space.arc(other, its));
                        space.row_mut(arc).insert(rival_arc);
                    }
                }
            }
        }
        // The second arc of a call with a fixed callee would only repeat every search of the first.
        for place in (0..space.edges.len()).filter(|_| has_callees) {
            if !is_free(&space.edges[place]) {
                space.isolate(space.arc(place, 1));
            }
        }
        Some(space)
    }

    /// From a space of classes, the one whose independent sets are whole slots: a class on each
    /// channel, and no two calls that touch.
    pub fn of_slots(&self, network: Network) -> Self {
        let (channels, sides) = (network.channels() as usize, 1 << self.side_bits);
        let channel_bits = channels.next_power_of_two().ilog2() as usize;
        let mut space = Self::without_conflicts(self.edges.clone(), self.side_bits + channel_bits);
        let places: FxHashMap<Edge, usize> = self.edges.iter().copied().zip(0..).collect();
        let copy = |arc: ArcId, channel: usize| {
            ArcId::from_index(
                ((self.place(arc) << channel_bits) + channel) * sides + self.side(arc),
            )
        };
        for (place, &edge) in self.edges.iter().enumerate() {
            let touched = touching(network, edge).filter_map(|other| places.get(&other).copied());
            let apart =
                Vec::from_iter(touched.chain([place]).flat_map(|other| space.arcs_of(other)));
            for (arc, channel) in
                self.arcs_of(place).flat_map(|arc| (0..channels).map(move |channel| (arc, channel)))
            {
                let mut row = space.row_mut(copy(arc, channel));
                self.row(arc).iter().for_each(|rival| row.insert(copy(rival, channel)));
                apart.iter().for_each(|&rival| row.insert(rival));
                row.remove(copy(arc, channel));
            }
        }
        // The numbers have room for channels that there are not.
        for arc in self.arcs() {
            (channels..1 << channel_bits).for_each(|channel| space.isolate(copy(arc, channel)));
        }
        space
    }

    /// Puts an arc in conflict with all others.
    fn isolate(&mut self, arc: ArcId) {
        for other in self.arcs().filter(|&other| other != arc) {
            self.row_mut(arc).insert(other);
            self.row_mut(other).insert(arc);
        }
    }

    /// The same space of uniquely restricted classes, without those that have longer cycles.
    pub fn with_cycles(self, graph: &Graph) -> Self {
        let vertices = crate::model::ends_of(graph, &self.edges);
        let inner = graph.induced(&vertices);
        let inner_edge = |&edge: &Edge| {
            let [u, v] = graph.ends(edge).map(|v| vertices.partition_point(|&w| w < v) as Vertex);
            inner.edge_between(u, v).expect("the ends induce the edge")
        };
        let edges = self.edges.iter().map(inner_edge).collect();
        Self { cycles: Some((Arc::new(inner), edges)), ..self }
    }

    /// The graph in which to look for cycles, if they matter.
    #[inline]
    pub fn surroundings(&self) -> Option<&Graph> {
        self.cycles.as_ref().map(|cycles| &*cycles.0)
    }

    /// An arc's edge in the [`Self::surroundings`].
    #[inline]
    pub fn inner_edge(&self, arc: ArcId) -> Edge {
        self.cycles.as_ref().expect("cycles matter").1[arc.index()]
    }

    /// The space whose independent sets are the cliques of clashing edges within `edges`, with one
    /// arc an edge, unless `stop` comes first. `places` is working memory that starts out empty.
    pub fn of_cliques(
        conflicts: &mut Conflicts,
        edges: Vec<Edge>,
        places: &mut Vec<u32>,
        stop: &Stop,
    ) -> Option<Self> {
        const OUTSIDE: u32 = u32::MAX;
        let size = edges.len();
        places.resize(conflicts.graph.edge_count(), OUTSIDE);
        (0..).zip(&edges).for_each(|(place, &edge)| places[edge as usize] = place);
        let mut space = Self::without_conflicts(edges, 0);
        let (everything, mut pacer) = (bits::full(size), Pacer::new(stop));
        let finished = space.arcs().all(|arc| {
            let rivals = conflicts.cached(space.edge(arc));
            let mut row = space.row_mut(arc);
            row.0.copy_from_slice(&everything);
            row.remove(arc);
            for rival in rivals {
                let other = places[rival.edge() as usize];
                if other != OUTSIDE && rival.clashes() {
                    row.remove(ArcId::from_index(other as usize));
                }
            }
            !pacer.is_due(conflicts.effort)
        });
        space.edges.iter().for_each(|&edge| places[edge as usize] = OUTSIDE);
        finished.then_some(space)
    }

    /// The space of the edges at these places, in this order.
    pub fn select(&self, places: &[usize]) -> Self {
        let edges = places.iter().map(|&place| self.edges[place]).collect();
        let mut space = Self::without_conflicts(edges, self.side_bits);
        space.cycles = self.cycles.as_ref().map(|(graph, edges)| {
            (graph.clone(), places.iter().map(|&place| edges[place]).collect())
        });
        let old_arcs = || places.iter().flat_map(|place| self.arcs_of(*place));
        let mut renumbered = ArcMap::filled(None, self.size());
        old_arcs().zip(space.arcs()).for_each(|(old, new)| renumbered[old] = Some(new));
        for (old, new) in old_arcs().zip(space.arcs()) {
            let mut row = space.row_mut(new);
            self.row(old).iter().filter_map(|arc| renumbered[arc]).for_each(|arc| row.insert(arc));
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
            for arc in self.arcs_of(place) {
                for other in self.row(arc).iter().map(|rival| self.place(rival)) {
                    loads[other] += sign * i64::from(weights[place]) * i64::from(other != place);
                }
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
        self.edges.len() << self.side_bits
    }

    #[inline]
    pub fn arcs(&self) -> impl Iterator<Item = ArcId> + use<> {
        (0..self.size()).map(ArcId::from_index)
    }

    /// The arcs of the edge at a place.
    #[inline]
    pub fn arcs_of(&self, place: usize) -> impl Iterator<Item = ArcId> + use<> {
        (place << self.side_bits..(place + 1) << self.side_bits).map(ArcId::from_index)
    }

    /// The arcs of the edges at the places that are `wanted`.
    pub fn arcs_at(&self, wanted: impl Fn(usize) -> bool) -> ArcSet {
        let mut arcs = ArcSet::empty(self.size());
        self.arcs().filter(|&arc| wanted(self.place(arc))).for_each(|arc| arcs.insert(arc));
        arcs
    }

    /// The arc of the edge at `place` whose callee is its end `side`, 0 or 1. Without callees,
    /// both sides give the same arc.
    #[inline]
    pub fn arc(&self, place: usize, side: usize) -> ArcId {
        ArcId::from_index(place << self.side_bits | side & self.side_bits)
    }

    /// The place of an arc's edge.
    #[inline]
    pub fn place(&self, arc: ArcId) -> usize {
        arc.index() >> self.side_bits
    }

    /// Which end of its edge is an arc's callee, or 0 without callees.
    #[inline]
    pub fn side(&self, arc: ArcId) -> usize {
        arc.index() & self.side_bits
    }

    #[inline]
    pub fn edge(&self, arc: ArcId) -> Edge {
        self.edges[self.place(arc)]
    }

    pub fn edges_of(&self, arcs: &[ArcId]) -> Vec<Edge> {
        arcs.iter().map(|&arc| self.edge(arc)).collect()
    }

    /// The other arcs that conflict with `arc`.
    #[inline]
    pub fn row(&self, arc: ArcId) -> ArcSet<&[u64]> {
        ArcSet(&self.rows[arc.index() * self.words..][..self.words])
    }

    fn row_mut(&mut self, arc: ArcId) -> ArcSet<&mut [u64]> {
        ArcSet(&mut self.rows[arc.index() * self.words..][..self.words])
    }

    /// Those of the arcs `free` that conflict with none of `chosen` and are not among them.
    pub fn extensions(&self, chosen: &[ArcId], mut free: ArcSet) -> ArcSet {
        for &arc in chosen {
            free.remove(arc);
            free.remove_all(self.row(arc));
        }
        free
    }

    /// Turns a color class, given as the places of its edges, into arcs by choosing callees.
    ///
    /// An end will do as a callee if no other edge disturbs it. An edge that does is in conflict
    /// with that arc whichever its own callee is. One that does not has an arc free of the
    /// conflict, since in a valid class one of its own ends is undisturbed. Coupled callees and
    /// channels are then chosen one by one, those with the fewest choices first.
    pub fn orient(&self, class: &[usize]) -> Vec<ArcId> {
        let disturbs =
            |other: usize, arc: ArcId| self.arcs_of(other).all(|its| self.row(arc).contains(its));
        let is_undisturbed = |&arc: &ArcId| {
            !class.iter().any(|&other| other != self.place(arc) && disturbs(other, arc))
        };
        let open = Vec::from_iter(
            class.iter().flat_map(|&place| self.arcs_of(place)).filter(is_undisturbed),
        );
        let mut chosen = open.clone();
        chosen.dedup_by_key(|arc| self.place(*arc));
        if chosen.iter().any(|&arc| chosen.iter().any(|&other| self.row(arc).contains(other))) {
            chosen.clear();
            self.choose_arcs(open, &mut chosen, &mut 0);
        }
        chosen
    }

    /// Adds an arc of each place that has any in `open`, and returns whether it could. Once it has
    /// retreated too often, it leaves out the places that have none left.
    fn choose_arcs(&self, open: Vec<ArcId>, chosen: &mut Vec<ArcId>, retreats: &mut usize) -> bool {
        let by_place = |a: &ArcId, b: &ArcId| self.place(*a) == self.place(*b);
        let Some(fewest) = open.chunk_by(by_place).min_by_key(|arcs| arcs.len()) else {
            return true;
        };
        let places = open.chunk_by(by_place).count();
        fewest.iter().any(|&arc| {
            let fits = |&other: &ArcId| other != arc && !self.row(arc).contains(other);
            let rest = Vec::from_iter(open.iter().copied().filter(fits));
            chosen.push(arc);
            let may_go_on =
                rest.chunk_by(by_place).count() + 1 == places || *retreats > MAX_RETREATS;
            may_go_on && self.choose_arcs(rest, chosen, retreats) || {
                *retreats += 1;
                chosen.pop();
                false
            }
        })
    }
}
