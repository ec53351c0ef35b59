//! Commands that solve graphs and check the answers.

mod solve;

use super::exit::Exit;

#[derive(clap::Subcommand)]
pub enum Command {
    Solve(solve::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<Exit> {
        match self {
            Self::Solve(args) => args.run(),
        }
    }
}
