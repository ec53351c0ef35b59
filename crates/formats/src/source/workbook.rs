//! Opens an `.xlsx` workbook, and picks its sheet.

use super::bytes::max_expansion;
use super::sheet::{Sheet, damaged, too_large};
use super::{Bytes, MAX_DOCUMENT, Source};
use crate::error::{ReadError, Result, excerpt};
use crate::ledger::Owner;
use crate::{ReadOptions, Setting};
use calamine::{Reader, SheetType, SheetVisible, Xlsx};
use std::io::{Cursor, Read};
use std::panic::catch_unwind;

/// What libraries write, which store formulas but cannot calculate them.
const UNCALCULATED: &[&str] = &["fullCalcOnLoad=\"1", "fullCalcOnLoad=\"true", "calcOnSave=\"0"];

pub(crate) fn fits(bytes: &Bytes) -> bool {
    bytes.arrived().starts_with(b"PK\x03\x04")
}

/// The text of a sheet, and the sheet's description. It is the sheet that is asked for, or else
/// the first that `is_wanted`, given its name in lower case and its text, or else the first.
pub(crate) fn open(
    bytes: Bytes,
    options: &ReadOptions,
    is_wanted: impl Fn(&str, &str) -> bool,
) -> Result<(Source, String)> {
    let mut file = Vec::new();
    bytes.take(MAX_DOCUMENT as u64 + 1).read_to_end(&mut file)?;
    let is_uncalculated = check_parts(&file)?;
    // calamine does not check all that it takes from the file.
    let read = catch_unwind(|| read_sheets(&file, options.sheet.as_deref(), is_uncalculated));
    let (mut sheets, hidden) = read.unwrap_or_else(|_| Err(damaged("a cell is out of range")))?;
    if sheets.is_empty() {
        return Err(ReadError::new("the workbook has no filled cell"));
    }
    let names = (sheets.len() > 1).then(|| listed(sheets.iter().map(|sheet| &sheet.name)));
    let wanted = sheets.iter().position(|sheet| is_wanted(&sheet.name.to_lowercase(), &sheet.text));
    let Sheet { name, text, cells } = sheets.swap_remove(wanted.unwrap_or(0));
    let (name, wording) = (excerpt(&name), options.wording);
    let mut source = Source { cells, wording, ..Source::of(&text) };
    source.ledger.obey([Setting::Sheet]);
    for name in hidden {
        source.ledger.skip(Owner::File, &format!("hidden sheet {}", excerpt(&name)));
    }
    source.warnings.extend(names.map(|names| {
        let flag = wording.of(Setting::Sheet);
        format!("of the sheets {names}, only {name} is read; {flag} picks one")
    }));
    Ok((source, format!("xlsx, sheet {name}")))
}

fn listed<'a>(names: impl Iterator<Item = &'a String>) -> String {
    names.take(20).map(|name| excerpt(name)).collect::<Vec<_>>().join(", ")
}

/// Refuses other archives, and sizes that calamine would trust with memory. Returns whether the
/// workbook leaves its formulas to be calculated by the program that opens it.
fn check_parts(file: &[u8]) -> Result<bool> {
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
    let (mut part, mut is_uncalculated) = (Vec::new(), false);
    let main_part = archive.index_for_name("xl/workbook.xml");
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
        let has = |mark: &&str| memchr::memmem::find(&part, mark.as_bytes()).is_some();
        is_uncalculated |= Some(at) == main_part && UNCALCULATED.iter().any(has);
    }
    Ok(is_uncalculated)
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

/// The sheet that is asked for, or else the visible sheets that are not empty, and the names of
/// the hidden ones.
fn read_sheets(
    file: &[u8],
    asked: Option<&str>,
    is_uncalculated: bool,
) -> Result<(Vec<Sheet>, Vec<String>)> {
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
        let sheet = Sheet::read(&mut workbook, &sheet.name, is_uncalculated, room)?;
        room = room.saturating_sub(sheet.text.len());
        sheets.extend(Some(sheet).filter(|sheet| !sheet.text.is_empty()));
    }
    let hidden =
        all.into_iter().filter(|own| asked.is_none() && own.visible != SheetVisible::Visible);
    Ok((sheets, hidden.map(|sheet| sheet.name).collect()))
}
