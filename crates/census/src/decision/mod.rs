//! Decides whether so many colors suffice, in [pieces](semistrong_solve::decide) that survive a kill.
//!
//! The pieces take an exhaustive search through all colorings. Most questions have a quicker answer, so
//! the whole solver gets a short turn first, and a small share of the time later on.

mod log;
mod merge;
mod plan_file;
mod run;
mod state;

pub use merge::merge;
pub use state::State;

use crate::saved::Saved;
use crate::{CensusError, Checkpoint, Shard};
use merge::{Part, refutation};
use run::Run;
use semistrong_graph::NamedGraph;
use semistrong_solve::certificate::question;
use semistrong_solve::decide::Question;
use semistrong_solve::{Options, Outcome, Recorded, SolveError, Spool};
use serde::{Serialize, Serializer};
use state::{End, PROOF};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// What is asked, and of whom.
pub struct Request<'a> {
    /// The network.
    pub named: &'a NamedGraph,
    /// The number of colors.
    pub colors: u32,
    /// Without one, all pieces are searched.
    pub shard: Option<Shard>,
    /// A file for the state, and the time between saves.
    pub checkpoint: Option<(PathBuf, Duration)>,
    /// Whether a checkpoint keeps the proof, even if this run needs no certificate.
    pub keeps_proof: bool,
}

/// How far a shard has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Standing {
    /// Whether the shard has nothing left to do.
    pub finished: bool,
    /// How many pieces it has, once the question is cut.
    pub pieces: Option<usize>,
    /// How many of them are refuted.
    pub refuted: usize,
    /// An estimate of the time that the others take, once some are refuted.
    #[serde(rename = "seconds_left", serialize_with = "in_seconds")]
    pub time_left: Option<Duration>,
}

fn in_seconds<S: Serializer>(time: &Option<Duration>, serializer: S) -> Result<S::Ok, S::Error> {
    time.map(|time| time.as_secs()).serialize(serializer)
}

/// Follows a decision, on the thread that runs it. `()` ignores everything.
pub trait Watcher {
    /// Sees how far the shard has come, several times a second while it works on its pieces.
    fn progress(&mut self, _standing: &Standing) {}

    /// Hears of a trouble that does not end the run. Show it to the user.
    fn warning(&mut self, _text: &str) {}
}

impl Watcher for () {}

impl State {
    fn standing(&self) -> Standing {
        let (finished, refuted) = (self.is_finished(), self.refuted);
        let left = self.pieces.filter(|_| refuted > 0 && !finished).map(|pieces| pieces - refuted);
        let time_left = left.map(|left| {
            Duration::from_millis(self.milliseconds).mul_f64(left as f64 / refuted as f64)
        });
        Standing { finished, pieces: self.pieces, refuted, time_left }
    }
}

fn failed(error: SolveError) -> CensusError {
    CensusError::Solve("decide".into(), error)
}

/// Works on a shard until it is finished or a limit comes. The outcome is unknown unless this shard
/// settles the question alone.
pub fn decide(
    request: &Request,
    options: &Options,
    watcher: &mut dyn Watcher,
) -> Result<(Outcome, Standing), CensusError> {
    let Request { named, colors, .. } = *request;
    let shard = request.shard.unwrap_or(Shard { residue: 0, modulus: 1 });
    let has_proof = options.certifiable || request.checkpoint.is_some() && request.keeps_proof;
    let searching = Options { certifiable: has_proof, ..options.clone() };
    let question = Question::new(named.network(), colors, &searching).map_err(failed)?;
    let mut state = State::new(question::entry(named, options.kind), colors, shard, has_proof);
    let open =
        |(path, interval): &(PathBuf, Duration)| Checkpoint::open(path, *interval, &mut state);
    let checkpoint = request.checkpoint.as_ref().map(open).transpose()?;
    checkpoint.iter().filter_map(Checkpoint::lock_warning).for_each(|text| watcher.warning(&text));
    let path = request.checkpoint.as_ref().map(|checkpoint| &*checkpoint.0);
    let stop = options.stop(named.network().larger_graph());
    let mut run = Run {
        question: &question,
        named,
        options: searching,
        stop,
        state,
        path,
        checkpoint,
        lines: Spool::default(),
        watcher,
    };
    let answer = if run.state.is_finished() { None } else { run.go()? };
    let outcome = match answer {
        Some(outcome) => outcome,
        None => stored_outcome(&run, path, options.certifiable)?,
    };
    let standing = run.state.standing();
    let finished = standing.finished || outcome.status.is_exact();
    Ok((
        outcome,
        Standing { finished, time_left: standing.time_left.filter(|_| !finished), ..standing },
    ))
}

fn stored_outcome(
    run: &Run,
    path: Option<&Path>,
    certifiable: bool,
) -> Result<Outcome, CensusError> {
    let State { shard, colors, end, .. } = run.state.clone();
    let (lower, reason) = match (end, path.zip(run.checkpoint.as_ref())) {
        (Some(End::Colored(cells)), _) => return run.question.outcome(Some(cells)).map_err(failed),
        (Some(End::PiecesRefuted(reason)), None) if shard.modulus == 1 => {
            (colors + 1, Recorded { reason, lines: certifiable.then(|| run.lines.clone()) })
        }
        (Some(end), Some((path, checkpoint)))
            if shard.modulus == 1 || matches!(end, End::Refuted(..)) =>
        {
            let bytes = checkpoint.list(PROOF).map_or(0, |list| list.1);
            refutation(&[Part { path, end: Some(end), plan: None, bytes }], colors, certifiable)?
        }
        _ => return run.question.outcome(None).map_err(failed),
    };
    run.question.refuted(lower, reason).map_err(failed)
}
