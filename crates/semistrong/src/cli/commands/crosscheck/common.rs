//! The flags and the report that all cross-checks share.

use crate::cli::destination::{Destinations, create_folder, numbered_file};
use crate::cli::exit::Exit;
use crate::cli::flags::SearchArgs;
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::terminal::guarded;
use crate::cli::words::warn;
use anyhow::{Result, ensure};
use semistrong::crosscheck::{Counts, Disagreement, Report};
use semistrong::files::{self, Format};
use semistrong::{Graph, Options};
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

/// The time for each method on each instance, unless the user sets one.
const TIME_LIMIT: Duration = Duration::from_secs(10);

#[derive(clap::Args)]
pub struct CommonArgs {
    /// The folder in which to save a shrunken instance if the methods disagree
    #[arg(long, value_name = "FOLDER", default_value = ".")]
    save: PathBuf,
    /// Print the counts as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: SearchArgs,
}

impl CommonArgs {
    /// Runs a check of `count` instances, if that is known, and reports on it.
    pub fn run(
        &self,
        count: Option<u64>,
        check: impl FnOnce(Options, &dyn Fn(&Counts)) -> Report,
    ) -> Result<Exit> {
        let bar = progress("instances", count);
        let mut report = check(self.search.options_within(TIME_LIMIT), &|counts| {
            bar.set_message(format!(
                "({} disagreed, {} unknown)",
                counts.disagreed, counts.unknown
            ));
            bar.set_position(counts.checked);
        });
        bar.finish_and_clear();
        if let Some(found) = &mut report.disagreement {
            found.file = self.keep(&found.graph);
        }
        let has_news = report.total.checked > 0 || report.interrupted;
        let printed = Output::stdout().write_with(|out| match (has_news, self.json) {
            (false, _) => Ok(()),
            (true, true) => out.write_json(&report),
            (true, false) => Ok(print(&report, out)?),
        });
        let ended = printed.and(report.error.map_or(Ok(()), |error| Err(error.into())));
        if report.total.disagreed > 0 {
            // No other trouble may hide a disagreement.
            ended.unwrap_or_else(|error| warn(&format!("{error:#}")));
            return Ok(Exit::CheckFailed);
        }
        ended?;
        ensure!(has_news, "there was nothing to check");
        Ok(if report.total.unknown > 0 || report.interrupted {
            Exit::Unfinished
        } else {
            Exit::Answered
        })
    }

    /// Saves an instance under a new name, or else shows it, so that it is never lost.
    fn keep(&self, graph: &Graph) -> Option<String> {
        let save = || -> Result<PathBuf> {
            create_folder(&self.save)?;
            let (path, _) = numbered_file(&self.save, "disagreement", "edges")?;
            let file = Destinations::sparing([]).take(&path)?.open()?;
            file.write_with(|out| Ok(files::write(graph, None, Format::EdgeList, out)?))?;
            Ok(path)
        };
        let saved = save().inspect_err(|error| {
            warn(&format!("{error:#}; the instance follows"));
            let _ = files::write(graph, None, Format::EdgeList, guarded(io::stderr()));
        });
        saved.ok().map(|path| path.display().to_string())
    }
}

fn print(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let groups = report.groups.iter().map(|group| (group.subject.to_string(), group.counts));
    let lines: Vec<_> = groups.chain([("all".into(), report.total)]).collect();
    let width = lines.iter().map(|line| line.0.chars().count()).max().unwrap_or(0);
    writeln!(out, "{:width$}   checked       yes        no   unknown disagreed", "")?;
    for (label, Counts { checked, yes, no, unknown, disagreed, .. }) in lines {
        writeln!(out, "{label:width$} {checked:9} {yes:9} {no:9} {unknown:9} {disagreed:9}")?;
    }
    let Counts { agreed, checked, .. } = report.total;
    let ending = if report.interrupted { ", before the run was interrupted" } else { "" };
    writeln!(out, "the methods agreed on {agreed} of {checked} instances{ending}")?;
    if let Some(Disagreement { reason, edges, file, .. }) = &report.disagreement {
        writeln!(out, "DISAGREEMENT on a graph of {edges} edges: {reason}")?;
        file.iter().try_for_each(|file| writeln!(out, "saved as {file}"))?;
    }
    Ok(())
}

/// The file of graphs to check, if any. A pipe counts only if no flag asks for generated ones.
pub fn given_or_piped(file: Option<&Path>, may_be_piped: bool) -> Option<&Path> {
    file.or_else(|| (may_be_piped && is_piped()).then_some(Path::new("-")))
}

/// Whether standard input has something to read. Job runners often leave it open and silent, so
/// this does not wait for long.
fn is_piped() -> bool {
    if io::stdin().is_terminal() {
        return false;
    }
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        sender.send(io::stdin().lock().fill_buf().is_ok_and(|bytes| !bytes.is_empty()))
    });
    receiver.recv_timeout(Duration::from_secs(2)).unwrap_or_else(|_| {
        warn("standard input is silent, so generated graphs are checked; give `-` to wait for it");
        false
    })
}
