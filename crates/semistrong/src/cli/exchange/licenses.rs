//! `semistrong licenses`.

use crate::cli::exit::Exit;
use crate::cli::output::Output;
use std::io::Write;

/// Print the licenses and notices of this program and of the libraries in it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  semistrong licenses > LICENSES.txt")]
pub struct Args {}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        Output::stdout().write_with(|out| {
            out.write_all(include_bytes!("../../../LICENSES.txt"))?;
            Ok(Exit::Answered)
        })
    }
}
