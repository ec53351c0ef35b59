//! Runs Rust work without the GIL, under Ctrl-C, and turns its errors into ordinary exceptions.

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use semistrong::{Error, Interrupt};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pyo3::import_exception!(semistrong._errors, InvalidColoring);

pub const SIGNAL_CHECKS: Duration = Duration::from_millis(30);
/// As much as the command line's main thread has.
pub const STACK_BYTES: usize = 8 << 20;

pub fn exception(error: Error) -> PyErr {
    match error {
        Error::Input(cause) => PyValueError::new_err(cause),
        Error::Invalid(cause) => InvalidColoring::new_err(cause),
        Error::Io(error) => error.into(),
        other => PyRuntimeError::new_err(other.to_string()),
    }
}

/// Parses a kind, an engine or another choice by name.
pub fn choice<T: std::str::FromStr<Err = String>>(name: &str) -> PyResult<T> {
    name.parse().map_err(PyValueError::new_err)
}

/// Python runs signal handlers only on its main thread, so that thread waits and checks for them
/// while another works. If a handler raises, the work is interrupted and awaited first.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Interrupt) -> Result<T, Error> + Send,
) -> PyResult<T> {
    supervised(py, work, |_| Ok(SIGNAL_CHECKS))
}

/// As [`detached`], and calls `meanwhile` on this thread: at once, again after each pause that it
/// asks for, and when the work has ended. Its exception counts like a signal handler's.
pub fn supervised<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Interrupt) -> Result<T, Error> + Send,
    mut meanwhile: impl FnMut(Python<'_>) -> PyResult<Duration> + Send,
) -> PyResult<T> {
    let interrupt = &Interrupt::default();
    // A daemon thread cannot attach while the interpreter shuts down.
    let mut look_in = || {
        Python::try_attach(|py| py.check_signals().and_then(|()| meanwhile(py)))
            .unwrap_or(Ok(SIGNAL_CHECKS))
            .inspect_err(|_| interrupt.raise())
    };
    py.detach(|| {
        std::thread::scope(|scope| {
            let (alive, ended) = mpsc::channel::<()>();
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            let worker = thread.spawn_scoped(scope, move || {
                let _alive = alive;
                work(interrupt)
            })?;
            let mut wait = || {
                while ended.recv_timeout(look_in()?) == Err(RecvTimeoutError::Timeout) {}
                look_in()
            };
            let (waited, result) = (wait(), worker.join());
            waited?;
            let panicked = "internal error, please report it: the solver panicked";
            result.map_err(|_| PyRuntimeError::new_err(panicked))?.map_err(exception)
        })
    })
}
