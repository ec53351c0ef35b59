//! A record on disk, with the matched and the unresolved graphs in two files beside it.
//!
//! Those two only grow. They reach the disk before the record that states their lengths, and a
//! resumed run cuts them back to those lengths, so a kill at any moment loses and repeats nothing.

use crate::lock::Lock;
use crate::{CensusError, Picked, Record};
use semistrong_formats::{AtomicFile, sync_to_disk};
use std::fs::{self, OpenOptions};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The files of a census that can be resumed.
#[derive(Debug)]
pub struct Checkpoint {
    path: PathBuf,
    lists: [List; 2],
    lock: Lock,
    /// The least time between saves.
    interval: Duration,
    saved_at: Instant,
    saved_graphs: u64,
}

#[derive(Debug)]
struct List {
    path: PathBuf,
    bytes: u64,
    /// Opened when first needed, so that a refused run changes nothing.
    file: Option<fs::File>,
}

impl Checkpoint {
    /// The files that belong to the checkpoint at `path`: its two lists and its lock.
    pub fn companions(path: &Path) -> [PathBuf; 3] {
        let beside = |path: &Path, suffix| {
            let mut name = path.as_os_str().to_owned();
            name.push(suffix);
            PathBuf::from(name)
        };
        // A link to a checkpoint must lead to the same lock.
        let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        [beside(path, ".matched"), beside(path, ".unresolved"), beside(&target, ".lock")]
    }

    /// Why nothing keeps a second census away, if the file system has no locks.
    pub fn lock_failure(&self) -> Option<&io::Error> {
        self.lock.failure.as_ref()
    }

    /// Replaces a fresh `record` by the one at `path`, or starts that file if there is none.
    /// It is refused while another process has it open.
    pub(crate) fn open(
        path: &Path,
        interval: Duration,
        record: &mut Record,
    ) -> Result<Self, CensusError> {
        let refuse = |why: String| CensusError::Refused(format!("{}: {why}", path.display()));
        let [matched, unresolved, lock] = Self::companions(path);
        let lock = Lock::take(&lock)
            .map_err(|error| refuse(format!("cannot write {}: {error}", lock.display())))?
            .ok_or_else(|| refuse("another census is running on this checkpoint".into()))?;
        let lists = [matched, unresolved].map(|path| List { path, bytes: 0, file: None });
        let mut checkpoint = Self {
            path: path.to_owned(),
            lists,
            lock,
            interval,
            saved_at: Instant::now(),
            saved_graphs: 0,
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
        let mut saved = Record::read(path)?;
        let other_shard = (saved.shard != record.shard).then_some("--shard");
        if let Some(setting) = other_shard.or_else(|| saved.plan.difference(&record.plan)) {
            return Err(refuse(format!("cannot resume: this checkpoint has another {setting}")));
        }
        let lengths = saved.saved_bytes.take();
        let lengths = lengths.ok_or_else(|| refuse("this is a result, not a checkpoint".into()))?;
        for (list, bytes) in checkpoint.lists.iter_mut().zip(lengths) {
            if fs::metadata(&list.path).map_or(0, |found| found.len()) < bytes {
                let lost = list.path.display();
                return Err(refuse(format!("cannot resume: {lost} is missing or cut short")));
            }
            list.bytes = bytes;
        }
        checkpoint.saved_graphs = saved.total.graphs;
        *record = saved;
        Ok(checkpoint)
    }

    /// Adds graphs, which count once the next record is saved.
    pub(crate) fn append(&mut self, picked: &Picked) -> io::Result<()> {
        for (list, lines) in self.lists.iter_mut().zip([&picked.matched, &picked.unresolved]) {
            if !lines.is_empty() {
                list.append(lines.as_bytes()).map_err(|error| list.blame(&error))?;
            }
        }
        Ok(())
    }

    pub(crate) fn save_if_due(&mut self, record: &Record) -> io::Result<()> {
        let is_due =
            self.saved_graphs != record.total.graphs && self.saved_at.elapsed() >= self.interval;
        if is_due { self.save(record) } else { Ok(()) }
    }

    /// Saves for the last time. A run that counted nothing must not undo one that finished.
    pub(crate) fn close(&mut self, record: &Record) -> io::Result<()> {
        let has_news = record.finished || record.total.graphs != self.saved_graphs;
        if has_news { self.save(record) } else { Ok(()) }
    }

    /// Writes `record`, which must count exactly the graphs appended so far.
    fn save(&mut self, record: &Record) -> io::Result<()> {
        for list in &mut self.lists {
            list.settle(record.finished).map_err(|error| list.blame(&error))?;
        }
        let mut record = record.clone();
        record.saved_bytes = Some([self.lists[0].bytes, self.lists[1].bytes]);
        record.unresolved_files =
            self.unresolved().map(|p| p.display().to_string()).into_iter().collect();
        let mut file = AtomicFile::create(&self.path)?;
        serde_json::to_writer(&mut file, &record)?;
        file.write_all(b"\n")?;
        file.commit()?;
        (self.saved_at, self.saved_graphs) = (Instant::now(), record.total.graphs);
        Ok(())
    }

    /// The file of matched graphs, if there are any.
    pub fn matched(&self) -> Option<&Path> {
        self.lists[0].path_if_used()
    }

    /// The file of unresolved graphs, if there are any.
    pub fn unresolved(&self) -> Option<&Path> {
        self.lists[1].path_if_used()
    }
}

impl List {
    fn path_if_used(&self) -> Option<&Path> {
        (self.bytes > 0).then_some(&self.path)
    }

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
