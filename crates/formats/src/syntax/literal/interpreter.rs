//! The state and the errors that all readings of terms share.

use super::parse::{Kind, Term};
use crate::ReadOptions;
use crate::attributes::attributes;
use crate::collect::Records;
use crate::error::{ReadError, Result, excerpt};
use crate::ledger::Ledger;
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
    pub ledger: Ledger,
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

    /// Enters the next edge, with the terms beside its ends. Returns whether all of those had names.
    pub fn attach<'t, 'a: 't>(
        &mut self,
        edge: &Term<'_>,
        ends: [&str; 2],
        further: impl IntoIterator<Item = &'t Term<'a>>,
    ) -> Result<bool> {
        let (mut named, mut are_named) = (Vec::new(), true);
        for term in further {
            match (term.kind, &term.items[..]) {
                (Kind::Assignment, [name, value]) => {
                    named.push((name.text, value.text.trim_matches(['\'', '"'])))
                }
                _ if term.text == "None" => {}
                _ => match attributes(term.text) {
                    Some(more) => named.extend(more),
                    None => are_named = false,
                },
            }
        }
        self.ledger.edge(0, ends, named).map_err(|cause| self.error(edge, cause))?;
        Ok(are_named)
    }

    pub fn add(&mut self, mut records: Records) {
        let mut ledger = std::mem::replace(&mut self.ledger, Ledger::new(self.options));
        ledger.include(&records.ledger);
        records.ledger = ledger;
        self.found.0.push_back((records, std::mem::take(&mut self.warnings)));
    }
}
