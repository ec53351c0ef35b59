//! Finds the columns of ids and coordinates in a table of positions.

mod degrees;

use super::angle::Angle;
use super::axes::{degree_columns, height_column, names_axes, plane_columns, unread_height};
use super::devices::{doubt_numbers, find_id};
use crate::error::{ReadError, Result, excerpt};
use crate::field::{is_digits, is_fraction, is_index_name, number};
use crate::table::Row;
use crate::table::header::{is_frame_header, leaves_out_index, lists_types};
use crate::table::heading::{column, column_pair};
use crate::table::vocabulary::{MAX_COLUMNS, MAX_HEADING_ROWS, columns_by_role};
use crate::{Coordinates, ReadOptions, Setting, Wording};
use rustc_hash::FxHashSet;

/// The advice that settles any doubt about the columns.
fn pick_columns(wording: Wording) -> String {
    let flag = wording.set(Setting::Columns, ["ID", "X", "Y"]);
    format!("{flag} settles it, with 0 for no ids and with any Z after Y")
}

fn is_coordinate(field: &str) -> bool {
    number(field).is_some() || Angle::evident(field).is_some()
}

pub(super) struct Columns {
    /// The line of the first device.
    pub first_line: u64,
    pub header: Option<Row>,
    /// The name of each column, as far as there are any.
    pub names: Vec<String>,
    /// How many fields a row may have, if the columns were found by their names.
    pub width: Option<usize>,
    pub id: Option<usize>,
    /// x, y and perhaps z.
    pub axes: Vec<usize>,
    /// Whether the axes are longitude, latitude and height.
    pub in_degrees: bool,
    /// Any columns with the hemispheres of the longitude and of the latitude.
    pub hemispheres: [Option<usize>; 2],
}

impl Columns {
    pub fn find(rows: &[Row], options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        refuse_wkt(rows)?;
        let (wording, pick) = (options.wording, pick_columns(options.wording));
        let start = first_device(rows, options)?;
        let (above, data) = rows.split_at(start);
        let data = &data[usize::from(data.len() > 1 && lists_types(&data[0]))..];
        let is_frame = start == 1 && is_frame_header(rows);
        let is_header = |row: &&Row| {
            options.header == Some(true)
                || is_frame
                || has_axes(row)
                || row.len() == data[0].len()
                || leaves_out_index(row, data)
        };
        let header = above.last().filter(is_header).filter(|_| options.header != Some(false));
        if let Some(title) = above[..start - usize::from(header.is_some())].first() {
            warnings.push(format!(
                "the title on line {} is skipped: {}",
                title.line,
                excerpt(title.filled().next().unwrap_or_default())
            ));
        }
        // R leaves the column of row names out of the header, and these need not be numbers.
        let lacks_index = |header: &Row| {
            let has_row_names = data.iter().all(|row| row.len() == header.len() + 1);
            let starts_with_axis =
                named_axes(&names_of(header), None).is_some_and(|axes| axes.contains(&0));
            leaves_out_index(header, data) || (has_row_names && starts_with_axis)
        };
        let mut names = header.map(names_of).unwrap_or_default();
        names.splice(..0, header.filter(|header| lacks_index(header)).map(|_| String::new()));

        let mut width = None;
        let (id, axes) = if let Some(chosen) = options.columns.as_ref().filter(|own| own.len() != 1)
        {
            chosen_columns(chosen, &names, wording)?
        } else if let Some(axes) = named_axes(&names, options.coordinates) {
            if plane_columns(&names).is_none() && degree_columns(&names).len() > 1 {
                let cause =
                    format!("several columns could be the latitude and the longitude; {pick}");
                return Err(ReadError::at(above[start - 1].line, cause));
            }
            warnings.extend(unread_height(&names).filter(|_| axes.len() == 2).map(|name| {
                format!("the column {} is not read as a height; {pick}", excerpt(name))
            }));
            width = Some(names.len());
            match options.columns.as_deref() {
                Some([id]) => (chosen_id(id, &names, wording)?, axes),
                _ => (id_column(&names, &axes, &data[0]), axes),
            }
        } else if let Some(header) = header.filter(|header| columns_by_role(header).is_some()) {
            return Err(ReadError::at(
                header.line,
                "this is a table of links, not of positions: give it as the graph",
            ));
        } else if options.columns.is_some() {
            return Err(ReadError::new(format!("no header names the coordinates; {pick}")));
        } else {
            if options.header.is_none() && !is_frame {
                warnings.extend(doubt_first_row(header, &data[0], wording));
            }
            by_content(data, &names, &pick, warnings)?
        };
        let mut columns = Self {
            first_line: data[0].line,
            header: header.cloned(),
            names,
            width,
            id,
            axes,
            in_degrees: false,
            hemispheres: [None; 2],
        };
        warnings.extend(columns.find_degrees(data, options));
        warnings.extend(columns.find_hemispheres(data));
        warnings.extend(columns.doubt_sixtieths());
        let could_be_id = |&at: &usize| {
            let cells: FxHashSet<_> = data.iter().map(|row| row.get(at)).collect();
            cells.len() == data.len() && !cells.iter().any(|own| own.is_empty() || is_fraction(own))
        };
        let named = (0..columns.names.len()).filter(|&at| !is_index_name(&columns.names[at]));
        let unused_id = named.filter(|at| !columns.read().contains(at)).find(could_be_id);
        let is_numbered =
            columns.id.is_none_or(|at| columns.names.get(at).is_some_and(|own| is_index_name(own)));
        let doubt =
            unused_id.filter(|_| is_numbered && options.columns.is_none() && data.len() > 1);
        warnings.extend(doubt.map(|at| doubt_numbers(&columns.names[at], wording)));
        Ok(columns)
    }

