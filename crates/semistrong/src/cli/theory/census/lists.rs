//! Where a census puts its matched graphs, its unresolved graphs and its checkpoint.

use crate::cli::input::warn;
use crate::cli::theory::output::{numbered_file, write_to};
use anyhow::{Result, ensure};
use semistrong_formats::AtomicFile;
use semistrong_harness::census::{Checkpoint, Picked, Record};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

#[derive(Clone, clap::Args)]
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
    pub fn matches_go_to_stdout(&self) -> bool {
        self.output().is_none()
    }

    fn output(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != Path::new("-"))
    }

    /// Opens the files, and replaces `record` by the checkpoint's if there is one.
    pub fn open(&self, input: Option<&Path>, record: &mut Record) -> Result<Lists> {
        let named = [input, self.output(), self.unresolved.as_deref(), self.checkpoint.as_deref()];
        let resolve = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path));
        let paths: Vec<_> = named.into_iter().flatten().flat_map(resolve).collect();
        for (at, path) in
            paths.iter().enumerate().filter(|(_, path)| path.is_file() || !path.exists())
        {
            ensure!(!paths[..at].contains(path), "{} is named for two purposes", path.display());
        }
        let create = |path: Option<&Path>| path.map(AtomicFile::create).transpose();
        let store = match &self.checkpoint {
            None => Store::Direct {
                matched: create(self.output())?,
                unresolved: create(self.unresolved.as_deref())?,
                spare: None,
            },
            Some(path) => {
                // Find a bad path now rather than after days, but leave nothing for a kill to strand.
                for path in [self.output(), self.unresolved.as_deref()] {
                    create(path.filter(|path| path.is_file() || !path.exists()))?;
                }
                let checkpoint = Checkpoint::open(path, record)?;
                Store::Resumable {
                    checkpoint,
                    saved_at: Instant::now(),
                    saved_graphs: record.total.graphs,
                }
            }
        };
        Ok(Lists { args: self.clone(), store })
    }
}

pub struct Lists {
    args: ListArgs,
    store: Store,
}

enum Store {
    Direct {
        matched: Option<AtomicFile>,
        unresolved: Option<AtomicFile>,
        /// Made for the first unresolved graph if the user named no file for it.
        spare: Option<(PathBuf, File)>,
    },
    /// Graphs gather beside the checkpoint and are copied out at the end, so none appears twice.
    Resumable { checkpoint: Checkpoint, saved_at: Instant, saved_graphs: u64 },
}

impl Lists {
    pub fn append(&mut self, picked: &Picked) -> io::Result<()> {
        let (matched, unresolved, spare) = match &mut self.store {
            Store::Resumable { checkpoint, .. } => return checkpoint.append(picked),
            Store::Direct { matched, unresolved, spare } => (matched, unresolved, spare),
        };
        match matched {
            Some(file) => file.write_all(picked.matched.as_bytes())?,
            None => io::stdout().lock().write_all(picked.matched.as_bytes())?,
        }
        let lines = picked.unresolved.as_bytes();
        match (unresolved, spare) {
            _ if lines.is_empty() => Ok(()),
            (Some(file), _) => file.write_all(lines),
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
            && saved_at.elapsed() >= self.args.checkpoint_every
        {
            checkpoint.save(record)?;
            (*saved_at, *saved_graphs) = (Instant::now(), record.total.graphs);
        }
        Ok(())
    }

    /// Completes the files, and notes in `record` where the unresolved graphs are.
    pub fn close(self, record: &mut Record) -> Result<()> {
        let args = self.args;
        let mut note = |saved: Option<&Path>| {
            let saved = saved.filter(|_| record.total.unresolved > 0);
            record.unresolved_files = saved.iter().map(|path| path.display().to_string()).collect();
            record.clone()
        };
        match self.store {
            Store::Direct { matched, unresolved, spare } => {
                unresolved.map(AtomicFile::commit).transpose()?;
                let record =
                    note(args.unresolved.as_deref().or(spare.as_ref().map(|spare| &*spare.0)));
                match matched {
                    Some(file) if record.finished => file.commit()?,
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
                    copy(checkpoint.matched(), args.output())?;
                    if let Some(path) = &args.unresolved {
                        copy(checkpoint.unresolved(), Some(path))?;
                        note(Some(path));
                    }
                }
            }
        }
        Ok(())
    }
}

fn copy(from: Option<&Path>, to: Option<&Path>) -> Result<()> {
    write_to(to, |out| {
        from.map(|path| io::copy(&mut File::open(path)?, out)).transpose()?;
        Ok(())
    })
}
