//! Positions in rows of `ID X Y [Z]`.

use super::angle::Hemisphere;
use super::axes::{METERS, unit};
use super::columns::Columns;
use super::devices::{Devices, Frame, Record};
use super::numbers::{Numbers, contradiction};
use crate::detect::table_format;
use crate::error::{ReadError, Result, excerpt};
use crate::field::{is_formula_error, plain};
use crate::source::Source;
use crate::table::heading::{label, skip_columns};
use crate::table::{Row, Rows, SAMPLE_BYTES, Separator};
use crate::{ReadOptions, Setting};
use semistrong_graph::generate::geometry::Point;

/// What a spreadsheet calls a row that sums up the others.
const TOTALS: &[&str] =
    &["total", "totals", "grandtotal", "sum", "average", "mean", "summe", "gesamt"];
/// So many records decide which of their fields are read.
pub(super) const SAMPLE_RECORDS: usize = 1000;

/// `container` names the sheet or the printed table that the text was rewritten from.
pub(super) fn read(
    source: &mut Source,
    container: Option<String>,
    options: &ReadOptions,
) -> Result<Devices> {
    let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
    let mut rows = Rows::new(Separator::detect(sample));
    let sample = Rows::sample(sample, rows.separator, 0);
    let columns = Columns::find(&sample, options, &mut source.warnings)?;
    let header_line = columns.header.as_ref().map(|header| header.line);
    source.cells.check(header_line, columns.first_line, Some(&columns.read()), None)?;
    let mut table = Table::new(columns, rows.separator, options);
    while rows.advance(source)? {
        let (row, columns) = (&rows.row, &table.columns);
        if row.line >= columns.first_line
            && columns.header.as_ref().is_none_or(|own| !own.same_fields(row))
        {
            let is_fraction = |at| source.cells.is_fraction(row.line, at);
            table.add(row, |at| is_fraction(at).then(|| row.get(at).parse().ok())?)?;
        }
    }
    let format = container.unwrap_or_else(|| match rows.separator {
        Separator::Space => "table".into(),
        separator => table_format(separator).to_string(),
    });
    let mut devices = table.finish(&format, &mut source.warnings)?;
    devices.ledger.obey([Setting::Header, Setting::NoHeader]);
    Ok(devices)
}

/// Reads records as a table, with a column for each name.
pub(super) fn of_records(
    records: &[Record],
    format: &str,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Devices> {
    let names = Record::names(records);
    let row = |record: &Record| Row::of(record.line, names.iter().map(|name| record.get(name)));
    let sample = records.iter().take(SAMPLE_RECORDS).map(row);
    let sample = Vec::from_iter([Row::of(0, &names)].into_iter().chain(sample));
    let columns =
        Columns::find(&sample, &ReadOptions { header: Some(true), ..options.clone() }, warnings)?;
    let mut table = Table::new(columns, Separator::Byte(b','), options);
    for row in records.iter().map(row) {
        table.add(&row, |at| row.get(at).parse().ok().filter(|value: &f64| value.is_finite()))?;
    }
    table.finish(format, warnings)
}

struct Table<'a> {
    columns: Columns,
    separator: Separator,
    options: &'a ReadOptions,
    numbers: Numbers,
    devices: Devices,
    /// The most fields in a row.
    width: usize,
    last_line: u64,
}

impl<'a> Table<'a> {
    fn new(columns: Columns, separator: Separator, options: &'a ReadOptions) -> Self {
        let frame = if columns.in_degrees { Frame::Degrees } else { Frame::Plane(None) };
        let (numbers, devices) =
            (Numbers::new(columns.in_degrees, options), Devices::new("", frame, options));
        Self {
            width: columns.names.len(),
            last_line: 0,
            columns,
            separator,
            options,
            numbers,
            devices,
        }
    }