    /// All that are read.
    pub fn read(&self) -> Vec<usize> {
        self.axes.iter().chain(&self.id).chain(self.hemispheres.iter().flatten()).copied().collect()
    }

    /// Whether the header's last column is an axis or the id.
    pub fn is_last_read(&self) -> bool {
        self.read().iter().any(|&at| at + 1 == self.names.len())
    }
}

fn names_of(header: &Row) -> Vec<String> {
    header.fields().take(MAX_COLUMNS).map(str::to_owned).collect()
}

fn has_axes(row: &Row) -> bool {
    names_axes(&names_of(row))
}

/// Whether one of the first rows of a sheet's text names the axes.
pub(super) fn has_header(text: &str) -> bool {
    text.lines().take(MAX_HEADING_ROWS).any(|line| has_axes(&Row::of(0, line.split('\t'))))
}

fn refuse_wkt(rows: &[Row]) -> Result<()> {
    let is_point =
        |field: &str| field.starts_with("POINT") && (field == "POINT" || field.contains('('));
    let top = &rows[..rows.len().min(MAX_HEADING_ROWS)];
    match top.iter().find(|row| row.fields().any(is_point)).filter(|_| !top.iter().any(has_axes)) {
        Some(row) => Err(ReadError::at(
            row.line,
            "points in WKT are not read: export them as GeoJSON, or with a column for each coordinate",
        )),
        None => Ok(()),
    }
}

fn chosen_columns(
    chosen: &[String],
    names: &[String],
    wording: Wording,
) -> Result<(Option<usize>, Vec<usize>)> {
    match chosen {
        [x, y] => Ok((None, column_pair(&[x.clone(), y.clone()], names, wording)?.into())),
        [id, axes @ ..] if matches!(axes.len(), 2 | 3) => {
            let axes =
                axes.iter().map(|name| column(name, names, wording)).collect::<Result<_>>()?;
            Ok((chosen_id(id, names, wording)?, axes))
        }
        _ => {
            let flag = wording.of(Setting::Columns);
            Err(ReadError::new(format!(
                "for positions, {flag} takes ID, or X,Y, or ID,X,Y, or ID,X,Y,Z"
            )))
        }
    }
}

fn chosen_id(name: &str, names: &[String], wording: Wording) -> Result<Option<usize>> {
    (name != "0").then(|| column(name, names, wording)).transpose()
}

/// The column that is called an id, or else the first before the axes, preferring one with a name.
fn id_column(names: &[String], axes: &[usize], first: &Row) -> Option<usize> {
    let mut before_axes = (0..*axes.iter().min()?).filter(|&at| !first.get(at).is_empty());
    find_id(names)
        .or_else(|| before_axes.clone().find(|&at| !is_index_name(&names[at])))
        .or_else(|| before_axes.next())
}

/// A warning if the first row was only guessed to be a header, or to be none.
fn doubt_first_row(header: Option<&Row>, first: &Row, wording: Wording) -> Option<String> {
    let is_numbering = (0..).zip(first.fields()).all(|(n, field)| field == n.to_string());
    match header {
        Some(header) => Some(format!("line {} is taken as a header", header.line)),
        None => is_numbering.then(|| {
            format!(
                "line {} is read as a position, but it could be the numbers that pandas gives to \
                 columns; {}",
                first.line,
                wording.if_header()
            )
        }),
    }
}

