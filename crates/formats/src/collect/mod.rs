//! Gathers the edge records of a file into a graph, within the limits on size.

mod collector;
mod counts;
mod interner;
mod merge;
mod records;
mod roster;
mod twins;

pub(crate) use collector::{Collector, leading_number};
pub(crate) use counts::{declared, miscount};
pub(crate) use interner::Interner;
pub(crate) use merge::{merge_numbers, numeric_id};
pub(crate) use records::{Records, push_edge};
pub(crate) use roster::Roster;
pub(crate) use twins::twins;
