//! The limits of the dynamic program, and how it says that it met one.

/// The largest Δ that the dynamic program takes on.
pub const MAX_DEGREE: u32 = 100;

/// The most tuples kept at once: 1 GB of them.
pub(super) const MAX_TUPLES: usize = 1 << 27;

/// Why the dynamic program gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfinished {
    /// Δ is past [`MAX_DEGREE`].
    #[error("the paper's algorithm takes degrees up to {MAX_DEGREE}, and this forest has {0}")]
    DegreeTooLarge(u32),
    /// The sets would not fit in memory.
    #[error("the paper's algorithm would pass its limit of {MAX_TUPLES} tuples on this forest")]
    TooManyTuples,
    /// The time ran out, or the user interrupted.
    #[error("stopped before the answer")]
    Stopped,
}
