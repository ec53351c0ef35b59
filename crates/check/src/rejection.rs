//! The ways in which a check can fail to confirm a claim.

/// Why a result or a certificate was not accepted.
#[derive(Debug, thiserror::Error)]
pub enum Rejection {
    /// At this line it turns out to be no whole certificate of a known version.
    #[error("line {0}: {1}")]
    Unreadable(u64, String),
    /// It is no result, or holds nothing that could be checked.
    #[error("{0}")]
    Uncheckable(String),
    /// It does not prove its claim about this graph, or not what was demanded.
    #[error("{0}")]
    False(String),
    /// A limit ended the check, so the claim may be true or false.
    #[error("{0}")]
    Unfinished(String),
}

impl Rejection {
    pub(crate) fn interrupted() -> Self {
        Self::Unfinished("the check was interrupted".into())
    }
}

pub(crate) type Checked<T = ()> = Result<T, Rejection>;

/// Rejects the claim as false unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Rejection::False(format!($($reason)+)));
        }
    };
}
pub(crate) use require;

/// Ends the check without a verdict if a count is past one of the checker's fixed limits.
pub(crate) fn cap(count: u64, limit: u64, things: &str) -> Result<(), Rejection> {
    let past = || Rejection::Unfinished(format!("the checker takes at most {limit} {things}"));
    if count > limit { Err(past()) } else { Ok(()) }
}
