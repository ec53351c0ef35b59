//! `census`: a histogram of an index over a stream of graphs, and `census merge`.

mod lists;
mod print;
mod source;

use crate::cli::exit::Exit;
use crate::cli::input::warn;
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::search::{KindArg, SearchArgs};
use anyhow::{Context, Result, anyhow, ensure};
use indicatif::ProgressBar;
use lists::Lists;
use semistrong_census::{self as census, Census, CensusError, Host, Picked, Plan, Record, Shard};
use source::{Source, SourceArgs};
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
    ensure!(
        args.shard.is_none() || args.source.can_confirm_end(),
        "a shard must be able to tell a finished generator from a dead one: give the generator \
         after `--`, as in `census --shard 3/16 -- nauty-geng -cq 10`, or the count with --expect"
    );
    let census = Census {
        options: args.search.options(),
        filter: args
            .filter
            .as_deref()
            .map(str::parse)
            .transpose()
            .map_err(|why| anyhow!("--filter: {why}"))?,
        strict: args.source.flags.options().strict,
        input_name: args.source.name(),
    };
    let mut record = Record::new(args.plan(), args.shard);
    let (source, opener) = args.source.start(args.shard)?;
    let lists = args.lists.open(args.source.input(), &mut record)?;
    let bar = progress("graphs", args.source.expect);
    let mut run = Run { source, lists, bar, is_for_people: !args.json };
    let ended = census.run(opener, &mut record, &mut run);
    run.bar.finish_and_clear();
    if let Err(error @ (CensusError::Write(_) | CensusError::OtherInput(_))) = ended {
        ensure!(run.lists.is_closed(), error);
        // Picked graphs are a stream like any other, unless a file or a count is left unfinished too.
        let is_just_a_stream = args.lists.has_no_files()
            && args.source.expect.is_none()
            && args.shard.is_none()
            && record.total.unresolved == 0;
        return Ok(if is_just_a_stream { Exit::Answered } else { Exit::Unfinished });
    }
    record.finished &= ended.is_ok();
    // The totals are printed even if the lists cannot be written.
    let totals = if run.lists.uses_stdout() { Output::stderr() } else { Output::stdout() };
    let closed = run.lists.close(&mut record);
    if record.total.graphs > 0
        || !matches!(ended, Err(CensusError::Read(_) | CensusError::Refused(_)))
    {
        report(&record, args.json, totals)?;
    }
    closed?;
    match ended {
        Ok(()) | Err(CensusError::Interrupted) => Ok(exit(&record)),
        Err(CensusError::Solve(place, error)) => Err(error).context(place),
        Err(error) => Err(error.into()),
    }
}

impl Args {
    fn plan(&self) -> Plan {
        Plan {
            kind: self.kind.kind,
            by_order: self.by.contains(&Split::Order),
            by_delta: self.by.contains(&Split::Delta),
            examples: self.examples.into(),
            filter: self.filter.clone(),
            generator: self.source.generator(),
        }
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
    source: Source,
    lists: Lists,
    bar: ProgressBar,
    is_for_people: bool,
}

impl Host for Run {
    fn write(&mut self, picked: &Picked) -> io::Result<()> {
        if picked.matched.is_empty() && picked.unresolved.is_empty() {
            return Ok(());
        }
        self.bar.suspend(|| self.lists.append(picked))
    }

    fn observe(&mut self, record: &Record) -> io::Result<()> {
        self.bar.set_position(record.total.graphs);
        self.lists.save_if_due(record)
    }

    fn warn(&mut self, text: &str) {
        self.bar.suspend(|| warn(text));
    }

    /// It stays out of the totals, which are the same for a whole run and for merged shards.
    fn note_format(&mut self, read_as: String) {
        if self.is_for_people {
            let _ = self.bar.suspend(|| writeln!(io::stderr(), "read as: {read_as}"));
        }
    }

    fn confirm_end(&mut self, graphs: u64) -> Result<(), String> {
        self.source.confirm_end(graphs)
    }
}
