//! The grammar that Python, Sage, Mathematica, numpy and people have in common:
//!
//! ```text
//! terms = { term | "," | ";" }
//! term  = chain [ (":" | "=") term ]
//! chain = unit { arrow unit }
//! unit  = word | string | [ word ] ( "(" terms ")" | "[" terms "]" | "{" terms "}" )
//! ```

use crate::error::{ReadError, Result, excerpt};
use crate::source::{Document, MAX_DEPTH};
use crate::table::ARROWS;
use crate::table::printed::is_fence;

/// Mathematica's arrows: spelled out, and as the characters that it copies.
const MATHEMATICA_ARROWS: &[&str] =
    &["\\[UndirectedEdge]", "\\[DirectedEdge]", "\u{f3d4}", "\u{f3d5}"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Word,
    Quoted,
    /// Terms in brackets, or between semicolons within brackets.
    List,
    /// A word with a list attached.
    Call,
    /// Units with arrows between them.
    Chain,
    /// `key: value`.
    Entry,
    /// `key = value`.
    Assignment,
}

#[derive(Debug)]
pub(super) struct Term<'a> {
    pub kind: Kind,
    /// All of its text, which is a slice of the document.
    pub text: &'a str,
    pub items: Box<[Term<'a>]>,
}

impl<'a> Term<'a> {
    /// What a call is called, without its module or object.
    pub fn function(&self) -> Option<&'a str> {
        let call = (self.kind == Kind::Call).then_some(self.text)?;
        call.split(['(', '[']).next()?.rsplit('.').next()
    }
}

/// Whether the rest of a line is a comment, or what surrounds pasted code.
pub(super) fn is_comment(text: &str) -> bool {
    text.starts_with('#')
        || text.starts_with("import networkx")
        || (text.starts_with('`') && is_fence(text))
}

/// The terms of the document.
pub(super) fn parse(document: Document<'_>) -> Result<Box<[Term<'_>]>> {
    Parser { document, rest: document.text }.terms(None, 0)
}

struct Parser<'d, 'a> {
    document: Document<'d>,
    rest: &'a str,
}

/// The length of the arrow at the start of `text`. A hyphen alone is one only if `hyphen` allows it.
fn arrow_length(text: &str, hyphen: bool) -> Option<usize> {
    if text.starts_with(|c: char| c.is_ascii() && !"-<\\".contains(c)) {
        return None;
    }
    let arrow = ARROWS.iter().chain(MATHEMATICA_ARROWS).find(|arrow| text.starts_with(**arrow))?;
    (*arrow != "-" || hyphen).then_some(arrow.len())
}

impl<'a> Parser<'_, 'a> {
    fn error(&self, cause: impl std::fmt::Display) -> ReadError {
        self.document.error_at(self.rest, cause)
    }

    fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
        while is_comment(self.rest) {
            self.rest = self.rest[self.rest.find('\n').unwrap_or(self.rest.len())..].trim_start();
        }
    }

    fn take(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    /// The term that began at `start` and has just ended.
    fn since(&self, start: &'a str, kind: Kind, items: impl Into<Box<[Term<'a>]>>) -> Term<'a> {
        Term { kind, text: start[..start.len() - self.rest.len()].trim_end(), items: items.into() }
    }

    /// Terms up to the closing bracket, or without one up to the end.
    fn terms(&mut self, close: Option<&str>, depth: usize) -> Result<Box<[Term<'a>]>> {
        let (mut rows, mut terms) = (Vec::new(), Vec::new());
        let mut row_start = self.rest;
        loop {
            self.skip_space();
            let is_closed =
                close.map_or(self.rest.is_empty(), |close| self.rest.starts_with(close));
            let ends_row = if is_closed {
                !rows.is_empty()
            } else {
                close.is_some() && self.rest.starts_with(';')
            };
            if ends_row && !terms.is_empty() {
                rows.push(match terms.len() {
                    1 => terms.remove(0),
                    _ => self.since(row_start, Kind::List, std::mem::take(&mut terms)),
                });
            }
            if is_closed {
                self.take(close.unwrap_or_default());
                return Ok(if rows.is_empty() { terms } else { rows }.into());
            }
            if self.rest.is_empty() {
                return Err(self.error(format!(
                    "the text ends before a closing {}",
                    close.unwrap_or_default()
                )));
            }
            if !(self.take(",") || self.take(";")) {
                if terms.is_empty() {
                    row_start = self.rest;
                }
                terms.push(self.term(depth)?);
            }
        }
    }

    fn term(&mut self, depth: usize) -> Result<Term<'a>> {
        if depth == MAX_DEPTH {
            return Err(self.error(format!("the nesting is past the limit of {MAX_DEPTH} levels")));
        }
        let (start, key) = (self.rest, self.chain(depth)?);
        let kind = match () {
            () if self.take(":=") || self.take("=") => Kind::Assignment,
            () if self.take(":") => Kind::Entry,
            () => return Ok(key),
        };
        self.skip_space();
        let value = self.term(depth + 1)?;
        Ok(self.since(start, kind, [key, value]))
    }

    fn chain(&mut self, depth: usize) -> Result<Term<'a>> {
        let (start, first) = (self.rest, self.unit(depth)?);
        if !self.take_arrow() {
            return Ok(first);
        }
        let mut units = vec![first, self.unit(depth)?];
        while self.take_arrow() {
            units.push(self.unit(depth)?);
        }
        Ok(self.since(start, Kind::Chain, units))
    }

    fn take_arrow(&mut self) -> bool {
        let is_attached = self.rest.starts_with('-');
        self.skip_space();
        // In "1 -2" the hyphen is a sign.
        let is_apart =
            self.rest.get(1..).is_some_and(|after| after.starts_with(char::is_whitespace));
        let Some(length) = arrow_length(self.rest, is_attached || is_apart) else { return false };
        self.rest = &self.rest[length..];
        self.skip_space();
        true
    }

    fn unit(&mut self, depth: usize) -> Result<Term<'a>> {
        let start = self.rest;
        if let Some(quote) = start.chars().next().filter(|c| "\"'".contains(*c)) {
            let mut is_escaped = false;
            let closes = |c: char| {
                !std::mem::replace(&mut is_escaped, false) && {
                    is_escaped = c == '\\';
                    c == quote
                }
            };
            let length = start[1..]
                .find(closes)
                .ok_or_else(|| self.error("a quote opens here and is not closed"))?;
            self.rest = &start[length + 2..];
            return Ok(self.since(start, Kind::Quoted, []));
        }
        let ends_word = |&(at, c): &(usize, char)| {
            c.is_whitespace()
                || "()[]{},;:=\"'".contains(c)
                || arrow_length(&start[at..], false).is_some()
        };
        let length = start.char_indices().find(ends_word).map_or(start.len(), |(at, _)| at);
        self.rest = &start[length..];
        let close = match self.rest.chars().next() {
            Some('(') => ")",
            Some('[') => "]",
            Some('{') if length == 0 => "}",
            _ if length > 0 => return Ok(self.since(start, Kind::Word, [])),
            Some(found) => {
                return Err(self.error(format!(
                    "expected a name or a bracket, found {}",
                    excerpt(&found.to_string())
                )));
            }
            None => return Err(self.error("expected a name or a bracket, found the end")),
        };
        self.rest = &self.rest[1..];
        let items = self.terms(Some(close), depth + 1)?;
        Ok(self.since(start, if length == 0 { Kind::List } else { Kind::Call }, items))
    }
}
