//! Tells a link table's title and header from its edges, and finds the two columns of ends.

use super::column::Column;
use super::field::{is_fraction, is_value};
use super::vocabulary::{
    MAX_COLUMNS, MAX_HEADING_ROWS, columns_by_role, is_attribute_name, is_counter_name,
    is_default_name, is_index_name, is_vertex_noun, marked_stem, plain,
};
use super::{Row, Separator, number};
use crate::ReadOptions;
use crate::collect::is_digits;
use crate::error::{ReadError, Result, excerpt};

/// Where a table's edges are.
#[derive(Default)]
pub(crate) struct Heading {
    pub titles: Vec<Row>,
    /// The header as it stands in the file.
    pub header: Option<Row>,
    /// Whether a later row that equals the header is an edge, since its names are vertices too.
    names_vertices: bool,
    /// The last line that is title or header.
    pub last_line: u64,
    /// The name of each column, as far as there are any.
    pub names: Vec<String>,
    pub columns: [usize; 2],
    /// Whether the header or the user says that these columns are the ends.
    pub is_certain: bool,
    /// A warning if the header was only guessed to be one.
    pub doubt: Option<String>,
}

impl Heading {
    /// The heading of rows that have no title and no header.
    pub fn bare(columns: [usize; 2]) -> Self {
        Self { columns, ..Self::default() }
    }

    /// `comment` is the comment above the first row, which may name the columns.
    pub fn find(
        rows: &[Row],
        comment: Option<&Row>,
        separator: Separator,
        options: &ReadOptions,
    ) -> Result<Self> {
        let chosen = chosen_columns(options)?;
        let asked = |row: &Row| {
            let names = chosen.filter(|names| !names.iter().all(|name| is_digits(name)))?;
            let [u, v] = names
                .each_ref()
                .map(|name| row.fields().position(|f| f.eq_ignore_ascii_case(name)));
            Some([u?, v?])
        };
        let named = (0..rows.len().min(MAX_HEADING_ROWS))
            .filter(|_| options.header != Some(false))
            .take_while(|&at| at == 0 || !has_numeric_ends(&rows[at - 1]))
            .find_map(|at| {
                Some((at, asked(&rows[at]).or_else(|| named_ends(rows, at, separator))?))
            });
        let (titles, body) = rows
            .split_at(named.map_or_else(|| title_count(rows, separator, options), |(at, _)| at));
        let is_stated = named.is_some() || options.header.unwrap_or_else(|| is_frame_header(body));
        let is_guessed = !is_stated && options.header.is_none() && is_unlike_its_body(body);
        let header = body.first().filter(|_| is_stated || is_guessed);
        let header_rows =
            header.map_or(0, |_| 1 + usize::from(body.get(1).is_some_and(lists_types)));
        let data: Vec<_> = body[header_rows..]
            .iter()
            .filter(|row| header.is_none_or(|h| !h.same_fields(row)))
            .cloned()
            .collect();

        let commented = comment
            .filter(|row| {
                header.is_none() && data.first().is_some_and(|first| first.len() == row.len())
            })
            .and_then(|row| Some((row, asked(row).or_else(|| commented_ends(row, &data))?)))
            .filter(|_| options.header.is_none());
        let shift = usize::from(header.is_some_and(|header| leaves_out_index(header, &data)));
        let fields = header.or(commented.map(|(row, _)| row)).into_iter().flat_map(Row::fields);
        let names: Vec<_> =
            std::iter::repeat_n("", shift).chain(fields).map(str::to_owned).collect();
        let named = named
            .map(|(_, columns)| columns.map(|at| at + shift))
            .or(commented.map(|found| found.1));
        let named = named.filter(|columns| !is_default_name(&names[columns[0]]));
        let columns = match (chosen, named) {
            (Some(chosen), _) => column_pair(chosen, &names)?,
            (None, Some(columns)) => columns,
            (None, None) => likely_ends(&names, &data),
        };
        if columns[0] == columns[1] {
            return Err(ReadError::new("--columns names one column twice"));
        }
        let is_vertex =
            |name: &str| data.iter().any(|row| columns.iter().any(|&at| row.get(at) == name));
        let doubt = header.filter(|_| is_guessed).map(|header| {
            let [u, v] = columns.map(|at| excerpt(names.get(at).map_or("", String::as_str)));
            format!(
                "line {} is taken as a header, with the ends under {u} and {v}; \
                 --no-header reads it as an edge, and --columns picks other columns",
                header.line
            )
        });
        Ok(Self {
            titles: titles.into(),
            header: header.cloned(),
            names_vertices: header.is_some()
                && columns.iter().all(|&at| names.get(at).is_some_and(|name| is_vertex(name))),
            last_line: rows[..titles.len() + header_rows].last().map_or(0, |row| row.line),
            names,
            columns,
            is_certain: chosen.is_some() || named.is_some(),
            doubt,
        })
    }

