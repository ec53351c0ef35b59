//! Links from device positions and a radio range.

use crate::cli::input::{ReadArgs, warn};
use anyhow::Result;
use semistrong_graph::NamedGraph;
use semistrong_graph::generate::geometry::Point;
use std::path::Path;

/// The devices in `path`, linked within `range`, and their positions.
pub fn links(path: &Path, range: f64, flags: &ReadArgs) -> Result<(NamedGraph, Vec<Point>)> {
    let positions = flags.positions(path)?;
    let named = semistrong::schedule::link_points(positions.names, &positions.points, range)?;
    match named.graph.vertices().filter(|&v| named.graph.degree(v) == 0).count() {
        0 => {}
        alone => warn(&format!(
            "{alone} of the {} devices have no other within range",
            positions.points.len()
        )),
    }
    Ok((named, positions.points))
}

/// Parses a radio range.
pub fn range(text: &str) -> Result<f64, String> {
    let range = text.parse().ok().filter(|range: &f64| range.is_finite() && *range >= 0.0);
    range.ok_or_else(|| "expected a distance that is not negative, such as 7 or 2.5".into())
}
