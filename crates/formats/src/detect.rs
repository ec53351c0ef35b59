//! Names the format of a file from its content.

use crate::Format;
use crate::error::Result;
use crate::source::Source;
use crate::syntax::{dimacs, six};
use crate::table::{Rows, SAMPLE_BYTES, Separator};

/// The format of what follows, or `None` if nothing does.
pub(crate) fn detect(source: &mut Source) -> Result<Option<Format>> {
    source.skip_while(|line| line.trim().is_empty())?;
    let Some(first) = source.peek_line()? else { return Ok(None) };
    // A stream of graphs must be recognized from its first line: the second may be long in coming.
    if let Some(format) = one_line_format(first) {
        return Ok(Some(format));
    }
    let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
    if sample.lines().find(|line| !dimacs::is_comment(line)).is_some_and(dimacs::is_problem_line) {
        return Ok(Some(Format::Dimacs));
    }
    let separator = Separator::detect(sample);
    let rows = Rows::sample(sample, separator, 0);
    Ok(Some(match separator {
        _ if !rows.is_empty() && rows.iter().all(|row| row.len() == 1) => Format::Graph6,
        Separator::Space => Format::EdgeList,
        Separator::Byte(b'\t') => Format::Tsv,
        Separator::Byte(_) => Format::Csv,
    }))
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
