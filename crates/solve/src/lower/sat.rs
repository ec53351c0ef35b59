//! SAT in the portfolio: on the core of the whole graph, and on patches.
//!
//! It closes sparse graphs of low degree, where the obstruction is small and no count shows it.

use crate::attempt::{Attempt, SatStatus};
use crate::classes::clique;
use crate::model::UNCOLORED;
use crate::model::conflicts::Conflicts;
use crate::model::peel::{Peeled, peel};
use crate::task::{Aim, Board, Patches, Step, Task};
use crate::upper::{first_fit, with_fresh_colors};
use semistrong_graph::Edge;
use semistrong_sat::Question;

/// In the first stage a larger CNF only takes the time of the other techniques. Each stage doubles it.
const FIRST_EDGE_VARIABLES: u64 = 250_000;
/// The same limit for a CNF that is large in clauses, not in variables.
const FIRST_BYTES: u64 = 256 << 20;
/// Each CNF may take one part in this many of the memory budget.
const MEMORY_PARTS: u64 = 5;
/// With more colors than this beyond the pinned clique, a refutation is a pigeonhole proof that SAT
/// rarely finishes, so it yields its time to the others.
const MAX_UNPINNED: u32 = 4;
/// The most edges in a patch at first. SAT needs no bit matrix, so it takes larger ones than weights do.
const FIRST_PATCH_EDGES: usize = 4000;

/// Asks whether `colors` colors suffice for `edges`, unless the CNF is too large.
fn attempt(
    conflicts: &mut Conflicts,
    edges: Vec<Edge>,
    colors: u32,
    board: &Board,
) -> Option<Attempt> {
    let network = conflicts.network();
    let encoded =
        network.encoded_colors(edges.iter().copied(), colors).saturating_mul(network.channels());
    // With more colors than were asked for, another thread has just answered the question.
    if edges.len() as u64 * u64::from(encoded) > FIRST_EDGE_VARIABLES << board.stage()
        || board.options.colors.is_some_and(|asked| colors > asked)
    {
        return None;
    }
    let mut pinned = Vec::new();
    if edges.iter().all(|&edge| network.list(edge).is_none()) {
        pinned = clique::to_pin(conflicts, &edges, &board.stop);
        let known = board.clique();
        if known.len() > pinned.len()
            && !network.is_framed()
            && known.iter().all(|edge| edges.contains(edge))
        {
            pinned = known;
        }
    }
    let question = Question { kind: conflicts.kind, colors, edges, pinned };
    let room = (FIRST_BYTES << board.stage()).min(board.stop.memory() / MEMORY_PARTS);
    Attempt::new(network, question, room, board.options, &board.stop)
}

/// Asks for a coloring of the whole graph, in one solver for as long as it can.
pub struct CoreSat<'a> {
    conflicts: Conflicts<'a>,
    /// The CNF for the core, and the edges that were set aside.
    current: Option<(Attempt, Vec<Edge>)>,
    aim: Aim,
    /// Whether to set easy edges aside.
    peels: bool,
    /// The colors and the stage of the last try at a CNF. If that was too large, another is worth it
    /// only with fewer colors or higher caps.
    last_tried: Option<(u32, u32)>,
}

impl<'a> CoreSat<'a> {
    pub fn new(conflicts: Conflicts<'a>, aim: Aim, peels: bool) -> Self {
        Self { conflicts, current: None, aim, peels, last_tried: None }
    }

    fn start(&mut self, board: &Board, colors: u32) -> Option<(Attempt, Vec<Edge>)> {
        // Peeling for the floor holds for every number of colors that will be asked later.
        let Peeled { core, easy } = if self.peels {
            peel(&mut self.conflicts, board.floor(), &board.stop)?
        } else {
            Peeled { core: board.graph.edge_ids().collect(), easy: Vec::new() }
        };
        Some((attempt(&mut self.conflicts, core, colors, board)?, easy))
    }
}

impl Task for CoreSat<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let colors = if self.aim == Aim::Floor { board.floor() } else { board.wanted_colors() };
        // The other aim asks the same question.
        let is_repeat = self.aim == Aim::Floor && colors == board.wanted_colors();
        self.current.take_if(|current| is_repeat || current.0.colors < colors);
        let Some((attempt, easy)) = &mut self.current else {
            if is_repeat
                || self.last_tried.is_some_and(|last| colors >= last.0 && board.stage() == last.1)
            {
                return Step::Idle;
            }
            let before = self.conflicts.effort;
            self.current = self.start(board, colors);
            self.last_tried = self.current.is_none().then_some((colors, board.stage()));
            let loading = self.current.as_ref().map_or(0, |current| current.0.effort());
            return Step::Worked(self.conflicts.effort - before + loading);
        };
        let before = attempt.effort();
        attempt.restrict(colors);
        match attempt.run(board.network, Some(effort), &board.stop) {
            SatStatus::Paused => {}
            SatStatus::TooLarge => {
                (self.current, self.last_tried) = (None, Some((colors, board.stage())));
                return Step::Idle;
            }
            SatStatus::Refuted(bound) => board.offer_bound(bound),
            SatStatus::Colored(model) => {
                let mut colors = vec![UNCOLORED; board.graph.edge_count()];
                attempt
                    .question()
                    .edges
                    .iter()
                    .zip(model)
                    .for_each(|(&edge, color)| colors[edge as usize] = color);
                if !easy.is_empty() {
                    colors = first_fit::color(
                        board.network,
                        board.options.kind,
                        &colors,
                        easy,
                        &board.stop,
                    );
                }
                board.offer_colors(with_fresh_colors(board.network, colors));
            }
        }
        // Lists allow no pins, but they break much of the symmetry themselves. So do routes.
        let pinned = if board.network.counts_idle_colors() {
            board.clique().len()
        } else {
            attempt.question().pinned.len()
        };
        let unpinned = colors.min(attempt.question().colors).saturating_sub(pinned as u32);
        let report = if unpinned > MAX_UNPINNED { Step::Fruitless } else { Step::Worked };
        report(attempt.effort() - before)
    }
}

/// Asks whether the lower bound suffices for one patch after another.
pub struct PatchSat<'a> {
    conflicts: Conflicts<'a>,
    patches: Patches,
    current: Option<Attempt>,
}

impl<'a> PatchSat<'a> {
    pub fn new(conflicts: Conflicts<'a>, patches: Patches) -> Self {
        Self { conflicts, patches, current: None }
    }
}

impl Task for PatchSat<'_> {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let Some(current) = self.current.as_mut().filter(|current| current.colors == board.floor())
        else {
            let before = self.conflicts.effort;
            let most = board.cap(FIRST_PATCH_EDGES, usize::MAX);
            let Some(edges) = self.patches.next(&mut self.conflicts, board, most) else {
                return Step::Idle;
            };
            self.current = attempt(&mut self.conflicts, edges, board.floor(), board);
            return Step::Worked(
                self.conflicts.effort - before
                    + self.current.as_ref().map_or(effort, Attempt::effort),
            );
        };
        let before = current.effort();
        let status = current.run(board.network, Some(effort), &board.stop);
        let total = current.effort();
        match status {
            SatStatus::Paused if !self.patches.is_too_slow(total) => {
                return Step::Worked(total - before);
            }
            SatStatus::Refuted(bound) => board.offer_bound(bound),
            _ => {}
        }
        self.current = None;
        self.patches.close(total, total - before)
    }
}
