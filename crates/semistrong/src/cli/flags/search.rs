//! The flags that steer a search.

use crate::cli::signals::interrupt;
use crate::cli::words::warn;
use semistrong::{Backend, Engine, Error, Options};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

/// How hard to search, and with what.
#[derive(Clone, Debug, clap::Args)]
pub struct SearchArgs {
    /// Stop after this many seconds for each graph, and print the best bounds
    #[arg(long, value_name = "S", value_parser = seconds, help_heading = "Search")]
    pub time_limit: Option<Duration>,
    #[command(flatten)]
    pub memory: MemoryArg,
    #[command(flatten)]
    pub threads: ThreadsArg,
    /// Seeds every random choice; with one thread, a run that finishes repeats exactly
    #[arg(long, value_name = "X", default_value_t = 0, help_heading = "Search")]
    pub seed: u64,
    #[arg(long, help_heading = "Search")]
    #[arg(help = format!("The SAT solver: cadical or varisat [default: {}]", Backend::default()))]
    pub backend: Option<Backend>,
}

impl SearchArgs {
    /// These options with the time that is left of the limit, for work that `began` under it.
    pub fn remaining(&self, options: Options, began: Instant) -> Options {
        let left = self.time_limit.map(|limit| limit.saturating_sub(began.elapsed()));
        left.into_iter().fold(options, Options::time_limit)
    }

    /// Options for the semistrong index that obey Ctrl-C.
    pub fn options(&self) -> Options {
        let options = limited(self.time_limit, self.memory).interrupt(interrupt());
        options
            .threads(self.threads.count())
            .seed(self.seed)
            .backend(self.backend.unwrap_or_default())
    }

    /// As [`SearchArgs::options`], with this time limit unless one is given.
    pub fn options_within(&self, default: Duration) -> Options {
        self.options().time_limit(self.time_limit.unwrap_or(default))
    }
}

/// Schedules and pictures are wanted soon, proved or not, so their searches have a limit by default.
pub fn with_default_limit(time_limit: clap::Arg) -> clap::Arg {
    time_limit.default_value("8")
}

/// The `--threads` flag.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct ThreadsArg {
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=Options::MAX_THREADS as i64), help_heading = "Search")]
    pub threads: Option<u16>,
}

impl ThreadsArg {
    /// As [`Options::threads`] takes it.
    pub fn count(self) -> usize {
        self.threads.map_or(0, usize::from)
    }
}

/// The `--memory-limit` flag.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct MemoryArg {
    /// Keep the work on each graph within this many megabytes, such as 500, 500M or 4G
    #[arg(long, value_name = "MB", value_parser = megabytes, help_heading = "Search")]
    #[arg(default_value_t = Options::DEFAULT_MEMORY_LIMIT)]
    memory_limit: u64,
}

/// The memory limit, and options from which all others are cloned, and so hear if it is reached.
static BUDGET: OnceLock<(u64, Options)> = OnceLock::new();

/// Options with these limits.
pub fn limited(time: Option<Duration>, MemoryArg { memory_limit }: MemoryArg) -> Options {
    let (_, options) =
        BUDGET.get_or_init(|| (memory_limit, Options::new().memory_limit(memory_limit)));
    time.into_iter().fold(options.clone(), Options::time_limit)
}

/// Says so if the memory, rather than the time, ended some work.
pub fn warn_if_out_of_memory() {
    if let Some((megabytes, _)) = BUDGET.get().filter(|(_, options)| options.reached_memory_limit())
    {
        warn(&format!("the memory limit of {megabytes} MB was reached; --memory-limit changes it"));
    }
}

/// Which methods to use.
#[derive(Clone, Debug, clap::Args)]
pub struct MethodArgs {
    /// auto uses every method; sat uses the CNF alone
    #[arg(long, default_value_t, help_heading = "Search")]
    engine: Engine,
    /// Techniques to leave out, for ablations; the names may change between releases
    #[arg(long, hide = true, value_delimiter = ',')]
    without: Vec<String>,
}

impl MethodArgs {
    pub fn apply(&self, options: Options) -> Result<Options, Error> {
        self.without
            .iter()
            .try_fold(options.engine(self.engine), |options, name| options.without(name))
    }
}

/// Parses a time limit.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let number =
        text.parse::<f64>().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    number.ok_or_else(|| {
        "expected a number of seconds that is not negative, such as 10 or 0.5".into()
    })
}

/// Parses a memory limit.
fn megabytes(text: &str) -> Result<u64, String> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let unit = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" | "M" | "MB" | "MIB" => Some(1),
        "G" | "GB" | "GIB" => Some(1024),
        _ => None,
    };
    let number = unit.and_then(|unit| digits.parse::<u64>().ok()?.checked_mul(unit));
    number.filter(|&number| number > 0).ok_or_else(|| {
        "expected a whole number of megabytes, such as 500, or of gigabytes, such as 4G".into()
    })
}
