//! Tables of device positions.

mod columns;

use crate::ReadOptions;
use crate::collect::Interner;
use crate::error::{ReadError, Result, excerpt};
use crate::source::Source;
use crate::table::{Row, Rows, SAMPLE_BYTES, Separator, number};
use columns::Columns;
use semistrong_graph::Names;
use semistrong_graph::generate::geometry::Point;
use std::io::Read;

/// The mean radius of the Earth, in meters.
const EARTH_RADIUS: f64 = 6_371_008.8;

/// Named points in the plane or in space.
#[derive(Clone, Debug)]
pub struct Positions {
    /// A name for each point: its id, or else its number from 1.
    pub names: Names,
    /// The points. Latitudes and longitudes become meters east, north and up from the first.
    pub points: Vec<Point>,
    /// What the user should know about how they were read.
    pub warnings: Vec<String>,
}

/// Reads rows of `ID X Y [Z]`. Messages call the input `file`.
pub fn read_positions(
    input: impl Read + Send + 'static,
    file: &str,
    options: &ReadOptions,
) -> Result<Positions> {
    let source = Source::new(Box::new(input), options.encoding.as_deref());
    let mut positions =
        source.and_then(|source| read(source, options)).map_err(|error| error.in_file(file))?;
    positions.warnings.iter_mut().for_each(|text| *text = format!("{file}: {text}"));
    Ok(positions)
}

fn read(mut source: Source, options: &ReadOptions) -> Result<Positions> {
    let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
    let mut rows = Rows::new(Separator::detect(sample));
    let sample = Rows::sample(sample, rows.separator, 0);
    let columns = Columns::find(&sample, options, &mut source.warnings)?;
    let (mut ids, mut points, mut marks) =
        (Interner::default(), Vec::new(), DecimalMarks::default());
    while rows.advance(&mut source)? {
        let row = &rows.row;
        if row.line < columns.first_line
            || columns.header.as_ref().is_some_and(|header| header.same_fields(row))
        {
            continue;
        }
        let id =
            columns.id.map_or_else(|| (points.len() + 1).to_string(), |at| row.get(at).to_owned());
        if id.is_empty() {
            return Err(ReadError::at(row.line, "the device has no id"));
        }
        if ids.intern(row.line, &id)? as usize != points.len() {
            return Err(ReadError::at(row.line, format!("the id {} is used twice", excerpt(&id))));
        }
        let mut point = [0.0; 3];
        for (value, &at) in point.iter_mut().zip(&columns.axes) {
            *value = marks.coordinate(row, at)?;
        }
        if columns.in_degrees && (point[0].abs() > 360.0 || point[1].abs() > 90.0) {
            return Err(ReadError::at(
                row.line,
                "this is no latitude and longitude; --columns reads columns as x and y",
            ));
        }
        points.push(point);
    }
    source.warnings.extend(marks.doubt()?);
    if columns.in_degrees {
        source.warn("positions are latitudes and longitudes, so distances are in meters");
        to_meters(&mut points);
    }
    Ok(Positions { names: ids.into_names(), points, warnings: source.warnings })
}

/// Whether commas in coordinates are decimal marks or could group thousands.
#[derive(Default)]
struct DecimalMarks {
    /// The first line with a number such as `1,250`, then `1.250`.
    grouped: [Option<(u64, String)>; 2],
    /// Whether a comma, then a point, occurs where it cannot group thousands.
    decimal: [bool; 2],
}

impl DecimalMarks {
    fn coordinate(&mut self, row: &Row, at: usize) -> Result<f64> {
        let field = row.get(at);
        for (kind, mark) in [',', '.'].into_iter().enumerate() {
            match field.trim_start_matches('-').split_once(mark) {
                Some((whole, part))
                    if part.len() == 3
                        && (1..=3).contains(&whole.len())
                        && !whole.starts_with('0') =>
                {
                    self.grouped[kind].get_or_insert_with(|| (row.line, field.to_owned()));
                }
                Some(_) => self.decimal[kind] = true,
                None => {}
            }
        }
        number(field).or_else(|| number(&without_grouping(field)?)).ok_or_else(|| {
            let cause = match field {
                "" => format!("the coordinate in column {} is missing", at + 1),
                _ => format!(
                    "the coordinate {} in column {} is not a finite number",
                    excerpt(field),
                    at + 1
                ),
            };
            ReadError::at(row.line, cause)
        })
    }

    fn doubt(self) -> Result<Option<String>> {
        for kind in 0..2 {
            if let Some((line, text)) =
                self.grouped[kind].as_ref().filter(|_| self.decimal[1 - kind])
            {
                let cause = format!(
                    "{text} could group thousands, since other numbers have another decimal mark: save them without grouping"
                );
                return Err(ReadError::at(*line, cause));
            }
        }
        let doubted = self.grouped[0].as_ref().filter(|_| !self.decimal[0]);
        Ok(doubted.map(|(line, text)| {
            format!("the comma in {text} on line {line} is read as a decimal mark")
        }))
    }
}

/// `1,234.5`, `1.234,5` or `1 234,5` without the marks that group its thousands.
fn without_grouping(field: &str) -> Option<String> {
    let (whole, part) = field.split_at(field.rfind([',', '.']).unwrap_or(field.len()));
    let mut groups = whole.split([',', '.', ' ', '\'', '\u{a0}', '\u{202f}']);
    let first = groups.next()?;
    let is_grouped = groups.clone().all(|group| group.len() == 3)
        && (part.is_empty() || !whole.contains(&part[..1]));
    is_grouped.then(|| std::iter::once(first).chain(groups).chain([part]).collect())
}

/// Turns (longitude, latitude, height) into points on a sphere, seen from above the first.
fn to_meters(points: &mut [Point]) {
    let Some(&[origin_longitude, origin_latitude, _]) = points.first() else { return };
    let (tilt_sin, tilt_cos) = origin_latitude.to_radians().sin_cos();
    for point in points {
        let (east, ahead) = (point[0] - origin_longitude).to_radians().sin_cos();
        let (polar, ring) = point[1].to_radians().sin_cos();
        let radius = EARTH_RADIUS + point[2];
        let (north, up) = (
            polar * tilt_cos - ring * ahead * tilt_sin,
            polar * tilt_sin + ring * ahead * tilt_cos,
        );
        *point = [radius * ring * east, radius * north, radius * up - EARTH_RADIUS];
    }
}
