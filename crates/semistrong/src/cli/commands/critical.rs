//! `semistrong critical`.

use crate::cli::exit::Exit;
use crate::cli::flags::{InputArgs, KindArg, SearchArgs, TargetArg};
use crate::cli::stream;
use crate::cli::words::{counted, describe_graph, warn};
use anyhow::Result;
use semistrong::Error;
use semistrong::critical::{self, Critical};
use semistrong::files::{Format, Loaded, Writer};
use std::io::{self, Write};
use std::iter::from_fn;

/// Shrink a graph to a subgraph with the same index, which loses it with any edge
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong critical network.graphml -o core.edges
  semistrong pick 'index > 6' cubic.g6 | semistrong critical --to graph6")]
pub struct Args {
    #[command(flatten)]
    kind: KindArg,
    #[command(flatten)]
    target: TargetArg,
    /// The format to write, with the names of --format [default: by the file's extension, or edgelist]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Format>,
    /// Print one JSON object for each graph, with the subgraph's edges
    #[arg(long, conflicts_with = "to")]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let target = args.target.sparing([Some(args.input.path())])?;
    let format = args.to.or(target.format_by_name()).unwrap_or(Format::EdgeList);
    let mut writer = Writer::new(format)?;
    let takes_one = !args.json && writer.must_know_of_several();
    let mut inputs = args.input.inputs().peekable();
    // A second graph is refused before any search on the first.
    let inputs = from_fn(move || match inputs.next()? {
        Ok(_) if takes_one && inputs.peek().is_some() => {
            Some(inputs.next()?.and(Err(several(format))))
        }
        input => Some(input),
    });
    let work = |graph: &_, options: &_| Ok(critical::solve(graph, options)?);
    let options = args.search.options().kind(args.kind.kind);
    target.open()?.write_with(|out| {
        stream::each_into(inputs, options, out, work, |out, input, found| {
            if args.json {
                out.write_json(&found)?;
            } else {
                writer.write(&found.graph, &mut *out)?.iter().for_each(|text| warn(text));
                let _ = summarize(&mut io::stderr(), input, &found);
            }
            Ok(if found.is_critical() { Exit::Answered } else { Exit::Unfinished })
        })
    })
}

fn several(format: Format) -> Error {
    Error::Input(format!(
        "the input holds several graphs, and {format} only one: use --json, or --to graph6"
    ))
}

fn summarize(out: &mut impl Write, input: &Loaded, found: &Critical) -> io::Result<()> {
    let Critical { kind, lower, upper, needed, .. } = *found;
    match found.index() {
        Some(index) if found.is_critical() => {
            writeln!(out, "critical subgraph for the {kind} index {index}")
        }
        Some(index) => writeln!(
            out,
            "subgraph with the {kind} index {index}: it may not be minimal (stopped with {} known to be needed)",
            counted(needed, "edge", "edges")
        ),
        None => writeln!(
            out,
            "the whole graph, which may not be minimal (stopped with its {kind} index between {lower} and {upper})"
        ),
    }?;
    writeln!(out, "  subgraph: {}", describe_graph(&found.graph))?;
    writeln!(out, "  graph: {}", describe_graph(&input.graph))?;
    writeln!(out, "  read as: {}", input.read_as)
}
