//! `semistrong convert`.

use super::results::Results;
use crate::cli::exit::Exit;
use crate::cli::input::InputArgs;
use crate::cli::target::{GraphWriter, TargetArg};
use anyhow::{Result, anyhow, bail, ensure};
use semistrong_formats::Format;
use std::path::PathBuf;

/// Write graphs in another format, with their colors if given
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong convert network.graphml -o network.csv
  nauty-geng -c 5 | semistrong convert --to dot
  semistrong solve links.csv --json | semistrong convert links.csv --coloring - -o colored.graphml")]
pub struct Args {
    #[command(flatten)]
    target: TargetArg,
    /// The format to write, with the names of --format [default: by the file's extension, or edgelist]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Check the colorings in this output of solve --json, and write them as attributes
    #[arg(long, value_name = "FILE")]
    coloring: Option<PathBuf>,
    #[command(flatten)]
    input: InputArgs,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let target = self.target.sparing([Some(self.input.path()), self.coloring.as_deref()])?;
        let format = match (self.to, target.extension()) {
            (Some(format), _) => format,
            (None, Some(extension)) => {
                extension.parse().map_err(|cause| anyhow!("{cause}, with --to"))?
            }
            (None, None) => Format::EdgeList,
        };
        let mut writer = GraphWriter::new(format)?;
        ensure!(
            self.coloring.is_none() || format.holds_colors(),
            "{format} has no place for colors: choose another, such as graphml or csv"
        );
        ensure!(
            self.coloring.as_deref() != Some(self.input.path()),
            "the graph and --coloring must be different inputs"
        );
        let mut results = self.coloring.as_deref().map(Results::read).transpose()?;
        let mut graphs = self.input.flags.graphs(self.input.path()).peekable();
        target.open()?.write_with(|out| {
            while !out.is_closed()
                && let Some(named) = graphs.next().transpose()?
            {
                // Looking ahead waits for the next graph, so it is done only where that matters.
                if (!format.holds_many() || format == Format::AdjacencyList)
                    && graphs.peek().is_some()
                    && !writer.expect_several()
                {
                    graphs.next().transpose()?;
                    bail!(
                        "the input holds several graphs, and {format} only one: choose another, \
                         such as sparse6 or json"
                    );
                }
                let colored =
                    results.as_mut().map(|results| results.next_for(&named)).transpose()?;
                writer.write(&named, colored.as_ref().map(|(_, coloring)| coloring), out)?;
            }
            // Colorings that were never reached have not been checked.
            if results.is_some() && out.is_closed() && graphs.peek().is_some() {
                return Ok(Exit::Unfinished);
            }
            Ok(Exit::Answered)
        })
    }
}
