//! Histograms of an index over streams of graphs, in constant memory.
//!
//! Batches are solved on all threads and added up in input order. So the record always describes
//! a prefix of the stream, which is what makes checkpoints and filters exact.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod checkpoint;
mod feed;
mod filter;
mod lock;
mod merge;
mod record;
mod schedule;
mod tally;
mod worker;

pub use checkpoint::Checkpoint;
pub use filter::Filter;
pub use merge::merge;
pub use record::{Group, Plan, Record, Shard};
pub use tally::Tally;

use semistrong_formats::{ReadError, Reader};
use semistrong_solve::{Options, SolveError};
use std::io;

/// Opens the stream. It may block.
pub type Opener = Box<dyn FnOnce() -> Result<Reader, ReadError> + Send>;

/// Why a census did not reach the end of its stream.
#[derive(Debug, thiserror::Error)]
pub enum CensusError {
    /// The user asked it to stop.
    #[error("interrupted")]
    Interrupted,
    /// The stream could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A line, a checkpoint, a shard or the stream's end is not acceptable.
    #[error("{0}")]
    Refused(String),
    /// The stream is not the one that the checkpoint counted.
    #[error("cannot resume: the input is not the one that the checkpoint counted: {0}")]
    OtherInput(String),
    /// The solver failed on the graph at this place.
    #[error("{0}: {1}")]
    Solve(String, SolveError),
    /// Output could not be written, so the record may be ahead of it.
    #[error(transparent)]
    Write(#[from] io::Error),
}

/// Graphs to write out, one on each line.
#[derive(Debug, Default)]
pub struct Picked {
    /// Those that met the filter.
    pub matched: String,
    /// Those that reached the time limit.
    pub unresolved: String,
}

/// The surroundings of a running census.
pub trait Host {
    /// Takes the graphs of the batch that is about to be counted.
    fn write(&mut self, picked: &Picked) -> io::Result<()>;

    /// Sees the totals, at least ten times a second.
    fn observe(&mut self, record: &Record) -> io::Result<()>;

    /// Passes a warning on to the user.
    fn warn(&mut self, text: &str);

    /// Learns how the stream is read, in words.
    fn note_format(&mut self, read_as: String);

    /// Says whether a stream that ended after so many graphs was whole, and if not, why.
    fn confirm_end(&mut self, graphs: u64) -> Result<(), String>;
}

/// How to count.
#[derive(Clone)]
pub struct Census {
    /// The solver's settings. The threads are spread over graphs, one each.
    pub options: Options,
    /// The condition that picks graphs.
    pub filter: Option<Filter>,
    /// Refuse loops and repeated edges.
    pub strict: bool,
    /// What messages call the stream.
    pub input_name: String,
}

impl Census {
    /// Skips the graphs that `record` has counted, checking that they are the same, and adds the
    /// rest. After an error `record` holds the graphs before it.
    pub fn run(
        &self,
        open: Opener,
        record: &mut Record,
        host: &mut dyn Host,
    ) -> Result<(), CensusError> {
        schedule::run(self, &feed::Feed::start(open, record), record, host)
    }
}
