//! Lines that have a name or a value beside their graph6.
//!
//! `Bo`, `CA` and `Hamburg` are graph6 too, so an edge list can look the same. What tells the two
//! apart is a code that is not spelled like a word, and that a vertex appears in both columns.

use super::six::is_code;
use crate::error::{ReadError, Result, excerpt};
use crate::field::number;
use rustc_hash::FxHashSet;

/// The leading lines that decide where the codes are.
const SAMPLE_LINES: usize = 200;
/// A code stands within this many words of either end of its line.
const MAX_PLACE: usize = 8;

/// Which word of a line is its code. Counting from the end allows names with spaces before it.
#[derive(Clone, Copy)]
enum Place {
    FromStart(usize),
    FromEnd(usize),
}

/// Where the codes of a file are.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    place: Place,
    /// Whether the first line names the columns.
    pub has_header: bool,
    /// Whether the lines could as well be edges.
    pub is_doubtful: bool,
}

impl Default for Layout {
    fn default() -> Self {
        Self { place: Place::FromStart(0), has_header: false, is_doubtful: false }
    }
}

fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    let all = line.split(|c: char| c.is_whitespace() || ",;\"'=".contains(c));
    all.map(|word| word.trim_end_matches(':')).filter(|word| !word.is_empty())
}

/// Whether a code has a symbol or a mix of cases that names do not.
pub(crate) fn is_unlike_a_name(code: &str) -> bool {
    let rest = || code.chars().skip(1);
    code.len() > 1
        && (code.contains(|c: char| !c.is_alphabetic() && c != '_')
            || code.ends_with('_')
            || (rest().any(char::is_uppercase) && rest().any(char::is_lowercase)))
}

impl Place {
    fn word(self, line: &str) -> Option<&str> {
        match self {
            Self::FromStart(at) => words(line).nth(at),
            Self::FromEnd(at) => words(line).nth_back(at),
        }
    }

    /// The other words of a line.
    fn beside(self, line: &str) -> impl Iterator<Item = &str> {
        let own = self.word(line).map(str::as_ptr);
        words(line).filter(move |word| Some(word.as_ptr()) != own)
    }
}

impl Layout {
    /// The layout of lines that each have a code in the same place.
    pub fn detect(sample: &str) -> Option<Self> {
        let is_content = |line: &&str| !line.trim().is_empty() && !line.starts_with(['#', '>']);
        let lines: Vec<_> = sample.lines().filter(is_content).take(SAMPLE_LINES).collect();
        let places = (0..MAX_PLACE).flat_map(|at| [Place::FromStart(at), Place::FromEnd(at)]);
        places.filter_map(|place| Self::at(place, &lines)).min_by_key(|layout| layout.is_doubtful)
    }

    fn at(place: Place, lines: &[&str]) -> Option<Self> {
        let code = |line| place.word(line).filter(|word| is_code(word.as_bytes()));
        let has_header = code(lines.first()?).is_none();
        let body = &lines[usize::from(has_header)..];
        let codes: Vec<_> = body.iter().filter_map(|line| code(line)).collect();
        let distinct: FxHashSet<_> = codes.iter().copied().collect();
        let beside = || body.iter().flat_map(|line| place.beside(line));
        let is_doubtful = !codes.iter().any(|code| is_unlike_a_name(code));
        // A line of the same shape above the codes is a header. Another may be a damaged graph.
        let is_header = words(lines[0]).count() > 1 && words(lines[0]).all(|w| number(w).is_none());
        let could_be_codes = !has_header
            && codes.len() == body.len()
            && distinct.len() == codes.len()
            && (beside().all(|word| number(word).is_some())
                || (codes.len() > 1 && codes.iter().any(|code| code.len() > 2)));
        // Damaged lines among the codes are reported when they are reached.
        let fits = 2 * codes.len() > body.len()
            && beside().next().is_some()
            && !beside().any(|word| distinct.contains(word))
            && (!has_header || is_header)
            && (!is_doubtful || could_be_codes);
        fits.then_some(Self { place, has_header, is_doubtful })
    }

    /// The code on a line of several words.
    pub(super) fn code(self, line: u64, text: &str) -> Result<&str> {
        let is_graph = |word: &&str| is_code(word.as_bytes());
        let all_are_graphs = words(text).all(|word| is_graph(&word));
        let mut others = self.place.beside(text).filter(is_graph);
        let code =
            self.place.word(text).ok_or_else(|| ReadError::at(line, "the line has no graph6"))?;
        match others.find(|word| word.len() > 1 && (all_are_graphs || is_unlike_a_name(word))) {
            Some(other) => Err(ReadError::at(
                line,
                format!(
                    "{} and {} are both graph6: give each graph a line of its own",
                    excerpt(code),
                    excerpt(other)
                ),
            )),
            None => Ok(code),
        }
    }
}
