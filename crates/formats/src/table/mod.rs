//! Rows and columns as people type them, and as spreadsheets and data frames save or print them.

pub(crate) mod audit;
mod column;
pub(crate) mod header;
pub(crate) mod heading;
pub(crate) mod printed;
mod row;
mod rows;
mod separator;
pub(crate) mod vocabulary;

pub(crate) use row::{ARROWS, Row};
pub(crate) use rows::Rows;
pub(crate) use separator::{Separator, separates};

/// How much of a table decides its separator, its heading and whether it is read at all.
pub(crate) const SAMPLE_BYTES: usize = 1 << 16;
