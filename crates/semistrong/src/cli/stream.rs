//! Solves a stream of graphs in parallel, and hands the results over in input order.
//!
//! A graph that comes alone gets all threads. In a stream each graph gets one.

use super::exit::{Exit, interrupt};
use super::input::Input;
use super::live::LiveLine;
use anyhow::{Context, Result};
use semistrong_graph::NamedGraph;
use semistrong_solve::Options;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

/// Graphs of up to this many edges are quick, so they travel in batches.
const QUICK_EDGES: usize = 64;
const BATCH: usize = 64;
/// How long a second graph may take to arrive before the first counts as alone.
const COMPANY: Duration = Duration::from_millis(50);
/// The reader waits while this many edges are queued.
const QUEUED_EDGES: usize = 1 << 20;

/// Standard output, buffered.
pub type Out = BufWriter<StdoutLock<'static>>;

/// Standard output, buffered. Flush it before it is dropped, or errors are lost.
pub fn stdout() -> Out {
    BufWriter::with_capacity(1 << 16, io::stdout().lock())
}

/// The graphs that the reading thread has delivered. It is left behind if it waits on a pipe.
struct Inbox {
    receiver: Receiver<Result<Input>>,
    held: Vec<Result<Input>>,
    queued: Arc<AtomicUsize>,
}

fn size(item: &Result<Input>) -> usize {
    item.as_ref()
        .map_or(0, |Input { named, .. }| named.graph.edge_count() + named.graph.vertex_count())
}

impl Inbox {
    fn open(graphs: impl Iterator<Item = Result<Input>> + Send + 'static) -> Result<Self> {
        let (sender, receiver) = mpsc::sync_channel(16 * BATCH);
        let inbox = Self { receiver, held: Vec::new(), queued: Arc::default() };
        let queued = inbox.queued.clone();
        let read = move || {
            for item in graphs {
                while queued.load(Relaxed) > QUEUED_EDGES {
                    std::thread::sleep(Duration::from_millis(1));
                }
                queued.fetch_add(size(&item), Relaxed);
                if sender.send(item).is_err() {
                    return;
                }
            }
        };
        std::thread::Builder::new().spawn(read).context("cannot start a thread")?;
        Ok(inbox)
    }

    fn within(&mut self, wait: Duration) -> Result<Result<Input>, RecvTimeoutError> {
        let item = self.receiver.recv_timeout(wait)?;
        self.queued.fetch_sub(size(&item), Relaxed);
        Ok(item)
    }

    /// The next graph, or `None` at the end of the input or on Ctrl-C.
    fn next(&mut self) -> Option<Result<Input>> {
        loop {
            match self.held.pop().map_or_else(|| self.within(COMPANY), Ok) {
                Ok(item) => return Some(item),
                Err(RecvTimeoutError::Timeout) if !interrupt().is_raised() => {}
                Err(_) => return None,
            }
        }
    }

    /// The next graph, with the quick ones that are already waiting behind it.
    fn next_batch(&mut self) -> Vec<Result<Input>> {
        let mut batch = Vec::from_iter(self.next());
        let is_quick = |item: &Result<Input>| {
            item.as_ref().is_ok_and(|input| input.named.graph.edge_count() <= QUICK_EDGES)
        };
        while batch.len() < BATCH
            && batch.last().is_some_and(is_quick)
            && self.held.is_empty()
            && let Ok(item) = self.within(Duration::ZERO)
        {
            batch.push(item);
        }
        batch
    }
}

