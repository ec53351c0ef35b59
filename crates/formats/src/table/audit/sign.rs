//! A sign that a table is misread, and the advice that many signs share.

use crate::table::Row;

/// The advice where the rows may be edges, but the columns are in doubt.
pub(super) const PICK_COLUMNS: &str = "--columns names the two columns of ends";
pub(super) const QUOTE_NAMES: &str = "quote names with spaces";

pub(super) struct Sign {
    pub line: u64,
    pub text: String,
    pub is_fatal: bool,
}

impl Sign {
    pub fn error(row: &Row, text: String) -> Option<Self> {
        Self::new(true, row, text)
    }

    pub fn new(is_fatal: bool, row: &Row, text: String) -> Option<Self> {
        Some(Self { line: row.line, text, is_fatal })
    }
}
