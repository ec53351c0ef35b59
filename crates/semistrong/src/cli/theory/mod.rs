//! Commands for trees, reductions, generators and censuses.

mod census;
mod crosscheck;
mod gadget;
mod generate;
mod reduce;
mod tree;

use super::exit::Exit;

#[derive(clap::Subcommand)]
pub enum Command {
    Census(census::Args),
    Generate(generate::Args),
    Tree(tree::Args),
    Reduce(reduce::Args),
    Gadget(gadget::Args),
    Crosscheck(crosscheck::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<Exit> {
        match &self {
            Self::Census(args) => census::run(args),
            Self::Generate(args) => generate::run(args),
            Self::Tree(args) => tree::run(args),
            Self::Reduce(args) => reduce::run(args),
            Self::Gadget(args) => gadget::run(args),
            Self::Crosscheck(args) => crosscheck::run(args),
        }
    }
}
