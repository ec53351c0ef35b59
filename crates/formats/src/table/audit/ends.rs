//! Signs that the two columns taken for ends hold something else.

use super::sample::Table;
use super::sign::Sign;
use crate::Format;
use crate::codes::six::is_code;
use crate::error::excerpt;
use crate::field::{hyphenated, is_digits, is_fraction, is_time, is_value, number, plain};
use crate::table::column::Column;
use crate::table::vocabulary::is_attribute_name;
use crate::table::{Row, Rows, Separator};
use rustc_hash::FxHashSet;

/// With fewer rows than this, a pattern in them may well be chance.
const TELLING_ROWS: usize = 4;
/// Weights do not stay above the ends for this many rows by chance.
const MANY_ROWS: usize = 30;
/// Isolated vertices leave a few gaps in the numbers of the others.
const MOSTLY_FILLED: f64 = 0.75;
/// Seconds since 1970 have been past this since 1973.
const LEAST_TIMESTAMP: u64 = 100_000_000;
/// What stands beside a count above or below the edges.
const COUNT_WORDS: &[&str] =
    &["n", "m", "nodes", "vertices", "edges", "arcs", "links", "order", "size", "total"];

pub(super) fn named_otherwise(table: &Table<'_>) -> Option<Sign> {
    table.guessed_ends()?;
    let header = table.heading.header.as_ref()?;
    let names = table.heading.columns.map(|at| plain(table.name(at)));
    let is_other = names.iter().any(|name| is_attribute_name(name))
        || names == ["id", "name"]
        || (names == ["x", "y"] && table.heading.columns[0] > 0 && !table.name(0).is_empty())
        || (names[1] == "x" && plain(table.name(table.heading.columns[1] + 1)) == "y");
    let [u, v] = table.heading.columns.map(|at| table.heading.label(at));
    let text = format!(
        "the header names no two ends, and the columns {u} and {v} are unlike them: \
         {pick}; {positions}",
        pick = table.pick_columns(),
        positions = table.if_positions()
    );
    Sign::error(header, text).filter(|_| is_other)
}

/// The same word in every row is a keyword, unless it is the center of a weighted star.
pub(super) fn constant_word(table: &Table<'_>) -> Option<Sign> {
    let ends = table.guessed_ends()?;
    let side = ends.iter().position(|column| column.is_constant() && column.is_words())?;
    let could_be_end = |at: usize| {
        let (other, next) = (ends[1 - side], &table.columns[at]);
        let is_label = next.is_constant() && table.columns.len() == 3;
        !is_label && (!next.most(is_value) || (other.is_whole_numbers() && next.is_whole_numbers()))
    };
    let is_bullet = !ends[side].cells[0].contains(char::is_alphanumeric)
        && !table.rows[0].is_quoted(table.heading.columns[side]);
    let text = format!(
        "column {} is {} in every row, like a keyword and unlike an end: {}",
        table.heading.label(table.heading.columns[side]),
        excerpt(ends[side].cells[0]),
        table.better_columns()
    );
    Sign::error(&table.rows[0], text)
        .filter(|_| is_bullet || table.unnamed().next().is_some_and(could_be_end))
}

pub(super) fn lists_in_cells(table: &Table<'_>) -> Option<Sign> {
    let is_gap = |c: char| c.is_whitespace() || ",;|[]{}'\"".contains(c);
    let is_plural = ["neighbors", "neighbours", "targets", "links"]
        .contains(&plain(table.name(table.heading.columns[1])).as_str());
    let is_list = |row: &&Row| {
        let [head, cell] = table.ends_of(row);
        let names = || cell.split(is_gap).filter(|piece| !piece.is_empty());
        let is_marked = cell.contains([',', ';', '|', '[']);
        cell.contains(is_gap)
            && !table.ends()[0].distinct.contains(cell)
            && ((is_plural && is_marked)
                || names().filter(|&name| name != head && table.is_vertex(name)).count() > 1
                || (names().count() > 1 && is_digits(head) && names().all(is_digits)))
    };
    let row = table.rows.iter().find(is_list)?;
    let text = format!(
        "{} looks like several vertices in one cell: give each edge a row, or write lines such as \
         \"a: b c\"; if it is one name, {pick}",
        excerpt(table.ends_of(row)[1]),
        pick = table.pick_columns()
    );
    Sign::error(row, text)
}

