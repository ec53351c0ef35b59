//! Signs in the number and the lengths of the rows.

use super::sample::Table;
use super::sign::{QUOTE_NAMES, Sign};
use crate::Format;
use crate::field::{ends_list, is_digits, is_value, natural, number};
use crate::table::{Row, Separator};
use rustc_hash::FxHashSet;

/// A whole number from here on may be a year or a timestamp, which explains its column.
const LEAST_TIME: u64 = 1900;
/// Edges have two ends, and often a weight and a time. Rows of more small numbers are seldom edges.
const USUAL_WIDTH: usize = 4;

fn is_small(field: &str) -> bool {
    natural(field).is_some_and(|value| value < LEAST_TIME)
}

pub(super) fn omitted_rows(table: &Table<'_>) -> Option<Sign> {
    let is_ellipsis = |field: &str| ["..", "...", "…", "⋮"].contains(&field);
    let is_omitted = |row: &&Row| match table.separator {
        Separator::Space => row.fields().any(is_ellipsis),
        Separator::Byte(_) => table.ends_of(row).into_iter().any(is_ellipsis),
    };
    let text = "\"...\" stands for rows or columns that were not printed: save the whole table, as to_csv does";
    Sign::error(table.rows.iter().find(is_omitted)?, text.into())
}

pub(super) fn single_long_row(table: &Table<'_>) -> Option<Sign> {
    let [row] = table.rows else { return None };
    let could_be_name = |&at: &usize| match table.has_numeric_ends() {
        true => is_small(row.get(at)),
        false => !is_value(row.get(at)),
    };
    let is_long = table.unnamed().filter(could_be_name).count() > 1;
    let text = format!(
        "the only row holds more than the two names of an edge: put each edge on a line of its \
         own, or type them as 1-2, 2-3; if the row is one edge, {pick}",
        pick = table.pick_columns()
    );
    Sign::error(row, text).filter(|_| is_long)
}

pub(super) fn uneven_rows(table: &Table<'_>) -> Option<Sign> {
    let narrow = table.rows.iter().min_by_key(|row| row.len())?;
    let wide = table.rows.iter().rev().max_by_key(|row| row.len())?;
    if narrow.len() == wide.len() || wide.len() <= table.heading.names.len().max(2) {
        return None;
    }
    let optional = || table.unnamed().filter(|&at| at >= narrow.len()).map(|at| &table.columns[at]);
    let has_numbers = optional().any(|column| column.cells.iter().any(|cell| is_digits(cell)));
    let has_words =
        || table.rows.iter().any(|row| row.fields().skip(2).any(|field| !is_value(field)));
    let is_sign = match (table.separator, table.has_numeric_ends()) {
        (Separator::Space, true) => has_numbers,
        (Separator::Space, false) => {
            has_words() || optional().any(|c| c.all(|cell| table.is_vertex(cell)))
        }
        // Between separators, a missing weight is ordinary.
        (_, true) if table.ends()[0].has_no_repeats() => {
            has_numbers
                && (optional().count() > 1
                    || optional().all(|c| c.all(|cell| table.is_vertex(cell))))
        }
        (_, true) => optional().filter(|column| column.all(is_small)).count() > 1,
        _ => false,
    };
    let advice = match table.has_numeric_ends() {
        true => advice_for_lists(table),
        false => format!("{QUOTE_NAMES}; {}", advice_for_lists(table)),
    };
    let text = format!(
        "the row has {} fields and line {} has {}, and nothing explains the further ones: {advice}",
        wide.len(),
        narrow.line,
        narrow.len()
    );
    Sign::error(wide, text).filter(|_| is_sign)
}

/// `--format adjlist` is advised only where each row has a vertex of its own, and it would be
/// wrong for paths, faces or lists that are numbered by their lines.
fn advice_for_lists(table: &Table<'_>) -> String {
    let heads = table.ends()[0];
    let is_list = |row: &Row| row.filled().collect::<FxHashSet<_>>().len() == row.filled().count();
    let are_lists = table.heading.header.is_none()
        && heads.has_no_repeats()
        && heads.counts_rows()
        && table.rows.iter().all(|row| is_list(row) && row.filled().all(is_digits));
    let if_edges = format!("if each row is one edge, {pick}", pick = table.pick_columns());
    match are_lists {
        true => {
            let flag = table.format_flag(Format::AdjacencyList);
            format!("{flag} reads each row as a vertex and its neighbors; {if_edges}")
        }
        false => if_edges,
    }
}

