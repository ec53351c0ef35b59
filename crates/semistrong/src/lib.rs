//! Exact solver for semistrong edge coloring, with checkable certificates.

pub mod files;
pub mod reductions;
pub mod schedule;
pub mod trees;
