//! Where a census puts its matched graphs, its unresolved graphs and its checkpoint.

use crate::cli::destination::{Destination, Destinations, numbered_file};
use crate::cli::flags::CheckpointArgs;
use crate::cli::input::is_dash;
use crate::cli::output::Output;
use crate::cli::words::warn;
use anyhow::Result;
use semistrong::census::{Census, Picked, Record};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct ListArgs {
    /// Write the graphs that meet the condition to this file instead of standard output
    #[arg(short, long, value_name = "FILE", requires = "filter")]
    output: Option<PathBuf>,
    /// Save the graphs that reach the time limit here [default: a new unresolved-N.g6]
    #[arg(long, value_name = "FILE")]
    unresolved: Option<PathBuf>,
    #[command(flatten)]
    checkpoint: CheckpointArgs,
}

impl ListArgs {
    /// Whether no file is named for the state or the unresolved graphs.
    pub fn has_no_files(&self) -> bool {
        !self.checkpoint.is_given()
            && self.unresolved.is_none()
            && self.output.as_deref().is_none_or(is_dash)
    }

    /// Opens the files, and gives `census` its checkpoint.
    pub fn open(
        &self,
        mut destinations: Destinations,
        has_filter: bool,
        census: &mut Census,
    ) -> Result<Lists> {
        let mut take = |path: Option<&Path>| path.map(|path| destinations.take(path)).transpose();
        let matched = take(self.output.as_deref().or(has_filter.then_some(Path::new("-"))))?;
        let unresolved = take(self.unresolved.as_deref())?;
        let Some((path, interval)) =
            self.checkpoint.take(&mut destinations, Census::checkpoint_companions)?
        else {
            let open =
                |list: &Option<Destination>| list.as_ref().map(Destination::open).transpose();
            let open =
                Open { matched: open(&matched)?, unresolved: open(&unresolved)?, spare: None };
            return Ok(Lists { matched, unresolved, open: Some(open) });
        };
        [&matched, &unresolved].into_iter().flatten().try_for_each(Destination::try_out)?;
        census.checkpoint(path, interval)?.iter().for_each(|text| warn(text));
        Ok(Lists { matched, unresolved, open: None })
    }
}

pub struct Lists {
    matched: Option<Destination>,
    unresolved: Option<Destination>,
    /// `None` if a checkpoint gathers the graphs. They are then copied out at the end, so that none
    /// appears twice.
    open: Option<Open>,
}

struct Open {
    matched: Option<Output>,
    unresolved: Option<Output>,
    /// Made for the first unresolved graph if the user named no file for it.
    spare: Option<(PathBuf, File)>,
}

impl Lists {
    pub fn uses_stdout(&self) -> bool {
        [&self.matched, &self.unresolved].into_iter().flatten().any(Destination::is_stdout)
    }

    /// Whether a list goes to a pipe that nobody reads any more.
    pub fn is_closed(&self) -> bool {
        let Some(Open { matched, unresolved, .. }) = &self.open else { return false };
        [matched, unresolved].into_iter().flatten().any(Output::is_closed)
    }

    /// Whether unresolved graphs went to a file that the user did not name.
    pub fn has_spare(&self) -> bool {
        self.open.as_ref().is_some_and(|open| open.spare.is_some())
    }

    pub fn append(&mut self, picked: &Picked) -> io::Result<()> {
        let Some(Open { matched, unresolved, spare }) = &mut self.open else { return Ok(()) };
        let append = |out: &mut Output, lines: &[u8]| {
            out.write_all(lines).and_then(|()| out.flush_pipe())?;
            if out.is_closed() { Err(io::ErrorKind::BrokenPipe.into()) } else { Ok(()) }
        };
        matched.iter_mut().try_for_each(|out| append(out, picked.matched.as_bytes()))?;
        let lines = picked.unresolved.as_bytes();
        match (unresolved, spare) {
            _ if lines.is_empty() => Ok(()),
            (Some(out), _) => append(out, lines),
            (None, Some((_, file))) => file.write_all(lines),
            (None, spare) => {
                let create = |folder: &Path| numbered_file(folder, "unresolved", "g6");
                let created = create(Path::new("")).or_else(|_| create(&std::env::temp_dir()))?;
                spare.insert(created).1.write_all(lines)
            }
        }
    }

    /// Completes the files, and notes in `record` where the unresolved graphs are.
    pub fn close(self, census: &Census, record: &mut Record) -> Result<()> {
        let named = self.unresolved.as_ref().map(Destination::path);
        let note = |record: &mut Record, saved: Option<&Path>| {
            let saved = saved.filter(|_| record.total.unresolved > 0);
            record.unresolved_files = saved.iter().map(|path| path.display().to_string()).collect();
        };
        match self.open {
            Some(Open { matched, unresolved, spare }) => {
                unresolved.map(Output::commit_whole).transpose()?;
                note(record, named.or(spare.as_ref().map(|spare| &*spare.0)));
                let streams_matches = self.matched.as_ref().is_some_and(Destination::is_stdout);
                match matched {
                    Some(file) if record.finished || streams_matches => file.commit()?,
                    Some(_) => warn("the run is unfinished, so the --output file was not written"),
                    None => {}
                }
            }
            None if record.finished => {
                self.matched.iter().try_for_each(|list| copy(census.matched_file(), list))?;
                if let Some(list) = &self.unresolved {
                    copy(census.unresolved_file(), list)?;
                    note(record, named);
                }
            }
            None => {}
        }
        Ok(())
    }
}

fn copy(from: Option<&Path>, to: &Destination) -> Result<()> {
    to.open()?.write_with(|out| {
        from.map(|path| io::copy(&mut File::open(path)?, out)).transpose()?;
        Ok(())
    })
}
