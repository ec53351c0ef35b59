//! Tables that are laid out for the eye: ruled ones, such as Markdown's, and printed data frames.
//! They are rewritten with tabs, line for line, and then read like any other.

use super::vocabulary::{MAX_HEADING_ROWS, columns_by_role};
use super::{Row, SAMPLE_BYTES, Separator};
use crate::CsvField;
use crate::error::{ReadError, Result};
use crate::field::is_digits;
use crate::source::Source;

const BARS: [char; 4] = ['|', '│', '┆', '║'];

/// How a table is laid out.
pub(crate) enum Printed {
    Ruled,
    /// Each column ends at one of these character positions.
    Aligned {
        ends: Vec<usize>,
        has_index: bool,
    },
}

fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=".contains(c) || (('─'..='╿').contains(&c) && !BARS.contains(&c));
    line.chars().all(|c| is_stroke(c) || BARS.contains(&c) || "+: \t".contains(c))
        && line.contains(is_stroke)
}

/// Whether a line opens or closes a block of code in Markdown, as it does around pasted text.
pub(crate) fn is_fence(line: &str) -> bool {
    let language = line.lines().next().and_then(|first| first.trim_end().strip_prefix("```"));
    language
        .is_some_and(|word| word.len() < 12 && word.bytes().all(|byte| byte.is_ascii_lowercase()))
}

/// Whether a line is a rule or a fence, or states the size of a printed table.
pub(super) fn is_decoration(line: &str) -> bool {
    let is_within =
        |start: char, end: &str| line.starts_with(start) && line.trim_end().ends_with(end);
    match line.as_bytes().first() {
        Some(b'-' | b'=') => (line.contains("---") || line.contains("===")) && is_rule(line),
        Some(b'[' | b'(') => is_within('[', " columns]") || is_within('(', " rows)"),
        Some(b'`') => is_fence(line),
        _ => line.starts_with("shape: ("),
    }
}

fn is_content(line: &&str) -> bool {
    !line.trim().is_empty() && !line.starts_with('#') && !is_decoration(line)
}

impl Printed {
    pub fn detect(sample: &str) -> Option<Self> {
        let top: Vec<_> =
            sample.lines().filter(|line| !line.trim().is_empty()).take(MAX_HEADING_ROWS).collect();
        let is_ruled_header =
            |two: &[&str]| two[0].contains(BARS) && !is_rule(two[0]) && is_rule(two[1]);
        if top.windows(2).any(is_ruled_header) { Some(Self::Ruled) } else { aligned(sample) }
    }

    /// Rewrites the coming lines if they are such a table, and names its layout.
    pub fn rewrite(source: &mut Source) -> Result<Option<&'static str>> {
        let before = source.line();
        let Some(layout) = Self::detect(source.lookahead(SAMPLE_BYTES)?.0) else { return Ok(None) };
        source.rewrite(|text| {
            let (mut tabbed, mut has_types) = (String::with_capacity(text.len()), false);
            for (number, line) in (before + 1..).zip(text.lines()) {
                match &layout {
                    // Polars has a row of dashes between bars, and below it one of types.
                    Self::Ruled if is_rule(line) => has_types = line.starts_with("│ ---"),
                    _ if std::mem::take(&mut has_types) || !is_content(&line) => {}
                    Self::Ruled if line.contains(BARS) => push_row(ruled_cells(line), &mut tabbed),
                    Self::Ruled => tabbed.push_str(line),
                    Self::Aligned { ends, has_index } => {
                        let cells = aligned_cells(line, ends, *has_index).ok_or_else(|| {
                            ReadError::at(
                                number,
                                "the row is not aligned with the header, as those above it are",
                            )
                        })?;
                        push_row(cells, &mut tabbed);
                    }
                }
                tabbed.push('\n');
            }
            Ok(tabbed)
        })?;
        Ok(Some(if matches!(layout, Self::Ruled) { "ruled table" } else { "printed data frame" }))
    }
}

fn push_row(cells: Vec<String>, out: &mut String) {
    let fields: Vec<_> = cells.iter().map(|cell| CsvField(cell).to_string()).collect();
    out.push_str(&fields.join("\t"));
}

