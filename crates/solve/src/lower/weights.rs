//! The weight bound in the portfolio: on the whole graph, and on patches.

use super::weighing::Weighing;
use crate::Technique;
use crate::model::automorphisms::{automorphisms, is_vertex_transitive};
use crate::model::conflicts::Conflicts;

use crate::task::{Board, Patches, Step, Task};

/// With more edges, one node of the exact search takes too long to obey a time limit.
const MAX_EDGES: usize = 1500;
/// A vertex-transitive graph has few distinct weights, which makes the nodes cheaper.
const MAX_SYMMETRIC_EDGES: usize = 3000;

pub struct WeightSearch<'a> {
    conflicts: Conflicts<'a>,
    /// `None` for the whole graph.
    patches: Option<Patches>,
    current: Option<Weighing>,
}

impl<'a> WeightSearch<'a> {
    pub fn new(conflicts: Conflicts<'a>, patches: Option<Patches>) -> Self {
        Self { conflicts, patches, current: None }
    }

    fn next_weighing(&mut self, board: &Board) -> Option<Weighing> {
        let graph = board.graph;
        if let Some(patches) = &mut self.patches {
            let edges = patches.next(&mut self.conflicts, board, MAX_EDGES)?;
            return Weighing::new(&mut self.conflicts, edges, Vec::new(), board);
        }
        let edges: Vec<_> = graph.edge_ids().take(MAX_SYMMETRIC_EDGES + 1).collect();
        let searched =
            edges.len() <= MAX_SYMMETRIC_EDGES && board.options.uses(Technique::Symmetry);
        let automorphisms = if searched { automorphisms(graph, &board.stop) } else { Vec::new() };
        if edges.len() > MAX_EDGES && !is_vertex_transitive(graph, &automorphisms) {
            return None;
        }
        Weighing::new(&mut self.conflicts, edges, automorphisms, board)
    }
}

impl Task for WeightSearch<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        if self.patches.is_some() && board.weights_are_spent() {
            return Step::Finished;
        }
        let Some(weighing) = &mut self.current else {
            let before = self.conflicts.effort;
            self.current = self.next_weighing(board);
            let Some(new) = &self.current else { return Step::Finished };
            return Step::Worked(self.conflicts.effort - before + new.effort());
        };
        let start = weighing.effort();
        let mut alive = true;
        while alive && weighing.effort() < start + effort && !board.stop.is_due() {
            alive = weighing.advance(board, effort).is_some();
        }
        let total = weighing.effort();
        match &mut self.patches {
            None if !alive => Step::Finished,
            Some(patches) if !alive || patches.is_stale(total) => {
                self.current = None;
                patches.close(total, total - start)
            }
            _ => Step::Worked(total - start),
        }
    }
}
