//! `crosscheck`: independent methods on the same instances.

mod reduction;
mod trees;

use crate::cli::exit::Exit;
use crate::cli::input::warn;
use crate::cli::live::progress;
use crate::cli::output::{Destinations, Output, create_folder, numbered_file};
use crate::cli::search::SearchArgs;
use crate::cli::signals::interrupt;
use anyhow::{Result, ensure};
use rayon::prelude::*;
use semistrong_formats::write_edge_list;
use semistrong_graph::{Graph, NamedGraph, Stop};
use semistrong_harness::crosscheck::{Counts, Disagreement, Verdict};
use semistrong_solve::Options;
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

const EXAMPLES: &str = "Examples:
  semistrong crosscheck trees
  semistrong crosscheck reduction -k 3..6 --count 100";

/// The time for each method on each instance, unless the user sets one.
const TIME_LIMIT: Duration = Duration::from_secs(10);
const SHRINK_TIME: Duration = Duration::from_secs(20);

/// Compare independent methods on many instances
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    subject: Subject,
}

#[derive(clap::Subcommand)]
enum Subject {
    Trees(trees::Args),
    Reduction(reduction::Args),
}

pub fn run(args: &Args) -> Result<Exit> {
    match &args.subject {
        Subject::Trees(args) => trees::run(args),
        Subject::Reduction(args) => reduction::run(args),
    }
}

#[derive(clap::Args)]
struct CommonArgs {
    /// The folder in which to save a shrunken instance if the methods disagree
    #[arg(long, value_name = "FOLDER", default_value = ".")]
    save: PathBuf,
    /// Print the counts as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchArgs,
}

/// A line of the table.
trait Row: Ord + Serialize + Send {
    fn label(&self) -> String;
}

/// One instance's verdict, its row, and its graph.
type Judged<R> = (Verdict, R, Graph);

struct Table<R> {
    total: Counts,
    rows: BTreeMap<R, Counts>,
    /// The disagreement on the smallest graph.
    smallest: Option<(R, Disagreement)>,
}

#[derive(Serialize)]
struct Line<'a, R> {
    #[serde(flatten)]
    row: &'a R,
    #[serde(flatten)]
    counts: Counts,
}

#[derive(Serialize)]
struct Report<'a, R> {
    #[serde(flatten)]
    total: Counts,
    interrupted: bool,
    groups: Vec<Line<'a, R>>,
    disagreement: Option<Saved>,
}

#[derive(Serialize)]
struct Saved {
    reason: String,
    edges: usize,
    file: Option<String>,
}

impl CommonArgs {
    fn options(&self) -> Options {
        let options = self.search.options();
        Options { time_limit: options.time_limit.or(Some(TIME_LIMIT)), ..options }
    }

    /// Judges the cases on all threads and reports. `shrink` gets the smallest disagreement.
    fn compare<C: Send, R: Row + Clone>(
        &self,
        (cases, count): (impl Iterator<Item = C> + Send, Option<u64>),
        judge: impl Fn(C) -> Result<Judged<R>> + Sync,
        shrink: impl FnOnce(&R, Disagreement, &Stop) -> Disagreement,
    ) -> Result<Exit> {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(self.options().thread_count()).build()?;
        let table =
            Mutex::new(Table { total: Counts::default(), rows: BTreeMap::new(), smallest: None });
        let bar = progress("instances", count);
        let judged = pool.install(|| {
            cases.take_while(|_| !interrupt().is_raised()).par_bridge().try_for_each(|case| {
                let judged = judge(case)?;
                let Counts { disagreed, unknown, .. } =
                    table.lock().unwrap_or_else(PoisonError::into_inner).count(judged);
                bar.set_message(format!("({disagreed} disagreed, {unknown} unknown)"));
                bar.inc(1);
                anyhow::Ok(())
            })
        });
        bar.finish_and_clear();
        let Table { total, rows, smallest } =
            table.into_inner().unwrap_or_else(PoisonError::into_inner);
        let stop = Stop::new(Some(SHRINK_TIME), interrupt());
        let report = Report {
            total,
            interrupted: interrupt().is_raised(),
            groups: rows.iter().map(|(row, &counts)| Line { row, counts }).collect(),
            disagreement: smallest.map(|(row, found)| self.keep(shrink(&row, found, &stop))),
        };
        let print = |out: &mut Output| {
            if self.json { out.write_json(&report) } else { Ok(report.write(out)?) }
        };
        let printed = if total.checked > 0 || report.interrupted {
            Output::stdout().write_with(print)
        } else {
            Ok(())
        };
        if total.disagreed > 0 {
            // No other trouble may hide a disagreement.
            printed.and(judged).unwrap_or_else(|error| warn(&format!("{error:#}")));
            return Ok(Exit::CheckFailed);
        }
        printed?;
        judged?;
        ensure!(total.checked > 0 || report.interrupted, "there was nothing to check");
        Ok(if total.unknown > 0 || report.interrupted { Exit::Unfinished } else { Exit::Answered })
    }

    /// Saves an instance under a new name, or else shows it, so that it is never lost.
    fn keep(&self, found: Disagreement) -> Saved {
        let named = NamedGraph::numbered(found.graph);
        let save = || -> Result<PathBuf> {
            create_folder(&self.save)?;
            let (path, _) = numbered_file(&self.save, "disagreement", "edges")?;
            Destinations::sparing([])
                .take(&path)?
                .open()?
                .write_with(|out| Ok(write_edge_list(&named, out)?))?;
            Ok(path)
        };
        let file = save().inspect_err(|error| {
            let err = &mut io::stderr().lock();
            let _ = writeln!(err, "warning: {error:#}; the instance follows")
                .and_then(|()| write_edge_list(&named, err));
        });
        let file = file.ok().map(|path| path.display().to_string());
        Saved { reason: found.reason, edges: named.graph.edge_count(), file }
    }
}

impl<R: Row + Clone> Table<R> {
    fn count(&mut self, (verdict, row, graph): Judged<R>) -> Counts {
        self.total.count(&verdict);
        self.rows.entry(row.clone()).or_default().count(&verdict);
        if let Verdict::Disagreed(reason) = verdict
            && self
                .smallest
                .as_ref()
                .is_none_or(|known| graph.edge_count() < known.1.graph.edge_count())
        {
            self.smallest = Some((row, Disagreement { graph, reason }));
        }
        self.total
    }
}

impl<R: Row> Report<'_, R> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut lines: Vec<_> =
            self.groups.iter().map(|line| (line.row.label(), line.counts)).collect();
        lines.push(("all".into(), self.total));
        let width = lines.iter().map(|line| line.0.chars().count()).max().unwrap_or(0);
        writeln!(out, "{:width$}   checked       yes        no   unknown disagreed", "")?;
        for (label, Counts { checked, yes, no, unknown, disagreed, .. }) in lines {
            writeln!(out, "{label:width$} {checked:9} {yes:9} {no:9} {unknown:9} {disagreed:9}")?;
        }
        let Counts { agreed, checked, .. } = self.total;
        let ending = if self.interrupted { ", before the run was interrupted" } else { "" };
        writeln!(out, "the methods agreed on {agreed} of {checked} instances{ending}")?;
        if let Some(Saved { reason, edges, file }) = &self.disagreement {
            writeln!(out, "DISAGREEMENT on a graph of {edges} edges: {reason}")?;
            file.iter().try_for_each(|file| writeln!(out, "saved as {file}"))?;
        }
        Ok(())
    }
}
