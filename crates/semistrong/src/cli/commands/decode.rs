//! `semistrong decode`.

use crate::cli::exit::Exit;
use crate::cli::flags::{NetworkArgs, QuestionArgs, ReadArgs};
use crate::cli::input::open;
use crate::cli::output::Output;
use crate::cli::report::ReportArgs;
use crate::cli::terminal::guarded;
use anyhow::Result;
use semistrong::{Error, cnf};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Turn a SAT solver's model of `encode`'s CNF into a checked coloring
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong encode graph.edges --colors 5 | cadical | semistrong decode graph.edges --colors 5 --json")]
pub struct Args {
    /// The graph file that was encoded; with --positions it is left out
    #[arg(required_unless_present = "range")]
    graph: Option<PathBuf>,
    /// The solver's output, or MiniSat's result file; `-` or nothing reads standard input
    model: Option<PathBuf>,
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    input: ReadArgs,
    #[command(flatten)]
    network: NetworkArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let [graph, model] = args.network.arguments([args.graph.as_deref(), args.model.as_deref()]);
    let model = model.unwrap_or(Path::new("-"));
    args.network.check_inputs(graph, Some(model))?;
    let (input, colors) = (args.network.single(graph, &args.input)?, args.question.colors);
    let outcome = match cnf::decode(&input.graph, args.question.kind.kind, colors, open(model)) {
        Err(Error::Invalid(fault)) => {
            let doubt = "is this the model of another graph, kind or --colors?";
            let _ = writeln!(guarded(io::stderr()), "rejected: {fault}; {doubt}");
            return Ok(Exit::CheckFailed);
        }
        decoded => decoded?,
    };
    Output::stdout()
        .write_with(|out| args.report.write(out, &outcome, Some(colors), Some(&input.read_as)))?;
    Ok(outcome.status().into())
}
