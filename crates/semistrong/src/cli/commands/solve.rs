//! `semistrong solve`.

use crate::cli::exit::Exit;
use crate::cli::flags::{
    CertificateArg, InputArgs, KindArg, MethodArgs, NetworkArgs, SearchArgs, StartArg, Started,
    TargetArg, color_count,
};
use crate::cli::report::ReportArgs;
use crate::cli::stream;
use anyhow::Result;
use semistrong::{Options, Solver};

/// Find the index of each graph, or decide whether N colors suffice
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong solve instances/petersen.edges --show-coloring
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
        let mut solver = Solver::new(options);
        move |input: &Started| match &input.start {
            Some(start) => Ok(solver.solve_from(start)?),
            None => Ok(solver.solve(&input.loaded.graph)?),
        }
    };
    outputs.write_with(|out, certificate| {
        stream::run(inputs, options, out, new_worker, |out, input, outcome| {
            args.report.write(out, &outcome, args.colors, Some(&input.loaded.read_as))?;
            certificate.add(&outcome)?;
            Ok(outcome.status().into())
        })
    })
}
