//! Reads a stream on a thread of its own, a bounded way ahead, and packs it into batches.

use semistrong_graph::Interrupt;
use std::collections::VecDeque;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A batch ends once it holds this much. Count an item that may be slow as this large, so that
/// none waits behind it.
pub const BATCH_BYTES: usize = 1 << 18;
/// Batches are sized to take about this long, whether items take microseconds or minutes.
const BATCH_TIME: Duration = Duration::from_millis(20);
/// Larger batches save nothing more, and hold up a thread when the items turn slow.
const MAX_BATCH_ITEMS: usize = 4096;
/// The reader may always be this many batches of one item ahead, so that it is seldom woken.
const MIN_AHEAD: usize = 64;
/// How long a worker waits for a batch to fill before it takes what is there.
const FILL_TIME: Duration = Duration::from_millis(1);
/// How often a worker that waits for input looks for an interrupt.
const POLL: Duration = Duration::from_millis(10);

#[derive(Default)]
struct Packed<B> {
    batch: B,
    items: usize,
    bytes: usize,
}

struct Queue<B, E> {
    sealed: VecDeque<Packed<B>>,
    filling: Packed<B>,
    /// The totals over `sealed` and `filling`.
    items: usize,
    bytes: usize,
    /// How many items make a batch.
    batch_items: usize,
    /// How many batches the reader may be ahead.
    ahead: usize,
    end: Option<Result<(), E>>,
    is_abandoned: bool,
}

impl<B, E> Queue<B, E> {
    /// Whether it holds one part in `parts` of what it may.
    fn is_filled_to(&self, parts: usize) -> bool {
        self.items * parts >= MIN_AHEAD.max(self.ahead * self.batch_items)
            || self.bytes * parts >= MIN_AHEAD.max(self.ahead) * BATCH_BYTES
    }
}

/// The reader's end of a [`Feed`].
pub struct Inlet<B, E> {
    queue: Mutex<Queue<B, E>>,
    filled: Condvar,
    drained: Condvar,
}

impl<B, E> Inlet<B, E> {
    fn queue(&self) -> MutexGuard<'_, Queue<B, E>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<B: Default, E> Inlet<B, E> {
    /// Waits for room, and lets `add` put one item of about `bytes` bytes into a batch. Returns
    /// false if nobody will take it.
    pub fn push(&self, bytes: usize, add: impl FnOnce(&mut B)) -> bool {
        let mut guard = self.queue();
        if guard.is_filled_to(1) {
            let must_wait = |queue: &mut Queue<B, E>| queue.is_filled_to(2) && !queue.is_abandoned;
            guard =
                self.drained.wait_while(guard, must_wait).unwrap_or_else(PoisonError::into_inner);
        }
        let queue = &mut *guard;
        add(&mut queue.filling.batch);
        (queue.filling.items, queue.items) = (queue.filling.items + 1, queue.items + 1);
        (queue.filling.bytes, queue.bytes) = (queue.filling.bytes + bytes, queue.bytes + bytes);
        let is_full =
            queue.filling.items >= queue.batch_items || queue.filling.bytes >= BATCH_BYTES;
        if is_full {
            queue.sealed.push_back(std::mem::take(&mut queue.filling));
        }
        if is_full || queue.items == 1 {
            self.filled.notify_one();
        }
        !queue.is_abandoned
    }
}

/// What waiting for items came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// They are there.
    Enough,
    /// The stream ended with fewer.
    Ended,
    /// The time ran out.
    Pending,
}

/// The batches of a stream. Until [`run`](crate::run) has timed one, each holds a single item.
pub struct Feed<B, E>(Arc<Inlet<B, E>>);

