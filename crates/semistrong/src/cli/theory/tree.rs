//! `tree`: forests, without SAT.

use crate::cli::exit::Exit;
use crate::cli::input::{Input, InputArgs};
use crate::cli::output::Output;
use crate::cli::report::{ReportArgs, exit_for, plain, write_json_fields};
use crate::cli::search::{MemoryArg, seconds};
use crate::cli::signals::interrupt;
use crate::cli::stream;
use anyhow::{Context, Result, ensure};
use semistrong::trees::{self, Algorithm};
use semistrong_graph::{Name, NamedGraph, Stop, Vertex};
use semistrong_solve::{Options, Outcome};
use semistrong_tree::paper::Tuple;
use serde::Serialize;
use std::io::Write;
use std::time::Duration;

const EXAMPLES: &str = "Examples:
  semistrong tree instances/borderline-tree-4.edges --show-coloring
  semistrong generate path 6 | semistrong tree --algorithm paper --feasible-sets";

/// Find the index of each forest without search
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// linear, or paper for Lin and Lin's dynamic program
    #[arg(long, default_value_t)]
    algorithm: Algorithm,
    /// Print the paper's set of feasible (p,q;s,t) for each vertex's subtree
    #[arg(long)]
    feasible_sets: bool,
    /// Root this vertex's tree here [default: each tree's first vertex]
    #[arg(long, value_name = "VERTEX")]
    root: Option<String>,
    /// Stop the paper's algorithm after this many seconds for each graph
    #[arg(long, value_name = "S", value_parser = seconds)]
    time_limit: Option<Duration>,
    #[command(flatten)]
    memory: MemoryArg,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    input: InputArgs,
}

type FeasibleSets = Vec<(Vertex, Vec<Tuple>)>;

pub fn run(args: &Args) -> Result<Exit> {
    ensure!(
        !args.feasible_sets || args.algorithm == Algorithm::Paper,
        "--feasible-sets needs --algorithm paper"
    );
    let hire = |_| |named: &NamedGraph| args.solve(named);
    stream::run(
        args.input.graphs(),
        &Options::default(),
        &mut Output::stdout(),
        hire,
        |out, Input { named, read_as }, (outcome, sets)| {
            if args.feasible_sets && args.report.json {
                write_json_fields(out, &named, &outcome)?;
                write_json_sets(out, &named, &sets)?;
            } else {
                args.report.write(out, &named, &outcome, None, Some(&read_as))?;
                for (v, set) in sets {
                    let tuples: Vec<_> = set.iter().map(Tuple::to_string).collect();
                    writeln!(out, "  B(T_{}) = {{{}}}", plain(named.name(v)), tuples.join(", "))?;
                }
            }
            Ok(exit_for(&outcome))
        },
    )
}

impl Args {
    fn solve(&self, named: &NamedGraph) -> Result<(Outcome, FeasibleSets)> {
        let root = match &self.root {
            Some(name) => named
                .name_index()
                .find(name)
                .with_context(|| format!("--root: there is no vertex {name:?}"))?,
            None => 0,
        };
        let stop =
            Stop::new(self.time_limit, interrupt()).within(&self.memory.budget(), &named.graph);
        let mut sets = Vec::new();
        let outcome = trees::run(named, root, self.algorithm, &stop, |table| {
            if self.feasible_sets {
                sets.extend(table.feasible_sets().map(|(v, set)| (v, set.to_vec())));
            }
        })?;
        Ok((outcome, sets))
    }
}

fn write_json_sets(out: &mut impl Write, named: &NamedGraph, sets: &FeasibleSets) -> Result<()> {
    #[derive(Serialize)]
    struct Entry<'a> {
        vertex: Name<'a>,
        tuples: Vec<[i16; 4]>,
    }
    let entries = sets.iter().map(|(v, set)| Entry {
        vertex: named.name(*v),
        tuples: set.iter().map(|&Tuple { p, q, s, t }| [p, q, s, t]).collect(),
    });
    out.write_all(br#","feasible_sets":"#)?;
    serde_json::to_writer(&mut *out, &entries.collect::<Vec<_>>())?;
    Ok(out.write_all(b"}\n")?)
}
