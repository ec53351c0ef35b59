//! `census`: a histogram of an index over a stream of graphs, and `census merge`.

mod lists;
mod print;
mod source;

use crate::cli::exit::Exit;
use crate::cli::flags::{KindArg, SearchArgs};
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::words::warn;
use anyhow::Result;
use indicatif::ProgressBar;
use lists::Lists;
use semistrong::census::{self, Census, Observer, Picked, Plan, Record, Shard};
use source::SourceArgs;
use std::io::{self, Write};
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  nauty-geng -cq 8 | semistrong census --by delta
  nauty-geng -cq 9 | nauty-planarg -q | semistrong census --filter 'index > 2*delta + 4'
  semistrong census --shard 3/16 --checkpoint shard-3.json -- nauty-geng -cq 10
  semistrong census merge shard-*.json";

/// Count the graphs of a stream by their index, or pick those that meet a condition
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    merge: Option<Merge>,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    kind: KindArg,
    /// Keep a histogram for each order, each maximum degree, or each pair of them
    #[arg(long, visible_alias = "split", value_delimiter = ',', value_name = "order,delta")]
    by: Vec<Split>,
    /// How many graphs to show of the lowest and of the highest index
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u16).range(..=1000))]
    examples: u16,
    /// Write the graphs that meet this condition on index, delta, min_degree, n and m, as graph6
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    filter: Option<String>,
    /// This is part RES of MOD, as in geng; `census merge` adds the parts up
    #[arg(long, value_name = "RES/MOD", help_heading = "Long runs")]
    shard: Option<Shard>,
    #[command(flatten)]
    lists: lists::ListArgs,
    #[command(flatten)]
    search: SearchArgs,
    /// Print the totals as one JSON object
    #[arg(long)]
    json: bool,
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
    Merge {
        /// Each shard's checkpoint, or its saved --json output
        #[arg(required = true, value_name = "SHARD")]
        shards: Vec<PathBuf>,
        /// Print the totals as one JSON object
        #[arg(long)]
        json: bool,
    },
}

pub fn run(args: &Args) -> Result<Exit> {
    if let Some(Merge::Merge { shards, json }) = &args.merge {
        let record = census::merge(shards)?;
        report(&record, *json, Output::stdout())?;
        return Ok(exit(&record));
    }
    let options = args.search.options();
    let mut census = Census::new(args.source.source(), args.plan(), args.shard)?;
    let lists = args.lists.open(args.source.path(), args.filter.is_some(), &mut census)?;
    let mut run =
        Run { lists, bar: progress("graphs", args.source.expect), is_for_people: !args.json };
    let ended = census.run(&options, &mut run).map(drop);
    run.bar.finish_and_clear();
    let Some(mut record) = census.record().cloned() else {
        ended.or_else(|error| if run.lists.is_closed() { Ok(()) } else { Err(error) })?;
        // Picked graphs are a stream like any other, unless a file or a count is left unfinished too.
        let is_just_a_stream = args.lists.has_no_files()
            && args.source.expect.is_none()
            && args.shard.is_none()
            && !run.lists.has_spare();
        return Ok(if is_just_a_stream { Exit::Answered } else { Exit::Unfinished });
    };
    // The totals are printed even if the lists cannot be written.
    let totals = if run.lists.uses_stdout() { Output::stderr() } else { Output::stdout() };
    let closed = run.lists.close(&census, &mut record);
    if record.total.graphs > 0 || ended.is_ok() {
        report(&record, args.json, totals)?;
    }
    closed?;
    ended?;
    Ok(exit(&record))
}

impl Args {
    fn plan(&self) -> Plan {
        let mut plan = Plan::default();
        (plan.kind, plan.examples, plan.filter) =
            (self.kind.kind, self.examples.into(), self.filter.clone());
        (plan.by_order, plan.by_delta) =
            (self.by.contains(&Split::Order), self.by.contains(&Split::Delta));
        plan
    }
}

fn report(record: &Record, json: bool, out: Output) -> Result<()> {
    out.write_with(
        |out| if json { out.write_json(record) } else { Ok(print::summary(record, out)?) },
    )
}

fn exit(record: &Record) -> Exit {
    if record.finished && record.total.unresolved == 0 { Exit::Answered } else { Exit::Unfinished }
}

struct Run {
    lists: Lists,
    bar: ProgressBar,
    is_for_people: bool,
}

impl Observer for Run {
    fn picked(&mut self, graphs: &Picked) -> io::Result<()> {
        self.bar.suspend(|| self.lists.append(graphs))
    }

    fn progress(&mut self, totals: &Record) {
        self.bar.set_position(totals.total.graphs);
    }

    fn warning(&mut self, text: &str) {
        self.bar.suspend(|| warn(text));
    }

    /// It stays out of the totals, which are the same for a whole run and for merged shards.
    fn read_as(&mut self, format: &str) {
        if self.is_for_people {
            let _ = self.bar.suspend(|| writeln!(io::stderr(), "read as: {format}"));
        }
    }
}
