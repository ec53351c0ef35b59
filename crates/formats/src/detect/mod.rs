//! Names the format of a text from its content.
//!
//! The first line can show a stream of graphs. Then come the formats that have a signature,
//! those that are refused, and last those that have only a shape.

mod foreign;
mod shape;

pub(crate) use shape::{by_shape, table_format};

use crate::codes::labeled::{Layout, is_unlike_a_name};
use crate::codes::{is_message, message_start, plantri, six};
use crate::error::Result;
use crate::ledger::Owner;
use crate::links::names_needs;
use crate::source::Source;
use crate::syntax::{
    adjacency_list, adjacency_matrix, dimacs, dot, genreg, gml, graphml, json, literal,
    matrix_market, metis, pajek, showg,
};
use crate::table::printed::{Printed, is_fence};
use crate::table::vocabulary::columns_by_role;
use crate::table::{Rows, SAMPLE_BYTES, Separator};
use crate::{Format, ReadOptions};

/// How far to look past comments that fill the usual sample.
const LONG_PREAMBLE: usize = 8 << 20;

/// The format of what follows, or `None` if nothing does.
pub(crate) fn detect(source: &mut Source, options: &ReadOptions) -> Result<Option<Format>> {
    let is_preface = |line: &str| {
        line.trim().is_empty()
            || (is_message(line) && !line.starts_with(">E"))
            || plantri::is_message(line)
            || is_fence(line)
    };
    if !source.skip_while(is_preface)? {
        return Ok(None);
    }
    if let Some(format) = by_first_lines(source.arrived()) {
        return Ok(Some(format));
    }
    if is_table_below_json(source.lookahead(SAMPLE_BYTES)?.0) {
        let line = source.next_line()?.map_or(0, |(line, _)| line);
        source.ledger.skip(Owner::File, &format!("JSON on line {line}"));
    }
    let before = source.line();
    let (mut sample, mut is_whole) = source.lookahead(SAMPLE_BYTES)?;
    if sample
        .lines()
        .all(|line| line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("c "))
    {
        (sample, is_whole) = source.lookahead(LONG_PREAMBLE)?;
    }
    // Lists of colors can make the rows of links look like anything.
    let has_details = options.reads_links() && names_needs(sample, Separator::detect(sample));
    let has_columns = options.columns.is_some() || has_details;
    if !has_columns && (options.key.is_none() || !json::fits(sample)) {
        foreign::refuse(sample, is_whole, before, options.wording)?;
    }
    if let Some(format) = by_signature(sample, is_whole) {
        return Ok(Some(format));
    }
    if Printed::detect(sample).is_some() {
        return Ok(Some(Format::EdgeList));
    }
    let is_possible =
        |&format: &Format| !has_details && (!options.is_link_file || format == Format::Literal);
    match by_trial(sample, is_whole, options).filter(is_possible) {
        None if has_columns || options.is_link_file => {
            Ok(Some(table_format(Separator::detect(sample))))
        }
        None => by_shape(sample, is_whole, before, options.wording).map(Some),
        format => Ok(format),
    }
}

/// Whether a line of JSON describes a table with a header below it, as in a k7 trace.
fn is_table_below_json(sample: &str) -> bool {
    let Some((first, rest)) = sample.split_once('\n') else { return false };
    let header = rest.lines().next().unwrap_or_default();
    let names_ends = || {
        Rows::sample(header, Separator::detect(header), 0)
            .iter()
            .any(|row| columns_by_role(row).is_some())
    };
    first.trim_end().ends_with('}')
        && json::fits(first)
        && !header.contains(['{', '[', ':'])
        && names_ends()
}

/// A stream must be recognized from its first line, since the second may be long in coming.
/// But "Hamburg" is graph6 too, so a second line that has arrived has a say.
fn by_first_lines(arrived: &str) -> Option<Format> {
    let mut lines = arrived.lines().filter(|line| !line.trim().is_empty());
    let first = lines.next()?;
    if plantri::fits(first) {
        return Some(Format::Plantri);
    }
    let is_title = !is_unlike_a_name(first.trim())
        && lines.next().is_some_and(|second| {
            !looks_like_code(second) && !second.starts_with('#') && !second.contains('>')
        });
    code_format(first).filter(|_| !is_title).or(message_start(first).map(|_| Format::Graph6))
}

