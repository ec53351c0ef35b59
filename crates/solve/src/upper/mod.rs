//! Ways to find colorings.

pub mod callees;
pub mod forest;
pub mod greedy;
pub mod local;
pub mod vizing;

/// One more than the largest color.
pub fn color_count(colors: &[u32]) -> u32 {
    colors.iter().max().map_or(0, |color| color + 1)
}