/// Runs a worker from `hire` on each graph, and `print` on the results in order.
pub fn run<W, R>(
    graphs: impl Iterator<Item = Result<Input>> + Send + 'static,
    options: &Options,
    hire: impl Fn(Options) -> W + Sync,
    mut print: impl FnMut(&mut Out, Input, R) -> Result<Exit>,
) -> Result<Exit>
where
    W: FnMut(&NamedGraph) -> Result<R>,
    R: Send,
{
    let (mut inbox, mut out, mut exit) = (Inbox::open(graphs)?, stdout(), Exit::Answered);
    let mut emit = |out: &mut Out, done: Result<(Input, R)>| -> Result<()> {
        let (input, result) = done?;
        exit = exit.max(print(out, input, result)?);
        Ok(())
    };
    let mut ended = false;
    while !ended
        && !interrupt().is_raised()
        && let Some(first) = inbox.next()
    {
        match inbox.within(COMPANY) {
            Ok(second) => {
                inbox.held = vec![second, first];
                let streamed = in_parallel(inbox, options, &hire, &mut out, &mut emit);
                out.flush()?;
                streamed?;
                break;
            }
            Err(wait) => ended = wait == RecvTimeoutError::Disconnected,
        }
        let (input, mut options) = (first?, options.clone());
        let live = LiveLine::follow(&mut options);
        let result = hire(options)(&input.named);
        drop(live);
        emit(&mut out, result.map(|result| (input, result)))?;
        out.flush()?;
    }
    Ok(if interrupt().is_raised() && !ended { exit.max(Exit::Unfinished) } else { exit })
}

type Finished<R> = Vec<Result<(Input, R)>>;

fn in_parallel<W, R>(
    inbox: Inbox,
    options: &Options,
    hire: &(impl Fn(Options) -> W + Sync),
    out: &mut Out,
    emit: &mut impl FnMut(&mut Out, Result<(Input, R)>) -> Result<()>,
) -> Result<()>
where
    W: FnMut(&NamedGraph) -> Result<R>,
    R: Send,
{
    let threads = options.thread_count();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .context("cannot start the threads")?;
    // Taking a batch books its place in the output, which also bounds how far the workers run ahead.
    let (bookings, booked): (SyncSender<Receiver<Finished<R>>>, _) =
        mpsc::sync_channel(32 * threads);
    let desk = Mutex::new(Some((inbox, bookings)));
    let take = || {
        let mut desk = desk.lock().unwrap_or_else(PoisonError::into_inner);
        let (inbox, bookings) = desk.as_mut()?;
        let batch = if interrupt().is_raised() { Vec::new() } else { inbox.next_batch() };
        let (sender, receiver) = mpsc::sync_channel(1);
        if batch.is_empty() || bookings.send(receiver).is_err() {
            *desk = None;
            return None;
        }
        Some((batch, sender))
    };
    let work = || {
        let mut worker = hire(Options { threads: 1, ..options.clone() });
        while let Some((batch, sender)) = take() {
            let solve = |item: Result<Input>| {
                item.and_then(|input| worker(&input.named).map(|result| (input, result)))
            };
            // The receiver is gone only if printing has failed, and that error is the one to report.
            let _ = sender.send(batch.into_iter().map(solve).collect());
        }
    };
    pool.in_place_scope(|scope| {
        scope.spawn_broadcast(|_, _| work());
        print_in_order(booked, out, emit).inspect_err(|_| interrupt().raise())
    })
}

fn print_in_order<R>(
    booked: Receiver<Receiver<Finished<R>>>,
    out: &mut Out,
    emit: &mut impl FnMut(&mut Out, Result<(Input, R)>) -> Result<()>,
) -> Result<()> {
    while let Some(batch) = flushed_wait(&booked, out)? {
        flushed_wait(&batch, out)?.into_iter().flatten().try_for_each(|done| emit(out, done))?;
    }
    Ok(())
}

/// Receives, and first shows the user what is ready if that means a real wait.
fn flushed_wait<T>(receiver: &Receiver<T>, out: &mut Out) -> io::Result<Option<T>> {
    if let Ok(item) = receiver.recv_timeout(Duration::from_millis(5)) {
        return Ok(Some(item));
    }
    out.flush()?;
    Ok(receiver.recv().ok())
}
