//! The positions of devices: in tables, JSON, GeoJSON, KML, GPX and TSPLIB.

mod angle;
mod axes;
mod columns;
mod devices;
mod geojson;
mod numbers;
mod places;
mod records;
mod sphere;
mod table;
mod tsplib;
mod xml;

pub use sphere::is_within_on_globe;

use crate::error::{ReadError, Result};
use crate::source::{Bytes, Document, Source, workbook};
use crate::syntax::json;
use crate::table::SAMPLE_BYTES;
use crate::table::printed::Printed;
use crate::{Coordinates, Format, ReadOptions, Setting, Settings, Wording};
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
    /// Whether they were degrees, so that distances run along the globe.
    pub is_on_globe: bool,
    /// The settings that the file has a use for, whether or not they were given.
    pub settings: Settings,
    file: String,
    /// If neither the file nor the user says that the coordinates are lengths, how to word that doubt.
    could_be_degrees: Option<Wording>,
}

impl Positions {
    /// Points that come from no file.
    pub fn new(names: Names, points: Vec<Point>, is_on_globe: bool) -> Self {
        let (warnings, read_as, settings, file) = Default::default();
        Self {
            names,
            points,
            warnings,
            read_as,
            is_on_globe,
            settings,
            file,
            could_be_degrees: None,
        }
    }

    /// Refuses a range that would link every pair only because degrees were taken for lengths.
    pub fn check_range(&self, range: f64) -> Result<()> {
        let Some(wording) =
            self.could_be_degrees.filter(|_| sphere::are_mistaken_degrees(&self.points, range))
        else {
            return Ok(());
        };
        let [degrees, plane] =
            ["degrees", "plane"].map(|own| wording.set(Setting::Coordinates, [own]));
        let cause = format!(
            "the coordinates look like degrees, and as lengths a range of {range} would link every \
             pair: pass {degrees} for a range in meters, or {plane}"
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
    let (Devices { ids, mut points, frame, format, ledger }, mut warnings) =
        read().map_err(|error| error.in_file(file))?;
    let settings = ledger.settings.with([Setting::NumericIds, Setting::Coordinates]);
    warnings.extend(options.idle_settings(settings));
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
        read_as: format!("{format}{}; {units}", ledger.describe(options)),
        is_on_globe: frame == Frame::Degrees,
        settings,
        file: file.into(),
        could_be_degrees: (frame == Frame::Plane(None) && options.coordinates.is_none())
            .then_some(options.wording),
    })
}

fn read_devices(bytes: Bytes, options: &ReadOptions) -> Result<(Devices, Vec<String>)> {
    let (mut source, sheet) = match workbook::fits(&bytes) {
        true => workbook::open(bytes, options, |_, text| columns::has_header(text))
            .map(|(source, sheet)| (source, Some(sheet)))?,
        false => (Source::new(bytes, options)?, None),
    };
    let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
    let mut devices = if sheet.is_some() {
        source.ledger.obey((options.format == Some(Format::Xlsx)).then_some(Setting::Format));
        table::read(&mut source, sheet, options)?
    } else if xml::fits(sample) {
        xml::read(
            Document { text: &source.take_rest()?, before: 0 },
            options,
            &mut source.warnings,
        )?
    } else if json::fits(sample) {
        records::read(
            Document { text: &source.take_rest()?, before: 0 },
            options,
            &mut source.warnings,
        )?
    } else if tsplib::fits(sample) {
        tsplib::read(&mut source, options)?
    } else {
        let container = Printed::rewrite(&mut source)?.map(str::to_owned);
        table::read(&mut source, container, options)?
    };
    if options.coordinates == Some(Coordinates::Degrees) && devices.frame != Frame::Degrees {
        let flag = options.wording.of(Setting::Coordinates);
        return Err(ReadError::new(format!(
            "the file declares its coordinates to be lengths: leave out {flag}"
        )));
    }
    devices.ledger.include(&source.ledger);
    Ok((devices, source.warnings))
}
