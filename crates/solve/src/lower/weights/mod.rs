//! The weight bound: if no color class weighs more than W, a total weight w needs ⌈w / W⌉ colors.
//!
//! The hard lower bounds are counting arguments, on which SAT stalls, and weights state them in a
//! form that is easy to check. The best weights give the fractional chromatic index.
//!
//! [Column generation](crate::lp::generation) conjectures weights. [`prover`] proves them in integers,
//! and calls on [`cover`] when they fall just short. This file is the task that does so on the whole
//! graph, or on one patch after another. [`rounding`] makes a coloring of the same LP.

mod cover;
mod prover;
mod rounding;

pub use prover::Aids;

use crate::classes::automorphisms::is_vertex_transitive;
use crate::classes::by_callees::{ByCallees, SMALL_CLASS};
use crate::classes::symmetry::automorphisms_of;
use crate::cost;
use crate::lp::by_listing;
use crate::model::conflicts::Conflicts;
use crate::model::{ends_of, largest_class};
use crate::task::{Board, Patches, Step, Task};
use prover::{ProverStatus, WeightProver};
use semistrong_graph::Subgraph;

/// The most edges at first. With more, one node of the search by arcs takes milliseconds.
const FIRST_EDGES: usize = 1500;
/// A vertex-transitive graph has few distinct weights, which makes the nodes cheaper.
const FIRST_SYMMETRIC_EDGES: usize = 3000;
/// The most edges at any stage: the checker takes hardly more, and totals stay below 2³⁰.
const MAX_EDGES: usize = 4095;

/// The search for a heavy slot tries every order of the channels. With more of them that is too slow,
/// and the devices are mostly the bottleneck anyway.
const MAX_CHANNELS_FOR_SLOTS: u32 = 4;

/// The classes that a search expects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Classes {
    /// They are sought by tabu search, and by arcs.
    Any,
    /// They are listed by their callees, which takes no matrix of edges, and so any number of them.
    Small,
    /// With channels, they are whole slots. That takes more arcs, and sees that a device can use only one.
    Slots,
}

pub struct WeightSearch<'a> {
    conflicts: Conflicts<'a>,
    classes: Classes,
    /// `None` for the whole graph.
    patches: Option<Patches>,
    aids: Aids,
    current: Option<WeightProver>,
    /// The stage in which the last work on the whole graph ended.
    ended_in: Option<u32>,
}

impl<'a> WeightSearch<'a> {
    pub fn new(
        conflicts: Conflicts<'a>,
        classes: Classes,
        patches: Option<Patches>,
        aids: Aids,
    ) -> Self {
        Self { conflicts, classes, patches, aids, current: None, ended_in: None }
    }

    fn for_any_classes(&mut self, board: &Board) -> Option<WeightProver> {
        let (network, most) = (board.network, board.cap(FIRST_EDGES, MAX_EDGES));
        let (mut symmetries, links) = (Vec::new(), network.link_count());
        let edges = if let Some(patches) = &mut self.patches {
            patches.next(&mut self.conflicts, board, most)?
        } else if links > board.cap(FIRST_SYMMETRIC_EDGES, MAX_EDGES)
            || self.ended_in == Some(board.stage())
        {
            return None;
        } else {
            if self.aids.symmetry {
                symmetries = automorphisms_of(network, &board.stop);
            }
            if links > most && !is_vertex_transitive(network.graph, &symmetries) {
                self.ended_in = Some(board.stage());
                return None;
            }
            network.first_calls().collect()
        };
        WeightProver::by_arcs(&mut self.conflicts, edges, symmetries, self.aids, board)
    }

    fn for_slots(&mut self, board: &Board) -> Option<WeightProver> {
        let (network, channels) = (board.network, board.network.channels());
        let most = board.cap(FIRST_EDGES, MAX_EDGES) / channels.next_power_of_two() as usize;
        let edges = match &mut self.patches {
            _ if channels > MAX_CHANNELS_FOR_SLOTS => None,
            Some(patches) => patches.next(&mut self.conflicts, board, most),
            None if network.link_count() > most || self.ended_in == Some(board.stage()) => None,
            None => Some(network.first_calls().collect()),
        };
        WeightProver::by_slots(&mut self.conflicts, edges?, board)
    }

    /// A patch is taken with all edges among its vertices, which cost the search nothing.
    fn for_small_classes(&mut self, board: &Board) -> Result<WeightProver, Step> {
        let (graph, colors, before) = (board.graph, board.colors(), self.conflicts.effort);
        let suits = |vertices: usize, colors: &[u32]| {
            ByCallees::fits(vertices, &board.stop)
                && largest_class(colors) <= SMALL_CLASS + board.stage()
        };
        let Some(patches) = &mut self.patches else {
            let prover = || WeightProver::by_callees(board.network.first_calls().collect(), board);
            return suits(graph.vertex_count(), &colors).then(prover).ok_or(Step::Idle);
        };
        let edges =
            patches.next(&mut self.conflicts, board, by_listing::MAX_EDGES).ok_or(Step::Idle)?;
        let vertices = ends_of(graph, &edges);
        self.conflicts.effort += cost::induce(vertices.iter().map(|&v| graph.degree(v)).sum());
        let Subgraph { vertices, edges, .. } = Subgraph::induced(board.network, vertices);
        if !suits(vertices.len(), &Vec::from_iter(edges.iter().map(|&edge| colors[edge as usize])))
        {
            patches.end_round();
            return Err(Step::Fruitless(self.conflicts.effort - before));
        }
        Ok(WeightProver::by_callees(edges, board))
    }
}

impl Task for WeightSearch<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        // Only the search by arcs on the whole graph has the cover search to go on with, and whole
        // slots can prove more than their classes.
        let may_be_spent = match self.classes {
            Classes::Any => self.patches.is_some(),
            Classes::Small => true,
            Classes::Slots => false,
        };
        if may_be_spent && board.weights_are_spent() {
            return Step::Finished;
        }
        let Some(prover) = &mut self.current else {
            let before = self.conflicts.effort;
            let next = match self.classes {
                Classes::Any => self.for_any_classes(board).ok_or(Step::Idle),
                Classes::Small => self.for_small_classes(board),
                Classes::Slots => self.for_slots(board).ok_or(Step::Idle),
            };
            let begin = |new| {
                Step::Worked(self.conflicts.effort - before + self.current.insert(new).effort())
            };
            return next.map_or_else(|step| step, begin);
        };
        let start = prover.effort();
        let mut status = ProverStatus::Working;
        while status == ProverStatus::Working
            && prover.effort() < start + effort
            && !board.stop.is_due()
        {
            status = prover.advance(board, effort);
        }
        let (total, outlook) = (prover.effort(), prover.outlook);
        // After a failure the board's cap on weights stays where it was, so patches go on.
        let has_ended = status != ProverStatus::Working;
        match &mut self.patches {
            None if status == ProverStatus::Done => Step::Finished,
            None if has_ended => {
                (self.current, self.ended_in) = (None, Some(board.stage()));
                Step::Idle
            }
            Some(patches) if has_ended || patches.is_too_slow(total) => {
                self.current = None;
                patches.close(total, total - start)
            }
            _ => Step::with_outlook(total - start, outlook),
        }
    }
}
