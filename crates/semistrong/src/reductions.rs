//! The NP-hardness reductions.
