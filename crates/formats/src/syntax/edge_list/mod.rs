//! Edge lists, CSV and TSV: one edge on each row.

mod preamble;
mod write;

pub use write::write_edge_list;
pub(crate) use write::{is_bare, write_spaced, write_table, write_word};

use crate::ReadOptions;
use crate::collect::{Collector, Records, leading_number, twins};
use crate::error::{ReadError, Result, excerpt};
use crate::links::{NeedColumns, unread_column};
use crate::needs::Needs;
use crate::source::Source;
use crate::table::audit::{AUDITED_ROWS, RowCheck, audit, check_vertex_names};
use crate::table::heading::Heading;
use crate::table::{Row, Rows, SAMPLE_BYTES, Separator};
use preamble::Preamble;

/// A comment to other programs, and to us a vertex without edges.
const ISOLATED: &str = "# isolated vertex: ";

pub(crate) fn read(
    source: &mut Source,
    separator: Option<Separator>,
    options: &ReadOptions,
) -> Result<Records> {
    let before = source.line();
    let (sample, is_whole) = source.lookahead(SAMPLE_BYTES)?;
    let separator = separator.unwrap_or_else(|| Separator::detect(sample));
    let comment = last_comment(sample, separator);
    let mut rows = Rows::sample(sample, separator, before);
    let heading = Heading::find(&rows, comment.as_ref(), separator, options)?;
    rows.retain(|row| !heading.covers(row));
    let preamble = Preamble { heading: &heading, rows: &rows, separator, is_whole, options };
    let sure = preamble.sure_edges();
    let (data, is_whole) =
        (&sure[..sure.len().min(AUDITED_ROWS)], is_whole && sure.len() <= AUDITED_ROWS);

    let columns = options
        .reads_links()
        .then(|| NeedColumns::find(&heading, options.is_link_file, options.directed))
        .transpose()?;
    let is_settled =
        options.settles_table() || columns.as_ref().is_some_and(|columns| columns.is_strict);
    let doubt = if is_settled { None } else { audit(data, &heading, separator, is_whole)? };
    let check = (!is_settled).then(|| RowCheck::new(data, &heading, separator));
    let (edges, mut needs) = read_edges(
        source,
        separator,
        &heading,
        check.as_ref(),
        columns.as_ref(),
        options.missing.as_deref(),
    )?;
    let mut records = preamble.apply(edges, &mut source.warnings)?;
    // The first row may have turned out to be counts.
    records.needs = needs.split_off(needs.len().saturating_sub(records.ends.len()));
    source.warnings.extend(doubt);
    match check_vertex_names(&records, options.numeric_ids) {
        Ok(doubt) => source.warnings.extend(doubt.filter(|_| !is_settled)),
        Err(fault) if is_settled => source.warn(fault.into_cause()),
        Err(fault) => return Err(fault),
    }
    source.warnings.extend(twins(&records));
    records.layout = Some(match columns.filter(|columns| columns.is_strict) {
        Some(columns) => {
            let (layout, unused) = columns.describe(&heading);
            source.warnings.extend(unused);
            layout
        }
        None => {
            source.warnings.extend(unread_column(&heading));
            heading.describe(data.iter().map(Row::len).max().unwrap_or(0))
        }
    });
    Ok(records)
}

/// The words of the last comment above the rows.
fn last_comment(sample: &str, separator: Separator) -> Option<Row> {
    let comments = sample.lines().take_while(|line| line.starts_with(['#', '%']));
    let mut row = Row::default();
    row.split(comments.last()?.trim_start_matches(['#', '%', ' ']), separator).then_some(row)
}

/// An end that is spelled `missing` makes the row a vertex without an edge. With `columns`, each
/// edge comes with its details.
fn read_edges(
    source: &mut Source,
    separator: Separator,
    heading: &Heading,
    check: Option<&RowCheck>,
    columns: Option<&NeedColumns>,
    missing: Option<&str>,
) -> Result<(Collector, Vec<Needs>)> {
    let mut needs = Vec::new();
    let (mut edges, mut rows) = (Collector::default(), Rows::new(separator));
    let has_fast_path = heading.columns == [0, 1] && missing.is_none() && columns.is_none();
    let has_weights = check.is_none_or(|check| check.allows(3));
    let header_start = heading.header.as_ref().map(|header| header.get(0));
    while let Some((line, text)) = source.next_line()? {
        if has_fast_path && line > heading.last_line {
            if let Some(names) = two_numbers(text.as_bytes(), separator, has_weights) {
                edges.numeric_edge(line, names)?;
                continue;
            }
            if let Some((u, v)) =
                two_words(text, separator).filter(|&(u, _)| Some(u) != header_start)
            {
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
        match heading.columns.map(|at| row.get(at)) {
            _ if row.len() == 0 => {}
            _ if is_isolated => edges.vertex(line, row.get(0))?,
            _ if heading.covers(row) => {}
            ends if missing.is_some_and(|gap| ends.contains(&gap)) => {
                let mut present =
                    ends.into_iter().filter(|&end| Some(end) != missing && !end.is_empty());
                present.try_for_each(|name| edges.vertex(line, name))?;
            }
            ["", _] | [_, ""] => return Err(missing_end(row, separator, heading.columns)),
            [u, v] => {
                check.map_or(Ok(()), |check| check.check(row))?;
                needs.extend(columns.map(|columns| columns.read(row)).transpose()?);
                edges.edge(line, u, v)?;
            }
        }
    }
    Ok((edges, needs))
}

/// The fast path: a line of two plain numbers, and at most a plain weight.
#[inline]
fn two_numbers(line: &[u8], separator: Separator, has_weights: bool) -> Option<[u32; 2]> {
    let (u, length) = leading_number(line)?;
    let (&between, rest) = line[length..].split_first()?;
    let (v, length) = leading_number(rest)?;
    let is_weight = |(&before, weight): (&u8, &[u8])| {
        has_weights
            && separator.is(before)
            && weight.iter().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'))
    };
    (separator.is(between) && rest[length..].split_first().is_none_or(is_weight)).then_some([u, v])
}

/// The next fastest: a line of two words that need no trimming or unquoting.
#[inline]
fn two_words(line: &str, separator: Separator) -> Option<(&str, &str)> {
    const PLAIN: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.' | b':' | b'~');
            byte += 1;
        }
        table
    };
    let is_plain = |byte: u8| PLAIN[usize::from(byte)];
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
            format!("column {} is empty in the row of {found}", at + 1)
        }
        _ => format!("the line has only {found}"),
    };
    let advice = match separator == Separator::Space || found.contains([',', ';', ' ']) {
        true => "",
        false => "; if that is a vertex without an edge, pass --missing ''",
    };
    ReadError::at(row.line, format!("an edge needs two vertices, but {cause}{advice}"))
}
