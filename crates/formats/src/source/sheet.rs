//! Turns a sheet into lines with tabs, a line for each row.

use super::MAX_DOCUMENT;
use super::bytes::MAX_RATIO;
use super::cells::{Cells, Flaw, Place};
use crate::CsvField;
use crate::error::{ReadError, Result};
use calamine::{DataRef, Xlsx};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::Cursor;

/// The size of an Excel sheet.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;
/// The text of a formula without a value. With it, the row keeps its shape until the cell is judged.
const NO_VALUE: &str = "formula";

pub(super) fn damaged(cause: impl Display) -> ReadError {
    let cause = cause.to_string();
    ReadError::new(format!("the zip archive or workbook is damaged: {}", cause.escape_debug()))
}

pub(super) fn too_large() -> ReadError {
    ReadError::new(format!(
        "the workbook expands past the limit of {} MiB or {MAX_RATIO} times its size: save it as CSV",
        MAX_DOCUMENT >> 20
    ))
}

pub(super) struct Sheet {
    pub name: String,
    pub text: String,
    pub cells: Cells,
}

/// A cell of the row that is being gathered.
struct Cell {
    field: String,
    is_fraction: bool,
    /// A merged cell counts for each of its rows.
    last_line: u64,
}

impl Sheet {
    /// In a workbook that `is_uncalculated`, the 0 that is stored with a formula is a placeholder.
    /// The text may take `room` bytes.
    pub fn read(
        workbook: &mut Xlsx<Cursor<&[u8]>>,
        name: &str,
        is_uncalculated: bool,
        room: usize,
    ) -> Result<Self> {
        let place = |(row, column): (u32, u32)| (u64::from(row) + 1, column as usize);
        let merged = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
        let merged: FxHashMap<Place, Place> =
            merged.iter().map(|range| (place(range.start), place(range.end))).collect();
        let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
        let mut sheet = Self { name: name.into(), text: String::new(), cells: Cells::default() };
        let (mut row, mut previous, mut spare) = (BTreeMap::new(), (1, None), room);
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let (text, flaw) = match (&cell.value, &cell.formula) {
                (DataRef::Empty, None) => continue,
                (DataRef::Empty, _) => (NO_VALUE.into(), Some(Flaw::Uncalculated)),
                (value, Some(_)) if is_uncalculated && is_zero(value) => {
                    (NO_VALUE.into(), Some(Flaw::Uncalculated))
                }
                (DataRef::Error(error), _) => {
                    (error.to_string(), Some(Flaw::Failed(error.to_string())))
                }
                (value, _) => (spelled(value), None),
            };
            let (line, column) = place(cell.pos);
            if cell.pos.0 >= MAX_ROWS
                || cell.pos.1 >= MAX_COLUMNS
                || previous >= (line, Some(column))
            {
                return Err(damaged("its cells are out of order or out of range"));
            }
            (previous.0..line).try_for_each(|line| sheet.end_row(line, &mut row, room))?;
            previous = (line, Some(column));
            let (last_line, last_column) =
                merged.get(&(line, column)).copied().unwrap_or((line, 0));
            let flaws = &mut sheet.cells.flaws;
            flaws.extend(flaw.map(|flaw| (line, column..=column, flaw)));
            if last_column > column {
                flaws.push((line, column + 1..=last_column, Flaw::Merged { last_line }));
            }
            let field = CsvField(text.replace(char::is_control, " ").trim()).to_string();
            spare = spare.checked_sub(field.len()).ok_or_else(too_large)?;
            let is_fraction = matches!(cell.value, DataRef::Float(value) if value.fract() != 0.0);
            // Some programs keep the values that a merge has hidden.
            row.entry(column).or_insert(Cell { field, is_fraction, last_line });
        }
        if previous.1.is_some() {
            sheet.end_row(previous.0, &mut row, room)?;
        }
        Ok(sheet)
    }

    /// Writes a row, and keeps those of its cells that reach into the next.
    fn end_row(&mut self, line: u64, row: &mut BTreeMap<usize, Cell>, room: usize) -> Result<()> {
        let mut reached = 0;
        for (&column, cell) in &*row {
            self.text.extend(std::iter::repeat_n('\t', column - reached));
            self.text.push_str(&cell.field);
            self.cells.fractions.extend(cell.is_fraction.then_some((line, column)));
            reached = column;
            if self.text.len() > room {
                return Err(too_large());
            }
        }
        self.text.push('\n');
        row.retain(|_, cell| cell.last_line > line);
        Ok(())
    }
}

fn is_zero(value: &DataRef<'_>) -> bool {
    match value {
        DataRef::DateTime(time) => time.as_f64() == 0.0,
        value => matches!(value, DataRef::Int(0) | DataRef::Float(0.0)),
    }
}

fn spelled(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
        DataRef::Error(error) => error.to_string(),
    }
}
