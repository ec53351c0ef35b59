//! Argument parsing and dispatch. Each command has a file of its own.

mod exchange;
mod exit;
mod files;
mod inbox;
mod input;
mod live;
mod output;
mod report;
mod search;
mod signals;
mod solving;
mod stream;
mod target;
mod theory;

use clap::Parser;
use exit::{ClosedPipe, Exit};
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
    match result.or_else(|error| error.downcast().map(|ClosedPipe(exit)| exit)) {
        Ok(exit) => {
            if exit == Exit::Unfinished {
                search::warn_if_out_of_memory();
            }
            exit.into()
        }
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error:#}");
            if is_failed_check(&error) { Exit::CheckFailed.into() } else { ExitCode::from(2) }
        }
    }
}

fn is_failed_check(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(Error::Invalid(_) | Error::Internal(_)))
        || error.downcast_ref().is_some_and(SolveError::is_failed_check)
        || error.downcast_ref() == Some(&GadgetError::Refused)
}
