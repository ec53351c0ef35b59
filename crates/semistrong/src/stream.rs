//! Works through many graphs on all threads, with the results in input order.
//!
//! ```
//! use semistrong::stream::{self, Event};
//! use semistrong::{Error, Graph, Options, Solver, generate};
//!
//! let new_worker = |options: &Options| {
//!     let mut solver = Solver::new(options);
//!     move |graph: &Graph| solver.solve(graph)
//! };
//! let mut indices = Vec::new();
//! stream::run((3..9).map(generate::cycle), &Options::new(), new_worker, |event| {
//!     if let Event::Done(_graph, outcome) = event {
//!         indices.extend(outcome.upper());
//!     }
//!     Ok::<(), Error>(())
//! })?;
//! assert_eq!(indices, [3, 4, 3, 3, 4, 3]);
//! # Ok::<(), Error>(())
//! ```

use crate::{Engine, Graph, Options};
use semistrong_pipeline::{self as pipeline, Arrival, BATCH_BYTES, Feed, Pool};
use std::io;
use std::time::Duration;

/// Graphs of up to this many edges are quick, so they travel in batches.
const QUICK_EDGES: usize = 64;
/// What a quick graph counts as. A batch then has 128 at most, which bounds the results that wait.
const QUICK_BYTES: usize = BATCH_BYTES / 128;
/// About what a graph takes for each vertex and edge.
const BYTES_PER_VERTEX_OR_EDGE: usize = 24;
/// How many batches for each thread may wait behind a slow one, each with its graphs and results.
const WINDOW: usize = 32;
/// How long a second graph may take to arrive before the first counts as alone.
const WAIT_FOR_SECOND: Duration = Duration::from_millis(50);
/// How often to look for an interrupt while no graph arrives.
const POLL: Duration = Duration::from_millis(10);

/// What [`run`] tells its caller.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<T, R> {
    /// The next input, and its result.
    Done(T, R),
    /// The next graph has come alone. It now gets all threads, and the progress callback.
    Alone,
    /// The next result is not there yet, so this is the time to flush. It may repeat.
    Waiting,
}

/// Runs a worker on each graph, and `receive` on the calling thread.
///
/// A graph that comes alone gets all threads. In a stream each gets one, and `new_worker` is given
/// the options for that. The inputs are read on a thread of their own, a bounded way ahead.
///
/// The first error of the inputs, a worker or `receive` ends the run, after the results before it.
/// Returns false if the interrupt of `options` may have left graphs out.
pub fn run<T, R, E, W>(
    inputs: impl Iterator<Item = Result<T, E>> + Send + 'static,
    options: &Options,
    new_worker: impl Fn(&Options) -> W + Sync,
    receive: impl FnMut(Event<T, R>) -> Result<(), E>,
) -> Result<bool, E>
where
    T: AsRef<Graph> + Send + 'static,
    R: Send,
    E: From<io::Error> + Send + 'static,
    W: FnMut(&Graph) -> Result<R, E>,
{
    let new_worker = |options: &Options| {
        let mut worker = new_worker(options);
        move |input: &T| worker(input.as_ref())
    };
    run_on_inputs(inputs, options, new_worker, receive)
}

/// As [`run`], for workers that need more of an input than its graph.
pub fn run_on_inputs<T, R, E, W>(
    inputs: impl Iterator<Item = Result<T, E>> + Send + 'static,
    options: &Options,
    new_worker: impl Fn(&Options) -> W + Sync,
    mut receive: impl FnMut(Event<T, R>) -> Result<(), E>,
) -> Result<bool, E>
where
    T: AsRef<Graph> + Send + 'static,
    R: Send,
    E: From<io::Error> + Send + 'static,
    W: FnMut(&T) -> Result<R, E>,
{
    let (threads, engine) = (options.inner.thread_count(), options.inner.engine);
    let feed = Feed::of_items(threads, inputs, move |input| bytes(input.as_ref(), engine))?;
    let interrupt = &options.inner.interrupt;
    while !interrupt.is_raised() {
        match feed.wait_for(1, POLL) {
            Arrival::Ended if !interrupt.is_raised() => return feed.finish().map(|()| true),
            Arrival::Ended | Arrival::Pending => receive(Event::Waiting)?,
            Arrival::Enough => {
                let second = feed.wait_for(2, WAIT_FOR_SECOND);
                if second == Arrival::Enough {
                    return in_parallel(feed, options, new_worker, receive);
                }
                let Some((alone, _)) = feed.take(interrupt) else { break };
                for input in alone {
                    receive(Event::Alone)?;
                    let result = new_worker(options)(&input)?;
                    receive(Event::Done(input, result))?;
                }
                if second == Arrival::Ended {
                    return feed.finish().map(|()| true);
                }
            }
        }
    }
    Ok(false)
}

fn in_parallel<T, R, E, W>(
    feed: Feed<Vec<T>, E>,
    options: &Options,
    new_worker: impl Fn(&Options) -> W + Sync,
    mut receive: impl FnMut(Event<T, R>) -> Result<(), E>,
) -> Result<bool, E>
where
    T: Send,
    R: Send,
    E: From<io::Error> + Send,
    W: FnMut(&T) -> Result<R, E>,
{
    let cancel = options.inner.interrupt.child();
    let pool = Pool { threads: options.inner.thread_count(), window: WINDOW, cancel };
    let mut options = options.clone().threads(1).interrupt(&pool.cancel);
    options.inner.progress = None;
    let batch_worker = || {
        let mut worker = new_worker(&options);
        move |batch: Vec<T>| {
            let results: Vec<_> = batch.iter().map(&mut worker).collect();
            batch.into_iter().zip(results)
        }
    };
    pipeline::run(feed, &pool, batch_worker, |event| match event {
        pipeline::Event::Waiting => receive(Event::Waiting),
        pipeline::Event::Done(mut batch) => {
            batch.try_for_each(|(input, result)| receive(Event::Done(input, result?)))
        }
    })
}

/// How much of a batch a graph fills.
fn bytes(graph: &Graph, engine: Engine) -> usize {
    // With SAT alone no graph is quick, and a batch of proofs would be large.
    let is_quick =
        engine == Engine::Auto && graph.edge_count() <= QUICK_EDGES && !graph.has_links();
    let size = BYTES_PER_VERTEX_OR_EDGE * (graph.vertex_count() + graph.edge_count());
    size.max(if is_quick { QUICK_BYTES } else { BATCH_BYTES })
}
