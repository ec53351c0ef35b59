//! Adjacency matrices, with or without names along their sides.

use crate::collect::{Interner, Records};
use crate::error::{ReadError, Result, excerpt};
use crate::field::{is_weight, number};
use crate::source::Source;
use crate::table::{Row, Rows, Separator};
use crate::{Format, Setting, Wording};
use semistrong_graph::{Graph, Names, Vertex};
use std::io::{self, Write};

/// Past this, a matrix takes gigabytes.
const MAX_WRITTEN_VERTICES: usize = 20_000;

/// No edges yet, among vertices that are numbered from 0.
pub(crate) fn unlabeled(vertices: usize) -> Records {
    Records::new(vertices, Vec::new(), Names::Counting { first: 0 }).mirrored()
}

/// Whether an entry, whose value is given if it is a number, stands for an edge.
pub(crate) fn is_link(line: u64, entry: &str, value: Option<f64>) -> Result<bool> {
    let is_one_of = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(entry));
    match value {
        Some(value) => Ok(value != 0.0),
        None if is_one_of(&["true", "x"]) => Ok(true),
        None if is_one_of(&["", "false", "-", ".", "na", "nan", "inf"]) => Ok(false),
        None => Err(ReadError::at(line, format!("the entry {} is not a number", excerpt(entry)))),
    }
}

/// One matrix, with what tells it from an edge list.
#[derive(Default)]
struct Matrix {
    order: usize,
    rows_read: usize,
    labels: Option<Interner>,
    has_row_labels: bool,
    ends: Vec<[Vertex; 2]>,
    is_weighted: bool,
}

/// Whether the sample is one or more matrices that no one would mean as edge lists.
pub(crate) fn fits(sample: &str, is_whole: bool, separator: Separator) -> bool {
    let (mut source, mut telling) = (Source::of(sample), false);
    loop {
        let mut matrix = Matrix::default();
        let outcome = matrix.read(&mut source, separator);
        let at_end = matches!(source.peek_line(), Ok(None));
        let (has_loops, is_symmetric) = matrix.loops_and_symmetry();
        let is_plausible = !matrix.is_weighted
            || (!has_loops
                && (is_symmetric
                    || matrix.order > 4
                    || (matrix.has_row_labels && matrix.order > 2)));
        match outcome {
            Ok(false) => return telling,
            Ok(true) if is_plausible => telling |= matrix.order > 2 || matrix.has_row_labels,
            Ok(true) => return false,
            // Rows of zeros and ones that end too soon are a damaged matrix, not an edge list.
            Err(_) if !matrix.is_weighted && matrix.rows_read > 1 && matrix.order > 3 => {
                return true;
            }
            Err(_) => {
                return !is_whole
                    && at_end
                    && is_plausible
                    && (telling || (matrix.order > 20 && matrix.rows_read > 0));
            }
        }
    }
}

/// Refuses a square of zeros and ones that is neither symmetric nor free of loops. Its rows and
/// columns are then seldom the same vertices.
pub(crate) fn refuse_other_matrix(
    sample: &str,
    separator: Separator,
    before: u64,
    wording: Wording,
) -> Result<()> {
    let mut matrix = Matrix::default();
    let is_read = matrix.read(&mut Source::of(sample), separator).is_ok();
    if is_read && !matrix.has_row_labels && matrix.loops_and_symmetry() == (true, false) {
        let cause = format!(
            "the matrix is not symmetric and has entries on its diagonal, like an incidence \
             matrix: if its rows and its columns are the same vertices, pass {}",
            wording.set(Setting::Format, [Format::AdjacencyMatrix])
        );
        return Err(ReadError::at(before + 1, cause));
    }
    Ok(())
}

pub(crate) fn read(source: &mut Source, separator: Separator) -> Result<Option<Records>> {
    let mut matrix = Matrix::default();
    if !matrix.read(source, separator)? {
        return Ok(None);
    }
    let mut records = Records { ends: matrix.ends, ..unlabeled(matrix.order) };
    records.ledger.skip_weights(matrix.is_weighted);
    Ok(Some(match matrix.labels {
        Some(labels) => Records { names: labels.into_names(), ..records },
        None => records,
    }))
}

impl Matrix {
    fn loops_and_symmetry(&mut self) -> (bool, bool) {
        self.ends.sort_unstable();
        let is_mirrored = |&[u, v]: &[Vertex; 2]| self.ends.binary_search(&[v, u]).is_ok();
        (self.ends.iter().any(|[u, v]| u == v), self.ends.iter().all(is_mirrored))
    }

    /// Returns false if no rows are left.
    fn read(&mut self, source: &mut Source, separator: Separator) -> Result<bool> {
        let Some(first) = next_row(source, separator, true)? else { return Ok(false) };
        self.order = first.len();
        let second = if self.order > 1 { next_row(source, separator, false)? } else { None };
        let is_header =
            second.as_ref().map_or(Ok(false), |second| self.take_header(&first, second))?;
        let mut waiting = Some(first).filter(|_| !is_header).into_iter().chain(second);
        while self.rows_read < self.order {
            let row = match waiting.next() {
                Some(row) => Some(row),
                None => next_row(source, separator, false)?,
            };
            let cut_short = || {
                format!("the matrix has {} columns but only {} rows", self.order, self.rows_read)
            };
            self.add(&row.ok_or_else(|| ReadError::at(source.line(), cut_short()))?, separator)?;
        }
        Ok(true)
    }

