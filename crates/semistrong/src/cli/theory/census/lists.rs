//! Where a census puts its matched graphs, its unresolved graphs and its checkpoint.

use crate::cli::files::is_dash;
use crate::cli::input::warn;
use crate::cli::output::{Destination, Destinations, Output, numbered_file};
use crate::cli::signals;
use anyhow::{Result, ensure};
use semistrong_census::{Checkpoint, Picked, Record};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

#[derive(clap::Args)]
pub struct ListArgs {
    /// Write the graphs of --filter to this file instead of standard output
    #[arg(short, long, value_name = "FILE", requires = "filter")]
    output: Option<PathBuf>,
    /// Save the graphs that reach the time limit here [default: a new unresolved-N.g6]
    #[arg(long, value_name = "FILE")]
    unresolved: Option<PathBuf>,
    /// Keep the state in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE", help_heading = "Long runs")]
    checkpoint: Option<PathBuf>,
    /// Seconds between checkpoints
    #[arg(long, value_name = "S", default_value = "5", value_parser = crate::cli::search::seconds)]
    #[arg(requires = "checkpoint", help_heading = "Long runs")]
    checkpoint_every: Duration,
}

impl ListArgs {
    /// Whether no file is named for the state or the unresolved graphs.
    pub fn has_no_files(&self) -> bool {
        self.checkpoint.is_none()
            && self.unresolved.is_none()
            && self.output.as_deref().is_none_or(is_dash)
    }

    /// Opens the files, and replaces `record` by the checkpoint's if there is one.
    pub fn open(&self, input: &Path, record: &mut Record) -> Result<Lists> {
        let mut destinations = Destinations::sparing([input]);
        let stdout = record.plan.filter.as_ref().map(|_| Path::new("-"));
        let mut take = |path: Option<&Path>| path.map(|path| destinations.take(path)).transpose();
        let (matched, unresolved) =
            (take(self.output.as_deref().or(stdout))?, take(self.unresolved.as_deref())?);
        let open = |list: &Option<Destination>| list.as_ref().map(Destination::open).transpose();
        let store = match &self.checkpoint {
            None => Store::Direct {
                matched: open(&matched)?,
                unresolved: open(&unresolved)?,
                spare: None,
            },
            Some(path) => {
                ensure!(!is_dash(path), "--checkpoint needs a file, to be read again");
                for path in Checkpoint::companions(path).iter().chain([path]) {
                    take(Some(path))?;
                }
                // Find a bad path now rather than after days, but leave nothing for a kill to strand.
                for list in [&matched, &unresolved].into_iter().flatten() {
                    if list.path().is_file() || !list.path().exists() {
                        list.open()?;
                    }
                }
                signals::guard_files();
                let checkpoint = Checkpoint::open(path, record)?;
                if let Some(cause) = checkpoint.lock_failure() {
                    warn(&format!(
                        "{} cannot be locked, so run one census on it at a time: {cause}",
                        path.display()
                    ));
                }
                Store::Resumable {
                    checkpoint,
                    saved_at: Instant::now(),
                    saved_graphs: record.total.graphs,
                }
            }
        };
        Ok(Lists { matched, unresolved, checkpoint_every: self.checkpoint_every, store })
    }
}

pub struct Lists {
    matched: Option<Destination>,
    unresolved: Option<Destination>,
    checkpoint_every: Duration,
    store: Store,
}

enum Store {
    Direct {
        matched: Option<Output>,
        unresolved: Option<Output>,
        /// Made for the first unresolved graph if the user named no file for it.
        spare: Option<(PathBuf, File)>,
    },
    /// Graphs gather beside the checkpoint and are copied out at the end, so none appears twice.
    Resumable { checkpoint: Checkpoint, saved_at: Instant, saved_graphs: u64 },
}

impl Lists {
    pub fn uses_stdout(&self) -> bool {
        [&self.matched, &self.unresolved].into_iter().flatten().any(Destination::is_stdout)
    }

    /// Whether a list goes to a pipe that nobody reads any more.
    pub fn is_closed(&self) -> bool {
        let Store::Direct { matched, unresolved, .. } = &self.store else { return false };
        [matched, unresolved].into_iter().flatten().any(Output::is_closed)
    }

    pub fn append(&mut self, picked: &Picked) -> io::Result<()> {
        let (matched, unresolved, spare) = match &mut self.store {
            Store::Resumable { checkpoint, .. } => return checkpoint.append(picked),
            Store::Direct { matched, unresolved, spare } => (matched, unresolved, spare),
        };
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

    pub fn save_if_due(&mut self, record: &Record) -> io::Result<()> {
        if let Store::Resumable { checkpoint, saved_at, saved_graphs } = &mut self.store
            && *saved_graphs != record.total.graphs
            && saved_at.elapsed() >= self.checkpoint_every
        {
            checkpoint.save(record)?;
            (*saved_at, *saved_graphs) = (Instant::now(), record.total.graphs);
        }
        Ok(())
    }

    /// Completes the files, and notes in `record` where the unresolved graphs are.
    pub fn close(self, record: &mut Record) -> Result<()> {
        let named = self.unresolved.as_ref().map(Destination::path);
        let streams_matches = self.matched.as_ref().is_some_and(Destination::is_stdout);
        let mut note = |saved: Option<&Path>| {
            let saved = saved.filter(|_| record.total.unresolved > 0);
            record.unresolved_files = saved.iter().map(|path| path.display().to_string()).collect();
            record.clone()
        };
        match self.store {
            Store::Direct { matched, unresolved, spare } => {
                unresolved.map(Output::commit_whole).transpose()?;
                let record = note(named.or(spare.as_ref().map(|spare| &*spare.0)));
                match matched {
                    Some(file) if record.finished || streams_matches => file.commit()?,
                    Some(_) => {
                        warn("the census is unfinished, so the --output file was not written")
                    }
                    None => {}
                }
            }
            Store::Resumable { mut checkpoint, saved_graphs, .. } => {
                let record = note(checkpoint.unresolved());
                // A run that counted nothing must not undo an earlier one that finished.
                if record.finished || record.total.graphs != saved_graphs {
                    checkpoint.save(&record)?;
                }
                if record.finished {
                    self.matched.iter().try_for_each(|list| copy(checkpoint.matched(), list))?;
                    if let Some(list) = &self.unresolved {
                        copy(checkpoint.unresolved(), list)?;
                        note(named);
                    }
                }
            }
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
