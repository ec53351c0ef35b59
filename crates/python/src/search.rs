//! The keyword arguments of a search.

use crate::run::choice;
use pyo3::prelude::*;
use semistrong::Options;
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

impl Search {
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