    /// Takes the names from `first` if it is a header, which may have a corner cell.
    fn take_header(&mut self, first: &Row, second: &Row) -> Result<bool> {
        let is_word = |field: &str| is_link(0, field, number(field)).is_err();
        let counts = |from: usize| first.len() > 2 && first.counts_from(from);
        // R calls the columns of a matrix without names V1, V2, ..., and its rows 1, 2, ...
        let skipped = usize::from(first.get(0).is_empty());
        let is_from_r = first.len() > 2 + skipped
            && second.len() == first.len() + 1 - skipped
            && (1..).zip(first.fields().skip(skipped)).all(|(n, name)| name == format!("V{n}"))
            && second.get(0) == "1";
        if is_from_r {
            let numbers = (1..=first.len() - skipped).map(|n| n.to_string());
            return self.take_header(&Row::of(first.line, numbers), second);
        }
        let has_corner =
            (first.get(0).is_empty() || is_word(first.get(0))) && second.get(0) == first.get(1);
        self.has_row_labels =
            has_corner || (second.get(0) == first.get(0) && second.len() == first.len() + 1);
        if !(self.has_row_labels || first.fields().all(is_word) || counts(0) || counts(1)) {
            return Ok(false);
        }
        let mut labels = Interner::default();
        for (v, name) in (0..).zip(first.fields().skip(usize::from(has_corner))) {
            if labels.intern(first.line, name)? != v {
                return Err(ReadError::at(
                    first.line,
                    format!("two columns are called {}", excerpt(name)),
                ));
            }
        }
        self.order = labels.len();
        self.labels = Some(labels);
        Ok(true)
    }

    fn add(&mut self, row: &Row, separator: Separator) -> Result<()> {
        let (u, skip) = (self.rows_read as Vertex, usize::from(self.has_row_labels));
        if let Some(labels) = self
            .labels
            .as_ref()
            .filter(|labels| self.has_row_labels && labels.name(u) != row.get(0))
        {
            let [found, expected] = [row.get(0), labels.name(u)].map(excerpt);
            return Err(ReadError::at(
                row.line,
                format!("the row is called {found}, but its column {expected}"),
            ));
        }
        // A spreadsheet with names leaves cells empty for zeros.
        let entries = row.len() - skip;
        if entries > self.order
            || (entries < self.order && !(self.has_row_labels && separator != Separator::Space))
        {
            return Err(ReadError::at(
                row.line,
                format!("the row has {entries} entries, not {}", self.order),
            ));
        }
        for (v, entry) in (0..).zip(row.fields().skip(skip)).filter(|(_, entry)| *entry != "0") {
            let value = number(entry);
            if is_link(row.line, entry, value)? {
                self.is_weighted |= value.is_some_and(is_weight);
                crate::collect::push_edge(&mut self.ends, row.line, [u, v])?;
            }
        }
        self.rows_read += 1;
        Ok(())
    }
}

/// The next row, without the brackets of numpy and Sage, and with `0110` split into digits.
fn next_row(source: &mut Source, separator: Separator, is_first: bool) -> Result<Option<Row>> {
    let mut rows = Rows::new(separator);
    while let Some((line, text)) = source.next_line()? {
        let mut text = text;
        if text.trim_start().starts_with(['[', ']']) {
            text = text.trim_matches(|c: char| c.is_whitespace() || "[],".contains(c));
        }
        let closed = if text.trim().bytes().all(|byte| byte == b'0' || byte == b'1') {
            let spaced: String = text.trim().chars().flat_map(|digit| [digit, ' ']).collect();
            rows.row.line = line;
            rows.row.split(&spaced, Separator::Space)
        } else {
            rows.start(line, text)
        };
        if !closed {
            return Err(ReadError::at(line, "a quote opens here and is not closed"));
        }
        // A title, or a line that gives the order.
        let is_lone = rows.row.filled().count() == 1 && !["0", "1"].contains(&rows.row.get(0));
        if rows.row.len() > 0 && !(is_first && is_lone) {
            return Ok(Some(rows.row));
        }
    }
    Ok(None)
}

pub(crate) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    let n = graph.vertex_count();
    if n > MAX_WRITTEN_VERTICES {
        return Err(io::Error::other(format!(
            "{n} vertices is past the limit of {MAX_WRITTEN_VERTICES} for a matrix: use mtx"
        )));
    }
    for v in graph.vertices() {
        let mut row = b"0 ".repeat(n);
        graph.neighbors(v).for_each(|w| row[2 * w as usize] = b'1');
        row[2 * n - 1] = b'\n';
        out.write_all(&row)?;
    }
    writeln!(out)
}
