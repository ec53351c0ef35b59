//! Commands that solve graphs and check the answers.

mod bench;
mod chain;
mod cnf;
mod export;
mod matching;
mod solve;
mod table;
mod verify;

use super::exit::Exit;

#[derive(clap::Subcommand)]
pub enum Command {
    Solve(solve::Args),
    Verify(verify::Args),
    Chain(chain::Args),
    Matching(matching::Args),
    Encode(cnf::EncodeArgs),
    Decode(cnf::DecodeArgs),
    Export(export::Args),
    Bench(bench::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<Exit> {
        match self {
            Self::Solve(args) => args.run(),
            Self::Verify(args) => args.run(),
            Self::Chain(args) => args.run(),
            Self::Matching(args) => args.run(),
            Self::Encode(args) => args.run(),
            Self::Decode(args) => args.run(),
            Self::Export(args) => args.run(),
            Self::Bench(args) => args.run(),
        }
    }
}
