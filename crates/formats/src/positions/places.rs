//! What the formats of maps share: points that may lack a name or a height, among other shapes.

use super::devices::{Devices, Frame};
use crate::error::{ReadError, Result, counted};
use rustc_hash::FxHashSet;

pub(super) struct Place {
    pub line: u64,
    pub name: Option<String>,
    /// Longitude and latitude, or x and y.
    pub position: [f64; 2],
    pub height: Option<f64>,
}

impl Place {
    /// A place at two or three coordinates. GeoJSON allows further ones, which are not lengths.
    pub fn at(line: u64, name: Option<String>, coordinates: Option<&[f64]>) -> Result<Self> {
        match coordinates {
            Some(all @ &[x, y, ..]) => {
                Ok(Self { line, name, position: [x, y], height: all.get(2).copied() })
            }
            _ => {
                Err(ReadError::at(line, "the point needs two coordinates that are finite numbers"))
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Places {
    pub points: Vec<Place>,
    /// How many lines, areas and tracks there are.
    pub other_shapes: usize,
}

impl Places {
    pub fn into_devices(
        self,
        format: &str,
        frame: Frame,
        warnings: &mut Vec<String>,
    ) -> Result<Devices> {
        if self.points.is_empty() {
            return Err(ReadError::new(format!(
                "the {format} has no points: lines, areas and tracks are not devices"
            )));
        }
        if self.other_shapes > 0 {
            warnings.push(format!(
                "only points are devices, which leaves out {}",
                counted(self.other_shapes, "other shape")
            ));
        }
        let names: FxHashSet<_> = self
            .points
            .iter()
            .filter_map(|place| place.name.as_deref())
            .filter(|name| !name.is_empty())
            .collect();
        let are_named = names.len() == self.points.len();
        if !are_named && !names.is_empty() {
            warnings.push(
                "some names are missing or used twice, so the devices are numbered from 1".into(),
            );
        }
        // Beside a height of 500 m, a missing one that counted as 0 would cut its device off.
        let heights = self.points.iter().filter(|place| place.height.is_some()).count();
        let has_heights = heights == self.points.len();
        if !has_heights && heights > 0 {
            warnings.push(format!(
                "only {heights} of the {} points have a height, so none is used",
                self.points.len()
            ));
        }
        let mut devices = Devices { frame, format: format.into(), ..Devices::default() };
        for Place { line, name, position: [x, y], height } in &self.points {
            let point = [*x, *y, height.filter(|_| has_heights).unwrap_or(0.0)];
            devices.add(
                *line,
                name.as_deref().filter(|_| are_named),
                point,
                frame == Frame::Degrees,
            )?;
        }
        Ok(devices)
    }
}
