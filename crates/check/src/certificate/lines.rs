//! Reads a certificate line by line.

use super::format::{END, Entry, MAGIC, QED, Step, VERSION};
use crate::rejection::{Checked, Rejection};
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use tempfile::SpooledTempFile;

/// The lines of a certificate. A file that stops before its last line is unreadable.
pub struct Lines<R> {
    input: R,
    line: Vec<u8>,
    number: u64,
    entries: u64,
    version: u64,
    /// The most bytes in a line.
    pub(super) longest: u64,
}

/// A longer section waits in a temporary file.
const SECTION_BYTES_IN_MEMORY: usize = 1 << 20;

/// Some lines that are set aside for another thread.
pub(super) struct Section {
    file: BufWriter<SpooledTempFile>,
    /// The number of the line before the first.
    before: u64,
    version: u64,
}

impl Section {
    pub fn push(&mut self, line: &[u8]) -> Checked {
        self.file
            .write_all(line)
            .and_then(|()| self.file.write_all(b"\n"))
            .map_err(cannot_set_aside)
    }

    pub fn open(self) -> Checked<Lines<impl BufRead>> {
        let mut file =
            self.file.into_inner().map_err(|error| cannot_set_aside(error.into_error()))?;
        file.rewind().map_err(cannot_set_aside)?;
        let (input, number, version) = (BufReader::new(file), self.before, self.version);
        Ok(Lines { input, line: Vec::new(), number, entries: 0, version, longest: u64::MAX })
    }
}

fn cannot_set_aside(error: io::Error) -> Rejection {
    let folder = tempfile::env::temp_dir();
    Rejection::Unfinished(format!(
        "cannot set a part of the proof aside in {}: {error}",
        folder.display()
    ))
}

impl<R: BufRead> Lines<R> {
    /// Reads the first line, and refuses other files and newer versions.
    pub fn open(mut input: R) -> Checked<Self> {
        let mut first = Vec::new();
        let read = (&mut input).take(100).read_until(b'\n', &mut first);
        let lines =
            Self { input, line: Vec::new(), number: 1, entries: 0, version: 0, longest: u64::MAX };
        read.map_err(|error| lines.unreadable(error))?;
        let first = String::from_utf8_lossy(&first);
        match first.strip_prefix(MAGIC).and_then(|version| version.trim().parse::<u64>().ok()) {
            None | Some(0) => Err(lines.unreadable("this is not a semistrong certificate")),
            Some(version) if version > u64::from(VERSION) => Err(lines.unreadable(format!(
                "format version {version} is newer than this program, which reads up to {VERSION}"
            ))),
            Some(version) => Ok(Self { version, ..lines }),
        }
    }

    /// The number of the line last read.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// An error at the line last read.
    pub fn unreadable(&self, why: impl ToString) -> Rejection {
        Rejection::Unreadable(self.number, why.to_string())
    }

    fn advance(&mut self) -> Checked {
        self.line.clear();
        self.number += 1;
        let read = (&mut self.input).take(self.longest).read_until(b'\n', &mut self.line);
        if read.map_err(|error| self.unreadable(error))? as u64 == self.longest {
            let cause = format!("line {} is too long for the memory limit", self.number);
            return Err(Rejection::Unfinished(cause));
        }
        if !self.line.ends_with(b"\n") {
            return Err(self.unreadable("the file is truncated"));
        }
        self.line.truncate(self.line.trim_ascii_end().len());
        Ok(())
    }

    /// The next entry, or `None` after a correct last line.
    pub fn entry(&mut self) -> Checked<Option<Entry>> {
        self.advance()?;
        if !self.line.starts_with(END.as_bytes()) {
            self.entries += 1;
            let entry: Entry =
                serde_json::from_slice(&self.line).map_err(|error| self.unreadable(error))?;
            if u64::from(entry.version()) > self.version {
                let (needed, lacking) = entry.question_version();
                let lacking =
                    if u64::from(needed) > self.version { lacking } else { "such reason" };
                let cause = format!("format version {} has no {lacking}", self.version);
                return Err(self.unreadable(cause));
            }
            return Ok(Some(entry));
        }
        if self.line != format!("{END} {}", self.entries).as_bytes() {
            return Err(self.unreadable(format!(
                "the file has {} entries, but ends with another count",
                self.entries
            )));
        }
        match self.input.fill_buf() {
            Ok([]) => Ok(None),
            _ => Err(self.unreadable("there is more after the last line")),
        }
    }

    /// Whether a correct last line comes next, as opposed to an entry.
    pub(super) fn is_at_end(&mut self) -> Checked<bool> {
        let has_entry = self.input.fill_buf().is_ok_and(|rest| rest.starts_with(b"{"));
        Ok(!has_entry && self.entry()?.is_none())
    }

    /// Reads a line, and returns whether it is another than `end`.
    pub fn next_before(&mut self, end: &str) -> Checked<bool> {
        self.advance()?;
        Ok(self.line != end.as_bytes())
    }

    /// Reads a hint, or returns `None` at the line after the last.
    pub fn step(&mut self) -> Checked<Option<Step>> {
        let is_step = self.next_before(QED)?;
        let parse = || serde_json::from_slice(&self.line).map_err(|error| self.unreadable(error));
        is_step.then(parse).transpose()
    }

    /// An empty section for the lines that are read next.
    pub(super) fn section(&self) -> Section {
        let file = BufWriter::new(SpooledTempFile::new(SECTION_BYTES_IN_MEMORY));
        Section { file, before: self.number, version: self.version }
    }

    /// Reads a line of integers that ends in 0, without that 0, or returns false at the line `until`.
    /// The `d` of a deletion is read as 0.
    pub fn integers(&mut self, until: &str, integers: &mut Vec<i64>) -> Checked<bool> {
        if !self.next_before(until)? {
            return Ok(false);
        }
        integers.clear();
        for word in self.line.split(|&byte| byte == b' ').filter(|word| !word.is_empty()) {
            let (sign, digits) = word.strip_prefix(b"-").map_or((1, word), |digits| (-1, digits));
            if word == b"d" {
                integers.push(0);
            } else if (1..=18).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit) {
                integers.push(
                    sign * digits.iter().fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0')),
                );
            } else {
                return Err(self.unreadable(format!("expected integers or the line {until:?}")));
            }
        }
        match integers.pop() {
            Some(0) => Ok(true),
            _ => Err(self.unreadable("the line does not end in 0")),
        }
    }

    /// The literals and the hints among the integers of the proof step last read. A deletion has only hints.
    pub fn clause_and_hints<'a>(&self, integers: &'a [i64]) -> Checked<(&'a [i64], &'a [i64])> {
        let Some(split) = integers.iter().skip(1).position(|&number| number == 0) else {
            return Err(self.unreadable("a proof step needs a number, literals and hints"));
        };
        Ok((&integers[1..=split], &integers[split + 2..]))
    }

    /// Whether the line last read deletes clauses.
    pub fn is_deletion(&self) -> bool {
        self.line.split(|&byte| byte == b' ').nth(1) == Some(b"d")
    }

    /// The text of the line last read.
    pub fn text(&self) -> &[u8] {
        &self.line
    }
}
