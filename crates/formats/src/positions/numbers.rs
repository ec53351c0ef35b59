//! Decimal marks and thousands separators. `1,250` alone could be either, so the whole table decides.

use super::angle::Angle;
use crate::error::{ReadError, Result, excerpt};
use crate::field::number;
use crate::table::{Row, Separator};
use crate::{ReadOptions, Setting, Wording};
use semistrong_graph::generate::geometry::Point;

const MARKS: [char; 2] = [',', '.'];
/// A number from here on without any mark is closer in size to 1250 than to 1.25.
const LEAST_LARGE: f64 = 100.0;

/// What the table shows about one of the two marks.
#[derive(Default)]
struct Mark {
    /// The first number such as `1,250`, and its line.
    first_open: Option<(u64, String)>,
    /// Each such number as its device, its axis, and its value if the mark groups thousands.
    open: Vec<(usize, usize, f64)>,
    /// Whether it occurs where it cannot group thousands.
    is_decimal: bool,
    /// Whether it occurs where it can only group thousands.
    groups: bool,
}

pub(super) struct Numbers {
    given: Option<char>,
    marks: [Mark; 2],
    has_large: bool,
    /// How many of the first axes are degrees.
    angles: usize,
    wording: Wording,
}

impl Numbers {
    pub fn new(in_degrees: bool, options: &ReadOptions) -> Self {
        let (given, wording) = (options.decimal_mark, options.wording);
        let angles = if in_degrees { 2 } else { 0 };
        Self { given, marks: Default::default(), has_large: false, angles, wording }
    }

    /// The number in column `at`, with a lone mark as the decimal one until [`Numbers::settle`].
    pub fn coordinate(&mut self, row: &Row, at: usize, device: usize, axis: usize) -> Result<f64> {
        let field = row.get(at).trim_end_matches('°');
        let value = number(field);
        if axis < self.angles
            && value.is_none()
            && let Some(angle) = Angle::parse(field)
        {
            return angle.along(axis).ok_or_else(|| contradiction(row, field, axis));
        }
        let Some(value) = value.or_else(|| number(&without_grouping(field)?)) else {
            let cause = match field {
                "" => format!("the coordinate in column {} is missing", at + 1),
                _ if Angle::evident(field).is_some() && axis < 2 => format!(
                    "the coordinate {} in column {} is an angle: pass {}",
                    excerpt(field),
                    at + 1,
                    self.wording.set(Setting::Coordinates, ["degrees"])
                ),
                _ => format!(
                    "the coordinate {} in column {} is not a finite number",
                    excerpt(field),
                    at + 1
                ),
            };
            return Err(ReadError::at(row.line, cause));
        };
        self.has_large |= !field.contains(MARKS) && value.abs() >= LEAST_LARGE;
        for (mark, seen) in MARKS.into_iter().zip(&mut self.marks) {
            let Some((whole, part)) = field.trim_start_matches(['-', '+', '−']).split_once(mark)
            else {
                continue;
            };
            let is_group = |digits: &str| digits.bytes().all(|byte| byte.is_ascii_digit());
            if part.contains(MARKS) {
                seen.groups = true;
            } else if part.len() == 3
                && (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && is_group(whole)
                && is_group(part)
            {
                seen.first_open.get_or_insert_with(|| (row.line, field.to_owned()));
                seen.open.push((device, axis, (value * 1000.0).round()));
            } else if self.given.is_some_and(|given| given != mark) {
                return Err(ReadError::at(
                    row.line,
                    format!(
                        "{} has another decimal mark than {} names",
                        excerpt(field),
                        self.wording.of(Setting::Decimal)
                    ),
                ));
            } else {
                seen.is_decimal = true;
            }
        }
        Ok(value)
    }

    /// Mends the numbers whose mark groups thousands, and warns where that was a guess.
    /// Degrees have no thousands.
    pub fn settle(self, points: &mut [Point], separator: Separator) -> Result<Option<String>> {
        let mut warning = None;
        for (at, (mark, own)) in MARKS.into_iter().zip(&self.marks).enumerate() {
            let open = || own.open.iter().filter(|&&(_, axis, _)| axis >= self.angles);
            let Some((line, text)) = own.first_open.as_ref().filter(|_| open().next().is_some())
            else {
                continue;
            };
            let other = &self.marks[1 - at];
            // A file with commas between its columns comes from where the point is the decimal mark.
            let has_commas = separator == Separator::Byte(b',');
            let (groups, is_sure) = match self.given {
                Some(given) => (given != mark, true),
                None if own.is_decimal && (own.groups || other.is_decimal) => {
                    let cause = format!(
                        "{text} could group thousands, and the other numbers disagree about \
                         their decimal mark: write them all one way"
                    );
                    return Err(ReadError::at(*line, cause));
                }
                None if own.groups => (true, true),
                None if own.is_decimal || other.groups => (false, true),
                None if other.is_decimal => (true, has_commas && mark == ','),
                None if mark == ',' => (has_commas || self.has_large, has_commas && self.has_large),
                None if self.has_large && separator == Separator::Byte(b';') => (true, false),
                None => (false, true),
            };
            open()
                .filter(|_| groups)
                .for_each(|&(device, axis, value)| points[device][axis] = value);
            if !is_sure {
                let role = if groups { "a thousands separator" } else { "a decimal mark" };
                let [point, comma] =
                    ["point", "comma"].map(|own| self.wording.set(Setting::Decimal, [own]));
                warning = Some(format!(
                    "the {} in {text} on line {line} is read as {role}; {point} or {comma} settles it",
                    if mark == ',' { "comma" } else { "point" }
                ));
            }
        }
        Ok(warning)
    }
}

/// The error for a hemisphere that is not one of its axis, or not that of its angle's sign.
pub(super) fn contradiction(row: &Row, field: &str, axis: usize) -> ReadError {
    let what = ["longitude, which is east or west", "latitude, which is north or south"][axis];
    ReadError::at(row.line, format!("{} does not fit the {what}, or its sign", excerpt(field)))
}

/// `1,234.5`, `1.234,5`, `1 234,5` or `1,234,567` without the marks that group its thousands.
fn without_grouping(field: &str) -> Option<String> {
    let decimal = field.rfind(MARKS).filter(|&at| !field[..at].contains(&field[at..=at]));
    let (whole, part) = field.split_at(decimal.unwrap_or(field.len()));
    let mut groups = whole.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}']);
    let first = groups.next()?;
    let is_grouped = groups.clone().all(|group| group.len() == 3);
    is_grouped.then(|| std::iter::once(first).chain(groups).chain([part]).collect())
}
