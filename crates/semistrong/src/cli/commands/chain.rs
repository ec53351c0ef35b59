//! `semistrong chain`.

use crate::cli::exit::Exit;
use crate::cli::flags::{InputArgs, SearchArgs};
use crate::cli::stream;
use crate::cli::words::describe_graph;
use anyhow::Result;
use semistrong::chain::{self, Chain, Index};
use semistrong::files::Loaded;
use std::io::{self, Write};

/// Find all five indices of each graph, from proper up to strong
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong chain instances/petersen.edges

The five kinds share the time limit equally.")]
pub struct Args {
    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let work = |graph: &_, options: &_| Ok(chain::solve(graph, options)?);
    stream::each(args.input.inputs(), args.search.options(), work, |out, input, chain| {
        if args.json {
            out.write_json(&chain)?
        } else {
            print(out, input, &chain)?
        }
        Ok(chain.chain.iter().map(|index| index.status.into()).fold(Exit::Answered, Exit::max))
    })
}

fn print(out: &mut impl Write, input: &Loaded, chain: &Chain) -> io::Result<()> {
    writeln!(out, "graph: {}", describe_graph(&input.graph))?;
    for Index { kind, status, lower, upper, .. } in &chain.chain {
        match status.is_exact() {
            true => writeln!(out, "  {kind:20} {upper}")?,
            false => writeln!(out, "  {kind:20} between {lower} and {upper}")?,
        }
    }
    writeln!(out, "  read as: {}", input.read_as)
}
