//! The command line: it parses, calls the library and prints.
//!
//! The Python package compiles this folder too, as its `semistrong` command.

mod commands;
mod destination;
mod exit;
mod flags;
mod help;
mod input;
mod invocation;
mod live;
mod output;
mod report;
mod signals;
mod stream;
mod words;

pub use invocation::Invocation;

use clap::{CommandFactory, FromArgMatches, Parser};
use exit::{BAD_USAGE, ClosedPipe, Exit};
use semistrong::Error;
use std::io::{self, Write};

/// Exact semistrong edge coloring, with checkable certificates
#[derive(Parser)]
#[command(name = "semistrong", version)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

/// Runs a command, and returns its exit status.
pub fn main(invocation: &Invocation) -> u8 {
    let words = ["semistrong".into()].into_iter().chain(invocation.arguments.iter().cloned());
    let matches = help::grouped(Cli::command()).get_matches_from(words);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let result = cli.command.run(invocation);
    // Inside Python, no Rust runtime does this at the end.
    let _ = io::stdout().flush();
    match result.or_else(|error| error.downcast().map(|ClosedPipe(exit)| exit)) {
        Ok(exit) => {
            if exit == Exit::Unfinished {
                flags::warn_if_out_of_memory();
            }
            exit.code()
        }
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error:#}");
            match error.downcast_ref() {
                Some(Error::Invalid(_) | Error::Internal(_)) => Exit::CheckFailed.code(),
                _ => BAD_USAGE,
            }
        }
    }
}
