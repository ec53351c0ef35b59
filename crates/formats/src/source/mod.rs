//! The one place where bytes become numbered lines of text, whatever system saved them.

mod bytes;
mod cells;
mod document;
mod encoding;
mod sheet;
pub(crate) mod workbook;

pub(crate) use bytes::{Bytes, EDGE_CODE};
pub(crate) use cells::Cells;
pub(crate) use document::{Document, Found, LineCounter, MAX_DEPTH};

use crate::error::{ReadError, Result};
use crate::ledger::Ledger;
use crate::{ReadOptions, Setting, Wording};
use bytes::CHUNK;
use encoding_rs::{Encoding, WINDOWS_1252};
use std::fmt::Display;
use std::io::{self, Read};

/// The longest line, or graph in a binary stream, in bytes.
pub(crate) const MAX_LINE: usize = 256 << 20;
/// The largest file in a format that is read whole, in bytes.
const MAX_DOCUMENT: usize = 512 << 20;

/// Lines of text, with lookahead. A line is available as soon as its end has arrived.
pub(crate) struct Source {
    input: Box<dyn Read + Send>,
    chunk: Vec<u8>,
    /// Bytes of a line whose end has not arrived.
    partial: Vec<u8>,
    /// Whole lines, each ending in `\n`. Those before `next` are consumed.
    text: String,
    next: usize,
    line: u64,
    after_return: bool,
    ended: bool,
    guessed_encoding: bool,
    /// Held back until the lines before it are consumed.
    failure: Option<ReadError>,
    /// What the user should know about how the input was read.
    pub warnings: Vec<String>,
    /// How messages word their hints.
    pub wording: Wording,
    /// What was passed over on the way to the text.
    pub ledger: Ledger,
    /// If the text is that of a sheet, what it does not show.
    pub cells: Cells,
}

