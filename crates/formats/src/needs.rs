//! What a row says of a link besides its ends.

use crate::error::excerpt;
use crate::field::{is_digits, is_missing, natural, whole_value};
use semistrong_graph::{ColorList, MAX_DEMAND, MAX_LISTED_COLOR};

/// The names of the three details, as columns or attributes.
pub(crate) const CALLEE: &[&str] = &["callee"];
pub(crate) const DEMAND: &[&str] = &["demand", "demands"];
pub(crate) const LIST: &[&str] = &["colors", "slots", "colours", "slot", "color", "colour"];
/// How many of those serve as attributes too. There a "color" is mostly one to draw with.
pub(crate) const LIST_ATTRIBUTES: usize = 4;

/// Whether a field is the name of a column of details.
pub(crate) fn names_a_need(field: &str) -> bool {
    [CALLEE, DEMAND, LIST].into_iter().flatten().any(|name| field.eq_ignore_ascii_case(name))
}

#[derive(Clone, Debug)]
pub(crate) struct Needs {
    /// 0 if it is not known.
    pub line: u64,
    /// Which end must be the callee.
    pub callee: Option<usize>,
    pub demand: u32,
    pub list: Option<ColorList>,
}

impl Default for Needs {
    fn default() -> Self {
        Self { line: 0, callee: None, demand: 1, list: None }
    }
}

impl Needs {
    /// From the cells for the callee, the demand and the list. An error is the cause.
    pub fn parse(
        line: u64,
        ends: [&str; 2],
        [callee, demand, list]: [&str; 3],
    ) -> Result<Self, String> {
        let is_given = |cell: &&str| !(cell.is_empty() || *cell == "-" || is_missing(cell));
        // A column with gaps turns the id 7 into 7.0.
        let is_same_number =
            |end: &&str| whole_value(end).is_some_and(|end| whole_value(callee) == Some(end));
        let side = ends
            .iter()
            .position(|&end| end == callee)
            .or_else(|| ends.iter().position(is_same_number));
        if side.is_none() && is_given(&callee) {
            return Err(format!("the callee {} is not an end of its link", excerpt(callee)));
        }
        let demand = Some(demand).filter(is_given).map_or(Ok(1), parse_demand)?;
        let list = Some(list).filter(is_given).map(parse_list).transpose()?;
        Ok(Self { line, callee: side, demand, list })
    }
}

/// A whole number that is not negative, or `u64::MAX` for one that is too long.
fn whole(text: &str) -> Option<u64> {
    natural(text).or(is_digits(text).then_some(u64::MAX))
}

fn parse_demand(cell: &str) -> Result<u32, String> {
    match whole(cell) {
        Some(demand) if demand <= MAX_DEMAND.into() => Ok(demand as u32),
        Some(_) => Err(format!("the demand {} is past the limit of {MAX_DEMAND}", excerpt(cell))),
        None => Err(format!("the demand {} is not a whole number from 0 up", excerpt(cell))),
    }
}

/// Colors and ranges such as `1 4 6-9`, also with commas, in brackets, or as `6..9`.
fn parse_list(cell: &str) -> Result<ColorList, String> {
    let dashed = cell.replace("..", "-").replace('–', "-");
    let tight = Vec::from_iter(dashed.split('-').map(str::trim)).join("-");
    let words = tight.split(|c: char| c.is_whitespace() || ",;|[]{}()".contains(c));
    let range = |word: &str| {
        let (first, last) = word.split_once('-').unwrap_or((word, word));
        match whole(first).zip(whole(last)).filter(|(first, last)| first <= last) {
            None => {
                Err(format!("{} is no list of colors such as \"3\" or \"1 4 6-9\"", excerpt(cell)))
            }
            Some((0, _)) => {
                Err(format!("the list {} has 0, but colors count from 1", excerpt(cell)))
            }
            Some((first, last)) if last <= MAX_LISTED_COLOR.into() => {
                Ok(first as u32 - 1..last as u32)
            }
            Some(_) => Err(format!(
                "the list {} passes the limit of {MAX_LISTED_COLOR} for a color",
                excerpt(cell)
            )),
        }
    };
    words.filter(|word| !word.is_empty()).map(range).collect()
}
