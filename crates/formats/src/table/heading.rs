//! Finds where a link table's edges start, and its two columns of ends.

use super::column::Column;
use super::header::{
    commented_ends, has_numeric_ends, is_frame_header, is_unlike_its_body, leaves_out_index,
    lists_types, named_ends, title_count,
};
use super::vocabulary::{
    MAX_COLUMNS, MAX_HEADING_ROWS, in_direction, is_attribute_name, is_counter_name,
    is_default_name,
};
use super::{Row, Separator};
use crate::error::{ReadError, Result, excerpt};
use crate::field::{is_digits, is_index_name, is_value};
use crate::ledger::{Ledger, Owner, ROW_INDEX};
use crate::{ReadOptions, Setting, Wording};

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
    /// How messages about the table word their hints.
    pub wording: Wording,
}

impl Heading {
    /// The heading of rows that have no title and no header.
    pub fn bare(columns: [usize; 2], wording: Wording) -> Self {
        Self { columns, wording, ..Self::default() }
    }

    /// `comment` is the comment above the first row, which may name the columns.
    pub fn find(
        rows: &[Row],
        comment: Option<&Row>,
        separator: Separator,
        options: &ReadOptions,
    ) -> Result<Self> {
        let (chosen, wording) = (chosen_columns(options)?, options.wording);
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
            (Some(chosen), _) => column_pair(chosen, &names, wording)?,
            (None, Some(columns)) if options.directed => {
                in_direction(&names, columns, options.convergecast)
            }
            (None, Some(columns)) => columns,
            (None, None) => likely_ends(&names, &data),
        };
        if columns[0] == columns[1] {
            return Err(ReadError::new(format!(
                "{} names one column twice",
                wording.of(Setting::Columns)
            )));
        }
        let is_vertex =
            |name: &str| data.iter().any(|row| columns.iter().any(|&at| row.get(at) == name));
        let doubt = header.filter(|_| is_guessed).map(|header| {
            let [u, v] = columns.map(|at| excerpt(names.get(at).map_or("", String::as_str)));
            format!(
                "line {} is taken as a header, with the ends under {u} and {v}; \
                 {} reads it as an edge, and {} picks other columns",
                header.line,
                wording.of(Setting::NoHeader),
                wording.of(Setting::Columns)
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
            wording,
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

    /// Which columns are the ends, in words.
    pub fn describe(&self) -> String {
        let [u, v] = self.columns.map(|at| self.label(at));
        format!("ends in columns {u} and {v}")
    }

    /// The advice where the rows may be edges, but the columns are in doubt.
    pub fn pick_columns(&self) -> String {
        format!("{} names the two columns of ends", self.wording.of(Setting::Columns))
    }
}

/// Enters columns that are not used, given the names of all.
pub(crate) fn skip_columns(
    unused: impl Iterator<Item = usize>,
    names: &[String],
    ledger: &mut Ledger,
) {
    for at in unused {
        match names.get(at).map(String::as_str) {
            Some("") if at == 0 => ledger.skip(Owner::Table, ROW_INDEX),
            Some("") | None => ledger.skip(Owner::Table, &label(at, names)),
            Some(name) => ledger.skip_named(Owner::Table, name),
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
    let flag = || options.wording.of(Setting::Columns);
    chosen.map_err(|_| ReadError::new(format!("for links, {} takes two columns", flag())))
}

/// Two columns that the user names. No column has the number 0, so `0,1` are pandas' names.
pub(crate) fn column_pair(
    [u, v]: &[String; 2],
    names: &[String],
    wording: Wording,
) -> Result<[usize; 2]> {
    let by_name = |name| names.iter().position(|field| field == name);
    match by_name(u).zip(by_name(v)).filter(|_| u == "0" || v == "0") {
        Some(pair) => Ok(pair.into()),
        None => Ok([column(u, names, wording)?, column(v, names, wording)?]),
    }
}

/// The column that the user names, by header or by number from 1.
pub(crate) fn column(name: &str, names: &[String], wording: Wording) -> Result<usize> {
    let by_name = || names.iter().position(|field| field.eq_ignore_ascii_case(name));
    let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number.or_else(by_name).ok_or_else(|| {
        let (name, flag) = (excerpt(name), wording.of(Setting::Columns));
        ReadError::new(format!(
            "no column is called {name}: {flag} takes header names, or numbers from 1"
        ))
    })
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
