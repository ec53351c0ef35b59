//! Writes edge lists, CSV and TSV.

use super::ISOLATED;
use crate::CsvField;
use crate::colored::Colored;
use crate::field::{has_balanced_brackets, is_digits};
use semistrong_graph::{Name, NamedGraph};
use std::io::{self, Write};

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

/// Whether a name can be written between spaces without quotes.
pub(crate) fn is_bare(text: &str) -> bool {
    let is_negative = text.strip_prefix('-').is_some_and(is_digits);
    (is_negative || text.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
        && !text.contains(|c: char| c.is_whitespace() || "\",;|>".contains(c))
        && !text.ends_with(':')
        && has_balanced_brackets(text)
}

pub(crate) fn write_word(name: Name<'_>, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    match name {
        Name::Number(number) => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
        Name::Text(text) if is_bare(text) => out.write_all(text.as_bytes()),
        Name::Text(text) => write!(out, "\"{}\"", text.replace('"', "\"\"")),
    }
}
