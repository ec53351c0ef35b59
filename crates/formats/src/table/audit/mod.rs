//! Makes a table earn its reading as edges.
//!
//! Nearly any text splits into rows whose first two fields could be the ends of an edge. So the
//! leading rows are searched for signs that they are something else. A sign is an error, or a
//! warning where both readings are ordinary; either says what was seen and what settles it.

mod ends;
mod names;
mod shape;
mod unused;

pub(crate) use names::{RowCheck, check_vertex_names};

use super::column::Column;
use super::heading::Heading;
use super::vocabulary::{is_default_name, is_index_name};
use super::{Row, Separator};
use crate::error::{ReadError, Result};
use crate::field::is_digits;

/// How many leading rows are searched for signs. More would tell little, and slow a plain list down.
pub(crate) const AUDITED_ROWS: usize = 1000;
/// The advice where the rows may be edges, but the columns are in doubt.
const PICK_COLUMNS: &str = "--columns names the two columns of ends";
const QUOTE_NAMES: &str = "quote names with spaces";

/// The signs, from the most telling to the most general. The first fatal one is reported.
const SIGNS: &[fn(&Table<'_>) -> Option<Sign>] = &[
    shape::omitted_rows,
    shape::single_long_row,
    shape::uneven_rows,
    shape::matrix_with_row_names,
    shape::grid_of_numbers,
    shape::several_blocks,
    ends::named_otherwise,
    ends::constant_word,
    ends::lists_in_cells,
    ends::whole_edges_in_cells,
    ends::second_separator,
    ends::measurements,
    ends::row_index,
    ends::leading_id,
    unused::vertex_names,
    unused::unexplained_words,
    ends::stray_row,
    ends::no_vertex_twice,
    shape::edges_in_columns,
];

struct Sign {
    line: u64,
    text: String,
    is_fatal: bool,
}

impl Sign {
    fn error(row: &Row, text: String) -> Option<Self> {
        Self::new(true, row, text)
    }

    fn new(is_fatal: bool, row: &Row, text: String) -> Option<Self> {
        Some(Self { line: row.line, text, is_fatal })
    }
}

/// The leading rows below a heading.
struct Table<'a> {
    rows: &'a [Row],
    columns: Vec<Column<'a>>,
    heading: &'a Heading,
    separator: Separator,
    /// Whether these are all the rows.
    is_whole: bool,
}

/// Refuses rows that show a sign of being misread, and otherwise returns a warning if one is due.
pub(crate) fn audit(
    rows: &[Row],
    heading: &Heading,
    separator: Separator,
    is_whole: bool,
) -> Result<Option<String>> {
    let table = Table { rows, columns: Column::all_of(rows), heading, separator, is_whole };
    if heading.columns.iter().any(|&at| table.columns.get(at).is_none_or(|c| c.cells.is_empty())) {
        return Ok(None);
    }
    let mut warning = None;
    for sign in SIGNS.iter().filter_map(|find| find(&table)) {
        if sign.is_fatal {
            return Err(ReadError::at(sign.line, sign.text));
        }
        warning.get_or_insert(format!("line {}: {}", sign.line, sign.text));
    }
    let check = RowCheck::new(rows, heading, separator);
    rows.iter().try_for_each(|row| check.check(row))?;
    Ok(warning)
}

impl<'a> Table<'a> {
    fn ends(&self) -> [&Column<'a>; 2] {
        self.heading.columns.map(|at| &self.columns[at])
    }

    /// The columns of ends, unless the header says that they are.
    fn guessed_ends(&self) -> Option<[&Column<'a>; 2]> {
        (!self.heading.is_certain).then(|| self.ends())
    }

    fn ends_of(&self, row: &'a Row) -> [&'a str; 2] {
        self.heading.columns.map(|at| row.get(at))
    }

    fn has_numeric_ends(&self) -> bool {
        self.ends().iter().all(|column| column.is_whole_numbers())
    }

    fn is_vertex(&self, name: &str) -> bool {
        self.ends().iter().any(|column| column.distinct.contains(name))
    }

    fn name(&self, at: usize) -> &str {
        self.heading.names.get(at).map_or("", String::as_str)
    }

    /// The columns that are thrown away without a name to explain them.
    fn unnamed(&self) -> impl Iterator<Item = usize> + Clone {
        let is_unnamed = |&at: &usize| match self.heading.names.get(at) {
            Some(name) if is_index_name(name) => at > self.heading.columns[0],
            Some(name) => is_default_name(name),
            None => true,
        };
        let is_unused =
            |&at: &usize| !self.heading.columns.contains(&at) && !self.columns[at].cells.is_empty();
        let is_coloring = self.is_colored();
        (0..self.columns.len()).filter(is_unused).filter(is_unnamed).filter(move |_| !is_coloring)
    }

    /// Whether each row ends in a color and a callee, as in the edge lists that we write.
    fn is_colored(&self) -> bool {
        let most_colors = if self.is_whole { self.rows.len() } else { usize::MAX };
        let is_color = |field: &str| {
            is_digits(field) && field.parse().is_ok_and(|c| (1..=most_colors).contains(&c))
        };
        let is_colored = |row: &Row| {
            row.len() == 4 && is_color(row.get(2)) && self.ends_of(row).contains(&row.get(3))
        };
        let is_one_edge = self.ends().iter().all(|column| column.is_constant());
        self.heading.columns == [0, 1] && !is_one_edge && self.rows.iter().all(is_colored)
    }

    /// The advice on columns: the pair that shares names, if the present one does not and no other does.
    fn better_columns(&self) -> String {
        let [first, second] = self.ends();
        let pairs = (0..self.columns.len()).flat_map(|v| (0..v).map(move |u| [u, v]));
        let mut meeting = pairs.filter(|&[u, v]| self.columns[u].meets(&self.columns[v]));
        let has_split_names = self.separator == Separator::Space && self.columns.len() > 3;
        match (meeting.next(), meeting.next()) {
            _ if has_split_names => format!("{QUOTE_NAMES}, or {PICK_COLUMNS}"),
            (Some([u, v]), None) if !first.meets(second) => {
                self.other_columns([u, v], "those columns")
            }
            _ => PICK_COLUMNS.into(),
        }
    }

    fn other_columns(&self, [u, v]: [usize; 2], which: &str) -> String {
        format!("--columns {},{} reads the ends from {which}", u + 1, v + 1)
    }

    /// The flag that confirms the present columns.
    fn confirmation(&self) -> String {
        let [u, v] = self.heading.columns.map(|at| at + 1);
        format!("--columns {u},{v} confirms the ends")
    }
}
