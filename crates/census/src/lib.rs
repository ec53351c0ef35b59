//! Long runs, in shards and with checkpoints: censuses of streams of graphs, and [decisions](decision)
//! of one hard question.
//!
//! A census finds the histogram of an index, or the graphs that meet a condition, in constant memory.
//! Batches are solved on all threads and added up in input order. So the record always describes
//! a prefix of the stream, which is what makes checkpoints and filters exact.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod census;
mod checkpoint;
mod condition;
pub mod decision;
mod error;
mod feed;
mod lock;
mod merge;
mod observer;
mod record;
mod roll_call;
mod saved;
mod shard;
mod source;
mod tally;
mod worker;

pub use census::Census;
pub use checkpoint::Checkpoint;
pub use condition::{Condition, Judge, JudgeError};
pub use error::CensusError;
pub use merge::{merge, write_matched};
pub use observer::{Observer, Picked};
pub use record::{Group, Plan, Record};
pub use shard::Shard;
pub use source::{Origin, Source};
pub use tally::Tally;
