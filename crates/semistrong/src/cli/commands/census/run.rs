//! Runs a plan over a stream and prints the totals, for `census` and for `pick`.

use super::lists::{ListArgs, Lists};
use super::print::report;
use super::source::SourceArgs;
use crate::cli::destination::Destinations;
use crate::cli::exit::Exit;
use crate::cli::flags::{KindArg, SearchArgs};
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::words::warn;
use anyhow::Result;
use indicatif::ProgressBar;
use semistrong::census::{Census, Observer, Picked, Plan, Record, Shard};
use std::fs::File;
use std::io::{self, Write};

#[derive(clap::Args)]
pub struct RunArgs {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    pub kind: KindArg,
    /// This is part RES of MOD, as in geng; `merge` adds the parts up
    #[arg(long, value_name = "RES/MOD", help_heading = "Long runs")]
    shard: Option<Shard>,
    #[command(flatten)]
    lists: ListArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    /// Print the totals as one JSON object
    #[arg(long)]
    json: bool,
}

/// How a run ended.
pub struct Ended {
    pub exit: Exit,
    /// Whether it came to the end of its stream, though perhaps with unresolved graphs.
    pub is_finished: bool,
}

impl RunArgs {
    pub fn destinations(&self) -> Destinations {
        Destinations::sparing([self.source.path()])
    }

    /// If the run finishes, `copy` has all graphs that met the condition.
    pub fn run(
        &self,
        mut plan: Plan,
        destinations: Destinations,
        copy: Option<&File>,
    ) -> Result<Ended> {
        plan.kind = self.kind.kind;
        let (options, has_filter) = (self.search.options(), plan.filter.is_some());
        let mut census = Census::new(self.source.source(), plan, self.shard)?;
        let lists = self.lists.open(destinations, has_filter, &mut census)?;
        let bar = progress("graphs", self.source.expect);
        let mut run = Run { lists, copy, bar, is_for_people: !self.json };
        let ended = census.run(&options, &mut run).map(drop);
        run.bar.finish_and_clear();
        let Some(mut record) = census.record().cloned() else {
            ended.or_else(|error| if run.lists.is_closed() { Ok(()) } else { Err(error) })?;
            // Picked graphs are a stream like any other, unless a file or a count is left unfinished too.
            let is_just_a_stream = self.lists.has_no_files()
                && self.source.expect.is_none()
                && self.shard.is_none()
                && !run.lists.has_spare();
            let exit = if is_just_a_stream { Exit::Answered } else { Exit::Unfinished };
            return Ok(Ended { exit, is_finished: false });
        };
        // The totals are printed even if the lists cannot be written.
        let totals = if run.lists.uses_stdout() { Output::stderr() } else { Output::stdout() };
        let closed = run.lists.close(&census, &mut record);
        if record.total.graphs > 0 || ended.is_ok() {
            report(&record, self.json, totals)?;
        }
        closed?;
        ended?;
        if let Some((mut copy, kept)) = copy.zip(census.matched_file()).filter(|_| record.finished)
        {
            io::copy(&mut File::open(kept)?, &mut copy)?;
        }
        Ok(Ended { exit: (&record).into(), is_finished: record.finished })
    }
}

struct Run<'a> {
    lists: Lists,
    copy: Option<&'a File>,
    bar: ProgressBar,
    is_for_people: bool,
}

impl Observer for Run<'_> {
    fn picked(&mut self, graphs: &Picked) -> io::Result<()> {
        self.copy.iter_mut().try_for_each(|copy| copy.write_all(graphs.matched.as_bytes()))?;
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
