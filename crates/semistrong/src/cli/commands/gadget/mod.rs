//! `gadget`: prove gadgets right, and find new ones.

mod check;
mod search;
mod show;

use crate::cli::exit::Exit;
use anyhow::Result;

const EXAMPLES: &str = "Examples:
  semistrong gadget check -k 3..10
  nauty-geng -cq -D4 8 | semistrong gadget search -k 4";

/// Prove a reduction gadget right, or find gadgets in a stream of graphs
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    Check(check::Args),
    Search(search::Args),
    Show(show::Args),
}

pub fn run(args: &Args) -> Result<Exit> {
    match &args.action {
        Action::Check(args) => check::run(args),
        Action::Search(args) => search::run(args),
        Action::Show(args) => show::run(args),
    }
}
