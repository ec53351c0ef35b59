//! Histograms of an index over streams of graphs, in constant memory.
//!
//! Batches are solved on all threads and added up in input order. So the record always describes
//! a prefix of the stream, which is what makes checkpoints and filters exact.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod census;
mod checkpoint;
mod error;
mod feed;
mod filter;
mod lock;
mod merge;
mod observer;
mod record;
mod source;
mod tally;
mod worker;

pub use census::Census;
pub use checkpoint::Checkpoint;
pub use error::CensusError;
pub use merge::merge;
pub use observer::{Observer, Picked};
pub use record::{Group, Plan, Record, Shard};
pub use source::{Origin, Source};
pub use tally::Tally;
