//! `semistrong licenses`.

use crate::cli::exit::Exit;
use crate::cli::output::Output;
use std::io::Write;

/// Print the licenses and notices of this program and of the libraries in it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  semistrong licenses > LICENSES.txt")]
pub struct Args {}

pub fn run(_: &Args) -> anyhow::Result<Exit> {
    // The binary and the wheel each have their own list.
    let text = include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/LICENSES.txt"));
    Output::stdout().write_with(|out| Ok(out.write_all(text)?))?;
    Ok(Exit::Answered)
}