fn ruled_cells(line: &str) -> Vec<String> {
    // No line has a zero byte, so one can stand in for a bar that is part of a name.
    let line = line.trim().replace("\\|", "\0");
    let inner = line.strip_prefix(BARS).unwrap_or(&line);
    let cell = |text: &str| {
        let text = text.trim();
        let unmarked =
            ["**", "`"].iter().find_map(|mark| text.strip_prefix(mark)?.strip_suffix(mark));
        unmarked.unwrap_or(text).replace('\0', "|")
    };
    inner.split(BARS).map(cell).collect()
}

/// The layout of a frame whose cells have spaces in them, and end where their column's name does.
fn aligned(sample: &str) -> Option<Printed> {
    let mut lines = sample.lines().filter(is_content).map(str::trim_end);
    let header = lines.next().filter(|line| line.contains(' ') && !line.contains(['\t', '"']))?;
    let mut names = Row::default();
    names.split(header, Separator::Space);
    if !names.is_indented && columns_by_role(&names).is_none() {
        return None;
    }
    let characters: Vec<_> = header.chars().collect();
    let rows: Vec<Vec<char>> = lines
        .clone()
        .map(|line| Some(Vec::from_iter(line.chars())).filter(|row| row.len() == characters.len()))
        .collect::<Option<_>>()?;
    let ends_word =
        |row: &[char], at: usize| row[at - 1] != ' ' && row.get(at).is_none_or(|&c| c == ' ');
    let is_end =
        |&at: &usize| ends_word(&characters, at) && rows.iter().all(|row| ends_word(row, at));
    let ends: Vec<_> = (1..=characters.len()).filter(is_end).collect();
    let margin = header.len() - header.trim_start().len();
    let starts_with_index = |line: &str| {
        let first = line.split_whitespace().next().unwrap_or_default();
        is_digits(index_number(first))
            && line.len() - line.trim_start().len() + first.len() < margin
    };
    let has_index = lines.clone().all(starts_with_index);
    // Rows that spaces split evenly need no alignment. But R's matrices need their sides renamed.
    let splits_evenly = |extra: usize| {
        lines.clone().all(|line| line.split_whitespace().count() == names.len() + extra)
    };
    let is_needed = names.get(0) == "[,1]"
        || names.len() > ends.len()
        || !(splits_evenly(0) || splits_evenly(1));
    // A gap within the first cell shows row names that are no numbers.
    let has_gap = |row: &Vec<char>| String::from_iter(&row[..ends[0]]).trim().contains("  ");
    let fits = ends.len() > 1
        && (has_index || (columns_by_role(&names).is_some() && !rows.iter().any(has_gap)));
    (fits && is_needed && !rows.is_empty()).then_some(Printed::Aligned { ends, has_index })
}

/// The number in R's row names `[1,]` and `1:`.
fn index_number(word: &str) -> &str {
    word.trim_start_matches('[').trim_end_matches([',', ']', ':'])
}

fn aligned_cells(line: &str, ends: &[usize], has_index: bool) -> Option<Vec<String>> {
    let mut characters: Vec<_> = line.trim_end().chars().collect();
    if Some(&characters.len()) != ends.last() {
        return None;
    }
    let index_end = has_index.then(|| {
        let end = characters.windows(2).position(|two| two[0] != ' ' && two[1] == ' ');
        end.map(|at| at + 1).filter(|&end| end < ends[0]).unwrap_or(0)
    });
    let mut cells = Vec::new();
    for &end in index_end.iter().chain(ends).rev().skip(1).chain([&0]) {
        let cell = String::from_iter(characters.drain(end.min(characters.len())..));
        if !(cell.starts_with(' ') || characters.is_empty()) {
            return None;
        }
        cells.push(cell.trim().to_owned());
    }
    cells.reverse();
    for cell in &mut cells {
        if let Some(number) = cell.strip_prefix("[,").and_then(|rest| rest.strip_suffix(']')) {
            *cell = format!("V{number}");
        }
    }
    if has_index {
        cells[0] = index_number(&cells[0]).to_owned();
    }
    Some(cells)
}
