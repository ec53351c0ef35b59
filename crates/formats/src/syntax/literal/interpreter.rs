//! The state and the errors that all readings of terms share.

use super::parse::Term;
use crate::ReadOptions;
use crate::collect::Records;
use crate::error::{ReadError, Result, excerpt};
use crate::source::{Document, Found, LineCounter};
use std::borrow::Cow;

/// Turns terms into graphs.
pub(super) struct Interpreter<'r> {
    pub document: Document<'r>,
    pub lines: LineCounter<'r>,
    pub options: &'r ReadOptions,
    pub found: &'r mut Found,
    /// Those of the graph that is being read.
    pub warnings: Vec<String>,
}

impl Interpreter<'_> {
    pub fn error(&self, term: &Term<'_>, cause: impl std::fmt::Display) -> ReadError {
        self.document.error_at(term.text, cause)
    }

    pub fn unexpected(&self, term: &Term<'_>, expected: &str) -> ReadError {
        match term.text {
            "..." => self.error(
                term,
                "\"...\" stands for edges that were not printed: print or save them all",
            ),
            text => self.error(term, format!("expected {expected}, found {}", excerpt(text))),
        }
    }

    pub fn name<'a>(&self, term: &Term<'a>) -> Result<Cow<'a, str>> {
        term.name().ok_or_else(|| self.unexpected(term, "a vertex"))
    }

    pub fn add(&mut self, records: Records) {
        self.found.0.push_back((records, std::mem::take(&mut self.warnings)));
    }
}
