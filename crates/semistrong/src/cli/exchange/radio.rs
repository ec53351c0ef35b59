//! Links from device positions and a radio range.

use crate::cli::input::{Input, ReadArgs, open, warn};
use anyhow::Result;
use semistrong_formats::{Coordinates, Positions, read_positions};
use semistrong_graph::generate::geometry::Point;
use std::path::Path;

/// How to read positions, beyond the flags for any table.
#[derive(clap::Args)]
pub struct PositionArgs {
    /// What the positions are: degrees, with the range in meters, or plane [default: by the header]
    #[arg(long, value_name = "KIND", requires = "positions", help_heading = "Input")]
    coordinates: Option<Coordinates>,
    /// The decimal mark of the positions: point or comma. The other groups thousands
    #[arg(long, value_name = "MARK", requires = "positions", help_heading = "Input", value_parser = decimal_mark)]
    decimal: Option<char>,
}

impl PositionArgs {
    /// The positions in `path`, after printing their warnings.
    pub fn read(&self, path: &Path, flags: &ReadArgs) -> Result<Positions> {
        let ((bytes, file), mut options) = (open(path)?, flags.options());
        (options.coordinates, options.decimal_mark) = (self.coordinates, self.decimal);
        let positions = read_positions(bytes, &file, &options)?;
        positions.warnings.iter().for_each(|text| warn(text));
        Ok(positions)
    }
}

/// The devices, linked within `range`, and their positions.
pub fn links(positions: Positions, range: f64) -> Result<(Input, Vec<Point>)> {
    positions.check_range(range)?;
    let named = semistrong::schedule::link_points(positions.names, &positions.points, range)?;
    match named.graph.vertices().filter(|&v| named.graph.degree(v) == 0).count() {
        0 => {}
        alone => warn(&format!(
            "{alone} of the {} devices have no other within range",
            positions.points.len()
        )),
    }
    Ok((Input { named, read_as: positions.read_as.into() }, positions.points))
}

/// Parses a radio range.
pub fn range(text: &str) -> Result<f64, String> {
    let range = text.parse().ok().filter(|range: &f64| range.is_finite() && *range >= 0.0);
    range.ok_or_else(|| "expected a distance that is not negative, such as 7 or 2.5".into())
}

fn decimal_mark(text: &str) -> Result<char, &'static str> {
    match text {
        "point" | "." => Ok('.'),
        "comma" | "," => Ok(','),
        _ => Err("expected point or comma"),
    }
}
