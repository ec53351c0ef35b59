//! Why a long run did not reach its end.

use semistrong_formats::ReadError;
use semistrong_solve::SolveError;
use std::io;

/// Why a long run did not reach its end.
#[derive(Debug, thiserror::Error)]
pub enum CensusError {
    /// The user asked it to stop.
    #[error("interrupted")]
    Interrupted,
    /// The plan asks for the first graph that meets the condition, and that has come.
    #[error("a graph met the condition")]
    FirstFound,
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
