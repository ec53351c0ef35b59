//! Hands batches to the threads, and adds their results in input order.

use crate::feed::{Batch, End, Feed};
use crate::worker::{Counted, Worker};
use crate::{Census, CensusError, Host, Record};
use semistrong_graph::{Dropped, Interrupt};
use semistrong_solve::Options;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, PoisonError, mpsc};
use std::time::Duration;

/// Batches are sized to take about this long, whether graphs take microseconds or minutes.
const BATCH_TIME: Duration = Duration::from_millis(20);
const MAX_BATCH_GRAPHS: usize = 4096;
/// How many batches for each thread may wait behind a slow one. This bounds the memory.
const WINDOW: usize = 128;
const WAIT_FOR_INPUT: Duration = Duration::from_millis(1);
const WAIT_FOR_RESULT: Duration = Duration::from_millis(50);

pub(crate) fn run(
    census: &Census,
    feed: &Feed,
    record: &mut Record,
    host: &mut dyn Host,
) -> Result<(), CensusError> {
    let threads = census.options.thread_count();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| CensusError::Refused(error.to_string()))?;
    // The solvers obey a flag of ours, so that an error stops them as well as Ctrl-C does.
    let cancel = Interrupt::default();
    let options = Options {
        kind: record.plan.kind,
        threads: 1,
        interrupt: cancel.clone(),
        ..census.options.clone()
    };
    let idle = Mutex::new(Vec::new());
    let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
    let fresh = Record::new(record.plan.clone(), None);
    let (sender, results) = mpsc::channel();
    let count = |number: usize, batch: Batch| {
        let reused = idle().pop();
        let mut worker = reused.unwrap_or_else(|| Worker::new(&options));
        let counted =
            catch_unwind(AssertUnwindSafe(|| worker.count(census, fresh.clone(), &batch)));
        idle().push(worker);
        let _ = sender.send((number, counted));
    };
    let mut queue = Queue { census, feed, host, threads, state: State::default() };
    let ended = pool.in_place_scope_fifo(|scope| {
        let start = |number, batch| scope.spawn_fifo(move |_| count(number, batch));
        let ended = queue.drive(record, start, &results);
        cancel.raise();
        ended
    });
    let Dropped { loops, repeats } = queue.state.dropped;
    if loops + repeats > 0 {
        host.warn(&format!(
            "{}: dropped {loops} loops and {repeats} repeated edges",
            census.input_name
        ));
    }
    ended
}

struct Queue<'a> {
    census: &'a Census,
    feed: &'a Feed,
    host: &'a mut dyn Host,
    threads: usize,
    state: State,
}

#[derive(Default)]
struct State {
    started: usize,
    added: usize,
    /// Finished batches that wait for an earlier one.
    early: BTreeMap<usize, Counted>,
    batch_size: usize,
    /// Set once no more batches will start.
    ended: Option<Result<(), CensusError>>,
    dropped: Dropped,
}

impl Queue<'_> {
    fn drive(
        &mut self,
        record: &mut Record,
        start: impl Fn(usize, Batch),
        results: &mpsc::Receiver<(usize, std::thread::Result<Counted>)>,
    ) -> Result<(), CensusError> {
        loop {
            if self.has_room() {
                let (batch, end) = self.feed.take(self.state.batch_size);
                let last = end.map(|end| self.close(end));
                for batch in [batch].into_iter().chain(last).filter(|batch| batch.len() > 0) {
                    start(self.state.started, batch);
                    self.state.started += 1;
                }
                self.feed.take_warnings().iter().for_each(|text| self.host.warn(text));
                self.feed.take_read_as().into_iter().for_each(|text| self.host.note_format(text));
            }
            // Ctrl-C also ends the generator, and that end must not pass for the stream's.
            if self.census.options.interrupt.is_raised() {
                return Err(CensusError::Interrupted);
            }
            if self.state.added == self.state.started
                && let Some(ended) = self.state.ended.take()
            {
                return ended.map(|()| record.finished = true);
            }
            let wait = if self.has_room() { WAIT_FOR_INPUT } else { WAIT_FOR_RESULT };
            if let Ok((number, counted)) = results.recv_timeout(wait) {
                self.receive(number, counted.unwrap_or_else(|panic| resume_unwind(panic)), record)?;
            }
            self.host.observe(record)?;
        }
    }

    fn has_room(&self) -> bool {
        let waiting = self.state.started - self.state.added;
        let running = waiting - self.state.early.len();
        self.state.ended.is_none() && running < 2 * self.threads && waiting < WINDOW * self.threads
    }

    /// Notes how the stream ended, and returns its last graph if that can be trusted.
    fn close(&mut self, end: End) -> Batch {
        let confirmed = end.graphs.as_ref().map_or(Ok(()), |&graphs| self.host.confirm_end(graphs));
        let last = if confirmed.is_ok() { end.last } else { Batch::default() };
        self.state.ended = Some(end.graphs.and(confirmed.map_err(CensusError::Refused)));
        last
    }

    fn receive(
        &mut self,
        number: usize,
        counted: Counted,
        record: &mut Record,
    ) -> Result<(), CensusError> {
        let state = &mut self.state;
        let graphs = u128::from(counted.record.total.graphs);
        let fitting = graphs * BATCH_TIME.as_nanos() / counted.elapsed.as_nanos().max(1);
        let most = (2 * state.batch_size).clamp(2, MAX_BATCH_GRAPHS);
        state.batch_size = fitting.min(most as u128) as usize;
        state.early.insert(number, counted);
        while let Some(next) = state.early.remove(&state.added) {
            state.added += 1;
            self.host.write(&next.picked)?;
            record.add(&next.record);
            if next.record.total.graphs > 0 {
                record.input_digest = next.record.input_digest;
            }
            state.dropped.loops += next.dropped.loops;
            state.dropped.repeats += next.dropped.repeats;
            next.ended?;
        }
        Ok(())
    }
}
