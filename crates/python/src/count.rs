//! Counts and lists colorings.

use crate::feed::Feed;
use crate::graph::{Graph, Row};
use crate::links::link;
use crate::run::{SIGNAL_CHECKS, exception};
use crate::search::Search;
use pyo3::exceptions::{PyRuntimeError, PyTimeoutError};
use pyo3::prelude::*;
use semistrong::links::Links;
use semistrong::{Error, Interrupt, count};
use std::ops::ControlFlow;
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Mutex, PoisonError};

/// Colorings with about this many colors in all are found ahead of their reader.
const COLORS_AHEAD: usize = 1 << 14;

#[pyclass(frozen, module = "semistrong._native")]
pub struct Colorings(count::Colorings);

#[pymethods]
impl Colorings {
    #[new]
    fn new(graph: &Graph, colors: u32, onto: Option<Vec<Row>>) -> PyResult<Self> {
        let all = count::Colorings::of(&graph.inner, colors);
        let Some(rows) = onto else { return Ok(Self(all)) };
        let chosen = Links::new(&Vec::from_iter(rows.into_iter().map(link)));
        chosen.and_then(|chosen| all.onto(&chosen)).map(Self).map_err(exception)
    }

    fn shown(&self) -> Vec<u32> {
        self.0.shown()
    }

    /// The count as little-endian bytes, whether it is exact, and whether it is up to renaming.
    fn count(&self, py: Python<'_>, search: Search) -> PyResult<(Vec<u8>, bool, bool)> {
        let count = search.run(py, |options| self.0.count(options))?;
        Ok((count.colorings.to_le_bytes(), count.is_exact, count.up_to_renaming))
    }

    fn start_list(&self, search: Search) -> PyResult<Listing> {
        let (colorings, interrupt) = (self.0.clone(), Interrupt::default());
        let options = search.options()?.interrupt(&interrupt);
        let feed = Feed::start(COLORS_AHEAD / (1 + colorings.shown().len()), move |sender| {
            let ended = colorings.list(&options, |colors| {
                match sender.send(Message::Colors(colors.into())) {
                    Ok(()) => ControlFlow::Continue(()),
                    Err(_) => ControlFlow::Break(()),
                }
            });
            let limit = if options.reached_memory_limit() { "memory" } else { "time" };
            let _ =
                sender.send(Message::End(ended.map(|count| (!count.is_exact).then_some(limit))));
        })?;
        Ok(Listing { feed: Mutex::new(feed), interrupt })
    }
}

enum Message {
    Colors(Vec<u32>),
    /// The limit that came before all colorings were sent, if one did.
    End(Result<Option<&'static str>, Error>),
}

/// A search on a thread of its own, which ends when this is dropped.
#[pyclass(frozen, module = "semistrong._native")]
pub struct Listing {
    feed: Mutex<Feed<Message>>,
    interrupt: Interrupt,
}

#[pymethods]
impl Listing {
    /// The next coloring, or `None` after the last.
    fn take(&self, py: Python<'_>) -> PyResult<Option<Vec<u32>>> {
        let wait = || {
            let feed = self.feed.lock().unwrap_or_else(PoisonError::into_inner);
            feed.messages().map(|messages| messages.recv_timeout(SIGNAL_CHECKS))
        };
        loop {
            return match py.detach(wait)? {
                Ok(Message::Colors(colors)) => Ok(Some(colors)),
                Ok(Message::End(Ok(None))) => Ok(None),
                Ok(Message::End(Ok(Some(limit)))) => Err(PyTimeoutError::new_err(format!(
                    "the {limit} limit came before the list was known to be whole"
                ))),
                Ok(Message::End(Err(error))) => Err(exception(error)),
                Err(RecvTimeoutError::Disconnected) => Err(PyRuntimeError::new_err(
                    "internal error, please report it: the search panicked",
                )),
                Err(RecvTimeoutError::Timeout) => {
                    py.check_signals()?;
                    continue;
                }
            };
        }
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        self.interrupt.raise();
    }
}
