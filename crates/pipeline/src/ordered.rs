//! Gives batches to workers, and their results to the caller in input order.

use crate::feed::{Feed, no_thread};
use semistrong_graph::Interrupt;
use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A shorter wait is not worth the caller's while, who would flush its output for it.
const FIRST_NOTICE: Duration = Duration::from_millis(5);
/// Often enough for a progress line or a checkpoint.
const LATER_NOTICES: Duration = Duration::from_millis(50);

/// The workers of a run.
#[derive(Clone, Debug)]
pub struct Pool {
    /// How many there are.
    pub threads: usize,
    /// How many results for each thread may wait behind a slow one. This bounds the memory.
    pub window: usize,
    /// No batch starts once this is raised. The run raises it as it ends, so a worker that obeys
    /// it stops when the caller fails.
    pub cancel: Interrupt,
}

/// What the caller hears.
#[derive(Debug)]
pub enum Event<R> {
    /// The result of the next batch.
    Done(R),
    /// That result is not there yet. This repeats for as long as it takes.
    Waiting,
}

/// Runs a worker on each thread, and `receive` on the calling one. Returns whether the stream was
/// worked through without `cancel` being raised. A worker's panic is passed on.
pub fn run<B, R, E, W>(
    feed: Feed<B, E>,
    pool: &Pool,
    new_worker: impl Fn() -> W + Sync,
    mut receive: impl FnMut(Event<R>) -> Result<(), E>,
) -> Result<bool, E>
where
    B: Default + Send,
    R: Send,
    E: From<io::Error> + Send,
    W: FnMut(B) -> R,
{
    // Taking a batch books its place in the output, as a channel for its one result.
    let (bookings, booked) = mpsc::sync_channel(pool.window * pool.threads);
    let turn = Mutex::new(());
    let work = |bookings: mpsc::SyncSender<Receiver<R>>| {
        let take_and_book = || {
            let _turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
            let (batch, (sender, receiver)) = (feed.take(&pool.cancel)?, mpsc::sync_channel(1));
            bookings.send(receiver).ok().map(|()| (batch, sender))
        };
        let mut worker = new_worker();
        while let Some(((batch, items), sender)) = take_and_book() {
            let start = Instant::now();
            let result = worker(batch);
            feed.pace(items, start.elapsed());
            // The receiver is gone only if the caller has failed, and that error is reported.
            let _ = sender.send(result);
        }
    };
    let is_whole = std::thread::scope(|scope| {
        let (_ending, booked) = (RaiseOnDrop(&pool.cancel), booked);
        for bookings in std::iter::repeat_n(bookings, pool.threads) {
            std::thread::Builder::new()
                .spawn_scoped(scope, || work(bookings))
                .map_err(no_thread)?;
        }
        while let Some(booking) = wait(&booked, &mut receive)? {
            // Without a result its worker has panicked, which the scope passes on.
            let Some(result) = wait(&booking, &mut receive)? else { break };
            receive(Event::Done(result))?;
        }
        Ok::<_, E>(!pool.cancel.is_raised())
    })?;
    // Ctrl-C also ends a generator, so a stream that is cut short then says nothing.
    if is_whole { feed.finish().map(|()| true) } else { Ok(false) }
}

/// The next message, or `None` once all senders are gone.
fn wait<T, R, E>(
    channel: &Receiver<T>,
    receive: &mut impl FnMut(Event<R>) -> Result<(), E>,
) -> Result<Option<T>, E> {
    let mut received = channel.recv_timeout(FIRST_NOTICE);
    while matches!(received, Err(RecvTimeoutError::Timeout)) {
        receive(Event::Waiting)?;
        received = channel.recv_timeout(LATER_NOTICES);
    }
    Ok(received.ok())
}

struct RaiseOnDrop<'a>(&'a Interrupt);

impl Drop for RaiseOnDrop<'_> {
    fn drop(&mut self) {
        self.0.raise();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    fn pool() -> Pool {
        Pool { threads: 3, window: 2, cancel: Interrupt::default() }
    }

    /// The items that come out, and how the run ended.
    fn pass(
        items: impl Iterator<Item = io::Result<u32>> + Send + 'static,
        work: impl Fn(u32) + Sync,
    ) -> (Vec<u32>, io::Result<bool>) {
        let (feed, mut out) = (Feed::of_items(3, items, |_| 4).unwrap(), Vec::new());
        let worker = |batch: Vec<u32>| batch.into_iter().inspect(|&item| work(item)).collect();
        let ended = run(
            feed,
            &pool(),
            || worker,
            |event: Event<Vec<u32>>| {
                if let Event::Done(batch) = event {
                    out.extend(batch);
                }
                Ok(())
            },
        );
        (out, ended)
    }

    #[test]
    fn results_keep_their_order_when_some_are_slow() {
        let dawdle = |item| {
            if item % 9973 == 0 {
                std::thread::sleep(Duration::from_millis(8));
            }
        };
        let (out, ended) = pass((0..100_000).map(Ok), dawdle);
        assert!(out.into_iter().eq(0..100_000) && ended.unwrap());
    }

    #[test]
    fn a_reader_that_fails_or_panics_does_not_pass_for_the_end() {
        let failing =
            (0..).map(|item| if item < 500 { Ok(item) } else { Err(io::Error::other("cut")) });
        let (out, ended) = pass(failing, drop);
        assert_eq!((out.len(), ended.unwrap_err().to_string()), (500, "cut".into()));
        let (out, ended) = pass((0..).inspect(|&item| assert!(item < 500)).map(Ok), drop);
        assert!(out.len() == 500 && ended.unwrap_err().to_string().contains("reader panicked"));
    }

    #[test]
    #[should_panic(expected = "a scoped thread panicked")]
    fn a_worker_that_panics_ends_an_endless_run() {
        let _ = pass((0..).map(Ok), |item| assert_ne!(item, 500));
    }

    #[test]
    fn an_interrupt_ends_the_wait_for_a_silent_reader() {
        let (_silent, items) = mpsc::channel::<io::Result<u32>>();
        let (feed, pool) = (Feed::of_items(3, items.into_iter(), |_| 4).unwrap(), pool());
        let ended = run(
            feed,
            &pool,
            || drop,
            |_| {
                pool.cancel.raise();
                Ok(())
            },
        );
        assert!(!ended.unwrap());
    }

    #[test]
    fn the_reader_waits_for_a_caller_who_does() {
        let read = Arc::new(AtomicU32::new(0));
        let counter = read.clone();
        let items = std::iter::repeat_with(move || Ok(counter.fetch_add(1, Relaxed)));
        let feed = Feed::of_items(3, items, |_| crate::BATCH_BYTES).unwrap();
        let ended = run(
            feed,
            &pool(),
            || drop,
            |_| {
                std::thread::sleep(Duration::from_millis(50));
                Err(io::Error::other("enough"))
            },
        );
        assert!(ended.is_err() && read.load(Relaxed) < 100);
    }
}
