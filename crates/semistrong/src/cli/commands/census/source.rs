//! Where a census gets its graphs.

use crate::cli::flags::ReadArgs;
use crate::cli::input;
use semistrong::census::Source;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct SourceArgs {
    /// The file of graphs; `-` or nothing reads standard input
    #[arg(value_name = "GRAPH")]
    graph: Option<PathBuf>,
    /// Run this command for the graphs, with RES/MOD as a last argument if there is a --shard
    #[arg(last = true, value_name = "GENERATOR", conflicts_with = "graph")]
    generator: Vec<String>,
    #[command(flatten)]
    flags: ReadArgs,
    /// Fail unless the input has exactly this many graphs
    #[arg(long, value_name = "N", help_heading = "Input")]
    pub expect: Option<u64>,
}

impl SourceArgs {
    /// The file that the graphs come from, or `-` for standard input, which a generator inherits.
    pub fn path(&self) -> &Path {
        self.graph.as_deref().unwrap_or(Path::new("-"))
    }

    pub fn source(&self) -> Source {
        let options = self.flags.options();
        let source = match self.generator.split_first() {
            Some((program, arguments)) => Source::generator(program, arguments, &options),
            None => Source::read(input::open(self.path()), &options),
        };
        self.expect.into_iter().fold(source, Source::expect)
    }
}
