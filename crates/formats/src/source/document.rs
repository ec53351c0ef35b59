//! The whole text of a format that does not go line by line.

use crate::collect::{Records, Roster};
use crate::error::ReadError;
use std::fmt::Display;

/// How deep brackets, subgraphs and elements may nest.
pub(crate) const MAX_DEPTH: usize = 100;

/// A text that turns places in it into line numbers.
#[derive(Clone, Copy)]
pub(crate) struct Document<'a> {
    pub text: &'a str,
    /// The number of lines before it.
    pub before: u64,
}

/// Finds the lines of slices of a document in linear time, if they come in order.
pub(crate) struct LineCounter<'a> {
    rest: &'a str,
    line: u64,
}

impl LineCounter<'_> {
    pub fn of(&mut self, part: &str) -> u64 {
        let offset = part.as_ptr().addr().saturating_sub(self.rest.as_ptr().addr());
        let (passed, rest) = self.rest.split_at_checked(offset).unwrap_or(("", self.rest));
        self.line += memchr::memchr_iter(b'\n', passed.as_bytes()).count() as u64;
        self.rest = rest;
        self.line
    }

    /// A slice as a document of its own, whose lines keep their numbers.
    pub fn document<'b>(&mut self, part: &'b str) -> Document<'b> {
        Document { text: part, before: self.of(part) - 1 }
    }
}

impl<'a> Document<'a> {
    pub fn lines(&self) -> LineCounter<'a> {
        LineCounter { rest: self.text, line: self.before + 1 }
    }

    pub fn error(&self, offset: usize, cause: impl Display) -> ReadError {
        let read = &self.text.as_bytes()[..offset.min(self.text.trim_end().len())];
        ReadError::at(self.before + 1 + memchr::memchr_iter(b'\n', read).count() as u64, cause)
    }

    /// An error at `part`, which is a slice of the text.
    pub fn error_at(&self, part: &str, cause: impl Display) -> ReadError {
        self.error(part.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()), cause)
    }

    pub fn too_deep(&self, offset: usize) -> ReadError {
        self.error(offset, format!("the nesting is past the limit of {MAX_DEPTH} levels"))
    }
}

/// The graphs of a document, each with its warnings. They are kept even if a later one is at fault.
#[derive(Default)]
pub(crate) struct Found(pub std::collections::VecDeque<(Records, Vec<String>)>);

impl Found {
    pub fn add(&mut self, roster: Roster) {
        let mut warnings = Vec::new();
        let records = roster.finish(&mut warnings);
        self.0.push_back((records, warnings));
    }
}
