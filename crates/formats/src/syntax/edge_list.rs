//! Edge lists, CSV and TSV: one edge on each row.

use crate::collect::{Collector, Records, leading_number, twins};
use crate::error::{ReadError, Result, excerpt};
use crate::source::Source;
use crate::table::heading::Heading;
use crate::table::{Row, Rows, SAMPLE_BYTES, Separator, number};
use crate::write::Colored;
use crate::{CsvField, ReadOptions};
use semistrong_graph::{Name, NamedGraph};
use std::io::{self, Write};

/// A comment to other programs, and to us a vertex without edges.
const ISOLATED: &str = "# isolated vertex: ";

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
    let mut edges = read_edges(source, separator, &heading)?;

    let mut data = &sample[sample.partition_point(|row| row.line <= heading.last_line)..];
    let first = data.first().filter(|_| heading.header.is_none() && options.header.is_none());
    if let Some((first, [n, m])) =
        first.filter(|first| first.len() == 2).zip(edges.leading_counts())
    {
        let line = first.line;
        // As an edge it would be the only one without a weight, or leave a gap in the numbers.
        if m > n + 1 || data.get(1).is_some_and(|second| second.len() > 2) {
            edges.accept_counts();
            data = &data[1..];
            source.warn(format!("line {line} is taken to count {n} vertices and {m} edges; --no-header reads it as an edge"));
        } else {
            source.warn(read_as_edge(line, &format!("it could count {n} vertices and {m} edges")));
        }
    }
    let records = edges.finish()?;
    source.warnings.extend(twins(&records));
    source.warnings.extend(first.and_then(|first| doubt_first_row(first, &records)));
    if separator == Separator::Space && options.format.is_none() {
        source.warnings.extend(doubt_widths(data));
    }
    Ok(records)
}

fn read_edges(source: &mut Source, separator: Separator, heading: &Heading) -> Result<Collector> {
    let (mut edges, mut rows) = (Collector::default(), Rows::new(separator));
    while let Some((line, text)) = source.next_line()? {
        if heading.columns == [0, 1] && line > heading.last_line {
            if let Some(names) = two_numbers(text.as_bytes(), separator) {
                edges.numeric_edge(line, names)?;
                continue;
            }
            let is_header = |words: &(&str, &str)| {
                heading.header.as_ref().is_some_and(|header| header.get(0) == words.0)
            };
            if let Some((u, v)) = two_words(text, separator).filter(|words| !is_header(words)) {
                edges.edge(line, u, v)?;
                continue;
            }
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
    Ok(edges)
}

/// The fast path: a line of two plain numbers and nothing else.
#[inline]
fn two_numbers(line: &[u8], separator: Separator) -> Option<[u32; 2]> {
    let (u, length) = leading_number(line)?;
    let (&between, rest) = line[length..].split_first()?;
    let (v, length) = leading_number(rest)?;
    (separator.is(between) && length == rest.len()).then_some([u, v])
}

/// The next fastest: a line of two words that need no trimming or unquoting.
#[inline]
fn two_words(line: &str, separator: Separator) -> Option<(&str, &str)> {
    let is_plain =
        |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | b':' | b'~');
    let at = line
        .bytes()
        .position(|byte| !is_plain(byte))
        .filter(|&at| separator.is(line.as_bytes()[at]))?;
    let (u, v) = (line.get(..at)?, line.get(at + 1..)?);
    (!u.is_empty() && !v.is_empty() && v.bytes().all(is_plain)).then_some((u, v))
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
            "an edge needs two vertices, but the line has only {found}; if it lists neighbors, pass --format adjlist"
        ),
    };
    ReadError::at(row.line, cause)
}

/// A warning if the first row, which was read as an edge, could as well be a header.
fn doubt_first_row(first: &Row, records: &Records) -> Option<String> {
    let (edge, others) = records.ends.split_first().filter(|(_, others)| !others.is_empty())?;
    let [u, v] = edge.map(|end| records.names.get(end).to_string());
    let are_numbers = number(&u).is_some() && number(&v).is_some();
    let recur =
        || others.iter().any(|other| other != edge && other.iter().any(|end| edge.contains(end)));
    let why = format!("{} and {} are on no other line", excerpt(&u), excerpt(&v));
    (!are_numbers && !recur()).then(|| read_as_edge(first.line, &why))
}

fn read_as_edge(line: u64, doubt: &str) -> String {
    format!(
        "line {line} is read as an edge, but {doubt}; --header skips it, and --no-header confirms it"
    )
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
    write_spaced(Colored { named, coloring: None }, out)
}

/// With a coloring, each line goes on with the color and the callee.
pub(crate) fn write_spaced(graph: Colored<'_>, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let named = graph.named;
    for edge in graph.edges() {
        write_word(edge.u, out)?;
        for word in [Some(edge.v), edge.color.map(Name::Number), edge.callee].into_iter().flatten()
        {
            out.write_all(b" ")?;
            write_word(word, out)?;
        }
        out.write_all(b"\n")?;
    }
    for v in named.graph.vertices().filter(|&v| named.graph.degree(v) == 0) {
        out.write_all(ISOLATED.as_bytes())?;
        write_word(named.name(v), out)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

pub(crate) fn write_table(
    graph: Colored<'_>,
    separator: char,
    out: &mut dyn Write,
) -> io::Result<()> {
    let header = [&["source", "target"], graph.attribute_names()].concat();
    writeln!(out, "{}", header.join(&separator.to_string()))?;
    for edge in graph.edges() {
        write!(out, "{}", CsvField(edge.u))?;
        for field in [Some(edge.v), edge.color.map(Name::Number), edge.callee].into_iter().flatten()
        {
            write!(out, "{separator}{}", CsvField(field))?;
        }
        writeln!(out)?;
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
