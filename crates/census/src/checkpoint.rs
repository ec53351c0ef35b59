//! The state of a long run on disk, with lists in files beside it.
//!
//! The lists only grow. They reach the disk before the state that has their lengths, and a resumed run
//! cuts them back to those lengths, so a kill at any moment loses and repeats nothing.

use crate::CensusError;
use crate::lock::Lock;
use crate::saved::Saved;
use semistrong_formats::{AtomicFile, sync_to_disk};
use std::fs::{self, OpenOptions};
use std::io::{self, Seek, SeekFrom, Write};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The files of a run that can be resumed.
#[derive(Debug)]
pub struct Checkpoint<S> {
    path: PathBuf,
    lists: Vec<List>,
    lock: Lock,
    /// The least time between saves.
    interval: Duration,
    saved_at: Instant,
    saved_progress: u64,
    state: PhantomData<S>,
}

#[derive(Debug)]
struct List {
    path: PathBuf,
    bytes: u64,
    /// Opened when first needed, so that a refused run changes nothing.
    file: Option<fs::File>,
}

impl<S: Saved> Checkpoint<S> {
    /// The files that belong to the checkpoint at `path`: its lists, and last its lock.
    pub fn companions(path: &Path) -> Vec<PathBuf> {
        let beside = |path: &Path, suffix: &str| {
            let mut name = path.as_os_str().to_owned();
            name.push(suffix);
            PathBuf::from(name)
        };
        // A link to a checkpoint must lead to the same lock.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        S::LISTS
            .iter()
            .map(|ending| beside(path, ending))
            .chain([beside(&target, ".lock")])
            .collect()
    }

    /// A warning, if the file system has no locks to keep a second run away.
    pub fn lock_warning(&self) -> Option<String> {
        let (path, cause) = (self.path.display(), self.lock.failure.as_ref()?);
        Some(format!("{path} cannot be locked, so run one {} on it at a time: {cause}", S::JOB))
    }

    /// Replaces a fresh `record` by the one at `path`, or starts that file if there is none.
    /// It is refused while another process has it open.
    pub(crate) fn open(
        path: &Path,
        interval: Duration,
        record: &mut S,
    ) -> Result<Self, CensusError> {
        let refuse = |why: String| CensusError::Refused(format!("{}: {why}", path.display()));
        let mut lists = Self::companions(path);
        let lock = lists.remove(S::LISTS.len());
        let lock = Lock::take(&lock)
            .map_err(|error| refuse(format!("cannot write {}: {error}", lock.display())))?
            .ok_or_else(|| refuse(format!("another {} is running on this checkpoint", S::JOB)))?;
        let lists = lists.into_iter().map(|path| List { path, bytes: 0, file: None }).collect();
        let mut checkpoint = Self {
            path: path.to_owned(),
            lists,
            lock,
            interval,
            saved_at: Instant::now(),
            saved_progress: 0,
            state: PhantomData,
        };
        if !path.exists() {
            let is_taken = |list: &&List| fs::metadata(&list.path).is_ok_and(|own| own.len() > 0);
            if let Some(List { path: other, .. }) = checkpoint.lists.iter().find(is_taken) {
                return Err(refuse(format!(
                    "a new checkpoint would replace {}: move or delete that file, or choose another name",
                    other.display()
                )));
            }
            checkpoint.save(record)?;
            return Ok(checkpoint);
        }
        let mut saved = S::read(path)?;
        let other_shard = (saved.shard() != record.shard()).then_some("--shard");
        if let Some(setting) = other_shard.or_else(|| saved.difference(record)) {
            return Err(refuse(format!("cannot resume: this checkpoint has another {setting}")));
        }
        let lengths = saved.take_lengths();
        let lengths = lengths.ok_or_else(|| refuse("this is a result, not a checkpoint".into()))?;
        for (list, bytes) in checkpoint.lists.iter_mut().zip(lengths) {
            if fs::metadata(&list.path).map_or(0, |found| found.len()) < bytes {
                let lost = list.path.display();
                return Err(refuse(format!("cannot resume: {lost} is missing or cut short")));
            }
            list.bytes = bytes;
        }
        checkpoint.saved_progress = saved.progress();
        *record = saved;
        Ok(checkpoint)
    }

    /// Adds to a list, which counts once the next state is saved.
    pub(crate) fn append(&mut self, list: usize, lines: &[u8]) -> io::Result<()> {
        let list = &mut self.lists[list];
        if lines.is_empty() {
            Ok(())
        } else {
            list.append(lines).map_err(|error| list.blame(&error))
        }
    }

    pub(crate) fn save_if_due(&mut self, record: &S) -> io::Result<()> {
        let is_due =
            self.saved_progress != record.progress() && self.saved_at.elapsed() >= self.interval;
        if is_due { self.save(record) } else { Ok(()) }
    }

    /// Saves for the last time. A run that counted nothing must not undo one that finished.
    pub(crate) fn close(&mut self, record: &S) -> io::Result<()> {
        let has_news = record.is_finished() || record.progress() != self.saved_progress;
        if has_news { self.save(record) } else { Ok(()) }
    }

    /// Writes `record`, which must account for exactly the lines appended so far.
    fn save(&mut self, record: &S) -> io::Result<()> {
        for list in &mut self.lists {
            list.settle(record.is_finished()).map_err(|error| list.blame(&error))?;
        }
        let lists = Vec::from_iter(self.lists.iter().map(|list| (&*list.path, list.bytes)));
        let mut file = AtomicFile::create(&self.path)?;
        file.write_all(&record.to_checkpoint(&lists)?)?;
        file.write_all(b"\n")?;
        file.commit()?;
        (self.saved_at, self.saved_progress) = (Instant::now(), record.progress());
        Ok(())
    }

    /// The file of a list and its length, unless it is empty.
    pub(crate) fn list(&self, list: usize) -> Option<(&Path, u64)> {
        let List { path, bytes, .. } = &self.lists[list];
        (*bytes > 0).then_some((path, *bytes))
    }
}

impl List {
    fn open(&mut self) -> io::Result<&mut fs::File> {
        let file = match self.file.take() {
            Some(file) => file,
            None => {
                // Windows refuses to cut a file that was opened for appending.
                let mut file =
                    OpenOptions::new().write(true).create(true).truncate(false).open(&self.path)?;
                file.set_len(self.bytes)?;
                file.seek(SeekFrom::End(0))?;
                file
            }
        };
        Ok(self.file.insert(file))
    }

    fn append(&mut self, lines: &[u8]) -> io::Result<()> {
        self.open()?.write_all(lines)?;
        self.bytes += lines.len() as u64;
        Ok(())
    }

    /// Puts the content on disk. At the end it also drops what only a killed run had added.
    fn settle(&mut self, is_last: bool) -> io::Result<()> {
        if self.file.is_some() || is_last && self.path.exists() {
            sync_to_disk(self.open()?)?;
        }
        Ok(())
    }

    fn blame(&self, error: &io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.path.display()))
    }
}
