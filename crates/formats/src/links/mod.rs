//! Rows that say what is to be colored: links, with their directions, demands and lists.

mod columns;
mod needs;
mod table;

pub(crate) use columns::{NeedColumns, names_needs, unread_detail};
pub(crate) use needs::{CALLEE, DEMAND, LIST, LIST_ATTRIBUTES, Needs};
pub use table::{LinkRow, LinkTable};
