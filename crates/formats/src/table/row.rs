//! Splits lines into fields. The `csv` crate cannot: it knows no runs of white space, no space
//! before a quote, and it reads an unclosed quote to the end of the file without complaint.

use super::Separator;
use crate::field::{bracketed_length, is_digits, looks_like_formula};

/// What people put between the two ends of an edge.
pub(crate) const ARROWS: &[&str] =
    &["<-->", "<->", "-->", "->", "<-", "--", "-", "–", "—", "→", "↔"];

/// The trimmed, unquoted fields of one row.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The line on which it starts.
    pub line: u64,
    /// Whether it starts with white space, as the header of a printed data frame does.
    pub is_indented: bool,
    /// Whether an arrow between its first two fields points at the first.
    pub points_back: bool,
    text: String,
    ends: Vec<usize>,
    /// A bit for each of the first fields that was in quotes.
    quoted: u64,
}

impl Row {
    /// A row of fields that were split elsewhere, and so count as quoted.
    pub fn of(line: u64, fields: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut row = Self { line, quoted: u64::MAX, ..Self::default() };
        for field in fields {
            row.text.push_str(field.as_ref());
            row.ends.push(row.text.len());
        }
        row
    }

    pub fn is_quoted(&self, at: usize) -> bool {
        at < 64 && self.quoted >> at & 1 == 1
    }

    /// The number of fields, up to the last that is not empty.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// A field, or "" past the end.
    pub fn get(&self, at: usize) -> &str {
        let Some(&end) = self.ends.get(at) else { return "" };
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|at| self.get(at))
    }

    /// The fields that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields().filter(|field| !field.is_empty())
    }

    /// Whether the fields count up from `first`, like the names that columns get by default.
    pub fn counts_from(&self, first: usize) -> bool {
        (first..).zip(self.fields()).all(|(n, field)| field.parse() == Ok(n))
    }

    pub fn same_fields(&self, other: &Self) -> bool {
        self.text == other.text && self.ends == other.ends
    }

    /// Splits `text`. Returns false if a quote is still open at its end.
    pub fn split(&mut self, text: &str, separator: Separator) -> bool {
        self.text.clear();
        self.ends.clear();
        (self.quoted, self.is_indented, self.points_back) = (0, text.starts_with(' '), false);
        let closed = match separator {
            // Hand-edited files mix lines of tabs with lines of spaces.
            Separator::Byte(b'\t') if !text.contains('\t') && is_two_numbers(text) => {
                self.split_spaced(text)
            }
            Separator::Byte(byte) => self.split_at(text, char::from(byte)),
            Separator::Space => self.split_spaced(text),
        };
        while self.len() > 0 && self.get(self.len() - 1).is_empty() {
            self.ends.pop();
        }
        closed
    }

    fn split_at(&mut self, mut rest: &str, separator: char) -> bool {
        let is_padding = |c: char| c != separator && c.is_whitespace();
        loop {
            rest = rest.trim_start_matches(is_padding);
            let ends_field = |after: &str| {
                after.trim_start_matches(is_padding).chars().next().is_none_or(|c| c == separator)
            };
            let start = self.text.len();
            let Some(unquoted) = self.take_quoted(rest, ends_field) else { return false };
            // networkx does not quote a tuple or a dictionary that holds the separator.
            let inside =
                bracketed_length(unquoted).filter(|&at| ends_field(&unquoted[at..])).unwrap_or(0);
            let (field, after) = match unquoted[inside..].find(separator) {
                Some(at) => (&unquoted[..inside + at], Some(&unquoted[inside + at + 1..])),
                None => (unquoted, None),
            };
            self.text.push_str(field.trim_end());
            // Spreadsheets, and our writers, put an apostrophe before text that looks like a formula.
            if self.text[start..].strip_prefix('\'').is_some_and(looks_like_formula) {
                self.text.remove(start);
            }
            self.ends.push(self.text.len());
            match after {
                Some(after) => rest = after,
                None => return true,
            }
        }
    }

    fn split_spaced(&mut self, text: &str) -> bool {
        let mut rest = text.trim();
        while !rest.is_empty() {
            let ends_field = |after: &str| after.chars().next().is_none_or(char::is_whitespace);
            let Some(unquoted) = self.take_quoted(rest, ends_field) else { return false };
            if unquoted.len() < rest.len() {
                rest = unquoted.trim_start();
            } else {
                let word;
                (word, rest) = rest.split_at(word_length(rest));
                rest = rest.trim_start();
                if word == "#" || (self.len() >= 2 && word.starts_with('#')) {
                    break;
                }
                if self.len() == 1 && !rest.is_empty() && ARROWS.contains(&word) {
                    self.points_back = word.starts_with(['<', '↔']);
                    continue;
                }
                self.text.push_str(word);
            }
            self.ends.push(self.text.len());
        }
        true
    }

    /// If `rest` starts with a quoted field, stores its content. Returns what remains, or `None`
    /// if the quote stays open. A quote that closes in mid-field was part of the text.
    fn take_quoted<'a>(
        &mut self,
        rest: &'a str,
        ends_field: impl Fn(&str) -> bool,
    ) -> Option<&'a str> {
        let (open, close) = match rest.chars().next() {
            Some('"') => ('"', '"'),
            Some('“') => ('“', '”'),
            Some('\'') if !looks_like_formula(&rest[1..]) => ('\'', '\''),
            _ => return Some(rest),
        };
        let (start, mut inside) = (self.text.len(), &rest[open.len_utf8()..]);
        while let Some((piece, after)) = inside.split_once(close) {
            self.text.push_str(piece);
            match after.strip_prefix(close) {
                Some(further) => inside = further,
                None if ends_field(after) => {
                    self.quoted |= 1u64.checked_shl(self.len() as u32).unwrap_or(0);
                    return Some(after);
                }
                // Some programs escape a quote with a backslash instead of doubling it.
                None if self.text[start..].ends_with('\\') => {
                    self.text.pop();
                    inside = after;
                }
                None => {
                    self.text.truncate(start);
                    return Some(rest).filter(|_| !rest[..rest.len() - after.len()].contains('\n'));
                }
            }
            self.text.push(close);
        }
        self.text.truncate(start);
        Some(rest).filter(|_| open != '"')
    }
}

fn is_two_numbers(text: &str) -> bool {
    text.split_whitespace().take(2).filter(|word| is_digits(word)).count() == 2
}

/// The length of the first word. networkx writes tuples and dictionaries with spaces inside.
fn word_length(text: &str) -> usize {
    let plain =
        |from: usize| text[from..].find(char::is_whitespace).map_or(text.len(), |at| from + at);
    // Without a comma or a colon, as in "( )", the brackets are names themselves.
    plain(bracketed_length(text).filter(|&at| text[..at].contains([',', ':'])).unwrap_or(0))
}
