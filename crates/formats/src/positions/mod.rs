//! The positions of devices: in tables, GeoJSON, KML, GPX and TSPLIB.

mod axes;
mod columns;
mod devices;
mod geojson;
mod numbers;
mod places;
mod sphere;
mod table;
mod tsplib;
mod xml;

use crate::error::{ReadError, Result};
use crate::source::{Bytes, Document, Source, workbook};
use crate::table::SAMPLE_BYTES;
use crate::table::printed::Printed;
use crate::{Coordinates, ReadOptions};
use devices::{Devices, Frame};
use semistrong_graph::Names;
use semistrong_graph::generate::geometry::Point;
use std::io::Read;

/// Named points in the plane or in space.
#[derive(Clone, Debug)]
pub struct Positions {
    /// A name for each point: its id, or else its number from 1.
    pub names: Names,
    /// The points. Latitudes and longitudes become meters east, north and up from the first.
    pub points: Vec<Point>,
    /// What the user should know about how they were read.
    pub warnings: Vec<String>,
    /// The format, the columns and the units, in words.
    pub read_as: String,
    file: String,
    /// Whether neither the file nor the user says that the coordinates are lengths.
    could_be_degrees: bool,
}

impl Positions {
    /// Refuses a range that would link every pair only because degrees were taken for lengths.
    pub fn check_range(&self, range: f64) -> Result<()> {
        if !(self.could_be_degrees && sphere::are_mistaken_degrees(&self.points, range)) {
            return Ok(());
        }
        let cause = format!(
            "the coordinates look like degrees, and as lengths a range of {range} would link every \
             pair: pass --coordinates degrees for a range in meters, or --coordinates plane"
        );
        Err(ReadError::new(cause).in_file(&self.file))
    }
}

/// Reads the positions of devices. Messages call the input `file`.
pub fn read_positions(
    input: impl Read + Send + 'static,
    file: &str,
    options: &ReadOptions,
) -> Result<Positions> {
    let read = || read_devices(Bytes::open(input)?, options);
    let (Devices { ids, mut points, frame, format }, warnings) =
        read().map_err(|error| error.in_file(file))?;
    let units = match frame {
        Frame::Degrees => {
            sphere::to_meters(&mut points);
            "degrees, with distances in meters".into()
        }
        Frame::Plane(unit) => {
            format!("plane, with distances in {}", unit.unwrap_or("the unit of the coordinates"))
        }
    };
    if !points.as_flattened().iter().all(|value| value.is_finite()) {
        return Err(ReadError::new("a coordinate is too large").in_file(file));
    }
    Ok(Positions {
        names: ids.into_names(),
        points,
        warnings: warnings.iter().map(|text| format!("{file}: {text}")).collect(),
        read_as: format!("{format}; {units}"),
        file: file.into(),
        could_be_degrees: frame == Frame::Plane(None) && options.coordinates.is_none(),
    })
}

fn read_devices(bytes: Bytes, options: &ReadOptions) -> Result<(Devices, Vec<String>)> {
    if workbook::fits(&bytes) {
        let (mut source, sheet) =
            workbook::open(bytes, options.sheet.as_deref(), |_, text| columns::names_axes(text))?;
        return Ok((table::read(&mut source, Some(sheet), options)?, source.warnings));
    }
    let mut source = Source::new(bytes, options.encoding.as_deref())?;
    let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
    let mut devices = if xml::fits(sample) {
        xml::read(Document { text: &source.take_rest()?, before: 0 }, &mut source.warnings)?
    } else if geojson::fits(sample) {
        geojson::read(
            Document { text: &source.take_rest()?, before: 0 },
            options,
            &mut source.warnings,
        )?
    } else if tsplib::fits(sample) {
        tsplib::read(&mut source)?
    } else {
        let container = Printed::rewrite(&mut source)?.map(str::to_owned);
        table::read(&mut source, container, options)?
    };
    match (options.coordinates, devices.frame) {
        (Some(Coordinates::Plane), Frame::Degrees) => devices.frame = Frame::Plane(None),
        (Some(Coordinates::Degrees), Frame::Plane(_)) => {
            return Err(ReadError::new(
                "the file declares its coordinates to be lengths: leave out --coordinates",
            ));
        }
        _ => {}
    }
    Ok((devices, source.warnings))
}
