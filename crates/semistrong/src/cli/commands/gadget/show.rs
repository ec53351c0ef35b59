//! `gadget show`: a built-in gadget as an edge list.

use crate::cli::exit::Exit;
use crate::cli::output::Output;
use anyhow::Result;
use semistrong::files::{self, Format};
use semistrong::gadgets::BuiltIn;
use semistrong::reductions::Gadget;

/// Print a built-in gadget as an edge list; its terminals are u and v
#[derive(clap::Args)]
#[command(after_help = "Example:\n  semistrong gadget show -k 4 --gadget tree")]
pub struct Args {
    /// The degree of the regular graphs that the gadget serves
    #[arg(short = 'k', long, visible_alias = "k", value_name = "K")]
    degree: u32,
    /// paper (B_k, Q_k or R), or tree (T_k)
    #[arg(long, default_value_t)]
    gadget: Gadget,
}

pub fn run(args: &Args) -> Result<Exit> {
    let graph = BuiltIn::new(args.gadget, args.degree)?.to_graph();
    Output::stdout().write_with(|out| Ok(files::write(&graph, None, Format::EdgeList, out)?))?;
    Ok(Exit::Answered)
}