impl Source {
    pub fn new(input: Bytes, options: &ReadOptions) -> Result<Self> {
        let find = |label: &str| {
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                ReadError::new(format!("unknown encoding {label:?}: try utf-8 or windows-1252"))
            })
        };
        let input = encoding::decoded(input, options.encoding.as_deref().map(find).transpose()?);
        let (chunk, wording) = (vec![0; CHUNK], options.wording);
        let mut source = Self { input, chunk, ended: false, wording, ..Self::of("") };
        source.ledger.obey([Setting::Encoding]);
        Ok(source)
    }

    /// A source over whole lines that another source has shown, for a trial reading.
    pub fn of(lines: &str) -> Self {
        Self {
            input: Box::new(io::empty()),
            chunk: Vec::new(),
            partial: Vec::new(),
            text: lines.to_owned(),
            next: 0,
            line: 0,
            after_return: false,
            ended: true,
            guessed_encoding: false,
            failure: None,
            warnings: Vec::new(),
            wording: Wording::default(),
            ledger: Ledger::default(),
            cells: Cells::default(),
        }
    }

    /// The number of the line last returned.
    pub fn line(&self) -> u64 {
        self.line
    }

    pub fn warn(&mut self, warning: impl Display) {
        self.warnings.push(warning.to_string());
    }

    /// The next line and its number.
    #[inline]
    pub fn next_line(&mut self) -> Result<Option<(u64, &str)>> {
        if !self.has_line()? {
            return Ok(None);
        }
        let rest = &self.text[self.next..];
        let length = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
        self.next = self.text.len().min(self.next + length + 1);
        self.line += 1;
        Ok(Some((self.line, &rest[..length])))
    }

    /// The next line, which stays unconsumed.
    pub fn peek_line(&mut self) -> Result<Option<&str>> {
        self.has_line()?;
        Ok(self.text[self.next..].lines().next())
    }

    /// The coming lines that can be had without waiting.
    pub fn arrived(&self) -> &str {
        &self.text[self.next..]
    }

    /// Consumes lines while `skip` holds, and tells whether any line is left.
    pub fn skip_while(&mut self, skip: impl Fn(&str) -> bool) -> Result<bool> {
        while let Some(line) = self.peek_line()? {
            if !skip(line) {
                return Ok(true);
            }
            self.next_line()?;
        }
        Ok(false)
    }

    /// The coming lines, at least `size` bytes of them if there are, and whether they are all.
    pub fn lookahead(&mut self, size: usize) -> Result<(&str, bool)> {
        while !self.ended && self.text.len() - self.next <= size {
            self.fill();
        }
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        let rest = &self.text[self.next..];
        let cut = rest.as_bytes().get(size..).and_then(|tail| memchr::memchr(b'\n', tail));
        let shown = cut.map_or(rest, |at| &rest[..=size + at]);
        Ok((shown, self.ended && shown.len() == rest.len()))
    }

    /// Consumes all the text that is left.
    pub fn take_rest(&mut self) -> Result<String> {
        if !self.lookahead(MAX_DOCUMENT)?.1 {
            return Err(ReadError::new(format!(
                "the file is past this format's limit of {} MiB",
                MAX_DOCUMENT >> 20
            )));
        }
        let mut text = std::mem::take(&mut self.text);
        text.drain(..std::mem::take(&mut self.next));
        Ok(text)
    }

    /// Replaces the text that is left by what `rewrite` makes of it, which keeps each line's number.
    pub fn rewrite(&mut self, rewrite: impl FnOnce(&str) -> Result<String>) -> Result<()> {
        self.text = rewrite(&self.take_rest()?)?;
        Ok(())
    }

    #[inline]
    fn has_line(&mut self) -> Result<bool> {
        while self.next == self.text.len() {
            if self.ended {
                return self.failure.take().map_or(Ok(false), Err);
            }
            self.fill();
        }
        Ok(true)
    }

    fn fill(&mut self) {
        self.text.drain(..self.next);
        self.next = 0;
        if let Err(failure) = self.read_chunk() {
            self.failure = Some(failure);
            self.ended = true;
        }
    }

    fn read_chunk(&mut self) -> Result<()> {
        let count = bytes::read_some(&mut self.input, &mut self.chunk)?;
        let zero = memchr::memchr(0, &self.chunk[..count]);
        let old = self.partial.len();
        self.unify_line_ends(zero.unwrap_or(count));
        if count == 0 {
            self.ended = true;
            // DOS programs end a file with Ctrl-Z.
            self.partial.pop_if(|byte| *byte == 0x1a);
            if !self.partial.is_empty() {
                self.partial.push(b'\n');
            }
        }
        let fresh = old.min(self.partial.len().saturating_sub(1));
        if let Some(last) = memchr::memrchr(b'\n', &self.partial[fresh..]) {
            self.decode(fresh + last + 1);
        }
        if zero.is_some() {
            return Err(ReadError::at(
                self.arriving_line(),
                "a zero byte: this is neither text nor a binary format that can be read",
            ));
        }
        if self.partial.len() > MAX_LINE {
            let cause = format!("the line is past the limit of {} MiB", MAX_LINE >> 20);
            return Err(ReadError::at(self.arriving_line(), cause));
        }
        Ok(())
    }

    /// Appends the chunk to `partial`, with `\n` for each CRLF and each lone CR.
    fn unify_line_ends(&mut self, count: usize) {
        let chunk = &self.chunk[..count];
        if !self.after_return && memchr::memchr(b'\r', chunk).is_none() {
            return self.partial.extend_from_slice(chunk);
        }
        for &byte in chunk {
            match byte {
                // A run of CRs is one line end: CRLF converted twice becomes CR CR LF.
                b'\r' | b'\n' if self.after_return => {}
                b'\r' => self.partial.push(b'\n'),
                _ => self.partial.push(byte),
            }
            self.after_return = byte == b'\r';
        }
    }

    /// Moves whole lines from `partial` to `text`.
    fn decode(&mut self, length: usize) {
        let mut partial = std::mem::take(&mut self.partial);
        let lines = &partial[..length];
        match std::str::from_utf8(lines) {
            Ok(text) if text.is_ascii() => self.text.push_str(text),
            _ => {
                lines.split_inclusive(|&byte| byte == b'\n').for_each(|line| self.decode_line(line))
            }
        }
        partial.drain(..length);
        self.partial = partial;
    }

    fn decode_line(&mut self, line: &[u8]) {
        // Files that were joined have a byte-order mark at each joint.
        let line = line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line);
        if let Ok(text) = std::str::from_utf8(line) {
            return self.text.push_str(text.trim_start_matches('\u{feff}'));
        }
        if !std::mem::replace(&mut self.guessed_encoding, true) {
            self.warn(format!(
                "line {} is not UTF-8, so it is read as Windows-1252; {} names another",
                self.arriving_line(),
                self.wording.of(Setting::Encoding)
            ));
        }
        for piece in line.utf8_chunks() {
            self.text.push_str(piece.valid());
            self.text.push_str(&WINDOWS_1252.decode_without_bom_handling(piece.invalid()).0);
        }
    }

    fn arriving_line(&self) -> u64 {
        self.line
            + 1
            + memchr::memchr_iter(b'\n', &self.text.as_bytes()[self.next..]).count() as u64
    }
}
