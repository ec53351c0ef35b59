//! `semistrong verify`. The verdict is the library's; this only prints it.

use crate::cli::exit::Exit;
use crate::cli::flags::{MemoryArg, NetworkArgs, ReadArgs, ThreadsArg, limited, seconds};
use crate::cli::input::open;
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::signals;
use crate::cli::terminal::guarded;
use crate::cli::words::warn;
use anyhow::{Context, Result, bail};
use indicatif::HumanCount;
use semistrong::certificates::{self, Demands, Statement, Verification};
use semistrong::{Error, Kind, Progress};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

/// Check a result's coloring, or a whole certificate, and name what is wrong
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong solve graph.edges --json | semistrong verify graph.edges -
  semistrong solve graph.edges --certificate graph.cert
  semistrong verify graph.edges graph.cert --require-certificate

Exit status: 0 all true; 1 false, or for another graph; 2 unreadable, or a newer format;
3 a limit or a signal came before the verdict.")]
pub struct Args {
    /// The graph file, or `-` for standard input; with --positions it is left out
    #[arg(required = true)]
    graph: Option<PathBuf>,
    /// What --json, --certificate or schedule --csv wrote, or `-` for standard input
    #[arg(required_unless_present = "range")]
    file: Option<PathBuf>,
    /// The kind to check a result's coloring as, or that a certificate must be about [default: the file's own]
    #[arg(long, value_name = "K")]
    kind: Option<Kind>,
    /// Fail unless there is a graph, and both bounds are proved for each
    #[arg(long)]
    require_certificate: bool,
    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: ReadArgs,
    #[command(flatten)]
    network: NetworkArgs,
    /// Give up after this many seconds on one graph
    #[arg(long, value_name = "S", value_parser = seconds, help_heading = "Search")]
    time_limit: Option<Duration>,
    #[command(flatten)]
    memory: MemoryArg,
    #[command(flatten)]
    threads: ThreadsArg,
}

pub fn run(args: &Args) -> Result<Exit> {
    let (bar, mut out) = (progress("graphs verified", None), Output::stdout());
    let shown = bar.clone();
    let options =
        limited(args.time_limit, args.memory).interrupt(signals::interrupt_with_deadline());
    let options = options.threads(args.threads.count()).progress(move |progress| {
        if let Progress::Checking { steps, .. } = progress {
            shown.set_message(format!("({} steps on this one)", HumanCount(steps)));
        }
    });
    let [graph, file] = args.network.arguments([args.graph.as_deref(), args.file.as_deref()]);
    args.network.check_inputs(graph, file)?;
    let file = open(file.context("name the result or the certificate to check")?);
    let (name, mut demands) = (file.name().to_owned(), Demands::default());
    (demands.kind, demands.both_bounds) = (args.kind, args.require_certificate);
    let graphs = args.network.all(graph, &args.input)?.map(|loaded| Ok(loaded?.graph));
    let checked = certificates::verdict(graphs, file, demands, &options, |statement| {
        bar.inc(1);
        bar.suspend(|| args.print(&mut out, &statement))
    });
    bar.finish_and_clear();
    let checked = checked?;
    out.flush()?;
    out.write_with(|out| args.conclude(&checked, &name, out))
}

impl Args {
    fn print(&self, out: &mut Output, statement: &Statement) -> Result<()> {
        match (statement.lower(), statement.upper()) {
            _ if self.json => out.write_json(statement)?,
            (None, Some(_)) => {
                writeln!(out, "valid: {statement} (checking the lower bound takes a certificate)")?
            }
            _ => writeln!(out, "verified: {statement}")?,
        }
        Ok(())
    }

    fn conclude(&self, checked: &Verification, file: &str, out: &mut Output) -> Result<Exit> {
        let (exit, word, reason) = match &checked.failure {
            None if checked.graphs == 0 => {
                warn("nothing was checked; --require-certificate makes that a failure");
                return Ok(Exit::Answered);
            }
            None => return Ok(Exit::Answered),
            Some(Error::Invalid(reason)) => (Exit::CheckFailed, "rejected", reason),
            Some(Error::Unfinished(reason)) => (Exit::Unfinished, "unfinished", reason),
            Some(unreadable) => bail!("{file}: {unreadable}"),
        };
        let _ = writeln!(
            guarded(io::stderr()),
            "{word}: {file}: graph {}: {reason}",
            checked.graphs + 1
        );
        if self.json {
            out.write_json(checked)?;
        }
        Ok(exit)
    }
}
