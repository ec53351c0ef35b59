//! `semistrong solve`.

use crate::cli::exit::Exit;
use crate::cli::flags::{
    CertificateArg, InputArgs, KindArg, MethodArgs, NetworkArgs, SearchArgs, StartArg, Started,
    TargetArg, color_count,
};
use crate::cli::report::ReportArgs;
use crate::cli::stream;
use anyhow::Result;
use semistrong::{Explanation, Options, Outcome, Solver};
use std::io::Write;
use std::time::Instant;

/// Find the index of each graph, or decide whether N colors suffice
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong solve instances/petersen.edges --show-coloring
  semistrong generate prism 5 | semistrong solve --explain
  nauty-geng -c 8 | semistrong solve --json
  semistrong solve network.graphml --time-limit 60 --certificate network.cert
  semistrong solve chip.edges --links gates.csv --kind strong
  semistrong solve hard.edges --time-limit 600 --start first.json --json > second.json")]
pub struct Args {
    #[command(flatten)]
    kind: KindArg,
    /// Decide whether N colors suffice, instead of finding the least number
    #[arg(long, value_name = "N", value_parser = color_count)]
    colors: Option<u32>,
    /// Print a proof of the lower bound for people, after a search for the simplest one
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    certificate: CertificateArg,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    target: TargetArg,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    start: StartArg,
    #[command(flatten)]
    method: MethodArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let options = args.method.apply(args.search.options())?.kind(args.kind.kind);
    let options = args.certificate.apply(args.colors.into_iter().fold(options, Options::colors));
    let graph = args.input.graph.as_deref();
    args.network.check_inputs(graph, args.start.path())?;
    let outputs = args
        .certificate
        .open(args.network.paths(graph).chain(args.start.path()), args.target.path())?;
    let inputs = Started::pair(args.start.path(), args.network.all(graph, &args.input.flags)?)?;
    let new_worker = |options: &Options| {
        let (mut solver, options) = (Solver::new(options), options.clone());
        move |input: &Started| {
            let began = args.explain.then(Instant::now);
            let outcome = match &input.start {
                Some(start) => solver.solve_from(start)?,
                None => solver.solve(&input.loaded.graph)?,
            };
            let Some(began) = began else { return Ok(Solved::Plain(outcome)) };
            Ok(Solved::Explained(outcome.explain(&args.search.remaining(options.clone(), began))))
        }
    };
    outputs.write_with(|out, certificate| {
        stream::run(inputs, options, out, new_worker, |out, input, solved| {
            let read_as = Some(input.loaded.read_as.as_str());
            let (outcome, is_finished) = match &solved {
                Solved::Plain(outcome) => (outcome, true),
                Solved::Explained(own) => (own.outcome(), own.is_finished()),
            };
            match &solved {
                Solved::Explained(own) if args.report.json => out.write_json(own)?,
                Solved::Explained(own) => {
                    args.report.write(out, outcome, args.colors, read_as)?;
                    writeln!(out, "  proof of the lower bound {}:", outcome.lower())?;
                    own.to_string().lines().try_for_each(|line| writeln!(out, "    {line}"))?;
                }
                Solved::Plain(_) => args.report.write(out, outcome, args.colors, read_as)?,
            }
            certificate.add(outcome)?;
            Ok(if is_finished { outcome.status().into() } else { Exit::Unfinished })
        })
    })
}

enum Solved {
    Plain(Outcome),
    Explained(Explanation),
}
