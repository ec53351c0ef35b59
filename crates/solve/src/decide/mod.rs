//! One question in pieces that are the same on every machine, so that shards can share them out.
//!
//! A [`Plan`] cuts the question: into the first classes of the cover search where the weights are
//! strong, and else into cubes for SAT. A [`Search`] works off one share of the pieces.

mod cubes;
mod plan;

pub use crate::pieces::{CLOSING, Ledger, OPENING, Place, Share};
pub use plan::{Plan, Planning};

use crate::bound::{LowerBound, Reason, Recorded};
use crate::certificate::written;
use crate::classes::space::Space;
use crate::cover::tree::Tree;
use crate::crew::{Crew, Help};
use crate::model::callees::color_with_callees;
use crate::model::conflicts::Conflicts;
use crate::options::Options;
use crate::outcome::{Outcome, SolveError};
use crate::pieces::{Dealer, Pieces};
use crate::solver::{Solver, check_question};
use crate::spool::Spool;
use cubes::Cubes;
use plan::Method;
use semistrong_check::certificate::format::{self, COVERED, QED};
use semistrong_graph::{Network, Stop, Traffic};
use std::borrow::Cow;
use std::io;
use std::sync::{Arc, MutexGuard};

/// Whether so many colors suffice for a network.
pub struct Question<'a> {
    given: Network<'a>,
    traffic: Option<Cow<'a, Traffic>>,
    colors: u32,
    options: Options,
}

/// The work on one share of the pieces.
pub struct Search<'a> {
    work: Box<dyn Work + 'a>,
    /// What holds once all pieces of all shares are refuted.
    pub reason: format::Reason,
    /// The [`OPENING`] and [`CLOSING`] parts of its proof.
    pub ends: [(usize, Vec<u8>); 2],
    /// The number of pieces in the share.
    pub size: usize,
}

trait Work: Send + Sync {
    fn help(&self, effort: u64) -> Option<u64>;
    fn ledger(&self) -> MutexGuard<'_, Ledger>;
}

impl<P: Pieces> Work for Arc<Crew<Dealer<P>>> {
    fn help(&self, effort: u64) -> Option<u64> {
        Help::help(&**self, effort)
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.search.ledger()
    }
}

impl<'a> Question<'a> {
    /// It is refused where a solve would be.
    pub fn new(given: Network<'a>, colors: u32, options: &Options) -> Result<Self, SolveError> {
        let options = Options { colors: Some(colors), progress: None, ..options.clone() };
        check_question(given, &options)?;
        let traffic = given.traffic.map(|traffic| traffic.for_kind(options.kind));
        Ok(Self { given, traffic, colors, options })
    }

    fn network(&self) -> Network<'_> {
        self.traffic.as_deref().map_or(self.given, Network::from).reduced(self.options.kind)
    }

    /// It comes to the same on every machine, unless `stop` comes first.
    pub fn plan(&self, stop: &Stop) -> Planning {
        plan::cut(self.network(), &self.options, self.colors, stop)
    }

    /// Takes up the work from a place that a search has reached with the same plan and share. Returns
    /// `None` if `stop` comes first.
    pub fn search(
        &self,
        plan: Plan,
        share: Share,
        place: Place,
        stop: &Stop,
    ) -> Option<Search<'_>> {
        let (network, Options { kind, certifiable, .. }) = (self.network(), &self.options);
        match plan.0 {
            Method::Classes(root) => {
                let mut space = Space::of_classes(
                    &mut Conflicts::new(network, *kind),
                    root.listed.edges.clone(),
                    stop,
                )?;
                if root.listed.alternating {
                    space = space.with_cycles(network.graph);
                }
                let tree = Tree::new(space.into(), *root, self.colors, *certifiable, stop);
                let (reason, opening) = ((&tree.reason(None)).into(), tree.opening());
                Some(Search::new(tree, (share, place), reason, (opening, QED)))
            }
            Method::Cubes(cut) => {
                let cubes = Cubes::new(network, cut, &self.options, stop)?;
                let (reason, opening) = (cubes.reason(), cubes.opening());
                Some(Search::new(cubes, (share, place), reason, (opening, COVERED)))
            }
        }
    }

    /// The outcome of a search without an answer, or with a color or a cell for each call.
    pub fn outcome(&self, cells: Option<Vec<u32>>) -> Result<Outcome, SolveError> {
        let coloring =
            cells.map(|cells| color_with_callees(self.network(), self.options.kind, cells));
        Solver::new(self.options.clone()).conclude(
            self.given,
            LowerBound::degree(self.given.graph),
            coloring,
        )
    }

    /// The outcome if the colors are refuted.
    pub fn refuted(&self, value: u32, reason: Recorded) -> Result<Outcome, SolveError> {
        let lower = LowerBound { value, reason: Reason::Recorded(reason) };
        Solver::new(self.options.clone()).conclude(self.given, lower, None)
    }

    /// The reason for a certifiable bound as a certificate has it, and the lines that follow its entry.
    pub fn record<'b>(
        &self,
        bound: &'b LowerBound,
    ) -> io::Result<(format::Reason, Vec<&'b Spool>)> {
        let mut proofs = Vec::new();
        Ok((written(self.given, &bound.reason, &mut proofs)?, proofs))
    }
}

impl<'a> Search<'a> {
    fn new(
        pieces: impl Pieces + 'a,
        (share, place): (Share, Place),
        reason: format::Reason,
        (opening, last): (Vec<u8>, &str),
    ) -> Self {
        let (crew, ends) = (
            Dealer::crew(pieces, share, place),
            [(OPENING, opening), (CLOSING, format!("{last}\n").into())],
        );
        Self { size: crew.search.size(), work: Box::new(crew), reason, ends }
    }

    /// Works for about `effort` nanoseconds, and returns false if other threads hold all that is left.
    pub fn help(&self, effort: u64) -> bool {
        self.work.help(effort).is_some()
    }

    /// What has been done so far.
    pub fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.work.ledger()
    }
}
