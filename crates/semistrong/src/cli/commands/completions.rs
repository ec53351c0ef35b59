//! `semistrong completions`.

use crate::cli::Cli;
use crate::cli::exit::Exit;
use crate::cli::output::Output;
use clap::CommandFactory;
use std::io::Write;

/// Print a script that completes commands and flags in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  source <(semistrong completions bash)
  semistrong completions fish > ~/.config/fish/completions/semistrong.fish")]
pub struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn run(args: &Args) -> anyhow::Result<Exit> {
    // The generator panics if its writer fails, as on a full disk.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "semistrong", &mut script);
    Output::stdout().write_with(|out| Ok(out.write_all(&script)?))?;
    Ok(Exit::Answered)
}
