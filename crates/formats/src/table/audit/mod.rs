//! Makes a table earn its reading as edges.
//!
//! Nearly any text splits into rows whose first two fields could be the ends of an edge. So the
//! leading rows are searched for signs that they are something else. A sign is an error, or a
//! warning where both readings are ordinary; either says what was seen and what settles it.

mod ends;
mod names;
mod sample;
mod shape;
mod sign;
#[cfg(test)]
mod tests;
mod unused;

pub(crate) use names::{RowCheck, check_vertex_names};

use super::column::Column;
use super::heading::Heading;
use super::{Row, Separator};
use crate::error::{ReadError, Result};
use sample::Table;
use sign::Sign;

/// How many leading rows are searched for signs. More would tell little, and slow a plain list down.
pub(crate) const AUDITED_ROWS: usize = 1000;

/// The signs, from the most telling to the most general. The first fatal one is reported.
const SIGNS: &[fn(&Table<'_>) -> Option<Sign>] = &[
    shape::omitted_rows,
    ends::separator_in_names,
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
    unused::spelled_like_ends,
    unused::unexplained_words,
    ends::stray_row,
    ends::no_vertex_twice,
    shape::edges_in_columns,
];

/// Refuses rows that show a sign of being misread, and otherwise returns a warning if one is due.
/// `text` is the lines that they were split from, if they were.
pub(crate) fn audit(
    rows: &[Row],
    text: &str,
    heading: &Heading,
    separator: Separator,
    is_whole: bool,
) -> Result<Option<String>> {
    let table = Table { rows, columns: Column::all_of(rows), heading, separator, text, is_whole };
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