    /// `stored` gives the value of a column in which the file has a number, and not text that spells one.
    fn add(&mut self, row: &Row, stored: impl Fn(usize) -> Option<f64>) -> Result<()> {
        let Self { columns, devices, numbers, .. } = self;
        // Further fields have shifted the coordinates, unless they belong to a last column of notes.
        let is_shifted = |&width: &usize| {
            row.len() > width && (columns.is_last_read() || self.separator != Separator::Space)
        };
        if let Some(width) = columns.width.filter(is_shifted) {
            let cause = format!(
                "the row has {} fields and the header {width}: quote any name or number that \
                 holds the separator",
                row.len()
            );
            return Err(ReadError::at(row.line, cause));
        }
        let mut point = [0.0; 3];
        for (axis, &at) in columns.axes.iter().enumerate() {
            point[axis] = match stored(at) {
                Some(value) => value,
                None => numbers.coordinate(row, at, devices.points.len(), axis)?,
            };
        }
        for (axis, at) in (0..).zip(columns.hemispheres) {
            let Some(letter) = at.map(|at| row.get(at)) else { continue };
            let signed = Hemisphere::of(letter).and_then(|own| own.sign(point[axis], axis));
            point[axis] = signed.ok_or_else(|| contradiction(row, letter, axis))?;
        }
        let id = columns.id.map(|at| row.get(at));
        if let Some(error) = id.filter(|id| is_formula_error(id)) {
            return Err(ReadError::at(
                row.line,
                format!("the id is the error {error}: mend its formula"),
            ));
        }
        (self.width, self.last_line) = (self.width.max(row.len()), row.line);
        devices.add(row.line, id, point, self.options)
    }

    fn finish(self, format: &str, warnings: &mut Vec<String>) -> Result<Devices> {
        let Self { columns, separator, options, numbers, mut devices, width, last_line } = self;
        let last_id = devices
            .points
            .len()
            .checked_sub(1)
            .filter(|&last| last > 0)
            .map(|last| devices.ids.name(last as u32));
        if let Some(id) = last_id.filter(|id| TOTALS.contains(&plain(id).as_str())) {
            if options.columns.is_none() {
                let (id, flag) = (excerpt(id), options.wording.of(Setting::Columns));
                let cause = format!(
                    "the last row, {id}, looks like a total: delete it; if it is a device, {flag} confirms the table"
                );
                return Err(ReadError::at(last_line, cause));
            }
            warnings.push(format!(
                "the last row, {}, is read as a device, but looks like a total",
                excerpt(id)
            ));
        }
        warnings.extend(numbers.settle(&mut devices.points, separator)?);
        devices.frame = unify_units(&columns, &mut devices.points, warnings);
        devices.format = format!("{format}, {}", describe(&columns));
        let read = columns.read();
        skip_columns(
            (0..width).filter(|at| !read.contains(at)),
            &columns.names,
            &mut devices.ledger,
        );
        devices.ledger.obey([Setting::Columns, Setting::Decimal]);
        Ok(devices)
    }
}

/// Brings all lengths to one unit: meters on the sphere, and in the plane that of x.
fn unify_units(columns: &Columns, points: &mut [Point], warnings: &mut Vec<String>) -> Frame {
    let stated = |axis: usize| unit(columns.names.get(*columns.axes.get(axis)?)?);
    let common = if columns.in_degrees { Some(METERS) } else { stated(0).or(stated(1)) };
    for axis in if columns.in_degrees { 2..3 } else { 1..3 } {
        match (stated(axis), common) {
            (Some(own), Some(common)) if own != common => {
                points.iter_mut().for_each(|point| point[axis] *= own.meters / common.meters);
            }
            (Some(own), None) if own != METERS => warnings.push(format!(
                "the heights are in {0}, so x and y are taken to be in {0} too; \
                 a header such as \"x (m)\" gives them another unit",
                own.name
            )),
            _ => {}
        }
    }
    if columns.in_degrees { Frame::Degrees } else { Frame::Plane(common.map(|unit| unit.name)) }
}

fn describe(columns: &Columns) -> String {
    let roles =
        if columns.in_degrees { ["longitude", "latitude", "height"] } else { ["x", "y", "z"] };
    let axes = roles.into_iter().zip(columns.axes.iter().copied());
    let all = columns.id.map(|at| ("id", at)).into_iter().chain(axes);
    let sides = ["east or west", "north or south"].into_iter().zip(columns.hemispheres);
    let all = all.chain(sides.filter_map(|(role, at)| Some((role, at?))));
    let parts: Vec<_> =
        all.map(|(role, at)| format!("{role} in {}", label(at, &columns.names))).collect();
    parts.join(", ").replacen(" in ", " in column ", 1)
}