/// Rows of numbers of one length that are a matrix, lists of neighbors, or a graph each.
pub(super) fn grid_of_numbers(table: &Table<'_>) -> Option<Sign> {
    let (rows, unnamed) = (table.rows, table.unnamed().count());
    let used: Vec<_> = table.heading.columns.into_iter().chain(table.unnamed()).collect();
    let cell = |row: usize, place: usize| rows[row].get(used[place]);
    let all = |test: &dyn Fn(&str) -> bool| used.iter().all(|&at| table.columns[at].all(test));
    if table.heading.is_certain || unnamed == 0 || !all(&|cell| number(cell).is_some()) {
        return None;
    }
    let (first, width, [heads, seconds]) = (&rows[0], used.len(), table.ends());
    let pairs = || (0..width).flat_map(|v| (0..v).map(move |u| (u, v)));
    let as_matrix = || table.format_flag(Format::AdjacencyMatrix);
    let is_square = table.is_whole && table.heading.header.is_none() && rows.len() == width;
    if is_square && pairs().all(|(u, v)| cell(u, v) == cell(v, u)) {
        let text = format!(
            "the numbers form a symmetric matrix with entries on its diagonal: {} reads the \
             others as edges where they are not 0",
            as_matrix()
        );
        return Sign::error(first, text);
    }
    let last = &table.columns[used[width - 1]];
    let is_end_mark = |cell: &str| last.is_constant() && cell == last.cells[0] && ends_list(cell);
    let is_closed = || all(&|cell| heads.distinct.contains(cell) || is_end_mark(cell));
    let is_too_wide = match width {
        ..USUAL_WIDTH => false,
        USUAL_WIDTH => rows.len() <= 2 && all(&is_small),
        _ => all(&is_small) || (rows.len() <= 2 && all(&|cell| natural(cell).is_some())),
    };
    let is_one_edge_both_ways =
        rows.len() == 2 && cell(0, 0) == cell(1, 1) && cell(0, 1) == cell(1, 0);
    let could_be_lists = width >= USUAL_WIDTH && rows.len() > width && heads.has_no_repeats();
    let seen = match () {
        () if rows.len() > 1
            && !is_one_edge_both_ways
            && heads.distinct.union(&seconds.distinct).count() <= 2
            && all(&|cell| natural(cell).is_some_and(|value| value <= width as u64)) =>
        {
            "all rows would be edges between the same two vertices, as in a matrix or \
                 a parent array"
                .into()
        }
        () if is_too_wide => {
            format!("each row has {} whole numbers, which is too many for an edge", first.len())
        }
        () if could_be_lists && is_closed() && !seconds.counts_rows() => {
            "each row starts with a vertex of its own, and all its numbers are vertices".into()
        }
        () if is_square
            && width >= USUAL_WIDTH
            && (0..width).all(|v| number(cell(v, v)) == Some(0.0)) =>
        {
            format!(
                "the numbers form a square with zeros on its diagonal, which {} reads",
                as_matrix()
            )
        }
        () => return None,
    };
    Sign::error(first, format!("{seen}: {}", advice_for_lists(table)))
}

/// Two weighted edges, or three edges with their ends in two rows, as PyTorch Geometric keeps them.
/// Wider tables of two rows are refused by [`grid_of_numbers`].
pub(super) fn edges_in_columns(table: &Table<'_>) -> Option<Sign> {
    let [first, second] = table.rows else { return None };
    if table.heading.header.is_some() || table.columns.len() != 3 {
        return None;
    }
    let edge = |at: usize| {
        let [u, v] = [natural(first.get(at))?, natural(second.get(at))?];
        (u != v).then_some([u.min(v), u.max(v)])
    };
    let edges: FxHashSet<_> = (0..3).map(edge).collect::<Option<_>>()?;
    let vertices: FxHashSet<_> = edges.iter().flatten().collect();
    let is_numbered = vertices.iter().all(|&&v| v <= vertices.len() as u64);
    let text = format!(
        "the two rows are read as weighted edges, but each column could be an edge: if so, write \
         each on a line of its own; {}",
        table.confirmation()
    );
    Sign::new(false, first, text).filter(|_| edges.len() == 3 && is_numbered)
}

/// A matrix with a name before each row, but none above its columns.
pub(super) fn matrix_with_row_names(table: &Table<'_>) -> Option<Sign> {
    let (rows, order) = (table.rows, table.columns.len() - 1);
    let entry = |u: usize, v: usize| number(rows[u].get(v + 1));
    let is_matrix = table.heading.header.is_none()
        && order > 2
        && rows.len() == order
        && (0..order)
            .all(|u| entry(u, u) == Some(0.0) && (0..order).all(|v| entry(u, v).is_some()));
    let text =
        "the rows are those of a matrix, each after its name: put the names above the columns too";
    Sign::error(&rows[0], text.into()).filter(|_| is_matrix)
}

/// Blocks of bare edges that repeat one another are several graphs.
pub(super) fn several_blocks(table: &Table<'_>) -> Option<Sign> {
    if table.heading.header.is_some() || table.columns.len() > 2 {
        return None;
    }
    let blocks: Vec<_> = table.rows.chunk_by(|a, b| a.line + 1 == b.line).collect();
    if blocks.len() < 2 || blocks.iter().any(|block| block.len() < 2) {
        return None;
    }
    let mut earlier = FxHashSet::default();
    for block in blocks {
        if 2 * block.iter().filter(|row| earlier.contains(&table.ends_of(row))).count()
            >= block.len()
        {
            let text = "a block starts here that repeats edges of an earlier one, as if it were another \
                        graph: put a line \"VERTICES EDGES\" above each graph; if it is all one graph, ";
            return Sign::error(&block[0], text.to_owned() + &table.pick_columns());
        }
        earlier.extend(block.iter().map(|row| table.ends_of(row)));
    }
    None
}
