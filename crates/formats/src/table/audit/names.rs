//! Signs in single rows and names. Unlike the others, they are looked for in the whole table.

use super::sign::QUOTE_NAMES;
use crate::collect::Records;
use crate::error::{ReadError, Result, excerpt};
use crate::field::{
    has_balanced_brackets, is_digits, is_formula_error, is_missing, is_value, number, whole_value,
};
use crate::table::heading::Heading;
use crate::table::{Row, Separator};
use crate::{ReadOptions, Setting};
use rustc_hash::FxHashMap;
use semistrong_graph::Names;

/// What each row must be like, given the leading ones.
pub(crate) struct RowCheck {
    columns: [usize; 2],
    /// Fields past this many need an explanation.
    width: usize,
    /// Whether punctuation in a name shows that the row was split in the wrong place.
    distrusts_punctuation: bool,
    pick_columns: String,
}

impl RowCheck {
    pub fn new(sample: &[Row], heading: &Heading, separator: Separator) -> Self {
        let width = sample.iter().map(Row::len).max().unwrap_or(0).max(heading.names.len());
        let is_plain_table = heading.is_certain && separator != Separator::Space;
        Self {
            columns: heading.columns,
            width: if is_plain_table { usize::MAX } else { width },
            distrusts_punctuation: !is_plain_table,
            pick_columns: heading.pick_columns(),
        }
    }

    /// Whether rows may have this many fields.
    pub fn allows(&self, width: usize) -> bool {
        width <= self.width
    }

    #[inline]
    pub fn check(&self, row: &Row) -> Result<()> {
        if row.len() > self.width {
            self.check_further_fields(row)?;
        }
        let is_suspect = |&at: &usize| {
            let is_mark = |byte: u8| {
                matches!(byte, b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' | b':' | b'>')
            };
            self.distrusts_punctuation && !row.is_quoted(at) && row.get(at).bytes().any(is_mark)
        };
        for name in self.columns.into_iter().filter(is_suspect).map(|at| row.get(at)) {
            let fault = match () {
                () if !has_balanced_brackets(name) => "has unbalanced brackets",
                () if name.ends_with([',', ';', ':']) && !name.ends_with("::") => {
                    "ends in punctuation"
                }
                () if name.contains("->") => "holds an arrow",
                () => continue,
            };
            let cause = format!(
                "the name {} {fault}, so the row is not just an edge: write each edge as two names \
                 on a line; if that is the name, quote it, or {pick}",
                excerpt(name),
                pick = self.pick_columns
            );
            return Err(ReadError::at(row.line, cause));
        }
        Ok(())
    }

    fn check_further_fields(&self, row: &Row) -> Result<()> {
        let are_numeric = self.columns.iter().all(|&at| is_digits(row.get(at)));
        let could_be_name =
            |field: &str| if are_numeric { is_digits(field) } else { !is_value(field) };
        if !row.fields().skip(if are_numeric { self.width } else { 2 }).any(could_be_name) {
            return Ok(());
        }
        let cause = format!(
            "the row has {} fields and the first rows have {}, and nothing explains the further \
             ones: {QUOTE_NAMES}; if each row is one edge, {pick}",
            row.len(),
            self.width,
            pick = self.pick_columns
        );
        Err(ReadError::at(row.line, cause))
    }
}

/// Refuses names that a program made of a number, a gap or an error, or warns where they may be meant.
pub(crate) fn check_vertex_names(
    records: &Records,
    options: &ReadOptions,
) -> Result<Option<String>> {
    let Names::Text { text, ends } = &records.names else { return Ok(None) };
    let names =
        || ends.iter().scan(0, |start, &end| Some(&text[std::mem::replace(start, end)..end]));
    let has_points = !options.numeric_ids && text.contains('.');
    let numerals = || {
        names()
            .take_while(|_| has_points)
            .filter(|name| name.starts_with(|c: char| c.is_ascii_digit() || c == '-'))
    };
    let floats: FxHashMap<_, _> = numerals()
        .filter(|name| name.contains('.'))
        .filter_map(|name| Some((whole_value(name)?, name)))
        .collect();
    let twin = |name| Some((name, *floats.get(&str::parse(name).ok()?)?));
    if let Some((whole, float)) = numerals().take_while(|_| !floats.is_empty()).find_map(twin) {
        return Err(ReadError::new(format!(
            "{} and {} are both among the vertices, as when a column of ids has become floats: \
             {} reads them as one",
            excerpt(whole),
            excerpt(float),
            options.wording.of(Setting::NumericIds)
        )));
    }
    if let Some(error) =
        text.contains('#').then(|| names().find(|name| is_formula_error(name))).flatten()
    {
        return Err(ReadError::new(format!(
            "{error:?} is among the vertices, but it is what a spreadsheet shows for a formula \
             that has failed: mend the formula"
        )));
    }
    // Lengths rule out most names without a look at their text.
    let spans = std::iter::once(&0)
        .chain(ends)
        .zip(ends)
        .filter(|&(start, end)| end - start <= "NULL".len());
    let Some(gap) = spans.map(|(&start, &end)| &text[start..end]).find(|name| is_missing(name))
    else {
        return Ok(None);
    };
    let flag = options.wording.set(Setting::Missing, [gap]);
    if names().all(|name| name == gap || number(name).is_some()) {
        return Err(ReadError::new(format!(
            "{gap:?} stands among numbers, like a missing value: {flag} reads its rows as \
             vertices without an edge"
        )));
    }
    Ok(Some(format!(
        "{gap:?} is read as a vertex, but could mark a missing value: {flag} reads its rows as \
         vertices without an edge, and {} confirms the vertex",
        options.wording.of(Setting::Columns)
    )))
}
