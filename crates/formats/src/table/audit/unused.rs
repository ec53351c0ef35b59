//! Signs in the columns that would be thrown away.

use super::sample::Table;
use super::sign::Sign;
use crate::error::excerpt;
use crate::field::{is_missing, is_time, is_value, number};
use crate::table::Row;

/// The first cell of an unnamed column that passes the test, as its row and its column.
fn first_cell<'a>(table: &Table<'a>, test: impl Fn(&str) -> bool) -> Option<(&'a Row, usize)> {
    table.unnamed().find_map(|at| {
        Some((table.rows.iter().find(|row| !row.get(at).is_empty() && test(row.get(at)))?, at))
    })
}

/// Numbers are exempt, since a weight of 3 is ordinary beside a vertex 3.
pub(super) fn vertex_names(table: &Table<'_>) -> Option<Sign> {
    let is_name = |cell: &str| table.is_vertex(cell) && number(cell).is_none() && !is_missing(cell);
    let (row, at) = first_cell(table, is_name)?;
    let text = format!(
        "column {} would be thrown away, but it holds the vertex {}: {}",
        table.heading.label(at),
        excerpt(row.get(at)),
        table.better_columns()
    );
    Sign::error(row, text)
}

/// A cell such as `2_3` passes for a quantity, but beside the ends `0_1` and `1_2` it is one of them.
pub(super) fn spelled_like_ends(table: &Table<'_>) -> Option<Sign> {
    let marks = |cell: &str| cell.replace(char::is_alphanumeric, "");
    let [first, second] = table.guessed_ends()?;
    let pattern = marks(first.cells[0]);
    let fits = |cell: &str| {
        is_value(cell) && marks(cell) == pattern && number(cell).is_none() && !is_time(cell)
    };
    if pattern.is_empty() || !first.all(fits) || !second.all(fits) {
        return None;
    }
    let (row, at) = first_cell(table, fits)?;
    let text = format!(
        "column {} would be thrown away, but {} is spelled like the ends: write each edge as two \
         names on a line; if each row is one edge, {}",
        table.heading.label(at),
        excerpt(row.get(at)),
        table.confirmation()
    );
    Sign::new(!first.meets(second), row, text)
}

/// Words beside the ends are labels if the ends look like a graph, and may otherwise be vertices.
pub(super) fn unexplained_words(table: &Table<'_>) -> Option<Sign> {
    let (row, at) = first_cell(table, |cell| !is_value(cell))?;
    let ([first, second], words) = (table.ends(), &table.columns[at]);
    let could_be_vertices = !table.heading.is_certain
        && !table.has_numeric_ends()
        && !first.meets(second)
        && !words.is_constant()
        && words.distinct.len() >= first.distinct.len().min(second.distinct.len());
    let text = format!(
        "column {} holds words such as {}, which are no weights or times and have no header: {}",
        table.heading.label(at),
        excerpt(row.get(at)),
        if could_be_vertices { table.better_columns() } else { table.confirmation() }
    );
    Sign::new(could_be_vertices, row, text)
}
