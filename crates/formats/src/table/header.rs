//! Tells a title and a header from the rows of data below them.

use super::column::Column;
use super::vocabulary::{
    MAX_COLUMNS, MAX_HEADING_ROWS, columns_by_role, is_default_name, is_vertex_noun, marked_stem,
};
use super::{Row, Separator};
use crate::ReadOptions;
use crate::field::{is_digits, is_fraction, is_index_name, is_value, number, plain};
use crate::needs::names_a_need;

pub(super) fn has_numeric_ends(row: &Row) -> bool {
    row.filled().take(2).filter(|field| number(field).is_some()).count() == 2
}

/// Whether a name in `columns` of the first row is in those columns of a later, different row.
fn recurs(rows: &[Row], columns: [usize; 2]) -> bool {
    let names = columns.map(|at| rows[0].get(at));
    let mut later = rows[1..].iter().filter(|row| !row.same_fields(&rows[0]));
    later.any(|row| {
        columns.iter().any(|&at| !row.get(at).is_empty() && names.contains(&row.get(at)))
    })
}

/// The first of two columns that row `at` calls by one stem and two marks.
fn marked_pair(rows: &[Row], at: usize, is_stem: impl Fn(&str) -> bool) -> Option<usize> {
    let row = &rows[at];
    let (first, stem) = (1..row.len().min(MAX_COLUMNS)).find_map(|second| {
        Some((
            second - 1,
            marked_stem(row.get(second - 1), row.get(second)).filter(|stem| is_stem(stem))?,
        ))
    })?;
    // "node1" heads a column, unless other vertices are called "node7".
    let is_sibling = |field: &str| {
        plain(field).strip_prefix(&stem).is_some_and(|mark| mark.len() == 1 || is_digits(mark))
    };
    let mut others = rows.iter().filter(|other| !other.same_fields(row));
    let has_sibling = !stem.is_empty() && others.any(|other| is_sibling(other.get(first)));
    (rows.len() > at + 1 && !has_sibling).then_some(first)
}

/// The columns of ends, if the words in row `at` are those of a header and name no vertex.
pub(super) fn named_ends(rows: &[Row], at: usize, separator: Separator) -> Option<[usize; 2]> {
    let is_table = separator != Separator::Space;
    let by_mark = || {
        let is_u_and_v = |&first: &usize| is_table && plain(rows[at].get(first)) == "u";
        let first = marked_pair(rows, at, is_vertex_noun)
            .or_else(|| marked_pair(rows, at, str::is_empty).filter(is_u_and_v))?;
        Some([first, first + 1])
    };
    let columns = columns_by_role(&rows[at]).or_else(by_mark)?;
    // A sentence such as "Links from north to south" is a title. A link may leave out its last cells.
    let fits = is_table
        || rows[at].fields().any(names_a_need)
        || rows.get(at + 1).is_none_or(|next| next.len() >= rows[at].len());
    // Merged cells make a header of two rows, of which the last names the other columns.
    let is_upper_part = |upper: usize, lower: usize| {
        lower + 1 < rows.len()
            && columns.iter().all(|&at| rows[upper].get(at) == rows[lower].get(at))
            && !rows[upper].same_fields(&rows[lower])
            && !rows[lower].filled().any(is_value)
            && !recurs(&rows[lower..], columns)
    };
    if is_upper_part(at, at + 1) {
        return None;
    }
    // Rows above a header are a title, so they must not be edges of the same graph.
    let follows_edges = (0..at).any(|before| {
        rows[before].filled().count() > 1
            && !is_upper_part(before, at)
            && recurs(&rows[before..], columns)
    });
    // A flow network has a vertex "source" below the usual header too.
    let is_usual =
        is_table && columns.map(|column| plain(rows[at].get(column))) == ["source", "target"];
    (fits && !follows_edges && (is_usual || !recurs(&rows[at..], columns))).then_some(columns)
}

/// The columns of ends, if a comment names them. Prose has "from" and "to" as well, so the
/// columns must also hold the same kind of thing.
pub(super) fn commented_ends(comment: &Row, data: &[Row]) -> Option<[usize; 2]> {
    let columns = columns_by_role(comment)?;
    let are_alike = |row: &Row| {
        let [u, v] = columns.map(|at| row.get(at));
        is_digits(u) == is_digits(v) && !is_fraction(u) && !is_fraction(v)
    };
    (columns[0].abs_diff(columns[1]) == 1 && data.iter().all(are_alike)).then_some(columns)
}

