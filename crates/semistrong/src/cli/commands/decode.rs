//! `semistrong decode`.

use crate::cli::exit::Exit;
use crate::cli::flags::{QuestionArgs, ReadArgs};
use crate::cli::input::open_beside;
use crate::cli::output::Output;
use crate::cli::report::ReportArgs;
use anyhow::Result;
use semistrong::{Error, cnf};
use std::io::{self, Write};
use std::path::PathBuf;

/// Turn a SAT solver's model of `encode`'s CNF into a checked coloring
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong encode graph.edges --colors 5 | cadical | semistrong decode graph.edges --colors 5 --json")]
pub struct Args {
    /// The graph file that was encoded
    graph: PathBuf,
    /// The solver's output, or MiniSat's result file; `-` or nothing reads standard input
    #[arg(default_value = "-", hide_default_value = true)]
    model: PathBuf,
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    input: ReadArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let model = open_beside(&args.graph, &args.model)?;
    let (input, colors) = (args.input.single(&args.graph)?, args.question.colors);
    let outcome = match cnf::decode(&input.graph, args.question.kind.kind, colors, model) {
        Err(Error::Invalid(fault)) => {
            let doubt = "is this the model of another graph, kind or --colors?";
            let _ = writeln!(io::stderr(), "rejected: {fault}; {doubt}");
            return Ok(Exit::CheckFailed);
        }
        decoded => decoded?,
    };
    Output::stdout()
        .write_with(|out| args.report.write(out, &outcome, Some(colors), Some(&input.read_as)))?;
    Ok(outcome.status().into())
}
