//! Matrix Market: each entry that is not zero is an edge.

use super::adjacency_matrix::is_link;
use crate::collect::{Records, declared, miscount};
use crate::colored::Colored;
use crate::error::{ReadError, Result};
use crate::field::{is_weight, number};
use crate::ledger::Ledger;
use crate::source::Source;
use semistrong_graph::{MAX_EDGES, MAX_VERTICES, Vertex};
use std::io::{self, Write};

fn is_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with(['%', '#'])
}

fn is_banner(line: &str) -> bool {
    let word = line.trim_start_matches(['%', ' ']).get(..12);
    line.starts_with('%') && word.is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

pub(crate) fn has_banner(sample: &str) -> bool {
    sample.lines().take(20).any(is_banner)
}

/// Whether a file without a banner opens with the sizes of the entries below.
pub(crate) fn fits(sample: &str, is_whole: bool) -> bool {
    let mut rows = sample.lines().filter(|line| !is_comment(line)).map(|line| {
        line.split_whitespace().take(4).map(|word| word.parse::<usize>().ok()).collect::<Vec<_>>()
    });
    let Some(&[Some(n), Some(columns), Some(entries)]) = rows.next().as_deref() else {
        return false;
    };
    let rows: Vec<_> = rows.collect();
    let in_range = |row: &Vec<Option<usize>>| matches!(row[..], [Some(u), Some(v), ..] if u.min(v) >= 1 && u.max(v) <= n);
    let is_counted = if is_whole { entries == rows.len() } else { entries >= rows.len() };
    let are_pairs = rows.iter().all(|row| row.len() == 2);
    n == columns
        && !rows.is_empty()
        && rows.iter().all(in_range)
        && (are_pairs || (is_counted && entries > 2))
}

pub(crate) fn read(source: &mut Source) -> Result<Records> {
    let mut banner = String::new();
    while let Some(comment) = source.peek_line()?.filter(|line| is_comment(line)) {
        if is_banner(comment) {
            banner = comment.to_ascii_lowercase();
        }
        source.next_line()?;
    }
    let last = source.line();
    let (line, size) = source
        .next_line()?
        .ok_or_else(|| ReadError::at(last, "the line \"ROWS COLUMNS ENTRIES\" is missing"))?;
    let words: Vec<_> = size.split_whitespace().take(3).collect();
    let rows = declared(line, words.first().copied(), "rows", MAX_VERTICES)?;
    let columns = declared(line, words.get(1).copied(), "columns", MAX_VERTICES)?;
    if rows != columns {
        return Err(ReadError::at(
            line,
            format!("the matrix is {rows} by {columns}, but a graph's is square"),
        ));
    }
    let mut records = Records::counted(rows).mirrored();
    if banner.contains("array") {
        read_array(source, &banner, &mut records)?;
    } else {
        let promised = declared(line, words.get(2).copied(), "entries", MAX_EDGES)?;
        read_coordinates(source, promised, banner.contains("pattern"), &mut records)?;
    }
    Ok(records)
}

/// Whether a real or complex value is not zero. Any other than 1 is a weight.
fn is_nonzero<'a>(
    line: u64,
    parts: impl Iterator<Item = &'a str>,
    ledger: &mut Ledger,
) -> Result<bool> {
    parts.take(2).try_fold(false, |any, part| {
        // Fortran writes 1.0D+00.
        let value = number(part).or_else(|| number(&part.replace(['D', 'd'], "e")));
        ledger.skip_weights(value.is_some_and(is_weight));
        Ok(is_link(line, part, value)? || any)
    })
}

fn read_coordinates(
    source: &mut Source,
    promised: usize,
    is_pattern: bool,
    records: &mut Records,
) -> Result<()> {
    let mut zeros = 0;
    while source.skip_while(is_comment)? {
        let (line, text) = source.next_line()?.unwrap_or_default();
        let mut words = text.split_whitespace().peekable();
        let edge = [records.numbered(line, words.next())?, records.numbered(line, words.next())?];
        records.ledger.skip_weights(is_pattern && words.peek().is_some());
        if is_pattern || words.peek().is_none() || is_nonzero(line, words, &mut records.ledger)? {
            records.push(line, edge)?;
        } else {
            zeros += 1;
        }
    }
    source.warnings.extend(miscount(promised, records.ends.len() + zeros));
    if zeros > 0 {
        source.warn(format!("entries with the value 0 are not edges: there are {zeros}"));
    }
    Ok(())
}

/// Every entry, column by column; of a symmetric matrix, only the lower triangle.
fn read_array(source: &mut Source, banner: &str, records: &mut Records) -> Result<()> {
    let n = records.vertices as Vertex;
    let is_triangle = banner.contains("symmetric") || banner.contains("hermitian");
    let first_row =
        |column| if is_triangle { column + Vertex::from(banner.contains("skew")) } else { 0 };
    let mut places = (0..n).flat_map(|column| (first_row(column)..n).map(move |row| [row, column]));
    let parts = if banner.contains("complex") { 2 } else { 1 };
    while source.skip_while(is_comment)? {
        let (line, text) = source.next_line()?.unwrap_or_default();
        for value in text.split_whitespace().collect::<Vec<_>>().chunks(parts) {
            let place = places
                .next()
                .ok_or_else(|| ReadError::at(line, "the array has too many entries"))?;
            if is_nonzero(line, value.iter().copied(), &mut records.ledger)? {
                records.push(line, place)?;
            }
        }
    }
    places.next().map_or(Ok(()), |_| Err(ReadError::at(source.line(), "the array is cut short")))
}

/// The lower triangle, with colors as values.
pub(crate) fn write(graph: Colored<'_>, out: &mut dyn Write) -> io::Result<()> {
    let field = if graph.coloring.is_some() { "integer" } else { "pattern" };
    let (n, m) = (graph.named.graph.vertex_count(), graph.named.graph.edge_count());
    writeln!(out, "%%MatrixMarket matrix coordinate {field} symmetric\n{n} {n} {m}")?;
    for edge in graph.edges() {
        let [u, v] = edge.ends.map(|end| end + 1);
        let value = edge.color.map(|color| format!(" {color}")).unwrap_or_default();
        writeln!(out, "{} {}{value}", u.max(v), u.min(v))?;
    }
    Ok(())
}
