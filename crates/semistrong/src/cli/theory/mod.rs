//! Commands for trees, reductions, generators and censuses.

mod census;
mod crosscheck;
mod gadget;
mod generate;
mod output;
mod reduce;
mod tree;

use super::exit::Exit;
use semistrong::Error;
use semistrong_harness::gadget::GadgetError;
use std::io::{self, Write};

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
        let ended = match &self {
            Self::Census(args) => census::run(args),
            Self::Generate(args) => generate::run(args),
            Self::Tree(args) => tree::run(args),
            Self::Reduce(args) => reduce::run(args),
            Self::Gadget(args) => gadget::run(args),
            Self::Crosscheck(args) => crosscheck::run(args),
        };
        match ended {
            Err(error) if is_failed_check(&error) => {
                let _ = writeln!(io::stderr(), "error: {error:#}");
                Ok(Exit::CheckFailed)
            }
            ended => ended,
        }
    }
}

fn is_failed_check(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(Error::Invalid(_) | Error::Internal(_)))
        || error.downcast_ref() == Some(&GadgetError::Refused)
}