    /// Whether a row is title or header. Joined tables repeat their header.
    pub fn covers(&self, row: &Row) -> bool {
        row.line <= self.last_line
            || (!self.names_vertices
                && self.header.as_ref().is_some_and(|header| header.same_fields(row)))
    }

    /// A column by its name, or else by its number.
    pub fn label(&self, at: usize) -> String {
        label(at, &self.names)
    }

    /// Which columns of a table of this width are read, and which are not.
    pub fn describe(&self, width: usize) -> String {
        const SHOWN: usize = 6;
        let [u, v] = self.columns.map(|at| self.label(at));
        let is_index = |at: usize| at == 0 && self.names.first().is_some_and(String::is_empty);
        let label = |at| if is_index(at) { "the row index".into() } else { self.label(at) };
        let mut others = (0..width.max(self.names.len())).filter(|at| !self.columns.contains(at));
        let mut shown: Vec<_> = others.by_ref().take(SHOWN).map(label).collect();
        shown.extend(others.next().map(|_| format!("and {} more", others.count() + 1)));
        match shown.is_empty() {
            true => format!("ends in columns {u} and {v}"),
            false => format!("ends in columns {u} and {v} (not used: {})", shown.join(", ")),
        }
    }
}

/// A column by its name, or else by its number from 1.
pub(crate) fn label(at: usize, names: &[String]) -> String {
    let name = names.get(at).filter(|name| !name.is_empty());
    name.map_or_else(|| (at + 1).to_string(), |name| excerpt(name))
}

/// The two columns that the user asks for.
pub(crate) fn chosen_columns(options: &ReadOptions) -> Result<Option<&[String; 2]>> {
    let chosen = options.columns.as_deref().map(<&[String; 2]>::try_from).transpose();
    chosen.map_err(|_| ReadError::new("for links, --columns takes two columns"))
}

/// Two columns that the user names. No column has the number 0, so `0,1` are pandas' names.
pub(crate) fn column_pair([u, v]: &[String; 2], names: &[String]) -> Result<[usize; 2]> {
    let by_name = |name| names.iter().position(|field| field == name);
    match by_name(u).zip(by_name(v)).filter(|_| u == "0" || v == "0") {
        Some(pair) => Ok(pair.into()),
        None => Ok([column(u, names)?, column(v, names)?]),
    }
}

/// The column that the user names, by header or by number from 1.
pub(crate) fn column(name: &str, names: &[String]) -> Result<usize> {
    let by_name = || names.iter().position(|field| field.eq_ignore_ascii_case(name));
    let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number.or_else(by_name).ok_or_else(|| {
        let name = excerpt(name);
        ReadError::new(format!(
            "no column is called {name}: --columns takes header names, or numbers from 1"
        ))
    })
}

