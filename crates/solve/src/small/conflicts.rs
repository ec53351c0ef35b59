//! The [conflict model](crate::model::conflicts) of a small graph, with each set in one word.

use super::MAX_EDGES;
use crate::model::conflicts::{Conflicts, Rival};
use crate::model::word::Word;
use semistrong_graph::{Graph, Kind, Network};

/// All sets are of edges, and leave out the edge that they belong to.
pub struct ConflictWords<W> {
    pub kind: Kind,
    pub count: usize,
    pub all: W,
    /// For each edge and each of its ends, the edges that disturb that end.
    pub disturbers: [[W; 2]; MAX_EDGES],
    /// For each edge and each side, the edges whose end on that side it disturbs.
    pub disturbed: [[W; 2]; MAX_EDGES],
    /// For each edge, those that can never share its color.
    pub clashes: [W; MAX_EDGES],
    /// For each vertex and side, the edges whose end on that side is the vertex, or is beside it.
    at: Vec<[W; 2]>,
    beside: Vec<[W; 2]>,
}

impl<W: Word> ConflictWords<W> {
    pub fn new() -> Self {
        Self {
            kind: Kind::default(),
            count: 0,
            all: W::EMPTY,
            disturbers: [[W::EMPTY; 2]; MAX_EDGES],
            disturbed: [[W::EMPTY; 2]; MAX_EDGES],
            clashes: [W::EMPTY; MAX_EDGES],
            at: Vec::new(),
            beside: Vec::new(),
        }
    }

    pub fn fill(&mut self, network: Network, kind: Kind) {
        (self.kind, self.count) = (kind, network.graph.edge_count());
        self.all = W::below(self.count);
        match network.traffic {
            None => self.fill_from_edges(network.graph, kind),
            Some(_) => self.fill_from_rivals(Conflicts::new(network, kind)),
        }
        for edge in 0..self.count {
            let ([first, second], [zero, one]) = (self.disturbers[edge], self.disturbed[edge]);
            self.clashes[edge] = first & second | zero & one;
        }
    }

    fn fill_from_rivals(&mut self, mut conflicts: Conflicts) {
        for call in 0..self.count {
            let rivals = conflicts.rivals(call as u32);
            let at = |ends: fn(Rival) -> u32, side: u32| {
                let those = rivals.iter().filter(|&&rival| ends(rival) >> side & 1 == 1);
                those.fold(W::EMPTY, |set, rival| set | W::only(rival.edge() as usize))
            };
            self.disturbers[call] = [0, 1].map(|side| at(Rival::my_ends, side));
            self.disturbed[call] = [0, 1].map(|side| at(Rival::its_ends, side));
        }
    }

    /// Several times as fast, which a census needs.
    fn fill_from_edges(&mut self, graph: &Graph, kind: Kind) {
        for table in [&mut self.at, &mut self.beside] {
            table.clear();
            table.resize(graph.vertex_count(), [W::EMPTY; 2]);
        }
        let ends = || graph.edges().iter().map(|ends| ends.map(|v| v as usize)).enumerate();
        for (edge, [u, v]) in ends() {
            self.at[u][0] |= W::only(edge);
            self.at[v][1] |= W::only(edge);
        }
        for (_, [u, v]) in ends() {
            for side in 0..2 {
                self.beside[u][side] |= self.at[v][side];
                self.beside[v][side] |= self.at[u][side];
            }
        }
        for (edge, [u, v]) in ends() {
            let others = !W::only(edge);
            let touching = self.at[u][0] | self.at[u][1] | self.at[v][0] | self.at[v][1];
            let ([u0, u1], [v0, v1]) = (self.beside[u], self.beside[v]);
            let both = |set: W| [set & others; 2];
            (self.disturbers[edge], self.disturbed[edge]) = match kind {
                Kind::Semistrong => (
                    [u0 | u1, v0 | v1].map(|set| (set | touching) & others),
                    [u0 | v0, u1 | v1].map(|set| (set | touching) & others),
                ),
                Kind::Strong => (both(u0 | u1 | v0 | v1), both(u0 | u1 | v0 | v1)),
                Kind::UniquelyRestricted => {
                    (both(touching | u0 & v1 | u1 & v0), both(touching | u0 & v1 | u1 & v0))
                }
                Kind::Proper | Kind::Acyclic => (both(touching), both(touching)),
                Kind::Protocol => unreachable!("these sets cannot hold coupled callees"),
            };
        }
    }
}

/// A valid color class, apart from any cycles that its kind forbids.
#[derive(Clone, Copy)]
pub struct Class<W> {
    pub members: W,
    /// Of the other edges, those that could join it.
    pub open: W,
    /// For each side, the edges whose end on that side a member disturbs.
    disturbed: [W; 2],
}

impl<W: Word> Class<W> {
    pub fn empty() -> Self {
        Self { members: W::EMPTY, open: !W::EMPTY, disturbed: [W::EMPTY; 2] }
    }

    /// The class with one more edge, which must be open.
    #[inline]
    pub fn with(self, words: &ConflictWords<W>, edge: usize) -> Self {
        let disturbed = [0, 1].map(|side| self.disturbed[side] | words.disturbed[edge][side]);
        // An end that is disturbed already counts as disturbed by everyone.
        let [first, second] =
            [0, 1].map(|side| words.disturbers[edge][side] | disturbed[side].all_if_has(edge));
        let mut barred = disturbed[0] & disturbed[1] | first & second;
        let changed = (disturbed[0] ^ self.disturbed[0]) | (disturbed[1] ^ self.disturbed[1]);
        for member in (self.members & changed).members() {
            barred |= words.disturbers[member][usize::from(disturbed[0].has(member))];
        }
        Self { members: self.members | W::only(edge), open: self.open & !barred, disturbed }
    }
}
