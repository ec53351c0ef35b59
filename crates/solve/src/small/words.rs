//! The [conflict model](crate::model::conflicts) of a small graph, with each set in one word.

use super::EDGES;
use semistrong_graph::{Graph, Kind};

/// All sets are of edges, and leave out the edge that they belong to.
pub struct ConflictWords {
    pub kind: Kind,
    pub count: usize,
    pub all: u64,
    /// For each edge and each of its ends, the edges that disturb that end.
    pub disturbers: [[u64; 2]; EDGES],
    /// For each edge and each side, the edges whose end on that side it disturbs.
    pub disturbed: [[u64; 2]; EDGES],
    /// For each edge, those that can never share its color.
    pub clashes: [u64; EDGES],
    /// For each vertex and side, the edges whose end on that side is the vertex, or is beside it.
    at: Vec<[u64; 2]>,
    beside: Vec<[u64; 2]>,
}

impl ConflictWords {
    pub fn new() -> Self {
        Self {
            kind: Kind::default(),
            count: 0,
            all: 0,
            disturbers: [[0; 2]; EDGES],
            disturbed: [[0; 2]; EDGES],
            clashes: [0; EDGES],
            at: Vec::new(),
            beside: Vec::new(),
        }
    }

    pub fn fill(&mut self, graph: &Graph, kind: Kind) {
        (self.kind, self.count) = (kind, graph.edge_count());
        self.all = u64::MAX.checked_shr((EDGES - self.count) as u32).unwrap_or(0);
        for table in [&mut self.at, &mut self.beside] {
            table.clear();
            table.resize(graph.vertex_count(), [0; 2]);
        }
        let ends = || graph.edges().iter().map(|ends| ends.map(|v| v as usize)).enumerate();
        for (edge, [u, v]) in ends() {
            self.at[u][0] |= 1 << edge;
            self.at[v][1] |= 1 << edge;
        }
        for (_, [u, v]) in ends() {
            for side in 0..2 {
                self.beside[u][side] |= self.at[v][side];
                self.beside[v][side] |= self.at[u][side];
            }
        }
        for (edge, [u, v]) in ends() {
            let others = !(1 << edge);
            let touching = self.at[u][0] | self.at[u][1] | self.at[v][0] | self.at[v][1];
            let ([u0, u1], [v0, v1]) = (self.beside[u], self.beside[v]);
            let both = |set: u64| [set & others; 2];
            (self.disturbers[edge], self.disturbed[edge]) = match kind {
                Kind::Semistrong => (
                    [u0 | u1, v0 | v1].map(|set| (set | touching) & others),
                    [u0 | v0, u1 | v1].map(|set| (set | touching) & others),
                ),
                Kind::Strong => (both(u0 | u1 | v0 | v1), both(u0 | u1 | v0 | v1)),
                Kind::UniquelyRestricted => {
                    (both(touching | u0 & v1 | u1 & v0), both(touching | u0 & v1 | u1 & v0))
                }
                _ => (both(touching), both(touching)),
            };
            let ([first, second], [zero, one]) = (self.disturbers[edge], self.disturbed[edge]);
            self.clashes[edge] = first & second | zero & one;
        }
    }
}
