//! Tells apart the formats that are only rows of words.

use crate::error::{ReadError, Result, excerpt};
use crate::syntax::{adjacency_list, adjacency_matrix};
use crate::table::{Row, Rows, Separator};
use crate::{Format, Wording};

/// A number of lines.
const PAGE: usize = 200;

/// The format of a table of edges with this separator.
pub(crate) fn table_format(separator: Separator) -> Format {
    match separator {
        Separator::Space => Format::EdgeList,
        Separator::Byte(b'\t') => Format::Tsv,
        Separator::Byte(_) => Format::Csv,
    }
}

/// A matrix, lists of neighbors, or else a table, which still has to pass its audit.
pub(crate) fn by_shape(
    sample: &str,
    is_whole: bool,
    before: u64,
    wording: Wording,
) -> Result<Format> {
    let separator = Separator::detect(sample);
    if adjacency_matrix::fits(sample, is_whole, separator) {
        adjacency_matrix::refuse_other_matrix(sample, separator, before, wording)?;
        return Ok(Format::AdjacencyMatrix);
    }
    // What starts with a page of pairs is no other format, and needs no longer look.
    let page = Rows::sample(
        &sample[..sample.match_indices('\n').nth(PAGE).map_or(0, |(at, _)| at)],
        separator,
        0,
    );
    if 2 * page.len() > PAGE && page.iter().all(|row| row.len() == 2) {
        return Ok(table_format(separator));
    }
    let rows = Rows::sample(sample, separator, before);
    if let Some(first) = rows.first().filter(|_| rows.iter().all(|row| row.len() == 1)) {
        let cause = format!(
            "each line has one word, such as {}, which is neither graph6 nor an edge: \
             write an edge as two names, such as \"a b\" or \"a-b\"",
            excerpt(first.get(0))
        );
        return Err(ReadError::at(first.line, cause));
    }
    if is_whole && are_lists_without_heads(&rows) {
        let cause = "the lines are the neighbors of each vertex in turn, without the vertex: \
                     start each line with its vertex";
        return Err(ReadError::at(rows[0].line, cause));
    }
    if adjacency_list::have_degrees(&rows)
        && rows.iter().any(|row| row.len() > 3 && row.len() != rows[0].len())
    {
        let cause = "each line has a vertex, its degree and its neighbors: leave out the degrees";
        return Err(ReadError::at(rows[0].line, cause));
    }
    match adjacency_list::fits_bare(&rows, is_whole) {
        true => Ok(Format::AdjacencyList),
        false => Ok(table_format(separator)),
    }
}

fn are_lists_without_heads(rows: &[Row]) -> bool {
    let list = |at: usize| rows[at].fields().map(|field| field.parse().ok()).collect();
    rows.iter().any(|row| row.len() != 2)
        && adjacency_list::numbered_by_position(rows.len(), list).is_some()
}
