//! Rows that say what is to be colored: links, with their directions, demands and lists.

mod columns;
mod table;

pub(crate) use columns::{FurtherColumns, names_needs};
pub use table::{LinkRow, LinkTable};
