//! Settings for a solve.

use crate::{Backend, Engine, Interrupt, Kind};
use semistrong_graph::MemoryBudget;
use std::fmt;
use std::time::Duration;

/// What to solve, and with what means.
///
/// ```
/// use semistrong::{Kind, Options};
/// let options = Options::new().kind(Kind::Strong).time_limit(std::time::Duration::from_secs(10));
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options(semistrong_solve::Options);

impl Options {
    /// The semistrong index, on all cores, without a time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the kind of coloring.
    pub fn kind(mut self, kind: Kind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Decides whether this many colors suffice, instead of finding the least number.
    pub fn colors(mut self, colors: u32) -> Self {
        self.0.colors = Some(colors);
        self
    }

    /// Returns the best bounds found after this long.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.0.time_limit = Some(limit);
        self
    }

    /// Keeps the search within this many megabytes, 1,024 by default, and 256 bytes for each vertex
    /// and edge. If the process grows by more during the search, it returns the best bounds found.
    pub fn memory_limit(mut self, megabytes: u64) -> Self {
        self.0.memory = MemoryBudget::of_megabytes(megabytes);
        self
    }

    /// Uses this many threads; 0 means one for each core. With one, a finished run repeats exactly.
    pub fn threads(mut self, threads: usize) -> Self {
        self.0.threads = threads;
        self
    }

    /// Seeds every random choice. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.0.seed = seed;
        self
    }

    /// Chooses the methods.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.0.engine = engine;
        self
    }

    /// Chooses the SAT solver.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.0.backend = backend;
        self
    }

    /// Returns the best bounds found once `interrupt` is raised.
    pub fn interrupt(mut self, interrupt: &Interrupt) -> Self {
        self.0.interrupt = interrupt.clone();
        self
    }

    #[doc(hidden)]
    pub fn inner(&self) -> &semistrong_solve::Options {
        &self.0
    }

    #[doc(hidden)]
    pub fn from_inner(inner: semistrong_solve::Options) -> Self {
        Self(inner)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("kind", &self.0.kind)
            .field("colors", &self.0.colors)
            .field("time_limit", &self.0.time_limit)
            .field("memory_limit", &self.0.memory.megabytes())
            .field("threads", &self.0.threads)
            .field("seed", &self.0.seed)
            .field("engine", &self.0.engine)
            .field("backend", &self.0.backend)
            .finish_non_exhaustive()
    }
}
