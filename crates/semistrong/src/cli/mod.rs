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
mod terminal;
mod words;

pub use invocation::Invocation;

use clap::{CommandFactory, FromArgMatches, Parser};
use exit::{BAD_USAGE, ClosedPipe, Exit};
use semistrong::Error;
use std::io::{self, Write};
use terminal::harmless;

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
    let matches = help::grouped(Cli::command()).try_get_matches_from(words);
    let cli = match matches.and_then(|matches| Cli::from_arg_matches(&matches)) {
        Ok(cli) => cli,
        // clap repeats an argument as it stands.
        Err(error) if error.use_stderr() && has_control_character(invocation) => {
            let _ = write!(io::stderr(), "{}", harmless(&error.to_string()));
            return BAD_USAGE;
        }
        Err(error) => error.exit(),
    };
    signals::survive_file_size_limit();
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
            let _ = writeln!(io::stderr(), "error: {}", harmless(&format!("{error:#}")));
            match error.downcast_ref() {
                Some(Error::Invalid(_) | Error::Internal(_)) => Exit::CheckFailed.code(),
                Some(Error::Unfinished(_)) => Exit::Unfinished.code(),
                _ => BAD_USAGE,
            }
        }
    }
}

fn has_control_character(invocation: &Invocation) -> bool {
    let mut arguments = invocation.arguments.iter().map(|own| own.to_string_lossy());
    arguments.any(|own| harmless(&own) != own)
}
