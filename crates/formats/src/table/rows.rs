//! Reads the rows of a table from lines.

use super::printed::is_decoration;
use super::{Row, Separator};
use crate::error::{ReadError, Result};
use crate::source::Source;

/// How many lines a quoted field may span.
const MAX_ROW_LINES: u64 = 200;

/// Reads rows, passing over blank ones and comments.
pub(crate) struct Rows {
    pub separator: Separator,
    pub row: Row,
}

impl Rows {
    pub fn new(separator: Separator) -> Self {
        Self { separator, row: Row::default() }
    }

    /// The rows of `sample`, up to the first that is malformed. Lines count from `before + 1`.
    pub fn sample(sample: &str, separator: Separator, before: u64) -> Vec<Row> {
        let (mut source, mut rows, mut all) =
            (Source::of(sample), Self::new(separator), Vec::new());
        while let Ok(true) = rows.advance(&mut source) {
            rows.row.line += before;
            all.push(rows.row.clone());
        }
        all
    }

    /// Moves to the next row, and tells whether there is one.
    pub fn advance(&mut self, source: &mut Source) -> Result<bool> {
        while let Some((line, text)) = source.next_line()? {
            if !self.start(line, text) {
                let text = text.to_owned();
                self.continue_quoted(source, text)?;
            }
            if self.row.len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Splits a line, leaving no fields if it is a comment. Returns false if a quote stays open.
    pub fn start(&mut self, line: u64, text: &str) -> bool {
        self.row.line = line;
        self.row.split(if self.is_comment(text) { "" } else { text }, self.separator)
    }

    /// Completes a row whose first line, `text`, left a quote open.
    pub fn continue_quoted(&mut self, source: &mut Source, mut text: String) -> Result<()> {
        let first = self.row.line;
        while let Some((_, more)) =
            source.next_line()?.filter(|(line, _)| line - first < MAX_ROW_LINES)
        {
            text.extend(["\n", more]);
            if more.contains('"') && self.row.split(&text, self.separator) {
                return Ok(());
            }
        }
        Err(ReadError::at(first, "a quote opens here and is not closed"))
    }

    fn is_comment(&self, text: &str) -> bool {
        let text = text.trim_start();
        let Some(rest) = text.strip_prefix(['#', '%']).or_else(|| text.strip_prefix("//")) else {
            return Separator::declared(text).is_some() || is_decoration(text);
        };
        match self.separator {
            Separator::Space => true,
            // In a table, "#7" is more likely a name than a comment.
            Separator::Byte(byte) => {
                rest.starts_with([' ', '\t', '#', '%']) || !rest.contains(char::from(byte))
            }
        }
    }
}
