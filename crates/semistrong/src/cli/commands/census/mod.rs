//! `census`: a histogram of an index over a stream of graphs. `pick` shares its run and its merge.

mod lists;
mod merge;
mod print;
mod run;
mod source;

pub use merge::MergeArgs;
pub use run::RunArgs;

use crate::cli::exit::Exit;
use anyhow::Result;
use semistrong::census::Plan;

const EXAMPLES: &str = "Examples:
  nauty-geng -cq 8 | semistrong census --by delta
  nauty-geng -cq 9 | nauty-planarg -q | semistrong census --filter 'index > 2*delta + 4'
  semistrong census --shard 3/16 --checkpoint shard-3.json -- nauty-geng -cq 10
  semistrong census merge shard-*.json";

/// Count the graphs of a stream by their index
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    merge: Option<Merge>,
    /// Keep a histogram for each order, each maximum degree, or each pair of them
    #[arg(long, visible_alias = "split", value_delimiter = ',', value_name = "order,delta")]
    by: Vec<Split>,
    /// How many graphs to show of the lowest and of the highest index
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u16).range(..=1000))]
    examples: u16,
    /// Also write the graphs that meet this condition, as graph6; `pick` does that alone, and faster
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    filter: Option<String>,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Split {
    Order,
    Delta,
}

#[derive(clap::Subcommand)]
enum Merge {
    /// Add up the shards of a census, refusing missing, repeated, unfinished or mismatched ones
    #[command(after_help = "Example:\n  semistrong census merge shard-*.json")]
    Merge(MergeArgs),
}

pub fn run(args: &Args) -> Result<Exit> {
    if let Some(Merge::Merge(merge)) = &args.merge {
        return merge.run(None);
    }
    let mut plan = Plan::default();
    (plan.examples, plan.filter) = (args.examples.into(), args.filter.clone());
    (plan.by_order, plan.by_delta) =
        (args.by.contains(&Split::Order), args.by.contains(&Split::Delta));
    Ok(args.run.run(plan, args.run.destinations(), None)?.exit)
}