/// `a-b 5` and `(0, 1) 5` are an edge and its weight.
pub(super) fn whole_edges_in_cells(table: &Table<'_>) -> Option<Sign> {
    let [first, second] = table.guessed_ends()?;
    let is_edge = |cell: &str| {
        hyphenated(cell).is_some()
            || cell.contains("--")
            || cell.contains("->")
            || (cell.starts_with(['(', '[', '{']) && cell.contains(','))
    };
    let is_sign =
        first.all(is_edge) && second.all(|cell| number(cell).is_some()) && !first.is_constant();
    let text = format!(
        "{} looks like a whole edge, with a weight beside it: put its ends in two columns; if it \
         is one name, {pick}",
        excerpt(first.cells[0]),
        pick = table.pick_columns()
    );
    Sign::error(&table.rows[0], text).filter(|_| is_sign)
}

/// In `a b, b c` or `A,B;D`, a second separator parts the names within the cells.
pub(super) fn second_separator(table: &Table<'_>) -> Option<Sign> {
    const MARKS: [char; 4] = [',', ';', '|', ' '];
    let [first, second] = table.guessed_ends().filter(|[first, second]| !first.meets(second))?;
    let is_bare = |row: &Row| table.heading.columns.iter().all(|&at| !row.is_quoted(at));
    // Longer words side by side are more likely one name.
    let is_pair = |cell: &str| {
        let is_symbol = |piece: &str| is_digits(piece) || piece.chars().count() == 1;
        cell.split(MARKS).count() == 2 && cell.split(MARKS).all(is_symbol)
    };
    let names_vertices =
        |cell: &str| cell.split(&MARKS[..3]).any(|piece| second.distinct.contains(piece));
    let is_sign = (first.all(is_pair)
        && second.all(is_pair)
        && !first.is_constant()
        && !second.is_constant())
        || (first.all(|cell| cell.contains(&MARKS[..3]))
            && first.cells.iter().any(|cell| names_vertices(cell)));
    let text = format!(
        "{} looks like two names, parted by a second separator: put each edge on a line of its \
         own; if it is one name, {pick}",
        excerpt(first.cells[0]),
        pick = table.pick_columns()
    );
    Sign::error(&table.rows[0], text).filter(|_| is_sign && table.rows.iter().all(is_bare))
}

/// In `Austin,TX Dallas,TX`, the comma is within the names, and a space is between them.
pub(super) fn separator_in_names(table: &Table<'_>) -> Option<Sign> {
    let Separator::Byte(byte) = table.separator else { return None };
    table.guessed_ends().filter(|[first, second]| !first.meets(second))?;
    let spaced = Rows::sample(table.text, Separator::Space, 0);
    let columns = Column::all_of(&spaced);
    let [first, second, ..] = &columns[..] else { return None };
    let has_mark = |cell: &str| cell.trim_matches(char::from(byte)).contains(char::from(byte));
    let is_sign = first.meets(second)
        && [first, second].iter().all(|own| own.cells.len() == spaced.len() && own.most(has_mark));
    let text = format!(
        "split at {:?}, the rows share no vertex, and split at spaces they do: {} reads names such \
         as {}, and {}",
        char::from(byte),
        table.format_flag(Format::EdgeList),
        excerpt(first.cells[0]),
        table.confirmation()
    );
    Sign::error(&table.rows[0], text).filter(|_| is_sign)
}

