//! Works on one shard: gets the plan, runs the threads, and saves what they report.

use super::log::{self, WHOLE};
use super::plan_file::{Found, PlanFile};
use super::state::{End, PROOF, State};
use super::{Watcher, failed};
use crate::{CensusError, Checkpoint};
use semistrong_graph::{Interrupt, NamedGraph, Stop};
use semistrong_solve::decide::{Plan, Planning, Question, Search, Share};
use semistrong_solve::{LowerBound, Options, Outcome, Spool, Status, solve};
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::panic::resume_unwind;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// The first turn of the whole solver, in which it answers most questions.
const FIRST_TURN: Duration = Duration::from_millis(250);
/// It gets another each time that the pieces have had this many times as long as it will take.
const TURN_PARTS: u32 = 10;
/// Its turns double up to this.
const LONGEST_TURN: Duration = Duration::from_secs(60);
/// The effort after which a thread enters its work in the ledger.
const SHIFT: u64 = 20_000_000;
/// How often the ledger is read.
const POLL: Duration = Duration::from_millis(50);

const UNCUT: &str = "the question is too large to cut into pieces, so the whole solver goes on, and no work is kept until it answers";

pub(super) struct Run<'a> {
    pub question: &'a Question<'a>,
    pub named: &'a NamedGraph,
    pub options: Options,
    pub stop: Stop,
    pub state: State,
    pub path: Option<&'a Path>,
    pub checkpoint: Option<Checkpoint<State>>,
    /// The proof, unless the checkpoint keeps it.
    pub lines: Spool,
    pub watcher: &'a mut dyn Watcher,
}

