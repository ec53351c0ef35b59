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
            let failed_check = error.downcast_ref().is_some_and(SolveError::is_failed_check);
            if failed_check { exit::Exit::CheckFailed.into() } else { ExitCode::from(2) }
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let direct = cause.downcast_ref::<io::Error>().map(io::Error::kind);
        let in_json = || cause.downcast_ref::<serde_json::Error>()?.io_error_kind();
        direct.or_else(in_json) == Some(io::ErrorKind::BrokenPipe)
    })
}
