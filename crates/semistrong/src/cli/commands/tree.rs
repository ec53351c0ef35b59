//! `tree`: forests, without SAT.

use crate::cli::exit::Exit;
use crate::cli::flags::{InputArgs, MemoryArg, limited, seconds};
use crate::cli::report::ReportArgs;
use crate::cli::signals::interrupt;
use crate::cli::stream;
use anyhow::{Context, Result, ensure};
use semistrong::files::Printable;
use semistrong::trees::{self, Algorithm, Analysis, Method};
use semistrong::{Graph, Options};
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

pub fn run(args: &Args) -> Result<Exit> {
    ensure!(
        !args.feasible_sets || args.algorithm == Algorithm::Paper,
        "--feasible-sets needs --algorithm paper"
    );
    let options = limited(args.time_limit, args.memory).interrupt(interrupt());
    let work = |forest: &_, options: &_| args.analyze(forest, options);
    stream::each(args.input.inputs(), options, work, |out, input, analysis| {
        if args.report.json {
            out.write_json(&analysis)?;
        } else {
            args.report.write(out, &analysis.outcome, None, Some(&input.read_as))?;
            for set in analysis.feasible_sets.iter().flatten() {
                writeln!(out, "  B(T_{}) = {set}", Printable(&set.vertex))?;
            }
        }
        Ok(analysis.outcome.status().into())
    })
}

impl Args {
    fn analyze(&self, forest: &Graph, options: &Options) -> Result<Analysis> {
        let mut method = Method::default();
        (method.algorithm, method.feasible_sets) = (self.algorithm, self.feasible_sets);
        if let Some(name) = &self.root {
            let missing = || format!("--root: there is no vertex {name:?}");
            method.root = forest.vertex(name).with_context(missing)?;
        }
        Ok(trees::analyze(forest, &method, options)?)
    }
}