/// How many rows at the top cannot be edges or a header.
pub(super) fn title_count(rows: &[Row], separator: Separator, options: &ReadOptions) -> usize {
    let is_title = |at: usize| {
        let (row, below) = (&rows[at], &rows[at + 1..]);
        let is_vertex = |word: &str| {
            !is_digits(word)
                && below.iter().any(|other| other.get(0) == word || other.get(1) == word)
        };
        let is_sentence = separator == Separator::Space
            && options.header != Some(false)
            && below.last().is_some_and(|last| row.len() > last.len())
            && row.fields().skip(2).any(|field| !is_value(field))
            && !has_numeric_ends(row)
            && !recurs(&rows[at..], [0, 1])
            && !is_vertex(row.get(row.len() - 1));
        (row.filled().count() < 2 || is_sentence)
            && below.iter().any(|row| row.filled().count() > 1)
    };
    (0..rows.len().min(MAX_HEADING_ROWS)).take_while(|&at| is_title(at)).count()
}

/// Whether the first row heads a data frame: it has room for a row index, or R's default names.
pub(crate) fn is_frame_header(rows: &[Row]) -> bool {
    let Some((first, below)) = rows.split_first().filter(|(_, below)| !below.is_empty()) else {
        return false;
    };
    let has_corner = is_index_name(first.get(0))
        && first.filled().count() > 1
        && below.iter().all(|row| !row.get(0).is_empty() || row.same_fields(first));
    let is_default = |field: &str| is_default_name(field) && !is_digits(field);
    has_corner
        || (first.is_indented && leaves_out_index(first, below))
        || (first.fields().all(is_default)
            && marked_pair(rows, 0, |_| true) == Some(0)
            && !recurs(rows, [0, 1]))
}

/// Whether the rows start with an index for which the header has no cell, as R writes them and as
/// data frames are printed.
pub(crate) fn leaves_out_index(header: &Row, data: &[Row]) -> bool {
    if data.is_empty() || data.iter().any(|row| row.len() != header.len() + 1) {
        return false;
    }
    let columns = Column::all_of(data);
    let is_marked =
        header.is_indented || data.iter().all(|row| row.is_quoted(0) && is_digits(row.get(0)));
    // In a path, the first end counts the rows too, and the last column is a weight.
    let is_path =
        columns[1].cells.iter().zip(columns[0].cells.iter().skip(1)).all(|(v, next)| v == next);
    columns[0].has_no_repeats() && (is_marked || (columns[0].counts_rows() && !is_path))
}

/// Whether a row is like the `<chr> <dbl>` that R prints below a header.
pub(crate) fn lists_types(row: &Row) -> bool {
    let types = [
        "<chr>", "<char>", "<int>", "<dbl>", "<num>", "<fct>", "<fctr>", "<lgl>", "<dttm>",
        "<date>",
    ];
    row.fields().all(|field| types.contains(&field))
}

/// Whether the first row names no vertex, and differs in kind from the rows below it.
pub(super) fn is_unlike_its_body(rows: &[Row]) -> bool {
    let Some((first, below)) = rows.split_first() else { return false };
    let below = || below.iter().filter(|row| !row.same_fields(first));
    let column_is = |at: usize, test: &dyn Fn(&str) -> bool| {
        let mut cells = below().map(|row| row.get(at)).filter(|field| !field.is_empty()).peekable();
        cells.peek().is_some() && cells.all(test)
    };
    let ends_are = |test: &dyn Fn(&str) -> bool| column_is(0, test) && column_is(1, test);
    let used = || (0..first.len().min(MAX_COLUMNS)).filter(|&at| !first.get(at).is_empty());
    // pandas numbers the columns that have no names.
    if first.len() > 2 && first.counts_from(0) {
        let is_no_integer = |field: &str| number(field).is_some() && !is_digits(field);
        if below().count() > 1 && used().skip(2).any(|at| column_is(at, &is_no_integer)) {
            return true;
        }
    }
    if first.filled().all(is_digits) {
        return ends_are(&|field| number(field).is_none());
    }
    let has_digit = |field: &str| field.contains(|c: char| c.is_ascii_digit());
    let differs = |test: &dyn Fn(&str) -> bool| {
        below().count() > 2 && ends_are(test) && !first.filled().any(test)
    };
    first.filled().all(|field| number(field).is_none())
        && !recurs(rows, [0, 1])
        && (used().any(|at| column_is(at, &|field| number(field).is_some()))
            || marked_pair(rows, 0, |stem| stem.len() > 2).is_some()
            || differs(&has_digit)
            || differs(&|field| field.chars().count() == 1))
}
