//! The settings that every search and every check takes.

use crate::{Backend, Engine, Error, Interrupt, Kind};
use semistrong_check::Limits;
use semistrong_graph::MemoryBudget;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

/// How far some work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// A search knows these bounds on the index. It may report the same ones again.
    #[non_exhaustive]
    Bounds {
        /// No coloring has fewer colors.
        lower: u32,
        /// A coloring has this many.
        upper: u32,
    },
    /// A check has spent this many steps on its current graph.
    #[non_exhaustive]
    Checking {
        /// Each takes some nanoseconds.
        steps: u64,
    },
}

/// The question to answer, and the limits and methods for the work on each graph.
///
/// Every call treats them by one rule. It ignores a setting that it has no use for, as a largest
/// matching has none for a back end or a number of colors. It refuses a setting only where ignoring it
/// would pass off the answer to another question, as a semistrong schedule for a strong one.
///
/// ```
/// use semistrong::{Kind, Options};
/// let options = Options::new().kind(Kind::Strong).time_limit(std::time::Duration::from_secs(10));
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) inner: semistrong_solve::Options,
    check_progress: Option<Arc<dyn Fn(u64) + Send + Sync>>,
}

impl Options {
    /// The most colors that may be asked for: no graph within the limits needs more.
    pub const MAX_COLORS: u32 = semistrong_solve::MAX_COLORS;
    /// The most threads that are used.
    pub const MAX_THREADS: usize = semistrong_solve::MAX_THREADS;
    /// The memory limit unless one is set, in megabytes.
    pub const DEFAULT_MEMORY_LIMIT: u64 = MemoryBudget::DEFAULT_MEGABYTES;

    /// The semistrong index, on all cores, without a time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the kind of coloring.
    pub fn kind(mut self, kind: Kind) -> Self {
        self.inner.kind = kind.into();
        self
    }

    /// Decides whether this many colors suffice, instead of finding the least number.
    pub fn colors(mut self, colors: u32) -> Self {
        self.inner.colors = Some(colors);
        self
    }

    /// Returns the best bounds found after this long.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.inner.time_limit = Some(limit);
        self
    }

    /// Keeps the search within this many megabytes, 1,024 by default, and 256 bytes for each vertex
    /// and edge. If the process grows by more during the search, it returns the best bounds found.
    pub fn memory_limit(mut self, megabytes: u64) -> Self {
        self.inner.memory = MemoryBudget::of_megabytes(megabytes);
        self
    }

    /// Uses this many threads; 0 means one for each core. With one, a finished run repeats exactly.
    pub fn threads(mut self, threads: usize) -> Self {
        self.inner.threads = threads;
        self
    }

    /// Seeds every random choice. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.inner.seed = seed;
        self
    }

    /// Chooses the methods.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.inner.engine = engine;
        self
    }

    /// Chooses the SAT solver.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.inner.backend = backend;
        self
    }

    /// Returns the best bounds found once `interrupt` is raised.
    pub fn interrupt(mut self, interrupt: &Interrupt) -> Self {
        self.inner.interrupt = interrupt.clone();
        self
    }

    /// Uses only bounds that a [certificate](crate::certificates::Writer) can record.
    ///
    /// A bound from SAT then counts only once its proof is complete, within the time limit.
    pub fn certifiable(mut self, certifiable: bool) -> Self {
        self.inner.certifiable = certifiable;
        self
    }

    /// Calls `callback` as bounds move and as checks go on. It may be called from any thread of
    /// the search, which waits for it.
    ///
    /// ```
    /// use semistrong::{Options, Progress};
    ///
    /// let options = Options::new().progress(|progress| {
    ///     if let Progress::Bounds { lower, upper, .. } = progress {
    ///         eprintln!("between {lower} and {upper}");
    ///     }
    /// });
    /// ```
    pub fn progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        let of_search = Arc::new(callback);
        let of_check = of_search.clone();
        self.inner.progress =
            Some(Arc::new(move |lower, upper| of_search(Progress::Bounds { lower, upper })));
        self.check_progress = Some(Arc::new(move |steps| of_check(Progress::Checking { steps })));
        self
    }

    /// Leaves out a technique, to measure what it earns. Their names may change between releases;
    /// the error for an unknown one lists them.
    pub fn without(mut self, technique: &str) -> Result<Self, Error> {
        let known = semistrong_solve::techniques();
        let unknown =
            || format!("unknown technique {technique:?}: choose from {}", known.join(", "));
        let name = known.iter().find(|&&name| name == technique).ok_or_else(unknown);
        self.inner.without.push(name.map_err(Error::Input)?);
        Ok(self)
    }

    /// Whether the memory limit has ended any work that was given these options or a clone.
    pub fn reached_memory_limit(&self) -> bool {
        self.inner.memory.was_reached()
    }

    /// Refuses a kind or a number of colors, for work that finds only the semistrong index.
    pub(crate) fn require_plain(&self, refusal: &str) -> Result<(), Error> {
        let is_plain =
            Kind::from(self.inner.kind) == Kind::Semistrong && self.inner.colors.is_none();
        if is_plain { Ok(()) } else { Err(Error::input(refusal)) }
    }

    /// What a check may spend.
    pub(crate) fn limits(&self) -> Limits {
        Limits {
            threads: self.inner.thread_count(),
            time: self.inner.time_limit,
            memory: self.inner.memory.clone(),
            interrupt: self.inner.interrupt.clone(),
            progress: self.check_progress.clone(),
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("kind", &self.inner.kind)
            .field("colors", &self.inner.colors)
            .field("time_limit", &self.inner.time_limit)
            .field("memory_limit", &self.inner.memory.megabytes())
            .field("threads", &self.inner.threads)
            .field("seed", &self.inner.seed)
            .field("engine", &self.inner.engine)
            .field("backend", &self.inner.backend)
            .finish_non_exhaustive()
    }
}
