//! The weight bound: if no color class weighs more than W, a total weight w needs ⌈w / W⌉ colors.
//!
//! The hard lower bounds are counting arguments, on which SAT stalls, and weights state them in a
//! form that is easy to check. The best weights give the fractional chromatic index.
//!
//! [`generation`] conjectures weights by column generation, from a [`master`] problem and
//! [`pricing`]. [`prover`] proves them in integers, and calls on [`cover`] when they fall just
//! short. This file is the task that does so on the whole graph, or on one patch after another.

mod conjecture;
mod cover;
mod generation;
mod master;
mod pricing;
mod prover;

use crate::Technique;
use crate::model::automorphisms::{automorphisms, is_vertex_transitive};
use crate::model::conflicts::Conflicts;
use crate::task::{Board, Patches, Step, Task};
use prover::{ProverStatus, WeightProver};

/// With more edges, one node of the exact search takes too long to obey a time limit.
const MAX_EDGES: usize = 1500;
/// A vertex-transitive graph has few distinct weights, which makes the nodes cheaper.
const MAX_SYMMETRIC_EDGES: usize = 3000;

pub struct WeightSearch<'a> {
    conflicts: Conflicts<'a>,
    /// `None` for the whole graph.
    patches: Option<Patches>,
    current: Option<WeightProver>,
}

impl<'a> WeightSearch<'a> {
    pub fn new(conflicts: Conflicts<'a>, patches: Option<Patches>) -> Self {
        Self { conflicts, patches, current: None }
    }

    fn next_prover(&mut self, board: &Board) -> Option<WeightProver> {
        let graph = board.graph;
        if let Some(patches) = &mut self.patches {
            let edges = patches.next(&mut self.conflicts, board, MAX_EDGES)?;
            return WeightProver::new(&mut self.conflicts, edges, Vec::new(), board);
        }
        let edges: Vec<_> = graph.edge_ids().take(MAX_SYMMETRIC_EDGES + 1).collect();
        let searched =
            edges.len() <= MAX_SYMMETRIC_EDGES && board.options.uses(Technique::Symmetry);
        let automorphisms = if searched { automorphisms(graph, &board.stop) } else { Vec::new() };
        if edges.len() > MAX_EDGES && !is_vertex_transitive(graph, &automorphisms) {
            return None;
        }
        WeightProver::new(&mut self.conflicts, edges, automorphisms, board)
    }
}

impl Task for WeightSearch<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        if self.patches.is_some() && board.weights_are_spent() {
            return Step::Finished;
        }
        let Some(prover) = &mut self.current else {
            let before = self.conflicts.effort;
            self.current = self.next_prover(board);
            let Some(new) = &self.current else { return Step::Finished };
            return Step::Worked(self.conflicts.effort - before + new.effort());
        };
        let start = prover.effort();
        let mut status = ProverStatus::Working;
        while status == ProverStatus::Working
            && prover.effort() < start + effort
            && !board.stop.is_due()
        {
            status = prover.advance(board, effort);
        }
        let total = prover.effort();
        let has_ended = match status {
            ProverStatus::Working | ProverStatus::Stopped => false,
            // After a failure the board's cap on weights stays where it was, so patches go on.
            ProverStatus::Done | ProverStatus::LpFailed => true,
        };
        match &mut self.patches {
            None if has_ended => Step::Finished,
            Some(patches) if has_ended || patches.is_too_slow(total) => {
                self.current = None;
                patches.close(total, total - start)
            }
            _ => Step::Worked(total - start),
        }
    }
}