impl Run<'_> {
    /// Returns the outcome if the whole question was answered, and not by its pieces.
    pub fn go(&mut self) -> Result<Option<Outcome>, CensusError> {
        let answer = match self.plan()? {
            ControlFlow::Continue(plan) => self.search(plan)?,
            ControlFlow::Break(answer) => answer,
        };
        if let Some(outcome) = answer.as_ref().filter(|_| self.checkpoint.is_some()) {
            self.note(outcome)?;
        }
        self.checkpoint.iter_mut().try_for_each(|file| file.close(&self.state))?;
        Ok(answer)
    }

    /// Reads the plan or makes it, unless an answer or a limit comes first.
    fn plan(&mut self) -> Result<ControlFlow<Option<Outcome>, Plan>, CensusError> {
        let file = self.path.map(|path| PlanFile::beside(path, &self.state));
        let found = file.as_ref().map_or(Ok(Found::Nothing(None)), |file| file.find(&self.stop))?;
        let (plan, digest) = match found {
            Found::Stopped => return Ok(ControlFlow::Break(None)),
            Found::Plan(plan, digest) => (plan, Some(digest)),
            Found::Nothing(lock) => {
                let (answer, planning) = self.first_turn()?;
                let plan = match planning {
                    _ if answer.is_some() => return Ok(ControlFlow::Break(answer)),
                    Planning::Ready(plan) => plan,
                    Planning::Refuted(lower) => {
                        return Ok(ControlFlow::Break(Some(self.refuted(lower))));
                    }
                    Planning::TooLarge => {
                        drop(lock);
                        self.watcher.warning(UNCUT);
                        return self
                            .solver_turn(None, self.options.threads)
                            .map(ControlFlow::Break);
                    }
                    Planning::Stopped => return Ok(ControlFlow::Break(None)),
                };
                let digest = file.map(|file| file.write(&plan)).transpose()?;
                (plan, digest)
            }
        };
        if let Some(path) =
            self.path.filter(|_| self.state.plan.is_some() && self.state.plan != digest)
        {
            let cause =
                "its pieces come from another plan: put back the .plan file that was beside it";
            return Err(CensusError::Refused(format!(
                "{}: cannot resume: {cause}",
                path.display()
            )));
        }
        self.state.plan = digest;
        Ok(ControlFlow::Continue(plan))
    }

    /// Lets the whole solver try, and plans unless that answers. A spare thread does both at once.
    fn first_turn(&self) -> Result<(Option<Outcome>, Planning), CensusError> {
        let (answered, question, threads) =
            (Interrupt::default(), self.question, self.options.thread_count());
        let stop = self.stop.or(&answered);
        thread::scope(|scope| {
            let plan = || question.plan(&stop);
            let planner = (threads > 1)
                .then(|| thread::Builder::new().spawn_scoped(scope, plan).ok())
                .flatten();
            let answer =
                self.solver_turn(Some(FIRST_TURN), threads - usize::from(planner.is_some()));
            if !matches!(answer, Ok(None)) {
                answered.raise();
                return Ok((answer?, Planning::Stopped));
            }
            let joined = |planner: thread::ScopedJoinHandle<_>| {
                planner.join().unwrap_or_else(|panic| resume_unwind(panic))
            };
            Ok((None, planner.map_or_else(plan, joined)))
        })
    }

    fn refuted(&self, lower: LowerBound) -> Outcome {
        Outcome { kind: self.options.kind, status: Status::NotColorable, lower, coloring: None }
    }

    /// Lets the whole solver try, with a seed that no other shard or turn has.
    fn solver_turn(
        &self,
        time: Option<Duration>,
        threads: usize,
    ) -> Result<Option<Outcome>, CensusError> {
        let State { shard, milliseconds, colors, .. } = self.state;
        let own = milliseconds * u64::from(shard.modulus) + u64::from(shard.residue);
        let options = Options {
            colors: Some(colors),
            threads,
            time_limit: self.stop.remaining().into_iter().chain(time).min(),
            seed: self.options.seed.wrapping_add(own),
            // A checkpoint stores its reason as a certificate would.
            certifiable: self.options.certifiable || self.checkpoint.is_some(),
            // That is the search which the pieces share out.
            without: self
                .options
                .without
                .iter()
                .copied()
                .chain(self.state.pieces.map(|_| "cover"))
                .collect(),
            progress: None,
            ..self.options.clone()
        };
        Ok(Some(solve(self.named.network(), &options).map_err(failed)?)
            .filter(|outcome| outcome.status.is_exact()))
    }

    fn search(&mut self, plan: Plan) -> Result<Option<Outcome>, CensusError> {
        let shard = self.state.shard;
        let share = Share { residue: shard.residue as usize, modulus: shard.modulus as usize };
        let Some(search) = self.question.search(plan, share, self.state.place.clone(), &self.stop)
        else {
            return Ok(None);
        };
        if self.state.pieces.replace(search.size).is_none() {
            search.ends.iter().try_for_each(|(part, lines)| self.keep(*part, lines))?;
        }
        let mut turn = 2 * FIRST_TURN;
        loop {
            self.work(&search, TURN_PARTS * turn)?;
            let mut ledger = search.ledger();
            if let Some(cells) = ledger.coloring.take() {
                return self.question.outcome(Some(cells)).map(Some).map_err(failed);
            } else if ledger.refuted == search.size {
                self.state.end = Some(End::PiecesRefuted(Box::new(search.reason.clone())));
            } else if ledger.has_given_up {
                self.watcher
                    .warning("a piece is too large for the search, so this shard cannot finish");
            }
            if self.state.end.is_some() || ledger.has_given_up || self.stop.is_due() {
                return Ok(None);
            }
            self.checkpoint.iter_mut().try_for_each(|file| file.close(&self.state))?;
            if let Some(outcome) = self.solver_turn(Some(turn), self.options.threads)? {
                return Ok(Some(outcome));
            }
            turn = LONGEST_TURN.min(2 * turn);
        }
    }

    /// Runs all threads on the pieces, for at most so long.
    fn work(&mut self, search: &Search, time: Duration) -> Result<(), CensusError> {
        let (started, before) = (Instant::now(), self.state.milliseconds);
        let (is_over, stop) = (AtomicBool::new(false), self.stop.clone());
        thread::scope(|scope| {
            let (alive, ended) = mpsc::channel::<()>();
            let start_thread = |_| {
                let (alive, is_over, stop) = (alive.clone(), &is_over, &stop);
                thread::Builder::new().spawn_scoped(scope, move || {
                    let _alive = alive;
                    while !is_over.load(Relaxed) && !stop.is_due() && search.help(SHIFT) {}
                })
            };
            // Any number of threads will do but none.
            let mut threads = (0..self.options.thread_count()).map(start_thread);
            threads.next().transpose()?;
            threads.map_while(Result::ok).for_each(drop);
            drop(alive);
            let mut watch = || loop {
                let has_ended = ended.recv_timeout(POLL) != Err(RecvTimeoutError::Timeout);
                self.state.milliseconds = before + 1 + started.elapsed().as_millis() as u64;
                let goes_on = self.read_ledger(search)?;
                is_over.store(!goes_on || started.elapsed() >= time, Relaxed);
                if has_ended {
                    return Ok(());
                }
            };
            watch().inspect_err(|_| is_over.store(true, Relaxed))
        })
    }

    /// Brings the state up to date, and returns whether the work should go on.
    fn read_ledger(&mut self, search: &Search) -> Result<bool, CensusError> {
        let mut ledger = search.ledger();
        (self.state.place, self.state.refuted) = (ledger.place.clone(), ledger.refuted);
        let (batches, goes_on) =
            (std::mem::take(&mut ledger.lines), ledger.coloring.is_none() && !ledger.has_given_up);
        drop(ledger);
        batches.iter().try_for_each(|(part, lines)| self.keep(*part, lines))?;
        self.checkpoint.iter_mut().try_for_each(|file| file.save_if_due(&self.state))?;
        self.watcher.progress(&self.state.standing());
        Ok(goes_on)
    }

    /// Adds to a part of the proof, if that is kept.
    fn keep(&mut self, part: usize, lines: &[u8]) -> io::Result<()> {
        match &mut self.checkpoint {
            _ if !self.state.has_proof => {}
            Some(file) => {
                file.append(PROOF, log::header(part, lines).as_bytes())?;
                file.append(PROOF, lines)?;
            }
            None => self.lines.append(part, |file| file.write_all(lines)),
        }
        Ok(())
    }

    /// Enters an answer to the whole question in the state.
    fn note(&mut self, outcome: &Outcome) -> io::Result<()> {
        self.state.end = Some(match &outcome.coloring {
            Some(coloring) => End::Colored(self.named.network().cells(coloring)),
            None => {
                let (reason, proofs) = self.question.record(&outcome.lower)?;
                proofs.iter().try_for_each(|proof| proof.copy_to(&mut Batches(self)))?;
                // Lists that allow no coloring at all may show that with a lower bound.
                End::Refuted(outcome.lower.value.max(self.state.colors + 1), Box::new(reason))
            }
        });
        Ok(())
    }
}

/// Makes each write a batch of the proof for the whole question.
struct Batches<'a, 'b>(&'a mut Run<'b>);

impl Write for Batches<'_, '_> {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        self.0.keep(WHOLE, lines).map(|()| lines.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
