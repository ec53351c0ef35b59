//! Turns a sheet of an `.xlsx` workbook into lines with tabs, a line for each row.

use super::bytes::{MAX_RATIO, max_expansion};
use super::{Bytes, MAX_DOCUMENT, Source};
use crate::CsvField;
use crate::error::{ReadError, Result, excerpt};
use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use std::fmt::{Display, Write};
use std::io::{Cursor, Read};
use std::panic::catch_unwind;

/// The size of an Excel sheet.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;

pub(crate) fn fits(bytes: &Bytes) -> bool {
    bytes.arrived().starts_with(b"PK\x03\x04")
}

struct Sheet {
    name: String,
    text: String,
}

/// The text of a sheet, and the sheet's description. It is the sheet that is `asked` for, or else
/// the first that `is_wanted`, given its name in lower case and its text, or else the first.
pub(crate) fn open(
    bytes: Bytes,
    asked: Option<&str>,
    is_wanted: impl Fn(&str, &str) -> bool,
) -> Result<(Source, String)> {
    let mut file = Vec::new();
    bytes.take(MAX_DOCUMENT as u64 + 1).read_to_end(&mut file)?;
    check_parts(&file)?;
    // calamine does not check all that it takes from the file.
    let sheets = catch_unwind(|| read_sheets(&file, asked));
    let sheets = sheets.unwrap_or_else(|_| Err(damaged("a cell is out of range")))?;
    let wanted = sheets.iter().find(|sheet| is_wanted(&sheet.name.to_lowercase(), &sheet.text));
    let sheet = wanted
        .or(sheets.first())
        .ok_or_else(|| ReadError::new("the workbook has no filled cell"))?;
    let mut source = Source::of(&sheet.text);
    if sheets.len() > 1 {
        source.warn(format!(
            "of the sheets {}, only {} is read; --sheet picks one",
            listed(sheets.iter().map(|sheet| &sheet.name)),
            excerpt(&sheet.name)
        ));
    }
    Ok((source, format!("xlsx, sheet {}", excerpt(&sheet.name))))
}

fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.take(20).map(|name| excerpt(name)).collect::<Vec<_>>().join(", ")
}

fn damaged(cause: impl Display) -> ReadError {
    let cause = cause.to_string();
    ReadError::new(format!("the zip archive or workbook is damaged: {}", cause.escape_debug()))
}

fn too_large() -> ReadError {
    ReadError::new(format!(
        "the workbook expands past the limit of {} MiB or {MAX_RATIO} times its size: save it as CSV",
        MAX_DOCUMENT >> 20
    ))
}

/// Refuses other archives, and sizes that calamine would trust with memory.
fn check_parts(file: &[u8]) -> Result<()> {
    if file.len() > MAX_DOCUMENT {
        return Err(too_large());
    }
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).map_err(damaged)?;
    let has = |name: &str| archive.index_for_name(name).is_some();
    let other = match () {
        () if has("xl/workbook.xml") => None,
        () if has("xl/workbook.bin") || has("content.xml") => {
            Some("another kind of spreadsheet: save it as .xlsx or CSV")
        }
        () if has("doc.kml") => Some("a KMZ archive: unpack its doc.kml"),
        () => Some("a zip archive: unpack it, or pipe one file out of it with unzip -p"),
    };
    if let Some(what) = other {
        return Err(ReadError::new(format!("the input is {what}")));
    }
    let mut room = max_expansion(file.len() as u64).min(MAX_DOCUMENT as u64);
    let mut part = Vec::new();
    for at in 0..archive.len() {
        part.clear();
        archive
            .by_index(at)
            .map_err(damaged)?
            .take(room + 1)
            .read_to_end(&mut part)
            .map_err(damaged)?;
        room = room.checked_sub(part.len() as u64).ok_or_else(too_large)?;
        if declares_too_many_strings(&part) {
            return Err(damaged("it declares more strings than it has"));
        }
    }
    Ok(())
}

fn declares_too_many_strings(part: &[u8]) -> bool {
    memchr::memmem::find_iter(part, b"uniqueCount").any(|at| {
        let after = part[at + b"uniqueCount".len()..].iter();
        let digits = after.skip_while(|&&b| b.is_ascii_whitespace() || b"=\"'+".contains(&b));
        let count = digits
            .map_while(|&byte| char::from(byte).to_digit(10))
            .fold(0usize, |count, digit| count.saturating_mul(10).saturating_add(digit as usize));
        count > part.len()
    })
}

/// The sheet that is asked for, or else the visible sheets that are not empty.
fn read_sheets(file: &[u8], asked: Option<&str>) -> Result<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(file)).map_err(damaged)?;
    let all = workbook.sheets_metadata().to_vec();
    let chosen: Vec<_> = match asked {
        Some(asked) => {
            let by_name = all.iter().find(|sheet| sheet.name.eq_ignore_ascii_case(asked));
            let by_number = || all.get(asked.parse::<usize>().ok()?.checked_sub(1)?);
            vec![by_name.or_else(by_number).ok_or_else(|| {
                let names = listed(all.iter().map(|sheet| &sheet.name));
                ReadError::new(format!("no sheet is called {}: there are {names}", excerpt(asked)))
            })?]
        }
        None => all
            .iter()
            .filter(|sheet| {
                sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
            })
            .collect(),
    };
    let (mut sheets, mut room) = (Vec::new(), MAX_DOCUMENT);
    for sheet in chosen {
        let text = sheet_text(&mut workbook, &sheet.name, room)?;
        room = room.saturating_sub(text.len());
        if !text.is_empty() {
            sheets.push(Sheet { name: sheet.name.clone(), text });
        }
    }
    Ok(sheets)
}

fn sheet_text(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, room: usize) -> Result<String> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut text, mut row, mut column) = (String::new(), 0, 0);
    let mut previous = None;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let value = match cell.get_value() {
            DataRef::Empty => continue,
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
        };
        let place = cell.get_position();
        if place.0 >= MAX_ROWS || place.1 >= MAX_COLUMNS || previous.replace(place) >= Some(place) {
            return Err(damaged("its cells are out of order or out of range"));
        }
        if place.0 > row {
            text.extend(std::iter::repeat_n('\n', (place.0 - row) as usize));
            column = 0;
        }
        text.extend(std::iter::repeat_n('\t', (place.1 - column) as usize));
        (row, column) = place;
        let _ = write!(text, "{}", CsvField(value.replace(char::is_control, " ").trim()));
        if text.len() > room {
            return Err(too_large());
        }
    }
    text.extend(previous.map(|_| '\n'));
    Ok(text)
}
