//! The keyword arguments of a search.

use crate::run::{choice, detached};
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use semistrong::{Error, Options};
use std::ffi::CString;
use std::time::Duration;

/// Python has checked their ranges.
#[derive(FromPyObject)]
pub struct Search {
    kind: String,
    colors: Option<u32>,
    time_limit: Option<f64>,
    memory_limit: Option<u64>,
    threads: usize,
    seed: u64,
    engine: String,
    backend: Option<String>,
}

/// The caller of the package's function is this many frames above the native one.
const CALLER: i32 = 2;

impl Search {
    /// Runs `work` as [`detached`] does, with these options.
    pub fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Options) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let options = self.options()?;
        let found = detached(py, |interrupt| work(&options.clone().interrupt(interrupt)))?;
        self.warn_if_out_of_memory(py, &options).map(|()| found)
    }

    /// Says so if the memory, rather than the time, has ended work under these options.
    pub fn warn_if_out_of_memory(&self, py: Python<'_>, options: &Options) -> PyResult<()> {
        if !options.reached_memory_limit() {
            return Ok(());
        }
        let megabytes = self.memory_limit.unwrap_or(Options::DEFAULT_MEMORY_LIMIT);
        let text =
            format!("the memory limit of {megabytes} MB was reached; memory_limit changes it");
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(text)?, CALLER)
    }

    pub fn options(&self) -> PyResult<Options> {
        let options = Options::new()
            .kind(choice(&self.kind)?)
            .memory_limit(self.memory_limit.unwrap_or(Options::DEFAULT_MEMORY_LIMIT))
            .threads(self.threads)
            .seed(self.seed)
            .engine(choice(&self.engine)?)
            .backend(self.backend.as_deref().map(choice).transpose()?.unwrap_or_default());
        // A limit too long to represent is no limit.
        let time_limit = self.time_limit.and_then(|limit| Duration::try_from_secs_f64(limit).ok());
        let options = time_limit.into_iter().fold(options, Options::time_limit);
        Ok(self.colors.into_iter().fold(options, Options::colors))
    }
}
