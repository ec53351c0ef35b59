//! `semistrong convert`.

use crate::cli::exit::Exit;
use crate::cli::flags::{InputArgs, TargetArg};
use crate::cli::input;
use crate::cli::words::warn;
use anyhow::{Result, anyhow, bail, ensure};
use semistrong::files::{Format, Writer};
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

pub fn run(args: &Args) -> Result<Exit> {
    let target = args.target.sparing([Some(args.input.path()), args.coloring.as_deref()])?;
    let format = match (args.to, target.extension()) {
        (Some(format), _) => format,
        (None, Some(extension)) => {
            extension.parse().map_err(|cause| anyhow!("{cause}, with --to"))?
        }
        (None, None) => Format::EdgeList,
    };
    let mut writer = Writer::new(format)?;
    ensure!(
        args.coloring.is_none() || format.holds_colors(),
        "{format} has no place for colors: choose another, such as graphml or csv"
    );
    ensure!(
        args.coloring.as_deref() != Some(args.input.path()),
        "the graph and --coloring must be different inputs"
    );
    let mut results =
        args.coloring.as_deref().map(|path| input::open(path).results()).transpose()?;
    let mut graphs = args.input.flags.graphs(args.input.path()).peekable();
    target.open()?.write_with(|out| {
        while !out.is_closed()
            && let Some(graph) = graphs.next().transpose()?
        {
            // Looking ahead waits for the next graph, so it is done only where that matters.
            if writer.must_know_of_several() && graphs.peek().is_some() && !writer.expect_several()
            {
                graphs.next().transpose()?;
                bail!(
                    "the input holds several graphs, and {format} only one: choose another, \
                         such as sparse6 or json"
                );
            }
            let warning = match &mut results {
                Some(results) => writer.write_colored(&results.next_for(&graph)?, &mut *out)?,
                None => writer.write(&graph, &mut *out)?,
            };
            warning.iter().for_each(|text| warn(text));
        }
        // Colorings that were never reached have not been checked.
        if results.is_some() && out.is_closed() && graphs.peek().is_some() {
            return Ok(Exit::Unfinished);
        }
        Ok(Exit::Answered)
    })
}
