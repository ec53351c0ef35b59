//! The columns of a table that hold the details of links.

use crate::error::{ReadError, Result};
use crate::needs::{CALLEE, DEMAND, LIST, LIST_ATTRIBUTES, Needs, names_a_need};
use crate::table::heading::Heading;
use crate::table::vocabulary::{MAX_HEADING_ROWS, is_index_name, plain};
use crate::table::{Row, Rows, Separator};

const ROLES: [(&str, &[&str]); 3] = [("callees", CALLEE), ("demands", DEMAND), ("colors", LIST)];

/// Why a link that is written so cannot be read as directed.
const BACKWARD: &str =
    "a directed link is written from its caller to its callee, so \"<-\" and \"<->\" are not read";

/// Whether a text starts as a table with a column of details, which then is no other format.
pub(crate) fn names_needs(sample: &str, separator: Separator) -> bool {
    let rows = Rows::sample(sample, separator, 0);
    rows.iter().take(MAX_HEADING_ROWS).any(|row| row.len() > 2 && row.fields().any(names_a_need))
}

/// Why links would be misread from a document whose reader knows only their ends, if they would.
pub(crate) fn unread_detail(text: &str, is_directed: bool) -> Option<String> {
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let names = [CALLEE, DEMAND, &LIST[..LIST_ATTRIBUTES]].concat();
    let detail = words.find_map(|word| names.iter().find(|name| word.eq_ignore_ascii_case(name)));
    let points_back =
        || ["<-", "↔", "dir=back", "dir=both", "dir=\"b"].iter().any(|arrow| text.contains(arrow));
    match detail {
        Some(name) => Some(format!(
            "\"{name}\" is read only from a table or from JSON links: give the links as CSV"
        )),
        None => (is_directed && points_back()).then(|| BACKWARD.into()),
    }
}

/// A warning if a table that is read as a plain graph has a column that only links would use. Callees
/// and colors are no sign of that, since a colored graph has them too.
pub(crate) fn unread_column(heading: &Heading) -> Option<String> {
    let is_traffic = |name: &String| [DEMAND, &["slots"]].concat().contains(&plain(name).as_str());
    let column = heading.label(heading.names.iter().position(is_traffic)?);
    Some(format!(
        "column {column} is not used: it is read with --directed, or from the file of --links"
    ))
}

pub(crate) struct NeedColumns {
    /// Of the callee, the demand and the list.
    columns: [Option<usize>; 3],
    ends: [usize; 2],
    /// The number of named columns.
    width: usize,
    /// Whether the table is plainly one of links, in which a cell that no header explains is an error.
    pub is_strict: bool,
    is_directed: bool,
}

impl NeedColumns {
    pub fn find(heading: &Heading, is_link_file: bool, is_directed: bool) -> Result<Self> {
        let mut columns = [None; 3];
        for (column, (role, names)) in columns.iter_mut().zip(ROLES) {
            let mut found = (0..heading.names.len())
                .filter(|&at| names.contains(&plain(&heading.names[at]).as_str()));
            *column = found.next();
            if let Some((first, second)) = column.zip(found.next()) {
                let cause = format!(
                    "both {} and {} could hold the {role}",
                    heading.label(first),
                    heading.label(second)
                );
                return Err(ReadError::at(heading.last_line, cause));
            }
        }
        let (width, is_strict) =
            (heading.names.len(), is_link_file || columns.iter().any(Option::is_some));
        Ok(Self { columns, ends: heading.columns, width, is_strict, is_directed })
    }

    pub fn read(&self, row: &Row) -> Result<Needs> {
        let fault = |cause| ReadError::at(row.line, cause);
        let [callee, demand, mut list] = self.columns.map(|at| at.map_or("", |at| row.get(at)));
        let rest;
        if self.is_directed && row.points_back {
            return Err(fault(BACKWARD.into()));
        } else if row.len() > self.width && self.columns[2].is_some_and(|at| at + 1 == self.width) {
            // A list in the last column may hold the separator.
            rest = Vec::from_iter(row.fields().skip(self.width - 1)).join(" ");
            list = &rest;
        } else if self.is_strict
            && (self.width..row.len())
                .any(|at| !self.ends.contains(&at) && !["", "{}"].contains(&row.get(at)))
        {
            return Err(fault("the row has a cell without a header: name the columns, as in from,to,callee,demand,colors, and quote a list".into()));
        }
        Needs::parse(row.line, self.ends.map(|at| row.get(at)), [callee, demand, list])
            .map_err(fault)
    }

    /// Which columns are read, in words, and a warning of a named one that is not.
    pub fn describe(&self, heading: &Heading) -> (String, Option<String>) {
        let [u, v] = self.ends.map(|at| heading.label(at));
        let details =
            self.columns.iter().zip(ROLES).filter_map(|(at, role)| {
                Some(format!(", {} in {}", role.0, heading.label((*at)?)))
            });
        let is_unused = |at: &usize| {
            !self.ends.contains(at)
                && !self.columns.contains(&Some(*at))
                && !is_index_name(&heading.names[*at])
        };
        let warning = (0..self.width).find(is_unused).map(|at| {
            format!(
                "column {} is not used: a link may have a callee, a demand, and colors or slots",
                heading.label(at)
            )
        });
        (format!("ends in columns {u} and {v}{}", String::from_iter(details)), warning)
    }
}
