//! `semistrong verify`. The verdict is that of `semistrong_check::verify`; this only prints it.

use crate::cli::exit::Exit;
use crate::cli::input::{ReadArgs, warn};
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::search::{MemoryArg, seconds};
use crate::cli::{files, signals};
use anyhow::{Result, bail};
use indicatif::HumanCount;
use semistrong_check::{Demands, Limits, Rejection, Statement, Verdict};
use semistrong_formats::Printable;
use semistrong_graph::Kind;
use serde_json::json;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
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
    /// The graph file, or `-` for standard input
    graph: PathBuf,
    /// What `solve --json` printed or `--certificate` wrote, or `-` for standard input
    file: PathBuf,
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
    /// Give up after this many seconds on one graph
    #[arg(long, value_name = "S", value_parser = seconds, help_heading = "Search")]
    time_limit: Option<Duration>,
    #[command(flatten)]
    memory: MemoryArg,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let (bar, mut out) = (progress("graphs verified", None), Output::stdout());
        let shown = bar.clone();
        let limits = Limits {
            time: self.time_limit,
            memory: self.memory.budget(),
            interrupt: signals::interrupt_with_deadline().clone(),
            progress: Some(Arc::new(move |steps| {
                shown.set_message(format!("({} steps on this one)", HumanCount(steps)));
            })),
        };
        let file = files::open_beside(&self.graph, &self.file)?;
        let demands = Demands { kind: self.kind, both_bounds: self.require_certificate };
        let graphs = self.input.graphs(&self.graph);
        let verdict = semistrong_check::verify(graphs, file, demands, &limits, |statement| {
            bar.inc(1);
            bar.suspend(|| self.print(&mut out, statement))
        });
        bar.finish_and_clear();
        let verdict = verdict?;
        out.flush()?;
        out.write_with(|out| self.conclude(verdict, out))
    }

    fn print(&self, out: &mut Output, statement: &Statement) -> Result<()> {
        match statement {
            _ if self.json => out.write_json(&statement.to_json())?,
            Statement::Coloring { .. } => {
                writeln!(out, "valid: {statement} (checking the lower bound takes a certificate)")?
            }
            _ => writeln!(out, "verified: {statement}")?,
        }
        Ok(())
    }

    fn conclude(&self, Verdict { graphs, rejection }: Verdict, out: &mut Output) -> Result<Exit> {
        let file = Printable(self.file.display());
        let (exit, word, valid, reason) = match rejection {
            None if graphs == 0 => {
                warn("nothing was checked; --require-certificate makes that a failure");
                return Ok(Exit::Answered);
            }
            None => return Ok(Exit::Answered),
            Some(Rejection::False(reason)) => (Exit::CheckFailed, "rejected", Some(false), reason),
            Some(Rejection::Unfinished(reason)) => (Exit::Unfinished, "unfinished", None, reason),
            Some(unreadable) => bail!("{file}: {unreadable}"),
        };
        let _ = writeln!(io::stderr(), "{word}: {file}: graph {}: {reason}", graphs + 1);
        if self.json {
            out.write_json(&json!({
                "valid": valid, "lower_proved": false, "upper_proved": false, "reason": reason
            }))?;
        }
        Ok(exit)
    }
}
