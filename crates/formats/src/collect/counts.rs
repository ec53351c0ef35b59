//! The counts of vertices and edges that a header declares.

use crate::error::{ReadError, Result, excerpt};
use crate::field::is_digits;

/// A count that a header declares.
pub(crate) fn declared(line: u64, word: Option<&str>, what: &str, limit: usize) -> Result<usize> {
    let word = word.unwrap_or_default();
    let cause = match word.parse::<usize>() {
        Ok(count) if count <= limit => return Ok(count),
        _ if is_digits(word) => format!("{word:.40} {what} is past the limit of {limit}"),
        _ => format!("expected the number of {what}, found {}", excerpt(word)),
    };
    Err(ReadError::at(line, cause))
}

/// A warning if a header's count of edges suggests a damaged file.
/// Headers count records, edges or arcs, so a factor of two either way is no sign of damage.
pub(crate) fn miscount(promised: usize, found: usize) -> Option<String> {
    (promised != found && promised != 2 * found && 2 * promised != found)
        .then(|| format!("the header declares {promised} edges, but the file lists {found}"))
}
