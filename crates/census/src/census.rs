//! Runs a census: adds up the batches in input order, and keeps the checkpoint.

use crate::feed::{Intake, Note};
use crate::record::{MATCHED, UNRESOLVED};
use crate::source::Started;
use crate::worker::{Counted, Task, Worker};
use crate::{CensusError, Checkpoint, Condition, Observer, Plan, Record, Shard, Source};
use semistrong_graph::Dropped;
use semistrong_pipeline::{Event, Feed, Pool};
use semistrong_solve::Options;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

/// How many counted batches for each thread may wait behind a slow one. They are small.
const WINDOW: usize = 128;

/// A census with its totals so far.
pub struct Census {
    record: Record,
    filter: Option<Condition>,
    /// `None` once it has been read.
    source: Option<Started>,
    checkpoint: Option<Checkpoint<Record>>,
}

impl Census {
    /// Prepares a census and starts its generator, or says what is wrong with its filter or its shard.
    pub fn new(source: Source, plan: Plan, shard: Option<Shard>) -> Result<Self, CensusError> {
        let plan = Plan { generator: source.command(), ..plan };
        // The end of a pipe or a file looks the same whether or not its writer finished.
        if shard.is_some() && plan.generator.is_none() && source.expected.is_none() {
            return Err(CensusError::Refused(
                "a shard must be able to tell a finished generator from a dead one: give the generator \
                 after `--`, as in `census --shard 3/16 -- nauty-geng -cq 10`, or the count with --expect"
                    .into(),
            ));
        }
        let filter = plan.condition().map_err(CensusError::Refused)?;
        let source = Some(source.start(shard)?);
        Ok(Self { record: Record::new(plan, shard), filter, source, checkpoint: None })
    }

    /// Goes on from the checkpoint at `path`, or starts one there. Returns any warning.
    pub fn resume(
        &mut self,
        path: &Path,
        interval: Duration,
    ) -> Result<Option<String>, CensusError> {
        if self.source.is_none() {
            return Err(CensusError::Refused("a checkpoint must be given before the run".into()));
        }
        Ok(self
            .checkpoint
            .insert(Checkpoint::open(path, interval, &mut self.record)?)
            .lock_warning())
    }

    /// The totals so far.
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// The checkpoint's file of matched graphs, if it has any.
    pub fn matched_file(&self) -> Option<&Path> {
        Some(self.checkpoint.as_ref()?.list(MATCHED)?.0)
    }

    /// The checkpoint's file of unresolved graphs, if it has any.
    pub fn unresolved_file(&self) -> Option<&Path> {
        Some(self.checkpoint.as_ref()?.list(UNRESOLVED)?.0)
    }

    /// Skips the graphs that were counted, checking that they are the same, and adds the rest.
    /// After an error the record holds the graphs before it.
    pub fn run(
        &mut self,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<(), CensusError> {
        let already_run = || CensusError::Refused("a census runs only once".into());
        let source = self.source.take().ok_or_else(already_run)?;
        let ended = self.count(source, options, observer);
        if let Err(CensusError::Write(_) | CensusError::OtherInput(_)) = ended {
            return ended;
        }
        self.record.finished = ended.is_ok();
        if let Some(checkpoint) = &mut self.checkpoint {
            let unresolved =
                checkpoint.list(UNRESOLVED).map(|(path, _)| path.display().to_string());
            self.record.unresolved_files = Vec::from_iter(unresolved);
            // The totals stand all the same, which a `Write` would deny.
            checkpoint
                .close(&self.record)
                .map_err(|error| CensusError::Refused(error.to_string()))?;
        }
        ended
    }

    fn count(
        &mut self,
        source: Started,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<(), CensusError> {
        let Started { name, open, generator, .. } = source;
        let threads = options.thread_count();
        let pool = Pool { threads, window: WINDOW, cancel: options.interrupt.child() };
        let task = Task {
            options: Options {
                threads: 1,
                interrupt: pool.cancel.clone(),
                progress: None,
                ..options.clone()
            },
            plan: self.record.plan.clone(),
            filter: self.filter.clone(),
            strict: source.options.strict,
            input_name: name.clone(),
        };
        let (notes, heard) = mpsc::channel();
        let intake = Intake {
            name,
            options: source.options,
            expected: source.expected,
            generator: generator.clone(),
            counted: self.record.clone(),
            notes,
        };
        let pass_on_notes = |observer: &mut dyn Observer| {
            heard.try_iter().for_each(|note| match note {
                Note::Warning(text) => observer.warning(&text),
                Note::ReadAs(format) => observer.read_as(&format),
            });
        };
        let new_worker = || {
            let mut worker = Worker::new(&task);
            move |batch| worker.count(&batch)
        };
        let mut dropped = Dropped::default();
        let feed = Feed::start(threads, move |inlet| intake.run(open, inlet))?;
        let ended = semistrong_pipeline::run(feed, &pool, new_worker, |event| {
            pass_on_notes(observer);
            if let Event::Done(counted) = event {
                self.add(counted, &mut dropped, observer)?;
            }
            observer.progress(&self.record);
            Ok(self.checkpoint.iter_mut().try_for_each(|file| file.save_if_due(&self.record))?)
        });
        pass_on_notes(observer);
        let Dropped { loops, repeats } = dropped;
        if loops + repeats > 0 {
            let name = task.input_name;
            observer
                .warning(&format!("{name}: dropped {loops} loops and {repeats} repeated edges"));
        }
        match ended {
            Err(CensusError::Write(error)) => Err(error.into()),
            // Ctrl-C also ends the generator, and that end must not pass for the stream's.
            _ if options.interrupt.is_raised() => Err(CensusError::Interrupted),
            Err(CensusError::FirstFound) => Ok(()),
            ended => ended.map(drop),
        }
    }

    fn add(
        &mut self,
        counted: Counted,
        dropped: &mut Dropped,
        observer: &mut dyn Observer,
    ) -> Result<(), CensusError> {
        match (&mut self.checkpoint, &counted.picked) {
            (_, picked) if picked.matched.is_empty() && picked.unresolved.is_empty() => {}
            (Some(checkpoint), picked) => {
                checkpoint.append(MATCHED, picked.matched.as_bytes())?;
                checkpoint.append(UNRESOLVED, picked.unresolved.as_bytes())?;
            }
            (None, picked) => observer.picked(picked)?,
        }
        self.record.add(&counted.record);
        if counted.record.total.graphs > 0 {
            self.record.input_digest = counted.record.input_digest;
        }
        dropped.loops += counted.dropped.loops;
        dropped.repeats += counted.dropped.repeats;
        counted.ended
    }
}
