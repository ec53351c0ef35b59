//! The messages of a thread that works ahead of a Python iterator.

use crate::run::STACK_BYTES;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, SyncSender};

pub struct Feed<T> {
    /// `None` only while it is dropped.
    messages: Option<Receiver<T>>,
    process: u32,
    has_ended: Arc<AtomicBool>,
}

impl<T: Send + 'static> Feed<T> {
    /// Starts `work`, which may be so many messages ahead.
    pub fn start(
        ahead: usize,
        work: impl FnOnce(SyncSender<T>) + Send + 'static,
    ) -> PyResult<Self> {
        let ((sender, messages), has_ended) =
            (mpsc::sync_channel(ahead), Arc::<AtomicBool>::default());
        let ending = has_ended.clone();
        std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            work(sender);
            ending.store(true, SeqCst);
        })?;
        Ok(Self { messages: Some(messages), process: std::process::id(), has_ended })
    }
}

impl<T> Feed<T> {
    /// A child of `fork` lacks the thread, which may have been halfway through a message or a lock.
    /// So it must not touch the channel at all.
    fn is_stranded(&self) -> bool {
        !self.has_ended.load(SeqCst) && self.process != std::process::id()
    }

    pub fn messages(&self) -> PyResult<&Receiver<T>> {
        self.messages.as_ref().filter(|_| !self.is_stranded()).ok_or_else(|| {
            PyRuntimeError::new_err("this iterator was started before a fork, and goes on only in the parent: make a new one")
        })
    }
}

impl<T> Drop for Feed<T> {
    fn drop(&mut self) {
        if self.is_stranded() {
            std::mem::forget(self.messages.take());
        }
    }
}
