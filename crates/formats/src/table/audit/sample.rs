//! The leading rows of a table, and what the signs ask about them.

use super::sign::QUOTE_NAMES;
use crate::field::{is_digits, is_index_name};
use crate::table::column::Column;
use crate::table::heading::Heading;
use crate::table::vocabulary::is_default_name;
use crate::table::{Row, Separator};
use crate::{Format, Setting};

/// The leading rows below a heading.
pub(super) struct Table<'a> {
    pub rows: &'a [Row],
    pub columns: Vec<Column<'a>>,
    pub heading: &'a Heading,
    pub separator: Separator,
    /// The lines that the rows were split from, if they were.
    pub text: &'a str,
    /// Whether these are all the rows.
    pub is_whole: bool,
}

impl<'a> Table<'a> {
    pub fn ends(&self) -> [&Column<'a>; 2] {
        self.heading.columns.map(|at| &self.columns[at])
    }

    /// The columns of ends, unless the header says that they are.
    pub fn guessed_ends(&self) -> Option<[&Column<'a>; 2]> {
        (!self.heading.is_certain).then(|| self.ends())
    }

    pub fn ends_of(&self, row: &'a Row) -> [&'a str; 2] {
        self.heading.columns.map(|at| row.get(at))
    }

    pub fn has_numeric_ends(&self) -> bool {
        self.ends().iter().all(|column| column.is_whole_numbers())
    }

    pub fn is_vertex(&self, name: &str) -> bool {
        self.ends().iter().any(|column| column.distinct.contains(name))
    }

    pub fn name(&self, at: usize) -> &str {
        self.heading.names.get(at).map_or("", String::as_str)
    }

    /// The columns that are thrown away without a name to explain them.
    pub fn unnamed(&self) -> impl Iterator<Item = usize> + Clone {
        let is_unnamed = |&at: &usize| match self.heading.names.get(at) {
            Some(name) if is_index_name(name) => at > self.heading.columns[0],
            Some(name) => is_default_name(name),
            None => true,
        };
        let is_unused =
            |&at: &usize| !self.heading.columns.contains(&at) && !self.columns[at].cells.is_empty();
        let is_coloring = self.is_colored();
        (0..self.columns.len()).filter(is_unused).filter(is_unnamed).filter(move |_| !is_coloring)
    }

    /// Whether each row ends in a color and a callee, as in the edge lists that we write.
    pub fn is_colored(&self) -> bool {
        let most_colors = if self.is_whole { self.rows.len() } else { usize::MAX };
        let is_color = |field: &str| {
            is_digits(field) && field.parse().is_ok_and(|c| (1..=most_colors).contains(&c))
        };
        let is_colored = |row: &Row| {
            row.len() == 4 && is_color(row.get(2)) && self.ends_of(row).contains(&row.get(3))
        };
        let is_one_edge = self.ends().iter().all(|column| column.is_constant());
        self.heading.columns == [0, 1] && !is_one_edge && self.rows.iter().all(is_colored)
    }

    /// The advice on columns: the pair that shares names, if the present one does not and no other does.
    pub fn better_columns(&self) -> String {
        let [first, second] = self.ends();
        let pairs = (0..self.columns.len()).flat_map(|v| (0..v).map(move |u| [u, v]));
        let mut meeting = pairs.filter(|&[u, v]| self.columns[u].meets(&self.columns[v]));
        let has_split_names = self.separator == Separator::Space && self.columns.len() > 3;
        match (meeting.next(), meeting.next()) {
            _ if has_split_names => format!("{QUOTE_NAMES}, or {}", self.pick_columns()),
            (Some([u, v]), None) if !first.meets(second) => {
                self.other_columns([u, v], "those columns")
            }
            _ => self.pick_columns(),
        }
    }

    pub fn pick_columns(&self) -> String {
        self.heading.pick_columns()
    }

    pub fn other_columns(&self, columns: [usize; 2], which: &str) -> String {
        format!("{} reads the ends from {which}", self.columns_flag(columns))
    }

    /// The advice that confirms the present columns.
    pub fn confirmation(&self) -> String {
        format!("{} confirms the ends", self.columns_flag(self.heading.columns))
    }

    fn columns_flag(&self, columns: [usize; 2]) -> String {
        self.heading.wording.set(Setting::Columns, columns.map(|at| at + 1))
    }

    pub fn format_flag(&self, format: Format) -> String {
        self.heading.wording.set(Setting::Format, [format])
    }

    pub fn if_positions(&self) -> String {
        self.heading.wording.if_positions()
    }
}
