//! Names the format of a file from its content.

use crate::Format;
use crate::collect::is_digits;
use crate::error::{ReadError, Result};
use crate::source::Source;
use crate::syntax::{
    adjacency_list, adjacency_matrix, dimacs, dot, gml, graphml, json, matrix_market, metis, pajek,
    six,
};
use crate::table::{Row, Rows, SAMPLE_BYTES, Separator};

/// The format of what follows, or `None` if nothing does.
pub(crate) fn detect(source: &mut Source) -> Result<Option<Format>> {
    source.skip_while(|line| line.trim().is_empty())?;
    let Some(first) = source.peek_line()? else { return Ok(None) };
    // A stream of graphs must be recognized from its first line: the second may be long in coming.
    if let Some(format) = one_line_format(first) {
        return Ok(Some(format));
    }
    let before = source.line();
    let (mut sample, mut is_whole) = source.lookahead(SAMPLE_BYTES)?;
    if sample
        .lines()
        .all(|line| line.is_empty() || line.starts_with(['#', '%']) || line.starts_with("c "))
    {
        (sample, is_whole) = source.lookahead(LONG_PREAMBLE)?;
    }
    match by_signature(sample, is_whole) {
        Some(format) => Ok(Some(format)),
        None => by_shape(sample, is_whole, before).map(Some),
    }
}

/// How far to look past comments that fill the usual sample.
const LONG_PREAMBLE: usize = 8 << 20;

fn by_signature(sample: &str, is_whole: bool) -> Option<Format> {
    // numpy prints a matrix almost as JSON would.
    let is_printed_array = || {
        sample.starts_with("[[")
            && sample.lines().nth(2).is_some()
            && adjacency_matrix::fits(sample, is_whole, Separator::Space)
    };
    Some(match () {
        () if graphml::fits(sample) => Format::GraphMl,
        () if json::fits(sample) && !is_printed_array() => Format::Json,
        () if is_damaged_stream(sample) => Format::Graph6,
        () if dimacs::fits(sample) => Format::Dimacs,
        () if pajek::fits(sample) => Format::Pajek,
        () if matrix_market::fits(sample, is_whole) => Format::MatrixMarket,
        () if dot::fits(sample) => Format::Dot,
        () if gml::fits(sample) => Format::Gml,
        () if adjacency_list::has_colons(sample) || adjacency_list::is_from_networkx(sample) => {
            Format::AdjacencyList
        }
        () => return None,
    })
}

/// Whether these are graph6 lines of which the first is at fault. Their alphabet has the bar, so
/// they could pass for a table.
fn is_damaged_stream(sample: &str) -> bool {
    let lines: Vec<_> = sample.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let valid = lines.iter().filter(|line| one_line_format(line).is_some()).count();
    let is_table_row = |line: &&str| {
        line.contains('|') && line.split('|').all(|word| word.starts_with(char::is_alphabetic))
    };
    let is_table = lines.len() > 1 && lines.iter().all(is_table_row);
    let in_alphabet =
        lines.iter().flat_map(|line| line.bytes()).all(|byte| (63..=126).contains(&byte));
    !is_table && (2 * valid >= lines.len() || in_alphabet)
}

/// Tells apart the formats that are only rows of words.
fn by_shape(sample: &str, is_whole: bool, before: u64) -> Result<Format> {
    let separator = Separator::detect(sample);
    let rows = Rows::sample(sample, separator, before);
    let has_title =
        rows.len() > 1 && sample.lines().next().is_some_and(adjacency_list::is_showg_title);
    Ok(match separator {
        _ if metis::fits(sample, is_whole) => Format::Metis,
        _ if has_title || adjacency_matrix::fits(sample, is_whole, separator) => {
            Format::AdjacencyMatrix
        }
        // Lines of graph6 after a comment or a damaged line.
        _ if !rows.is_empty()
            && rows.iter().all(|row| row.len() == 1 && !is_digits(row.get(0))) =>
        {
            Format::Graph6
        }
        _ if adjacency_list::fits_bare(&rows, is_whole) => Format::AdjacencyList,
        Separator::Space => ragged_numbers(&rows).map_or(Ok(Format::EdgeList), Err)?,
        Separator::Byte(b'\t') => Format::Tsv,
        Separator::Byte(_) => Format::Csv,
    })
}

/// An error for whole numbers in rows of three or more lengths, which fit no format as they stand.
fn ragged_numbers(rows: &[Row]) -> Option<ReadError> {
    let mut widths: Vec<_> = rows.iter().map(Row::len).collect();
    widths.sort_unstable();
    widths.dedup();
    let widest = rows.iter().find(|row| Some(&row.len()) == widths.last())?;
    (widths.len() > 2 && widest.len() > 3 && rows.iter().flat_map(Row::fields).all(is_digits)).then(
        || {
            let cause = format!(
                "lines have from {} to {} numbers, so the format is unclear: \
             settle it with --format adjlist, --format metis or --format edgelist",
                widths[0],
                widest.len()
            );
            ReadError::at(widest.line, cause)
        },
    )
}

fn one_line_format(line: &str) -> Option<Format> {
    let code = six::without_banner(line.as_bytes());
    let has_banner = code.len() < line.trim_ascii().len();
    match code {
        [b':', rest @ ..] if has_banner || rest.iter().all(|b| (63..=126).contains(b)) => {
            Some(Format::Sparse6)
        }
        _ => (has_banner || six::is_graph6(code)).then_some(Format::Graph6),
    }
}
