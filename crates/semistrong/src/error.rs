//! The library's errors.

use semistrong_census::{CensusError, JudgeError};
use semistrong_check::Rejection;
use semistrong_formats::ReadError;
use semistrong_harness::gadget::GadgetError;
use semistrong_reduce::ReduceError;
use semistrong_solve::SolveError;
use std::fmt::Display;
use std::io;

/// Why a call gave no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input or the options make no sense, or pass a limit.
    #[error("{0}")]
    Input(String),
    /// A coloring or a certificate is false.
    #[error("{0}")]
    Invalid(String),
    /// The checker refused the solver's own answer. This is a bug: please report it.
    #[error("{0}")]
    Internal(String),
    /// A limit or an interrupt ended a check, so the certificate may be true or false.
    #[error("{0}")]
    Unfinished(String),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Error {
    /// Restates an internal crate's error. `From` would show those in the public interface.
    pub(crate) fn of(cause: impl Cause) -> Self {
        cause.restate()
    }

    pub(crate) fn input(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    /// Says where it happened.
    pub(crate) fn at(self, place: impl Display) -> Self {
        let placed = format!("{place}: {self}");
        match self {
            Self::Input(_) => Self::Input(placed),
            Self::Invalid(_) => Self::Invalid(placed),
            Self::Internal(_) => Self::Internal(placed),
            Self::Unfinished(_) => Self::Unfinished(placed),
            Self::Io(error) => Self::Io(io::Error::new(error.kind(), placed)),
        }
    }
}

/// An error of an internal crate.
pub(crate) trait Cause {
    fn restate(self) -> Error;
}

impl Cause for SolveError {
    fn restate(self) -> Error {
        if self.is_failed_check() { Error::Internal(self.to_string()) } else { Error::input(self) }
    }
}

impl Cause for Rejection {
    fn restate(self) -> Error {
        match self {
            Self::False(reason) => Error::Invalid(reason),
            Self::Unfinished(reason) => Error::Unfinished(reason),
            Self::Unreadable(..) | Self::Uncheckable(_) => Error::input(self),
        }
    }
}

impl Cause for ReadError {
    fn restate(self) -> Error {
        match self.io_kind() {
            Some(kind) => Error::Io(io::Error::new(kind, self)),
            None => Error::input(self),
        }
    }
}

impl Cause for ReduceError {
    fn restate(self) -> Error {
        match self {
            Self::BadColoring { .. } => Error::Invalid(self.to_string()),
            Self::GadgetFails(_) => Error::Internal(self.to_string()),
            _ => Error::input(self),
        }
    }
}

impl Cause for GadgetError {
    fn restate(self) -> Error {
        match self {
            Self::Refused => Error::Internal(self.to_string()),
            Self::TooLarge(_) => Error::input(self),
        }
    }
}

impl Cause for JudgeError {
    fn restate(self) -> Error {
        match self {
            Self::Solve(error) => error.restate(),
            Self::Undefined => Error::input(self),
        }
    }
}

impl Cause for CensusError {
    fn restate(self) -> Error {
        match self {
            Self::Read(error) => error.restate(),
            Self::Solve(place, error) => error.restate().at(place),
            Self::Write(error) => Error::Io(error),
            Self::Interrupted | Self::FirstFound => Error::Unfinished(self.to_string()),
            Self::Refused(_) | Self::OtherInput(_) => Error::input(self),
        }
    }
}
