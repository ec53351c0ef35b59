//! The devices that a reader has found, with their coordinates as the file gives them.

use crate::collect::Interner;
use crate::error::{ReadError, Result, excerpt};
use semistrong_graph::generate::geometry::Point;

/// What coordinates measure.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Frame {
    /// Longitude, latitude, and a height in meters.
    #[default]
    Degrees,
    /// Lengths, with their unit if the file states it.
    Plane(Option<&'static str>),
}

/// Positions as a file gives them.
#[derive(Default)]
pub(super) struct Devices {
    pub ids: Interner,
    pub points: Vec<Point>,
    pub frame: Frame,
    pub format: String,
}

impl Devices {
    /// A device without an id is called by its number.
    pub fn add(
        &mut self,
        line: u64,
        id: Option<&str>,
        point: Point,
        in_degrees: bool,
    ) -> Result<()> {
        let id = id.map_or_else(|| (self.points.len() + 1).to_string(), str::to_owned);
        let cause = match () {
            () if id.is_empty() => "the device has no id".into(),
            () if self.ids.intern(line, &id)? as usize != self.points.len() => {
                format!("the id {} is used twice", excerpt(&id))
            }
            () if in_degrees && (point[0].abs() > 360.0 || point[1].abs() > 90.0) => {
                "this is no latitude and longitude; --coordinates plane reads them as lengths"
                    .into()
            }
            () => {
                self.points.push(point);
                return Ok(());
            }
        };
        Err(ReadError::at(line, cause))
    }
}
