//! Titles, counts and headers that could pass for edges. Only the whole list can tell.

use crate::collect::{Collector, Records};
use crate::error::{ReadError, Result, excerpt};
use crate::field::{is_digits, number};
use crate::table::heading::Heading;
use crate::table::{Row, Separator};
use crate::{ReadOptions, Setting};
use semistrong_graph::Name;

/// The top of a table.
pub(super) struct Preamble<'a> {
    pub heading: &'a Heading,
    /// The leading rows below the heading.
    pub rows: &'a [Row],
    pub separator: Separator,
    pub is_whole: bool,
    pub options: &'a ReadOptions,
}

impl<'a> Preamble<'a> {
    /// The first row, unless a header or the user settles that it is an edge. A link must be one.
    fn open_row(&self) -> Option<&'a Row> {
        self.rows.first().filter(|_| {
            self.heading.names.is_empty()
                && self.options.header.is_none()
                && !self.options.is_link_file
        })
    }

    /// The first row, if it could be "VERTICES EDGES".
    fn counts(&self) -> Option<[u32; 2]> {
        let row = self.open_row().filter(|row| row.len() == 2)?;
        let [n, m]: [u32; 2] = [row.get(0).parse().ok()?, row.get(1).parse().ok()?];
        let below = self.rows.len() - 1;
        let fits = |records: usize| records == below || (!self.is_whole && records > below);
        let is_within =
            |row: &Row| row.fields().take(2).all(|end| end.parse().is_ok_and(|end: u32| end <= n));
        (m > 0
            && (fits(m as usize) || fits(2 * m as usize))
            && self.rows[1..].iter().all(is_within))
        .then_some([n, m])
    }

    /// The leading rows, without a first that may be counts.
    pub fn sure_edges(&self) -> &'a [Row] {
        &self.rows[usize::from(self.counts().is_some())..]
    }

    /// The graph of all rows, once the first lines are understood.
    pub fn apply(&self, mut edges: Collector, warnings: &mut Vec<String>) -> Result<Records> {
        warnings.extend(self.take_titles(&mut edges)?);
        warnings.extend(self.heading.doubt.clone());
        let counted = self.take_counts(&mut edges);
        let records = edges.finish()?;
        warnings.extend(counted.or_else(|| self.doubt_first_row(&records)));
        Ok(records)
    }

    /// A number above the edges must count them or the vertices, or it marks something that is lost.
    fn take_titles(&self, edges: &mut Collector) -> Result<Option<String>> {
        let titles = &self.heading.titles;
        let (Some(first), Some(last)) = (titles.first(), titles.last()) else { return Ok(None) };
        let is_number = |row: &&Row| row.len() == 1 && is_digits(row.get(0));
        for title in titles.iter().filter(is_number).filter(|_| !self.options.settles_table()) {
            let Some(ends) = edges.numeric_edges() else { break };
            let count = title.get(0).parse().unwrap_or(u32::MAX);
            if count as usize != ends.len() && !edges.add_counted_vertices(count) {
                let cause = format!(
                    "the number {} counts neither the vertices nor the edges below it: if it is \
                     a title, put # before it",
                    excerpt(title.get(0))
                );
                return Err(ReadError::at(title.line, cause));
            }
        }
        let lines = match last.line > first.line {
            true => format!("lines {} to {} are", first.line, last.line),
            false => format!("line {} is", first.line),
        };
        let role = if titles.iter().all(|row| is_number(&row)) {
            "taken as a count"
        } else {
            "skipped as a title"
        };
        Ok(Some(format!(
            "{lines} {role}: {}",
            excerpt(&first.filled().collect::<Vec<_>>().join(" "))
        )))
    }

    /// Takes a first row that counts the others as counts if it would be an odd edge. Either
    /// way it returns a warning.
    fn take_counts(&self, edges: &mut Collector) -> Option<String> {
        let ([n, m], line) = (self.counts()?, self.rows[0].line);
        let others = edges.numeric_edges()?.get(1..)?;
        let is_both_ways = others.len() == 2 * m as usize;
        let names = others.as_flattened();
        if !(others.len() == m as usize || is_both_ways) || names.iter().any(|&name| name > n) {
            return None;
        }
        let is_unlike_the_rest = self.rows.get(1).is_some_and(|second| second.len() > 2)
            || m - 1 > n
            || m == n
            || (!names.contains(&n) && !names.contains(&m))
            || (n > m && others.iter().all(|[u, v]| u < v));
        let is_repeat = others.contains(&[n, m]) || others.contains(&[m, n]);
        if !(is_unlike_the_rest || (is_repeat && !is_both_ways)) {
            let doubt = format!("it could count {n} vertices and {m} edges");
            return (!is_both_ways).then(|| self.read_as_edge(line, &doubt));
        }
        edges.drop_first_edge();
        edges.add_counted_vertices(n);
        Some(format!(
            "line {line} is taken to count {n} vertices and {m} edges; {} reads it as an edge",
            self.options.wording.of(Setting::NoHeader)
        ))
    }

    /// A warning if the first row, which was read as an edge, could as well be a header.
    fn doubt_first_row(&self, records: &Records) -> Option<String> {
        let first = self.open_row()?;
        let (edge, others) = records.ends.split_first().filter(|(_, others)| !others.is_empty())?;
        let [u, v] = edge.map(|end| records.names.get(end).to_string());
        let recurs = |end: &u32| others.iter().any(|other| other != edge && other.contains(end));
        let why = match (number(&u), number(&v)) {
            (Some(0.0), Some(1.0)) if self.separator != Separator::Space => {
                // Many lists start with this edge. A tree may start at a leaf, but few other graphs do.
                (first.counts_from(0) && others.len() + 1 >= records.vertices && !recurs(&edge[0]))
                    .then(|| "it could be the numbers that pandas gives to columns".into())
            }
            (Some(n), Some(m)) => {
                let rest = records.vertices as f64 - 1.0;
                let is_within = |&end: &u32| match records.names.get(end) {
                    Name::Number(name) => f64::from(name) <= n,
                    Name::Text(_) => false,
                };
                (first.len() == 2
                    && m > n + 1.0
                    && (n == rest || n + 1.0 == rest)
                    && others.as_flattened().iter().all(is_within))
                .then(|| {
                    format!(
                        "it could count {u} vertices and {v} edges, of which {} follow",
                        others.len()
                    )
                })
            }
            _ => (!edge.iter().any(recurs))
                .then(|| format!("{} and {} are on no other line", excerpt(&u), excerpt(&v))),
        };
        Some(self.read_as_edge(first.line, &why?))
    }

    fn read_as_edge(&self, line: u64, doubt: &str) -> String {
        format!("line {line} is read as an edge, but {doubt}; {}", self.options.wording.if_header())
    }
}
