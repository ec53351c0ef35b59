//! The weight bound in the portfolio: on the whole graph, and on patches.

use super::fractional::MAX_EDGES;
use super::weighing::Weighing;
use crate::Technique;
use crate::model::conflicts::Conflicts;
use crate::model::symmetry;
use crate::portfolio::{Board, Patches, Step, Task};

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
        let (edges, automorphisms) = match &mut self.patches {
            Some(patches) => (patches.next(&mut self.conflicts, board, MAX_EDGES)?, Vec::new()),
            None if graph.edge_count() > MAX_EDGES => return None,
            None if !board.options.uses(Technique::Symmetry) => {
                (graph.edge_ids().collect(), Vec::new())
            }
            None => (graph.edge_ids().collect(), symmetry::automorphisms(graph)),
        };
        Some(Weighing::new(&mut self.conflicts, edges, automorphisms, board))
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