/// The index of the first row with two numbers in it, below any header that names the axes.
fn first_device(rows: &[Row], options: &ReadOptions) -> Result<usize> {
    let top = &rows[..rows.len().min(MAX_HEADING_ROWS)];
    let numbers = |row: &Row| {
        let has_axis = |axis| {
            row.fields().filter_map(|own| Angle::parse(own)?.hemisphere).any(|own| own.axis == axis)
        };
        if has_axis(0) && has_axis(1) {
            2
        } else {
            row.fields().filter(|field| is_coordinate(field)).count()
        }
    };
    let named = top.iter().take_while(|row| numbers(row) < 2).position(has_axes);
    let start = match (options.header, named) {
        (Some(false), _) => Some(0),
        (_, Some(header)) => Some(header + 1),
        (Some(true), _) => {
            top.iter().position(|row| row.filled().count() > 1).map(|header| header + 1)
        }
        (None, None) if is_frame_header(rows) => Some(1),
        // A row with one number and no more fields than the rest is a damaged device, not a title.
        (None, None) => {
            let usual = 2..=rows.last().map_or(0, Row::len);
            top.iter().position(|row| {
                numbers(row) >= 2 || (numbers(row) == 1 && usual.contains(&row.len()))
            })
        }
    };
    start
        .filter(|&start| start < rows.len())
        .ok_or_else(|| ReadError::new("found no positions: expected rows of ID X Y or ID X Y Z"))
}

/// The columns that are called x, y and z, or longitude, latitude and height.
fn named_axes(names: &[String], given: Option<Coordinates>) -> Option<Vec<usize>> {
    let (plane, degrees) = (plane_columns(names), degree_columns(names).first().copied());
    let pair =
        if given == Some(Coordinates::Degrees) { degrees.or(plane) } else { plane.or(degrees) };
    Some(pair?.into_iter().chain(height_column(names)).collect())
}

/// The id and the axes of a table whose header, if it has one, does not name them.
fn by_content(
    data: &[Row],
    names: &[String],
    pick: &str,
    warnings: &mut Vec<String>,
) -> Result<(Option<usize>, Vec<usize>)> {
    let line = data[0].line;
    let width = data.iter().map(Row::len).max().unwrap_or(0).min(MAX_COLUMNS);
    let mut used: Vec<_> =
        (0..width).filter(|&at| data.iter().any(|row| !row.get(at).is_empty())).collect();
    let is_numeric = |at: usize| {
        let filled = || data.iter().map(|row| row.get(at)).filter(|field| !field.is_empty());
        2 * filled().filter(|field| is_coordinate(field)).count() >= filled().count()
    };
    // A data frame's row index is the id only if the next column is no better one.
    if let [index, next, _, _, ..] = used[..]
        && names.get(index).is_some_and(|name| is_index_name(name))
        && (!is_numeric(next) || data.iter().all(|row| is_digits(row.get(next))))
    {
        used.remove(0);
    }
    let Some((&first, rest)) = used.split_first().filter(|(_, rest)| !rest.is_empty()) else {
        return Err(ReadError::at(line, "a position needs two coordinates"));
    };
    // The two columns after the id are coordinates even if they are damaged.
    let axes: Vec<_> = (0..)
        .zip(rest)
        .take_while(|&(place, &at)| place < 2 || is_numeric(at))
        .map(|(_, &at)| at)
        .collect();
    let are_whole = data.iter().all(|row| is_digits(row.get(first)));
    let are_distinct =
        data.iter().map(|row| row.get(first)).collect::<FxHashSet<_>>().len() == data.len();
    let is_id = !is_numeric(first)
        || names.get(first).is_some_and(|name| is_index_name(name) || find_id(&[name]).is_some());
    let unclear = |why: &str| Err(ReadError::at(line, format!("{why}; {pick}")));
    match axes.len() {
        1 if is_id => Err(ReadError::at(line, "a position needs two coordinates")),
        1 => Ok((None, used)),
        2 | 3 if is_id => Ok((Some(first), axes)),
        2 if are_whole && !are_distinct => {
            unclear("three numbers could be X Y Z, or ID X Y with an id used twice")
        }
        2 if !are_whole => {
            warnings.push(format!("the columns are read as X Y Z; {pick}"));
            Ok((None, [&[first], &axes[..]].concat()))
        }
        2 | 3 if are_whole => {
            warnings.push(format!(
                "the columns are read as ID X Y{}; {pick}",
                if axes.len() == 3 { " Z" } else { "" }
            ));
            Ok((Some(first), axes))
        }
        _ => unclear("it is unclear which columns are coordinates"),
    }
}
