//! Argument parsing and dispatch. Each command has a file of its own.

mod exchange;
mod exit;
mod files;
mod input;
mod live;
mod report;
mod search;
mod solving;
mod stream;
mod theory;

use clap::Parser;
use semistrong::Error;
use semistrong_harness::gadget::GadgetError;
use semistrong_solve::SolveError;
use std::io::{self, Write};
use std::process::ExitCode;

/// Exact semistrong edge coloring, with checkable certificates
#[derive(Parser)]
#[command(name = "semistrong", version)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    #[command(flatten)]
    Solving(solving::Command),
    #[command(flatten)]
    Theory(theory::Command),
    #[command(flatten)]
    Exchange(exchange::Command),
}

pub fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solving(command) => command.run(),
        Command::Theory(command) => command.run(),
        Command::Exchange(command) => command.run(),
    };
    match result {
        Ok(exit) => exit.into(),
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error:#}");
            if is_failed_check(&error) { exit::Exit::CheckFailed.into() } else { ExitCode::from(2) }
        }
    }
}

fn is_failed_check(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(Error::Invalid(_) | Error::Internal(_)))
        || error.downcast_ref().is_some_and(SolveError::is_failed_check)
        || error.downcast_ref() == Some(&GadgetError::Refused)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let direct = cause.downcast_ref::<io::Error>().map(io::Error::kind);
        let in_json = || cause.downcast_ref::<serde_json::Error>()?.io_error_kind();
        direct.or_else(in_json) == Some(io::ErrorKind::BrokenPipe)
    })
}
