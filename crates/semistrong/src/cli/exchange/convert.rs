//! `semistrong convert`.

use super::results::Results;
use super::target::TargetArg;
use crate::cli::exit::Exit;
use crate::cli::input::{InputArgs, warn};
use anyhow::{Result, anyhow, ensure};
use semistrong_formats::{Format, loss, write_graph};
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
        self.target.keep(&[&self.input.graph, &self.coloring])?;
        let format = match (self.to, self.target.extension()) {
            (Some(format), _) => format,
            (None, Some(extension)) => {
                extension.parse().map_err(|cause| anyhow!("{cause}, with --to"))?
            }
            (None, None) => Format::EdgeList,
        };
        ensure!(Format::ALL.contains(&format), "{format} is only read: choose another with --to");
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
        self.target.write(|out| {
            let (mut format, mut warned) = (format, false);
            while let Some(named) = graphs.next().transpose()? {
                // networkx reads one graph from a file, so a stream of lists keeps their colons.
                if format == Format::AdjacencyList && graphs.peek().is_some() {
                    format = Format::HouseOfGraphs;
                }
                let is_alone = format.holds_many() || graphs.next().transpose()?.is_none();
                ensure!(is_alone, "the input holds several graphs, and {format} only one: choose another, such as sparse6 or json");
                let colored =
                    results.as_mut().map(|results| results.next_for(&named)).transpose()?;
                warned = warned || loss(&named, format).inspect(|text| warn(text)).is_some();
                write_graph(&named, colored.as_ref().map(|(_, coloring)| coloring), format, out)?;
            }
            Ok(Exit::Answered)
        })
    }
}
