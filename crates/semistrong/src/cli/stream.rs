//! Solves a stream of graphs in parallel, and hands the results over in input order.
//!
//! A graph that comes alone gets all threads. In a stream each graph gets one.

use super::exit::{ClosedPipe, Exit};
use super::inbox::Inbox;
use super::input::Input;
use super::live::LiveLine;
use super::output::Output;
use super::signals::interrupt;
use anyhow::{Context, Result, bail, ensure};
use semistrong_graph::NamedGraph;
use semistrong_solve::{Engine, Options};
use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Graphs of up to this many edges are quick, so they travel in batches.
const QUICK_EDGES: usize = 64;
const BATCH: usize = 64;
/// How long a second graph may take to arrive before the first counts as alone.
const COMPANY: Duration = Duration::from_millis(50);

/// The next graph, with the quick ones that are already waiting behind it.
fn next_batch(inbox: &mut Inbox, options: &Options) -> Vec<Result<Input>> {
    let mut batch = Vec::from_iter(inbox.next());
    // With SAT alone no graph is quick, and a batch of proofs would be large.
    let is_quick = |item: &Result<Input>| {
        options.engine == Engine::Auto
            && item.as_ref().is_ok_and(|input| input.named.graph.edge_count() <= QUICK_EDGES)
    };
    while batch.len() < BATCH
        && batch.last().is_some_and(is_quick)
        && inbox.held.is_empty()
        && let Ok(item) = inbox.within(Duration::ZERO)
    {
        batch.push(item);
    }
    batch
}

/// Runs a worker from `hire` on each graph, and `print` on the results in order. It flushes `out`,
/// which is all that a standard stream needs.
///
/// If `out` is closed before the end, the error is a [`ClosedPipe`] with the status so far.
pub fn run<W, R>(
    graphs: impl Iterator<Item = Result<Input>> + Send + 'static,
    options: &Options,
    out: &mut Output,
    hire: impl Fn(Options) -> W + Sync,
    mut print: impl FnMut(&mut Output, Input, R) -> Result<Exit>,
) -> Result<Exit>
where
    W: FnMut(&NamedGraph) -> Result<R>,
    R: Send,
{
    let (mut inbox, mut exit) = (Inbox::open(graphs)?, Exit::Answered);
    let mut emit = |out: &mut Output, done: Result<(Input, R)>| -> Result<()> {
        let (input, result) = done?;
        exit = exit.max(print(out, input, result)?);
        Ok(())
    };
    let (mut ended, mut is_cut) = (false, false);
    while !ended
        && !interrupt().is_raised()
        && let Some(first) = inbox.next()
    {
        is_cut = out.is_closed();
        if is_cut {
            break;
        }
        match inbox.within(COMPANY) {
            Ok(second) => {
                inbox.held = vec![second, first];
                let streamed = in_parallel(inbox, options, &hire, out, &mut emit);
                out.flush()?;
                is_cut = !streamed?;
                break;
            }
            Err(wait) => ended = wait == RecvTimeoutError::Disconnected,
        }
        let (input, mut options) = (first?, options.clone());
        let live = LiveLine::follow(&mut options);
        let result = hire(options)(&input.named);
        drop(live);
        emit(out, result.map(|result| (input, result)))?;
        out.flush()?;
    }
    ensure!(!is_cut, ClosedPipe(exit));
    Ok(if interrupt().is_raised() && !ended { exit.max(Exit::Unfinished) } else { exit })
}

type Finished<R> = Vec<Result<(Input, R)>>;

/// Returns false if `out` was closed before the end.
fn in_parallel<W, R>(
    inbox: Inbox,
    options: &Options,
    hire: &(impl Fn(Options) -> W + Sync),
    out: &mut Output,
    emit: &mut impl FnMut(&mut Output, Result<(Input, R)>) -> Result<()>,
) -> Result<bool>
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
        let batch = if interrupt().is_raised() { Vec::new() } else { next_batch(inbox, options) };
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
        let printed = print_in_order(booked, out, emit);
        if !matches!(printed, Ok(true)) {
            interrupt().raise();
        }
        printed
    })
}

fn print_in_order<R>(
    booked: Receiver<Receiver<Finished<R>>>,
    out: &mut Output,
    emit: &mut impl FnMut(&mut Output, Result<(Input, R)>) -> Result<()>,
) -> Result<bool> {
    loop {
        let batch = match flushed_wait(&booked, out)? {
            Ok(batch) => batch,
            Err(end) => return Ok(end == RecvTimeoutError::Disconnected),
        };
        match flushed_wait(&batch, out)? {
            Ok(finished) if !out.is_closed() => {
                finished.into_iter().try_for_each(|done| emit(out, done))?
            }
            // Its worker has panicked, and the pool will pass that on.
            Err(RecvTimeoutError::Disconnected) => bail!("a worker failed"),
            _ => return Ok(false),
        }
    }
}

/// Receives, and first shows the user what is ready if that means a real wait. It times out only
/// if that finds `out` closed.
fn flushed_wait<T>(
    receiver: &Receiver<T>,
    out: &mut Output,
) -> io::Result<Result<T, RecvTimeoutError>> {
    let soon = receiver.recv_timeout(Duration::from_millis(5));
    if !matches!(soon, Err(RecvTimeoutError::Timeout)) {
        return Ok(soon);
    }
    out.flush()?;
    Ok(if out.is_closed() { soon } else { receiver.recv().map_err(Into::into) })
}
