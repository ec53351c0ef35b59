//! The [cover search](crate::cover) as a part of the portfolio.

use crate::bound::{LowerBound, Reason};
use crate::classes::space::Space;
use crate::cover::planner::{MAX_CLASSES, Planned, Planner};
use crate::cover::tree::Tree;
use crate::crew::{Crew, Help};
use crate::lp::conjecture::Conjecture;
use crate::pieces::{CLOSING, Dealer, OPENING, Place, Share};
use crate::spool::Spool;
use crate::task::Board;
use semistrong_check::certificate::format::QED;
use semistrong_graph::Vertex;
use std::io::Write;
use std::sync::Arc;

/// With more heavy classes than this the search is hopeless in the first stage.
const FIRST_CLASSES: usize = 600_000;
/// The classes may take one part in this many of the memory budget.
const MEMORY_PARTS: u64 = 4;
/// What a class takes in lists and tables, and for each edge of the graph.
const BYTES_PER_CLASS: u64 = 128;
const BYTES_PER_CLASS_AND_EDGE: u64 = 1;

/// Where [`CoverSearch::run`] leaves the work.
pub enum CoverStatus {
    /// These classes spoil the weights.
    Heavier(Vec<Vec<usize>>),
    /// There is more to do.
    Paused,
    /// There are too many heavy classes.
    TooMany,
    /// The board has the answer.
    Answered,
}

enum Stage {
    Planning(Box<Planner>),
    /// With the lines of the certificate.
    Branching(Arc<Crew<Dealer<Tree>>>, Spool),
}

/// The question whether the board's floor of colors suffices.
pub struct CoverSearch {
    pub colors: u32,
    stage: Stage,
}

impl CoverSearch {
    pub fn new(
        space: &Space,
        conjecture: &Conjecture,
        automorphisms: &[Vec<Vertex>],
        board: &Board,
    ) -> Self {
        let bytes = BYTES_PER_CLASS + BYTES_PER_CLASS_AND_EDGE * space.edges.len() as u64;
        let affordable = board.stop.memory() / MEMORY_PARTS / bytes;
        let most = (board.cap(FIRST_CLASSES, MAX_CLASSES) as u64).min(affordable) as usize;
        let (colors, symmetry) = (board.floor(), (board.network, automorphisms));
        let planner = Planner::new((space, conjecture), symmetry, (colors, most), &board.stop);
        Self { colors, stage: Stage::Planning(Box::new(planner)) }
    }

    /// What other threads need in order to help.
    pub fn crew(&self) -> Arc<dyn Help> {
        match &self.stage {
            Stage::Planning(planner) => planner.crew(),
            Stage::Branching(crew, _) => crew.clone(),
        }
    }

    /// Works for about `effort`, and returns what it took.
    pub fn run(&mut self, board: &Board, effort: u64) -> (u64, CoverStatus) {
        match &mut self.stage {
            Stage::Planning(planner) => {
                let planned = planner.run(effort);
                let took = std::mem::take(&mut planner.effort);
                match planned {
                    Planned::Paused => {}
                    Planned::Heavier(classes) => return (took, CoverStatus::Heavier(classes)),
                    Planned::TooMany => return (took, CoverStatus::TooMany),
                    Planned::Refuted(weights) => {
                        board.offer_bound(LowerBound {
                            value: self.colors + 1,
                            reason: Reason::Weights(weights),
                        });
                        return (took, CoverStatus::Answered);
                    }
                    Planned::Ready(root) => {
                        let (space, steps) = (planner.space.clone(), Spool::default());
                        let tree = Tree::new(
                            space,
                            *root,
                            self.colors,
                            board.options.certifiable,
                            &board.stop,
                        );
                        steps.append(OPENING, |file| file.write_all(&tree.opening()));
                        steps.append(CLOSING, |file| writeln!(file, "{QED}"));
                        self.stage = Stage::Branching(
                            Dealer::crew(tree, Share::WHOLE, Place::default()),
                            steps,
                        );
                    }
                }
                (took, CoverStatus::Paused)
            }
            Stage::Branching(crew, steps) => (
                crew.help(effort).unwrap_or(effort),
                settle(&crew.search, steps, self.colors, board),
            ),
        }
    }
}

/// Reads the ledger, and tells the board if it holds an answer.
fn settle(dealer: &Dealer<Tree>, steps: &Spool, colors: u32, board: &Board) -> CoverStatus {
    let mut ledger = dealer.ledger();
    for (part, lines) in std::mem::take(&mut ledger.lines) {
        steps.append(part, |file| file.write_all(&lines));
    }
    if let Some(coloring) = ledger.coloring.clone() {
        board.offer_colors_if_valid(coloring);
    } else if ledger.refuted == dealer.size() {
        let reason = dealer.pieces.reason(board.options.certifiable.then(|| steps.clone()));
        board.offer_bound(LowerBound { value: colors + 1, reason: Reason::Cover(reason) });
    } else if ledger.has_given_up {
        return CoverStatus::TooMany;
    } else {
        return CoverStatus::Paused;
    }
    CoverStatus::Answered
}
