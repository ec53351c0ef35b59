//! Works on a stream with several threads, and hands the results over in input order.
//!
//! A [`Feed`] reads on a thread of its own and packs the items into batches. [`run`] gives the
//! batches to workers. Memory stays bounded however long the stream is, and a silent pipe delays
//! neither an interrupt nor the caller's periodic work.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod feed;
mod ordered;

pub use feed::{Arrival, BATCH_BYTES, Feed, Inlet};
pub use ordered::{Event, Pool, run};
