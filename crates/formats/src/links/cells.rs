//! Reads a schedule back from its CSV, also after a spreadsheet has saved it.

use crate::error::{ReadError, Result, excerpt};
use crate::field::natural;
use crate::source::Source;
use crate::table::{Rows, Separator};

/// All but the last are required.
const COLUMNS: [&str; 4] = ["slot", "caller", "callee", "channel"];

/// One call of a schedule.
pub struct CellRow {
    /// Counted from 1.
    pub slot: u32,
    /// The names of the caller and the callee.
    pub ends: [String; 2],
    /// Counted from 1.
    pub channel: Option<u32>,
}

/// The separator, if the text starts with a header that has a column of slots.
fn separator(start: &str) -> Option<Separator> {
    let header = start.lines().next().filter(|line| !line.trim_start().starts_with(['{', '[']))?;
    let has_slots = |&separator: &Separator| {
        let rows = Rows::sample(header, separator, 0);
        rows.iter().any(|row| row.fields().any(|name| name.eq_ignore_ascii_case(COLUMNS[0])))
    };
    b",;\t".map(Separator::Byte).into_iter().find(has_slots)
}

/// Whether a text that starts so is for [`read_cells`].
pub fn is_table_of_cells(start: &str) -> bool {
    separator(start).is_some()
}

/// The rows of a table with the columns `slot`, `caller`, `callee` and perhaps `channel`. Messages call
/// it `file`.
pub fn read_cells(text: &str, file: &str) -> Result<Vec<CellRow>> {
    read(text).map_err(|error| error.in_file(file))
}

fn read(text: &str) -> Result<Vec<CellRow>> {
    let expected =
        || ReadError::at(1, "a schedule has the columns slot, caller, callee and perhaps channel");
    let (mut source, mut rows) =
        (Source::of(text), Rows::new(separator(text).ok_or_else(expected)?));
    rows.advance(&mut source)?;
    let places =
        COLUMNS.map(|column| rows.row.fields().position(|name| name.eq_ignore_ascii_case(column)));
    let width = rows.row.len();
    let ([Some(slot), Some(caller), Some(callee), channel], true) =
        (places, places.iter().flatten().count() == width)
    else {
        return Err(expected());
    };
    let mut cells = Vec::new();
    while rows.advance(&mut source)? {
        let row = &rows.row;
        if row.len() != width {
            return Err(ReadError::at(
                row.line,
                format!("the row has {} cells, and the header {width}", row.len()),
            ));
        }
        let number = |name: &str, at: usize| {
            let number = natural(row.get(at)).and_then(|number| u32::try_from(number).ok());
            let cause =
                || format!("the {name} {} is not a whole number from 1 up", excerpt(row.get(at)));
            number.filter(|&number| number > 0).ok_or_else(|| ReadError::at(row.line, cause()))
        };
        cells.push(CellRow {
            slot: number("slot", slot)?,
            ends: [caller, callee].map(|at| row.get(at).to_owned()),
            channel: channel.map(|at| number("channel", at)).transpose()?,
        });
    }
    Ok(cells)
}
