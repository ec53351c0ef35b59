//! `gadget search`: the gadgets that the graphs of a stream become with two terminals.

use crate::cli::exit::Exit;
use crate::cli::flags::{InputArgs, SearchArgs};
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::stream;
use anyhow::Result;
use semistrong::gadgets::{self, Criteria, Found};
use std::io::Write;

const EXAMPLES: &str = "Examples:
  nauty-geng -cq -D4 8 | semistrong gadget search -k 4
  nauty-geng -cqb -D5 10 | semistrong gadget search -k 5 --bipartite --girth 6";

/// Find gadgets by hanging two terminals on each pair of vertices of each graph
///
/// Each gadget is printed as graph6, with its terminals as its last two vertices.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The degree of the regular graphs that the gadget is to serve
    #[arg(short = 'k', long, visible_alias = "k", value_name = "K")]
    degree: u32,
    /// Keep only gadgets that make H bipartite
    #[arg(long)]
    bipartite: bool,
    /// Keep only gadgets that give H at least this girth
    #[arg(long, value_name = "G", default_value_t = 3)]
    girth: usize,
    #[command(flatten)]
    search: SearchArgs,
    /// Print a JSON object for each gadget
    #[arg(long)]
    json: bool,
}

#[derive(Default)]
struct Summary {
    graphs: u64,
    candidates: u64,
    unknown: u64,
    gadgets: u64,
    smallest: Option<Found>,
}

pub fn run(args: &Args) -> Result<Exit> {
    gadgets::check_degree(args.degree)?;
    let mut criteria = Criteria::new(args.degree);
    (criteria.bipartite, criteria.girth) = (args.bipartite, args.girth);
    let work = |inside: &_, options: &_| Ok(gadgets::search(inside, &criteria, options)?);
    let (mut summary, bar) = (Summary::default(), progress("graphs", None));
    let exit = stream::each(args.input.inputs(), args.search.options(), work, |out, _, found| {
        bar.inc(1);
        summary.graphs += 1;
        summary.candidates += found.candidates;
        summary.unknown += found.unknown;
        for gadget in found.gadgets {
            bar.suspend(|| summary.list(gadget, args.json, out))?;
        }
        Ok(if found.unknown > 0 { Exit::Unfinished } else { Exit::Answered })
    })?;
    bar.finish_and_clear();
    let Summary { graphs, candidates, unknown, gadgets, smallest } = summary;
    let mut err = Output::stderr();
    writeln!(
        err,
        "graphs: {graphs}, candidates: {candidates}, gadgets: {gadgets}, unknown: {unknown}"
    )?;
    if let Some(Found { graph6, vertices, edges, .. }) = smallest {
        writeln!(err, "smallest: {graph6} ({edges} edges, {vertices} vertices)")?;
    }
    err.commit()?;
    Ok(exit)
}

impl Summary {
    fn list(&mut self, gadget: Found, json: bool, out: &mut Output) -> Result<()> {
        if json {
            out.write_json(&gadget)?
        } else {
            writeln!(out, "{}", gadget.graph6)?
        }
        out.flush()?;
        self.gadgets += 1;
        let size = |gadget: &Found| (gadget.edges, gadget.vertices);
        if self.smallest.as_ref().is_none_or(|smallest| size(&gadget) < size(smallest)) {
            self.smallest = Some(gadget);
        }
        Ok(())
    }
}