pub(super) fn measurements(table: &Table<'_>) -> Option<Sign> {
    let ends = table.guessed_ends()?;
    let are_apart = !ends[0].meets(ends[1]);
    (0..2).find_map(|side| {
        let (own, other, at) = (ends[side], ends[1 - side], table.heading.columns[side]);
        let is_beside_ids = table.columns.len() > 2
            && other.is_whole_numbers()
            && own.all(|cell| number(cell).is_some());
        let is_attributes = |cell: &str| cell == "{}" || cell.starts_with("{'");
        let (what, test): (_, &dyn Fn(&str) -> bool) = match () {
            () if is_beside_ids || (are_apart && own.most(is_fraction)) => {
                ("fractions", &is_fraction)
            }
            () if are_apart && own.most(is_time) && !other.most(is_time) => ("times", &is_time),
            () if own.most(is_attributes) => ("attributes", &is_attributes),
            () => return None,
        };
        let row = table.rows.iter().find(|row| test(row.get(at)))?;
        let text = format!(
            "column {} holds {what} such as {}, which are unlike vertices: {}{}",
            table.heading.label(at),
            excerpt(row.get(at)),
            table.better_columns(),
            if what == "fractions" { format!("; {}", table.if_positions()) } else { String::new() }
        );
        Sign::error(row, text)
    })
}

/// The columns of ends and the next one, if the last two of these could be the ends instead.
fn rival_ends<'t, 'a>(table: &'t Table<'a>) -> Option<([&'t Column<'a>; 3], [usize; 2])> {
    let [first, second] = table.guessed_ends()?;
    let at = table.heading.columns[1];
    let third = table.columns.get(at + 1).filter(|_| !is_attribute_name(table.name(at + 1)))?;
    let are_alike = (second.is_whole_numbers() && third.is_whole_numbers())
        || (second.is_words() && third.is_words());
    let are_edges = table.rows.iter().all(|row| row.get(at) != row.get(at + 1));
    let are_full =
        [first, second, third].iter().all(|column| column.cells.len() == table.rows.len());
    (are_alike && are_edges && are_full && !third.is_constant() && !table.is_colored())
        .then_some(([first, second, third], [at, at + 1]))
}

/// The share of the numbers up to the largest that occur in two columns. Vertices fill their range.
fn filled_share(columns: [&[u64]; 2]) -> f64 {
    let distinct: FxHashSet<_> =
        columns.into_iter().flatten().filter(|&&number| number > 0).collect();
    distinct.iter().max().map_or(0.0, |&&largest| distinct.len() as f64 / largest as f64)
}

/// A first column that counts the rows is an index, or the vertices of a weighted path or tree.
pub(super) fn row_index(table: &Table<'_>) -> Option<Sign> {
    let ([first, second, third], rival) = rival_ends(table)?;
    let (index, us, vs) = (first.numbers()?, second.numbers()?, third.numbers()?);
    let rival_edges: FxHashSet<_> = us.iter().zip(&vs).collect();
    if !index.is_sorted_by(|a, b| a < b) || rival_edges.len() < index.len() {
        return None;
    }
    let edges = || index.iter().zip(&us);
    let has_loop = edges().any(|(a, b)| a == b);
    let has_repeat =
        edges().map(|(a, b)| (a.min(b), a.max(b))).collect::<FxHashSet<_>>().len() < index.len();
    // Paths, cycles and trees given by parents lead one way, in all rows but one.
    let upward = edges().filter(|(a, b)| a < b).count();
    let leads_one_way = upward.min(index.len() - upward) <= 1;
    let is_path = edges().filter(|&(&a, &b)| b.abs_diff(a) != 1).count() <= 1;
    let (filled, is_joined) = (filled_share([&us, &vs]), second.meets(third));
    let is_sorted = us.is_sorted() && us.iter().zip(&vs).all(|(u, v)| u < v);
    // In a long table, the sample shows only some of the vertices.
    let is_listed = is_sorted && (filled == 1.0 || (is_joined && index.len() >= MANY_ROWS));
    let is_fatal = match first.counts_rows() {
        true => has_loop || (is_joined && (has_repeat || (is_listed && !is_path))),
        // The index of a filtered frame has gaps, which vertices seldom have.
        false if is_listed && !is_path && index.len() >= MANY_ROWS => true,
        false if index.len() > 2 && filled_share([&index, &us]) < filled => {
            (is_sorted && filled >= 0.5) || (is_joined && filled > MOSTLY_FILLED)
        }
        false => is_joined && (has_loop || has_repeat) && filled == 1.0,
    };
    let is_doubtful = is_joined && !leads_one_way && filled >= 0.5 && index.len() >= TELLING_ROWS;
    let text = format!(
        "column {} counts the rows, like an index and unlike an end: {}{}",
        table.heading.label(table.heading.columns[0]),
        table.other_columns(rival, "the next two"),
        if is_fatal { String::new() } else { format!(", and {}", table.confirmation()) }
    );
    Sign::new(is_fatal, &table.rows[0], text).filter(|_| is_fatal || is_doubtful)
}

