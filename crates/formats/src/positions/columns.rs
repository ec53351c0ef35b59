//! Finds the columns of ids and coordinates in a table of positions.

use crate::ReadOptions;
use crate::collect::is_digits;
use crate::error::{ReadError, Result, excerpt};
use crate::table::heading::{MAX_HEADING_ROWS, column, plain};
use crate::table::{Row, number};
use rustc_hash::FxHashSet;

const IDS: &[&str] =
    &["id", "deviceid", "nodeid", "moteid", "device", "node", "name", "mac", "label"];
const FLAG: &str = "--columns ID,X,Y[,Z] settles it, with 0 for no ids";

pub(super) struct Columns {
    /// The line of the first device.
    pub first_line: u64,
    pub header: Option<Row>,
    pub id: Option<usize>,
    /// x, y and perhaps z.
    pub axes: Vec<usize>,
    /// Whether the axes are longitude, latitude and height.
    pub in_degrees: bool,
}

impl Columns {
    pub fn find(rows: &[Row], options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        let start = first_device(rows, options)?;
        let (above, data) = rows.split_at(start);
        let is_header = |row: &&Row| {
            options.header == Some(true) || named_axes(row).is_some() || row.len() == data[0].len()
        };
        let header = above.last().filter(is_header).filter(|_| options.header != Some(false));
        if let Some(title) = above[..start - usize::from(header.is_some())].first() {
            warnings.push(format!(
                "the title on line {} is skipped: {}",
                title.line,
                excerpt(title.filled().next().unwrap_or_default())
            ));
        }
        let found = |id, axes, in_degrees| Self {
            first_line: data[0].line,
            header: header.cloned(),
            id,
            axes,
            in_degrees,
        };
        if let Some(names) = &options.columns {
            let (id, axes) = match &names[..] {
                [_, _] => (None, &names[..]),
                [id, axes @ ..] if matches!(axes.len(), 2 | 3) => {
                    (Some(id).filter(|id| *id != "0"), axes)
                }
                _ => {
                    return Err(ReadError::new(
                        "for positions, --columns takes X,Y or ID,X,Y or ID,X,Y,Z",
                    ));
                }
            };
            let axes = axes.iter().map(|name| column(name, header)).collect::<Result<_>>()?;
            return Ok(found(id.map(|name| column(name, header)).transpose()?, axes, false));
        }
        if let Some((header, (axes, in_degrees))) =
            header.and_then(|header| Some((header, named_axes(header)?)))
        {
            // R leaves the column of row names out of the header.
            if data.iter().all(|row| row.len() == header.len() + 1) && axes[0] == 0 {
                return Ok(found(Some(0), axes.iter().map(|at| at + 1).collect(), in_degrees));
            }
            let by_name = IDS
                .iter()
                .find_map(|known| header.fields().position(|field| plain(field) == *known));
            let before_axes =
                (0..*axes.iter().min().unwrap_or(&0)).filter(|&at| !data[0].get(at).is_empty());
            let by_place = || {
                before_axes
                    .clone()
                    .find(|&at| !header.get(at).is_empty())
                    .or(before_axes.clone().next())
            };
            return Ok(found(by_name.or_else(by_place), axes, in_degrees));
        }
        if let Some(header) = header.filter(|_| options.header.is_none()) {
            warnings.push(format!("line {} is taken as a header", header.line));
        }
        let (id, axes) = by_content(data, header, warnings)?;
        Ok(found(id, axes, false))
    }
}

/// The index of the first row with two numbers in it, below any header that names the axes.
fn first_device(rows: &[Row], options: &ReadOptions) -> Result<usize> {
    let top = &rows[..rows.len().min(MAX_HEADING_ROWS)];
    let numbers = |row: &Row| row.fields().filter(|field| number(field).is_some()).count();
    let named =
        top.iter().take_while(|row| numbers(row) < 2).position(|row| named_axes(row).is_some());
    let start = match (options.header, named) {
        (Some(false), _) => Some(0),
        (_, Some(header)) => Some(header + 1),
        (Some(true), _) => {
            top.iter().position(|row| row.filled().count() > 1).map(|header| header + 1)
        }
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

/// The columns that a header calls x, y and z, or longitude, latitude and height.
fn named_axes(header: &Row) -> Option<(Vec<usize>, bool)> {
    let qualifiers = [
        "",
        "location",
        "loc",
        "position",
        "pos",
        "coordinate",
        "coord",
        "m",
        "cm",
        "mm",
        "km",
        "ft",
        "meters",
        "deg",
    ];
    let words: Vec<_> = header.fields().take(200).map(plain).collect();
    let find = |names: &[&str]| {
        let is_axis = |word: &String| {
            let around = |name: &&str| {
                word.strip_prefix(name)
                    .into_iter()
                    .chain(word.strip_suffix(name))
                    .any(|rest| qualifiers.contains(&rest))
            };
            names.iter().any(around)
        };
        words.iter().position(is_axis)
    };
    let flat = find(&["x", "easting", "east"]).zip(find(&["y", "northing", "north"]));
    let (x, y) = flat
        .or_else(|| find(&["longitude", "lon", "lng", "long"]).zip(find(&["latitude", "lat"])))?;
    let z = find(&["z"]).or_else(|| find(&["height", "altitude", "alt", "elevation"]));
    Some(([x, y].into_iter().chain(z).collect(), flat.is_none()))
}

/// The id and the axes of a table whose header, if it has one, does not name them.
fn by_content(
    data: &[Row],
    header: Option<&Row>,
    warnings: &mut Vec<String>,
) -> Result<(Option<usize>, Vec<usize>)> {
    let line = data[0].line;
    let width = data.iter().map(Row::len).max().unwrap_or(0).min(200);
    let used: Vec<_> =
        (0..width).filter(|&at| data.iter().any(|row| !row.get(at).is_empty())).collect();
    let is_numeric = |at: usize| {
        let filled = || data.iter().map(|row| row.get(at)).filter(|field| !field.is_empty());
        2 * filled().filter(|field| number(field).is_some()).count() >= filled().count()
    };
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
        || header.is_some_and(|header| IDS.contains(&plain(header.get(first)).as_str()));
    let unclear = |why: &str| Err(ReadError::at(line, format!("{why}; {FLAG}")));
    match axes.len() {
        1 if is_id => Err(ReadError::at(line, "a position needs two coordinates")),
        1 => Ok((None, used)),
        2 | 3 if is_id => Ok((Some(first), axes)),
        2 if are_whole && !are_distinct => {
            unclear("three numbers could be X Y Z, or ID X Y with an id used twice")
        }
        2 if !are_whole => {
            warnings.push(format!("the columns are read as X Y Z; {FLAG}"));
            Ok((None, [&[first], &axes[..]].concat()))
        }
        2 | 3 if are_whole => {
            warnings.push(format!(
                "the columns are read as ID X Y{}; {FLAG}",
                if axes.len() == 3 { " Z" } else { "" }
            ));
            Ok((Some(first), axes))
        }
        _ => unclear("it is unclear which columns are coordinates"),
    }
}