/// The format of a line that is one whole graph6 or sparse6 graph.
pub(crate) fn code_format(line: &str) -> Option<Format> {
    let code = six::without_banner(line.as_bytes());
    let has_banner = code.len() < line.trim_ascii().len();
    match code {
        [b':', rest @ ..] if has_banner || six::in_alphabet(rest) => Some(Format::Sparse6),
        _ => (has_banner || six::is_graph6(code)).then_some(Format::Graph6),
    }
}

/// Whether a line is graph6, or would be without some damage.
fn looks_like_code(line: &str) -> bool {
    let word = line.split_whitespace().next().unwrap_or_default();
    let outside = |byte: &u8| !six::in_alphabet(&[*byte]);
    let is_mostly_inside = 3 * word.bytes().skip(1).filter(outside).count() <= word.len();
    let has_symbol =
        word.starts_with([':', ';', '&']) || word.contains(['?', '@', '`', '~', '^', '\\']);
    code_format(line).is_some()
        || (word.len() == line.trim().len()
            && six::in_alphabet(word.as_bytes())
            && !word.contains('|')
            && word.len() > 20)
        || (has_symbol
            && is_mostly_inside
            && !word.contains([',', '.'])
            && line.trim().len() <= word.len() + 2)
}

/// Whether these are graph6 lines, after comments or with the first at fault.
fn is_stream(sample: &str) -> bool {
    let lines =
        || sample.lines().filter(|line| !line.trim().is_empty() && !line.starts_with(['#', '>']));
    lines().next().is_some_and(|first| looks_like_code(first) || !first.contains([' ', '\t', ',']))
        && lines().take(2).any(looks_like_code)
        && 4 * lines().filter(|line| looks_like_code(line)).count() > 3 * lines().count()
}

fn by_signature(sample: &str, is_whole: bool) -> Option<Format> {
    // numpy prints a matrix almost as JSON would.
    let is_printed_matrix = || {
        sample.trim_start().starts_with('[')
            && sample.lines().nth(2).is_some()
            && adjacency_matrix::fits(sample, is_whole, Separator::Space)
    };
    Some(match () {
        () if graphml::fits(sample) => Format::GraphMl,
        () if is_printed_matrix() => Format::AdjacencyMatrix,
        () if json::fits(sample) => Format::Json,
        () if is_stream(sample) => Format::Graph6,
        () if dimacs::fits(sample) => Format::Dimacs,
        () if pajek::fits(sample) => Format::Pajek,
        () if matrix_market::has_banner(sample) => Format::MatrixMarket,
        () if dot::fits(sample) => Format::Dot,
        () if gml::fits(sample) && !literal::opens(sample) => Format::Gml,
        () => return None,
    })
}

/// The formats that a trial reading recognizes. A choice of columns rules out those that could
/// as well be tables.
fn by_trial(sample: &str, is_whole: bool, options: &ReadOptions) -> Option<Format> {
    let first = sample.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#'))?;
    let is_open = options.columns.is_none();
    Some(match () {
        () if plantri::fits(first) => Format::Plantri,
        () if is_open && matrix_market::fits(sample, is_whole) => Format::MatrixMarket,
        () if genreg::fits(sample) => Format::Genreg,
        () if metis::fits(sample, is_whole) => Format::Metis,
        () if showg::has_headings(sample) => Format::Showg,
        () if is_open && options.header.is_none() && showg::has_counted_edges(sample, is_whole) => {
            Format::Showg
        }
        () if is_open && Layout::detect(sample).is_some() => Format::Graph6,
        () if adjacency_list::is_from_networkx(sample) => Format::AdjacencyList,
        () if literal::opens(sample) || (is_open && literal::fits(sample)) => Format::Literal,
        () if adjacency_list::has_colons(sample) => Format::AdjacencyList,
        () => return None,
    })
}
