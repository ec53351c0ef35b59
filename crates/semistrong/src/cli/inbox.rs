//! Reads graphs on a thread of its own, so that a silent pipe cannot delay a signal.

use super::input::Input;
use super::signals::{POLL, interrupt};
use anyhow::{Context, Result, anyhow};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// The reader waits while this many graphs are queued, or this many edges.
const QUEUED_GRAPHS: usize = 1024;
const QUEUED_EDGES: usize = 1 << 20;

/// The graphs that the reading thread has delivered. It is left behind if it waits on a pipe.
pub struct Inbox {
    receiver: Receiver<Result<Input>>,
    /// Graphs that were put back, the next one last.
    pub held: Vec<Result<Input>>,
    queued: Arc<AtomicUsize>,
}

fn size(item: &Result<Input>) -> usize {
    item.as_ref()
        .map_or(0, |Input { named, .. }| named.graph.edge_count() + named.graph.vertex_count())
}

impl Inbox {
    pub fn open(mut graphs: impl Iterator<Item = Result<Input>> + Send + 'static) -> Result<Self> {
        let (sender, receiver) = mpsc::sync_channel(QUEUED_GRAPHS);
        let inbox = Self { receiver, held: Vec::new(), queued: Arc::default() };
        let queued = inbox.queued.clone();
        let read = move || {
            // A thread that just died would pass for the end of the input.
            let panicked =
                |_| Some(Err(anyhow!("internal error, please report it: the reader panicked")));
            while let Some(item) =
                catch_unwind(AssertUnwindSafe(|| graphs.next())).unwrap_or_else(panicked)
            {
                let is_last = item.is_err();
                while queued.load(Relaxed) > QUEUED_EDGES {
                    std::thread::sleep(Duration::from_millis(1));
                }
                queued.fetch_add(size(&item), Relaxed);
                if sender.send(item).is_err() || is_last {
                    return;
                }
            }
        };
        std::thread::Builder::new().spawn(read).context("cannot start a thread")?;
        Ok(inbox)
    }

    /// The next graph that was not put back, if it arrives within `wait`.
    pub fn within(&mut self, wait: Duration) -> Result<Result<Input>, RecvTimeoutError> {
        let item = self.receiver.recv_timeout(wait)?;
        self.queued.fetch_sub(size(&item), Relaxed);
        Ok(item)
    }
}

impl Iterator for Inbox {
    type Item = Result<Input>;

    /// The next graph, or `None` at the end of the input or on a signal.
    fn next(&mut self) -> Option<Result<Input>> {
        loop {
            match self.held.pop().map_or_else(|| self.within(POLL), Ok) {
                Ok(item) => return Some(item),
                Err(RecvTimeoutError::Timeout) if !interrupt().is_raised() => {}
                Err(_) => return None,
            }
        }
    }
}
