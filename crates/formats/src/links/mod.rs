//! Rows that say what is to be colored: links, with their directions, demands and lists.

mod columns;
mod table;

pub(crate) use columns::{NeedColumns, names_needs, unread_column, unread_detail};
pub use table::{LinkRow, LinkTable};
