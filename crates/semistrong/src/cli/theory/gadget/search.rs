//! `gadget search`: the gadgets that the graphs of a stream become with two terminals.

use crate::cli::exit::Exit;
use crate::cli::input::InputArgs;
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::search::SearchArgs;
use crate::cli::stream;
use anyhow::{Result, ensure};
use semistrong_formats::write_graph6;
use semistrong_graph::NamedGraph;
use semistrong_harness::gadget::Search;
use semistrong_reduce::Shape;
use serde::Serialize;
use std::io::Write;

const EXAMPLES: &str = "Examples:
  nauty-geng -cq -D4 8 | semistrong gadget search -k 4
  nauty-geng -cqb -D5 10 | semistrong gadget search -k 5 --bipartite --girth 6";

/// Each pair of vertices takes a SAT call, so larger graphs are a mistake.
const MAX_ORDER: usize = 500;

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

#[derive(Clone, Serialize)]
struct Listed {
    graph6: String,
    k: u32,
    vertices: usize,
    edges: usize,
    terminals: [String; 2],
}

#[derive(Default)]
struct Summary {
    graphs: u64,
    candidates: u64,
    unknown: u64,
    gadgets: u64,
    smallest: Option<Listed>,
}

pub fn run(args: &Args) -> Result<Exit> {
    Shape::check_degree(args.degree)?;
    let options = args.search.options();
    let search = Search {
        degree: args.degree,
        bipartite: args.bipartite,
        girth: args.girth,
        backend: options.backend,
        time_limit: options.time_limit,
        memory: options.memory.clone(),
        interrupt: options.interrupt.clone(),
    };
    let examine = |named: &NamedGraph| {
        let order = named.graph.vertex_count();
        ensure!(order <= MAX_ORDER, "{order} vertices is past the search's limit of {MAX_ORDER}");
        Ok(search.gadgets_on(&named.graph)?)
    };
    let (mut summary, bar) = (Summary::default(), progress("graphs", None));
    let exit = stream::run(
        args.input.graphs(),
        &options,
        &mut Output::stdout(),
        |_| examine,
        |out, _, found| {
            bar.inc(1);
            summary.graphs += 1;
            summary.candidates += found.candidates;
            summary.unknown += found.unknown;
            for shape in &found.gadgets {
                bar.suspend(|| summary.list(shape, args.json, out))?;
            }
            Ok(if found.unknown > 0 { Exit::Unfinished } else { Exit::Answered })
        },
    )?;
    bar.finish_and_clear();
    let Summary { graphs, candidates, unknown, gadgets, smallest } = summary;
    let mut err = Output::stderr();
    writeln!(
        err,
        "graphs: {graphs}, candidates: {candidates}, gadgets: {gadgets}, unknown: {unknown}"
    )?;
    if let Some(Listed { graph6, vertices, edges, .. }) = smallest {
        writeln!(err, "smallest: {graph6} ({edges} edges, {vertices} vertices)")?;
    }
    err.commit()?;
    Ok(exit)
}

impl Summary {
    fn list(&mut self, shape: &Shape, json: bool, out: &mut Output) -> Result<()> {
        let (graph, mut line) = (shape.graph(), Vec::new());
        write_graph6(graph, &mut line)?;
        let listed = Listed {
            graph6: String::from_utf8_lossy(line.trim_ascii_end()).into_owned(),
            k: shape.degree(),
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            terminals: shape.terminals().map(|terminal| terminal.to_string()),
        };
        if json {
            out.write_json(&listed)?
        } else {
            out.write_all(&line)?
        }
        out.flush()?;
        self.gadgets += 1;
        let size = |gadget: &Listed| (gadget.edges, gadget.vertices);
        if self.smallest.as_ref().is_none_or(|smallest| size(&listed) < size(smallest)) {
            self.smallest = Some(listed);
        }
        Ok(())
    }
}