fn has_numeric_ends(row: &Row) -> bool {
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

/// The first of two columns that row `at` calls by one stem and two marks, and that stem.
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
fn named_ends(rows: &[Row], at: usize, separator: Separator) -> Option<[usize; 2]> {
    let is_table = separator != Separator::Space;
    let by_mark = || {
        let is_u_and_v = |&first: &usize| is_table && plain(rows[at].get(first)) == "u";
        let first = marked_pair(rows, at, is_vertex_noun)
            .or_else(|| marked_pair(rows, at, str::is_empty).filter(is_u_and_v))?;
        Some([first, first + 1])
    };
    let columns = columns_by_role(&rows[at]).or_else(by_mark)?;
    // A sentence such as "Links from north to south" is a title.
    let fits = is_table || rows.get(at + 1).is_none_or(|next| next.len() >= rows[at].len());
    // Rows above a header are a title, so they must not be edges of the same graph.
    let follows_edges =
        (0..at).any(|before| rows[before].filled().count() > 1 && recurs(&rows[before..], columns));
    // A flow network has a vertex "source" below the usual header too.
    let is_usual =
        is_table && columns.map(|column| plain(rows[at].get(column))) == ["source", "target"];
    (fits && !follows_edges && (is_usual || !recurs(&rows[at..], columns))).then_some(columns)
}

/// The columns of ends, if a comment names them. Prose has "from" and "to" as well, so the
/// columns must also hold the same kind of thing.
fn commented_ends(comment: &Row, data: &[Row]) -> Option<[usize; 2]> {
    let columns = columns_by_role(comment)?;
    let are_alike = |row: &Row| {
        let [u, v] = columns.map(|at| row.get(at));
        is_digits(u) == is_digits(v) && !is_fraction(u) && !is_fraction(v)
    };
    (columns[0].abs_diff(columns[1]) == 1 && data.iter().all(are_alike)).then_some(columns)
}

/// How many rows at the top cannot be edges or a header.
fn title_count(rows: &[Row], separator: Separator, options: &ReadOptions) -> usize {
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
fn is_unlike_its_body(rows: &[Row]) -> bool {
    let Some((first, below)) = rows.split_first() else { return false };
    let below = || below.iter().filter(|row| !row.same_fields(first));
    let column_is = |at: usize, test: &dyn Fn(&str) -> bool| {
        let mut cells = below().map(|row| row.get(at)).filter(|field| !field.is_empty()).peekable();
        cells.peek().is_some() && cells.all(test)
    };
    let ends_are = |test: &dyn Fn(&str) -> bool| column_is(0, test) && column_is(1, test);
    let used = || (0..first.len().min(MAX_COLUMNS)).filter(|&at| !first.get(at).is_empty());
    // pandas numbers the columns that have no names.
    if first.len() > 2 && (0..).zip(first.fields()).all(|(n, field)| field.parse() == Ok(n)) {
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

/// The first two columns in use, passing over those that the header shows to be something else.
fn likely_ends(names: &[String], data: &[Row]) -> [usize; 2] {
    if names.is_empty() {
        let width = data.iter().map(Row::len).max().unwrap_or(0).min(MAX_COLUMNS);
        let mut used = (0..width).filter(|&at| data.iter().any(|row| !row.get(at).is_empty()));
        return used.next().zip(used.next()).map_or([0, 1], Into::into);
    }
    let columns = Column::all_of(data);
    let name = |at: usize| names.get(at).map_or("", String::as_str);
    let mut used: Vec<_> = (0..columns.len()).filter(|&at| !columns[at].cells.is_empty()).collect();
    while let [first, _, third, ..] = used[..]
        && (is_index_name(name(first))
            || is_attribute_name(name(first))
            || (is_counter_name(name(first))
                && columns[first].has_no_repeats()
                && !is_attribute_name(name(third))))
    {
        used.remove(0);
    }
    let [u, v, ..] = used[..] else { return [0, 1] };
    // Where the first two columns share no name and just one other pair does, those are the ends.
    let holds_names =
        |&at: &usize| columns[at].all(|cell| !is_value(cell)) && !is_default_name(name(at));
    let mut meeting = used
        .windows(2)
        .filter(|two| two.iter().all(holds_names) && columns[two[0]].meets(&columns[two[1]]));
    match (meeting.next(), meeting.next()) {
        (Some(&[first, second]), None) if !columns[u].meets(&columns[v]) => [first, second],
        _ => [u, v],
    }
}
