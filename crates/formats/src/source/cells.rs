//! What the text of a sheet does not show: which cells have no true value, and which are numbers.
//!
//! A broken formula matters only in a column that is read, so the reader of the table asks here.

use crate::error::{ReadError, Result};
use std::ops::RangeInclusive;

/// A line from 1, and a column from 0.
pub(super) type Place = (u64, usize);

/// Why a cell's text is not its value.
pub(super) enum Flaw {
    /// Its formula has failed, with this error.
    Failed(String),
    Uncalculated,
    /// It is merged with the cell to its left, as are those below it up to this line.
    Merged {
        last_line: u64,
    },
}

#[derive(Default)]
pub(crate) struct Cells {
    /// Each with its first line and its columns.
    pub(super) flaws: Vec<(u64, RangeInclusive<usize>, Flaw)>,
    /// The numbers with a fraction, ascending.
    pub(super) fractions: Vec<Place>,
}

impl Cells {
    /// Whether a cell is a number with a fraction, whose point is a decimal point in any language.
    pub fn is_fraction(&self, line: u64, column: usize) -> bool {
        self.fractions.binary_search(&(line, column)).is_ok()
    }

    /// Refuses a flawed cell in the header, or from `first_line` on in the columns that are `read`,
    /// which by default are all. An error that is spelled `missing` is meant to be there.
    pub fn check(
        &self,
        header_line: Option<u64>,
        first_line: u64,
        read: Option<&[usize]>,
        missing: Option<&str>,
    ) -> Result<()> {
        let fault = |(line, columns, flaw): &(u64, RangeInclusive<usize>, Flaw)| {
            let is_header = Some(*line) == header_line && !matches!(flaw, Flaw::Merged { .. });
            let column = match read.filter(|_| !is_header) {
                Some(read) => *read.iter().find(|at| columns.contains(at))?,
                None => *columns.start(),
            };
            let (line, cause) = match flaw {
                Flaw::Merged { last_line } if *last_line >= first_line => (
                    first_line.max(*line),
                    "is merged with the one to its left: give each column its own value".into(),
                ),
                _ if *line < first_line && !is_header => return None,
                Flaw::Failed(error) if Some(&**error) != missing => {
                    (*line, format!("holds the error {error}: mend its formula"))
                }
                Flaw::Uncalculated => (
                    *line,
                    "holds a formula that was never calculated: recalculate the workbook in a \
                     spreadsheet program and save it, or write values instead of formulas"
                        .into(),
                ),
                _ => return None,
            };
            Some(ReadError::at(line, format!("cell {}{line} {cause}", letters(column))))
        };
        self.flaws.iter().filter_map(fault).min_by_key(ReadError::line).map_or(Ok(()), Err)
    }
}

/// What a spreadsheet calls a column: A to Z, AA, and so on.
fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letters(column / 26 - 1)) }
}
