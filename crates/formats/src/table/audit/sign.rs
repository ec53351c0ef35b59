//! A sign that a table is misread.

use crate::table::Row;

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
