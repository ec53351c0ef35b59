//! The flags that steer a search.

use super::exit::interrupt;
use semistrong_graph::Kind;
use semistrong_solve::{Backend, Engine, MAX_COLORS, MAX_THREADS, Options, Technique};
use std::time::Duration;

/// How hard to search, and with what.
#[derive(Clone, Debug, clap::Args)]
pub struct SearchArgs {
    /// Stop after this many seconds for each graph, and print the best bounds
    #[arg(long, value_name = "S", value_parser = seconds, help_heading = "Search")]
    pub time_limit: Option<Duration>,
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "T", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS as i64), help_heading = "Search")]
    pub threads: Option<u16>,
    /// Seeds every random choice; with one thread, a run that finishes repeats exactly
    #[arg(long, value_name = "X", default_value_t = 0, help_heading = "Search")]
    pub seed: u64,
    /// The SAT solver: cadical or varisat
    #[arg(long, default_value_t, help_heading = "Search")]
    pub backend: Backend,
}

impl SearchArgs {
    /// Options for the semistrong index that obey Ctrl-C.
    pub fn options(&self) -> Options {
        Options {
            time_limit: self.time_limit,
            threads: self.threads.map_or(0, usize::from),
            seed: self.seed,
            backend: self.backend,
            interrupt: interrupt().clone(),
            ..Options::default()
        }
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
    without: Vec<Technique>,
}

impl MethodArgs {
    pub fn apply(&self, options: Options) -> Options {
        Options { engine: self.engine, without: self.without.clone(), ..options }
    }
}

/// The `--kind` flag.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct KindArg {
    /// The kind of coloring: proper, acyclic, uniquely-restricted, semistrong or strong
    #[arg(long, value_name = "K", default_value_t)]
    pub kind: Kind,
}

/// Parses a time limit.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let number =
        text.parse::<f64>().ok().and_then(|number| Duration::try_from_secs_f64(number).ok());
    number.ok_or_else(|| {
        "expected a number of seconds that is not negative, such as 10 or 0.5".into()
    })
}

/// Parses a number of colors.
pub fn color_count(text: &str) -> Result<u32, String> {
    let number = text.parse().ok().filter(|&number| number <= MAX_COLORS);
    number.ok_or_else(|| format!("expected a whole number up to the limit of {MAX_COLORS}"))
}
