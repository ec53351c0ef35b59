//! The library's errors.

use semistrong_check::Rejection;
use semistrong_graph::GraphError;
use semistrong_solve::SolveError;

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
    Io(#[from] std::io::Error),
}

#[doc(hidden)]
impl From<SolveError> for Error {
    fn from(error: SolveError) -> Self {
        if error.is_failed_check() {
            Self::Internal(error.to_string())
        } else {
            Self::Input(error.to_string())
        }
    }
}

#[doc(hidden)]
impl From<GraphError> for Error {
    fn from(error: GraphError) -> Self {
        Self::Input(error.to_string())
    }
}

#[doc(hidden)]
impl From<Rejection> for Error {
    fn from(rejection: Rejection) -> Self {
        match rejection {
            Rejection::False(reason) => Self::Invalid(reason),
            Rejection::Unfinished(reason) => Self::Unfinished(reason),
            Rejection::Unreadable(..) | Rejection::Uncheckable(_) => {
                Self::Input(rejection.to_string())
            }
        }
    }
}
