//! The commands for trees, reductions, generators and censuses, as a user runs them.

mod census;
mod census_long_runs;
mod crosscheck;
mod gadget;
mod generate;
mod reduce;
#[path = "../support/mod.rs"]
mod support;
mod tree;

use support::*;

/// All 85 connected cubic graphs on 12 vertices.
const CUBIC_12: &str = include_str!("data/cubic-12.g6");
