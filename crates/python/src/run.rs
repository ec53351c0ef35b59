//! Runs Rust work without the GIL, under Ctrl-C, and turns its errors into ordinary exceptions.

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use semistrong::{Error, Interrupt};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

pyo3::import_exception!(semistrong._errors, InvalidColoring);

const SIGNAL_CHECKS: Duration = Duration::from_millis(30);
/// As much as the command line's main thread has.
const STACK_BYTES: usize = 8 << 20;

pub fn exception(error: impl Into<Error>) -> PyErr {
    match error.into() {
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
    let interrupt = &Interrupt::default();
    py.detach(|| {
        std::thread::scope(|scope| {
            let (alive, ended) = mpsc::channel::<()>();
            let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(
                scope,
                move || {
                    let _alive = alive;
                    work(interrupt)
                },
            )?;
            let mut signals = Ok(());
            while signals.is_ok()
                && ended.recv_timeout(SIGNAL_CHECKS) == Err(RecvTimeoutError::Timeout)
            {
                // A daemon thread cannot attach while the interpreter shuts down.
                signals = Python::try_attach(|py| py.check_signals())
                    .unwrap_or(Ok(()))
                    .inspect_err(|_| interrupt.raise());
            }
            let result = worker.join();
            signals?;
            result
                .map_err(|_| {
                    PyRuntimeError::new_err("internal error, please report it: the solver panicked")
                })?
                .map_err(exception)
        })
    })
}