/// An id or a time shares no name with the next column, as the two ends after it do.
pub(super) fn leading_id(table: &Table<'_>) -> Option<Sign> {
    let ([first, second, third], rival) = rival_ends(table)?;
    let numbers = first.numbers();
    // The two sides of a bipartite graph share no name either, but together they fill their range.
    let is_bipartite = numbers
        .as_deref()
        .zip(second.numbers())
        .is_some_and(|(us, vs)| filled_share([us, &vs]) > MOSTLY_FILLED);
    if first.meets(second) || !second.meets(third) || first.is_constant() || is_bipartite {
        return None;
    }
    let is_fatal = first.has_no_repeats()
        || second.is_words()
        || numbers.is_some_and(|numbers| numbers.iter().all(|&time| time >= LEAST_TIMESTAMP));
    let [u, v, w] =
        [table.heading.columns[0], rival[0], rival[1]].map(|at| table.heading.label(at));
    let text = format!(
        "column {u} shares no name with column {v}, like an id or a time, and column {w} does: {}{}",
        table.other_columns(rival, "the last two"),
        if is_fatal { String::new() } else { format!(", and {}", table.confirmation()) }
    );
    Sign::new(is_fatal, &table.rows[0], text)
}

/// A row such as `nodes 5` or `Total 12`, above or below edges between numbers.
pub(super) fn stray_row(table: &Table<'_>) -> Option<Sign> {
    let is_numeric = |row: &&Row| table.ends_of(row).into_iter().all(is_digits);
    let numeric = table.rows.iter().filter(is_numeric).count();
    let is_count = |row: &&Row| {
        let [word, count] = table.ends_of(row);
        word.contains('=') || (COUNT_WORDS.contains(&plain(word).as_str()) && is_digits(count))
    };
    let mut others = table.rows.iter().filter(|row| !is_numeric(row));
    let row = others.clone().next().filter(|_| numeric > 1 && others.clone().count() <= 2)?;
    let is_fatal = others.all(|row| is_count(&row));
    let is_last = table.is_whole && table.rows.last().is_some_and(|last| last.line == row.line);
    let is_apart =
        numeric >= TELLING_ROWS && is_last && !table.ends_of(row).into_iter().any(is_digits);
    let text = format!(
        "the row of {} is unlike the edges between numbers: put # before it if it is no edge; if \
         it is one, {}",
        excerpt(table.ends_of(row)[0]),
        table.confirmation()
    );
    Sign::new(is_fatal, row, text).filter(|_| is_fatal || is_apart)
}

/// Rows that share no name are a matching, or a list of something else with a note on each.
pub(super) fn no_vertex_twice(table: &Table<'_>) -> Option<Sign> {
    let [first, second] = table.guessed_ends()?;
    if !first.has_no_repeats() || first.meets(second) {
        return None;
    }
    let is_number = |cell: &str| number(cell).is_some();
    if table.rows.len() > 2
        && first.is_words()
        && second.all(is_number)
        && !second.is_constant()
        && table.unnamed().next().is_some_and(|at| table.columns[at].all(is_number))
    {
        let text = format!(
            "each row is a name of its own and numbers, like a position and unlike an edge: \
             {positions}; if they are edges, {pick}",
            pick = table.pick_columns(),
            positions = table.if_positions()
        );
        return Sign::error(&table.rows[0], text);
    }
    let is_graph6 = |cell: &str| cell.len() > 2 && is_code(cell.as_bytes());
    let other = match () {
        () if first.all(is_graph6) => {
            format!("graph6, which {} reads", table.format_flag(Format::Graph6))
        }
        () if table.rows.len() > 2
            && first.counts_rows()
            && second.is_words()
            && second.has_no_repeats() =>
        {
            "a list of vertices".into()
        }
        () => return None,
    };
    let text =
        format!("the rows are read as edges, but could be {other}; {}", table.confirmation());
    Sign::new(false, &table.rows[0], text)
}
