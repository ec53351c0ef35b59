//! A record on disk, with the matched and the unresolved graphs in two files beside it.
//!
//! Those two only grow. They reach the disk before the record that states their lengths, and a
//! resumed run cuts them back to those lengths, so a kill at any moment loses and repeats nothing.

use super::{CensusError, Picked, Record};
use semistrong_formats::AtomicFile;
use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The files of a census that can be resumed.
#[derive(Debug)]
pub struct Checkpoint {
    path: PathBuf,
    lists: [List; 2],
}

#[derive(Debug)]
struct List {
    path: PathBuf,
    bytes: u64,
    /// Opened when first needed, so that a refused run changes nothing.
    file: Option<fs::File>,
}

impl Checkpoint {
    /// Replaces a fresh `record` by the one at `path`, or starts that file if there is none.
    pub fn open(path: &Path, record: &mut Record) -> Result<Self, CensusError> {
        let refuse = |why: String| CensusError::Refused(format!("{}: {why}", path.display()));
        let lists = [".matched", ".unresolved"].map(|suffix| {
            let mut name = path.as_os_str().to_owned();
            name.push(suffix);
            List { path: name.into(), bytes: 0, file: None }
        });
        let mut checkpoint = Self { path: path.to_owned(), lists };
        if !path.exists() {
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
        *record = saved;
        Ok(checkpoint)
    }

    /// Adds graphs, which count once the next record is saved.
    pub fn append(&mut self, picked: &Picked) -> io::Result<()> {
        for (list, lines) in self.lists.iter_mut().zip([&picked.matched, &picked.unresolved]) {
            if !lines.is_empty() {
                list.append(lines.as_bytes()).map_err(|error| list.blame(&error))?;
            }
        }
        Ok(())
    }

    /// Writes `record`, which must count exactly the graphs appended so far.
    pub fn save(&mut self, record: &Record) -> io::Result<()> {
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
        file.commit()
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
                let file = OpenOptions::new().create(true).append(true).open(&self.path)?;
                file.set_len(self.bytes)?;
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
            self.open()?.sync_all()?;
        }
        Ok(())
    }

    fn blame(&self, error: &io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.path.display()))
    }
}
