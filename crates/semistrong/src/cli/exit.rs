//! Exit statuses.

use semistrong::Status;
use semistrong::census::Record;

/// The status of an error.
pub const BAD_USAGE: u8 = 2;

/// How a command ended, from best to worst. Bad usage or input is an error instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    /// Status 0: answered, yes or no alike.
    Answered,
    /// Status 3: a limit, a signal or a closed pipe came before the exact answer.
    Unfinished,
    /// Status 1: a check failed.
    CheckFailed,
}

impl Exit {
    pub fn code(self) -> u8 {
        match self {
            Self::Answered => 0,
            Self::CheckFailed => 1,
            Self::Unfinished => 3,
        }
    }
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        if status.is_exact() { Self::Answered } else { Self::Unfinished }
    }
}

impl From<&Record> for Exit {
    fn from(record: &Record) -> Self {
        if record.finished && record.total.unresolved == 0 {
            Self::Answered
        } else {
            Self::Unfinished
        }
    }
}

/// Ends a command quietly, with this status, because nobody reads its output any more.
#[derive(Debug, thiserror::Error)]
#[error("the output was closed")]
pub struct ClosedPipe(pub Exit);