impl<B: Default + Send + 'static, E: From<io::Error> + Send + 'static> Feed<B, E> {
    /// Starts `read`, which pushes all the items, to supply this many threads.
    ///
    /// Nothing can cancel a blocked read, so its thread is not joined. It ends at its next push.
    pub fn start(
        threads: usize,
        read: impl FnOnce(&Inlet<B, E>) -> Result<(), E> + Send + 'static,
    ) -> io::Result<Self> {
        let queue = Mutex::new(Queue {
            sealed: VecDeque::new(),
            filling: Packed::default(),
            items: 0,
            bytes: 0,
            batch_items: 1,
            ahead: 2 * threads,
            end: None,
            is_abandoned: false,
        });
        let inlet = Arc::new(Inlet { queue, filled: Condvar::new(), drained: Condvar::new() });
        let feed = Self(inlet.clone());
        let read_to_end = move || {
            let panicked =
                || io::Error::other("internal error, please report it: the reader panicked");
            let end = catch_unwind(AssertUnwindSafe(|| read(&inlet)));
            inlet.queue().end = Some(end.unwrap_or_else(|_| Err(panicked().into())));
            inlet.filled.notify_one();
        };
        std::thread::Builder::new().spawn(read_to_end).map_err(no_thread)?;
        Ok(feed)
    }
}

impl<T: Send + 'static, E: From<io::Error> + Send + 'static> Feed<Vec<T>, E> {
    /// Reads `items` up to the first error.
    pub fn of_items(
        threads: usize,
        items: impl Iterator<Item = Result<T, E>> + Send + 'static,
        bytes: impl Fn(&T) -> usize + Send + 'static,
    ) -> io::Result<Self> {
        Self::start(threads, move |inlet| {
            for item in items {
                let item = item?;
                if !inlet.push(bytes(&item), |batch| batch.push(item)) {
                    break;
                }
            }
            Ok(())
        })
    }
}

impl<B: Default, E> Feed<B, E> {
    /// Waits until this many items can be taken. One thread at a time may wait or take.
    pub fn wait_for(&self, items: usize, timeout: Duration) -> Arrival {
        let queue = self.wait_until(timeout, |queue| queue.items >= items);
        match queue.end {
            _ if queue.items >= items => Arrival::Enough,
            Some(_) => Arrival::Ended,
            None => Arrival::Pending,
        }
    }

    /// The next batch and its number of items, or `None` at the end or once `cancel` is raised.
    pub fn take(&self, cancel: &Interrupt) -> Option<(B, usize)> {
        while !cancel.is_raised() && self.wait_for(1, POLL) == Arrival::Pending {}
        let mut queue = self.wait_until(FILL_TIME, |queue| !queue.sealed.is_empty());
        if queue.items == 0 || cancel.is_raised() {
            return None;
        }
        let packed = queue.sealed.pop_front().unwrap_or_else(|| std::mem::take(&mut queue.filling));
        (queue.items, queue.bytes) = (queue.items - packed.items, queue.bytes - packed.bytes);
        if !queue.is_filled_to(2) {
            self.0.drained.notify_one();
        }
        Some((packed.batch, packed.items))
    }

    /// The reader's error, if it has ended with one.
    pub fn finish(self) -> Result<(), E> {
        self.0.queue().end.take().unwrap_or(Ok(()))
    }

    /// Sizes later batches by the time that one took. They at most double, since a few quick
    /// items say little.
    pub(crate) fn pace(&self, items: usize, elapsed: Duration) {
        let fitting = items as u128 * BATCH_TIME.as_nanos() / elapsed.as_nanos().max(1);
        let mut queue = self.0.queue();
        let most = MAX_BATCH_ITEMS.min(2 * queue.batch_items);
        queue.batch_items = fitting.clamp(1, most as u128) as usize;
    }

    fn wait_until(
        &self,
        timeout: Duration,
        holds: impl Fn(&Queue<B, E>) -> bool,
    ) -> MutexGuard<'_, Queue<B, E>> {
        let must_wait = |queue: &mut Queue<B, E>| !holds(queue) && queue.end.is_none();
        let waited = self.0.filled.wait_timeout_while(self.0.queue(), timeout, must_wait);
        waited.unwrap_or_else(PoisonError::into_inner).0
    }
}

impl<B, E> Drop for Feed<B, E> {
    fn drop(&mut self) {
        self.0.queue().is_abandoned = true;
        self.0.drained.notify_one();
    }
}

pub(crate) fn no_thread(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot start a thread: {error}"))
}
