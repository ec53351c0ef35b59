//! The cells of one column in a sample of rows.

use super::Row;
use super::vocabulary::MAX_COLUMNS;
use crate::field::{is_digits, natural, number};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Column<'a> {
    /// The cells that are not empty, from the top.
    pub cells: Vec<&'a str>,
    pub distinct: FxHashSet<&'a str>,
}

impl<'a> Column<'a> {
    pub fn all_of(rows: &'a [Row]) -> Vec<Self> {
        let width = rows.iter().map(Row::len).max().unwrap_or(0).min(MAX_COLUMNS);
        let column = |at: usize| {
            let cells: Vec<_> =
                rows.iter().map(|row| row.get(at)).filter(|c| !c.is_empty()).collect();
            Self { distinct: cells.iter().copied().collect(), cells }
        };
        (0..width).map(column).collect()
    }

    /// Whether there are cells, and all pass the test.
    pub fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.cells.is_empty() && self.cells.iter().all(|cell| test(cell))
    }

    pub fn most(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.cells.iter().filter(|cell| test(cell)).count() > self.cells.len()
    }

    pub fn is_whole_numbers(&self) -> bool {
        self.all(|cell| is_digits(cell) || natural(cell).is_some())
    }

    pub fn is_words(&self) -> bool {
        self.all(|cell| number(cell).is_none())
    }

    pub fn is_constant(&self) -> bool {
        self.cells.len() > 1 && self.distinct.len() == 1
    }

    pub fn has_no_repeats(&self) -> bool {
        self.distinct.len() == self.cells.len()
    }

    /// Whether some cell is in both columns, as some vertex is in the two columns of ends.
    pub fn meets(&self, other: &Self) -> bool {
        !self.distinct.is_disjoint(&other.distinct)
    }

    pub fn numbers(&self) -> Option<Vec<u64>> {
        self.cells.iter().map(|cell| natural(cell)).collect()
    }

    /// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
    pub fn counts_rows(&self) -> bool {
        let counts =
            |from: u64| (from..).zip(&self.cells).all(|(n, cell)| natural(cell) == Some(n));
        counts(0) || counts(1)
    }
}
