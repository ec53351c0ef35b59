//! Edge lists, CSV and TSV: one edge on each row.

use crate::ReadOptions;
use crate::collect::{Collector, Records, leading_number};
use crate::error::{ReadError, Result, excerpt};
use crate::source::Source;
use crate::table::heading::Heading;
use crate::table::{Row, Rows, SAMPLE_BYTES, Separator, number};
use semistrong_graph::{Name, NamedGraph};
use std::io::{self, Write};

/// A comment to other programs, and to us a vertex without edges.
pub(crate) const ISOLATED: &str = "# isolated vertex: ";

pub(crate) fn read(
    source: &mut Source,
    separator: Option<Separator>,
    options: &ReadOptions,
) -> Result<Records> {
    let before = source.line();
    let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
    let separator = separator.unwrap_or_else(|| Separator::detect(sample));
    let sample = Rows::sample(sample, separator, before);
    let mut heading = Heading::find(&sample, separator, options)?;
    source.warnings.append(&mut heading.warnings);
    let records = read_edges(source, separator, &heading)?;

    let data = &sample[sample.partition_point(|row| row.line <= heading.last_line)..];
    if let Some(first) =
        data.first().filter(|_| heading.header.is_none() && options.header.is_none())
    {
        source.warnings.extend(doubt_first_row(first, &records));
    }
    if separator == Separator::Space && options.format.is_none() {
        source.warnings.extend(doubt_widths(data));
    }
    Ok(records)
}

fn read_edges(source: &mut Source, separator: Separator, heading: &Heading) -> Result<Records> {
    let (mut edges, mut rows) = (Collector::default(), Rows::new(separator));
    while let Some((line, text)) = source.next_line()? {
        if heading.columns == [0, 1]
            && line > heading.last_line
            && let Some(names) = two_numbers(text.as_bytes(), separator)
        {
            edges.numeric_edge(line, names)?;
            continue;
        }
        let isolated = text.strip_prefix(ISOLATED);
        let (text, is_isolated) = (isolated.unwrap_or(text), isolated.is_some());
        if !rows.start(line, text) {
            let text = text.to_owned();
            rows.continue_quoted(source, text)?;
        }
        let row = &rows.row;
        // Joined tables repeat their header.
        let is_header = line <= heading.last_line
            || heading.header.as_ref().is_some_and(|h| h.same_fields(row));
        match heading.columns.map(|at| row.get(at)) {
            _ if row.len() == 0 => {}
            _ if is_isolated => edges.vertex(line, row.get(0))?,
            _ if is_header => {}
            ["", _] | [_, ""] => return Err(missing_end(row, separator, heading.columns)),
            [u, v] => edges.edge(line, u, v)?,
        }
    }
    Ok(edges.finish())
}

/// The fast path: a line of two plain numbers and nothing else.
#[inline]
fn two_numbers(line: &[u8], separator: Separator) -> Option<[u32; 2]> {
    let (u, length) = leading_number(line)?;
    let (&between, rest) = line[length..].split_first()?;
    let (v, length) = leading_number(rest)?;
    let separated = match separator {
        Separator::Space => between == b' ' || between == b'\t',
        Separator::Byte(byte) => between == byte,
    };
    (separated && length == rest.len()).then_some([u, v])
}

fn missing_end(row: &Row, separator: Separator, columns: [usize; 2]) -> ReadError {
    let found = excerpt(row.filled().next().unwrap_or_default());
    let cause = match columns.into_iter().find(|&at| row.get(at).is_empty()) {
        Some(at) if separator != Separator::Space || row.len() > 1 => {
            format!(
                "an edge needs two vertices, but column {} is empty in the row of {found}",
                at + 1
            )
        }
        _ => format!(
            "an edge needs two vertices, but the line has only {found}; --format names another format"
        ),
    };
    ReadError::at(row.line, cause)
}

/// A warning if the first row, which was read as an edge, could as well be a header.
fn doubt_first_row(first: &Row, records: &Records) -> Option<String> {
    let (edge, others) = records.ends.split_first().filter(|(_, others)| !others.is_empty())?;
    let [u, v] = edge.map(|end| records.names.get(end).to_string());
    let why = match (u.parse::<usize>(), v.parse::<usize>()) {
        (Ok(n), Ok(m)) => {
            let in_range = || {
                (0..records.vertices as u32).all(|w| match records.names.get(w) {
                    Name::Number(name) => name as usize <= n || w == edge[1],
                    Name::Text(_) => false,
                })
            };
            (first.len() == 2 && m == others.len() && in_range())
                .then_some("could count the vertices and edges")?
        }
        _ if number(&u).is_some() && number(&v).is_some() => return None,
        _ if others
            .iter()
            .any(|other| other != edge && other.iter().any(|end| edge.contains(end))) =>
        {
            return None;
        }
        _ => "are on no other line",
    };
    Some(format!(
        "line {} is read as an edge, but {} and {} {why}; --header skips it, and --no-header confirms it",
        first.line,
        excerpt(&u),
        excerpt(&v)
    ))
}

/// A warning if rows differ in length, as they do in adjacency lists and with spaces in names.
fn doubt_widths(rows: &[Row]) -> Option<String> {
    let (narrow, wide) =
        (rows.iter().min_by_key(|row| row.len())?, rows.iter().max_by_key(|row| row.len())?);
    (narrow.len() < wide.len()).then(|| {
        format!(
            "line {} has {} fields and line {} has {}, but only two on each are read as an edge; \
             quote names with spaces, or settle it with --format adjlist or --format edgelist",
            wide.line,
            wide.len(),
            narrow.line,
            narrow.len()
        )
    })
}

/// Writes `u v` for each edge, quoting names where needed, and a comment for each isolated vertex.
pub fn write_edge_list(named: &NamedGraph, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    for &[u, v] in named.graph.edges() {
        write_word(named.name(u), out)?;
        out.write_all(b" ")?;
        write_word(named.name(v), out)?;
        out.write_all(b"\n")?;
    }
    for v in named.graph.vertices().filter(|&v| named.graph.degree(v) == 0) {
        out.write_all(ISOLATED.as_bytes())?;
        write_word(named.name(v), out)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

pub(crate) fn write_word(name: Name<'_>, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let is_bare = |text: &str| {
        text.starts_with(|c: char| c.is_alphanumeric() || c == '_')
            && !text.contains(|c: char| c.is_whitespace() || "\",;|".contains(c))
            && !text.ends_with(':')
    };
    match name {
        Name::Number(number) => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        Name::Text(text) if is_bare(text) => out.write_all(text.as_bytes()),
        Name::Text(text) => write!(out, "\"{}\"", text.replace('"', "\"\"")),
    }
}
