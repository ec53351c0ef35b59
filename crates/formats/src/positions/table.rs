//! Positions in rows of `ID X Y [Z]`.

use super::axes::{METERS, unit};
use super::columns::Columns;
use super::devices::{Devices, Frame};
use super::numbers::Numbers;
use crate::ReadOptions;
use crate::detect::table_format;
use crate::error::{ReadError, Result};
use crate::source::Source;
use crate::table::heading::label;
use crate::table::{Rows, SAMPLE_BYTES, Separator};
use semistrong_graph::generate::geometry::Point;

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
    let (mut devices, mut numbers) = (Devices::default(), Numbers::new(options.decimal_mark));
    while rows.advance(source)? {
        let row = &rows.row;
        if row.line < columns.first_line
            || columns.header.as_ref().is_some_and(|header| header.same_fields(row))
        {
            continue;
        }
        // Further fields have shifted the coordinates, unless they belong to a last column of notes.
        let is_shifted = |&width: &usize| {
            row.len() > width && (columns.is_last_read() || rows.separator != Separator::Space)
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
            point[axis] = numbers.coordinate(row, at, devices.points.len(), axis)?;
        }
        devices.add(row.line, columns.id.map(|at| row.get(at)), point, columns.in_degrees)?;
    }
    let angles = if columns.in_degrees { 2 } else { 0 };
    source.warnings.extend(numbers.settle(&mut devices.points, rows.separator, angles)?);
    devices.frame = unify_units(&columns, &mut devices.points, &mut source.warnings);
    let format = container.unwrap_or_else(|| match rows.separator {
        Separator::Space => "table".into(),
        separator => table_format(separator).to_string(),
    });
    devices.format = format!("{format}, {}", describe(&columns));
    Ok(devices)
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
    let parts: Vec<_> =
        all.map(|(role, at)| format!("{role} in {}", label(at, &columns.names))).collect();
    parts.join(", ").replacen(" in ", " in column ", 1)
}
