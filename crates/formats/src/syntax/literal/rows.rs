//! Lists of lists: a matrix, the neighbors of each vertex in turn, or an edge in each.

use super::interpreter::Interpreter;
use super::parse::Term;
use crate::Setting;
use crate::collect::{Collector, Records};
use crate::error::Result;
use crate::field::is_weight;
use crate::syntax::adjacency_list::numbered_by_position;
use crate::syntax::adjacency_matrix::unlabeled;
use crate::table::audit::{AUDITED_ROWS, audit};
use crate::table::heading::{Heading, chosen_columns, column_pair, skip_columns};
use crate::table::{Row, Separator};

fn numbers<T: std::str::FromStr>(row: &Term<'_>) -> Option<Vec<T>> {
    row.items.iter().map(|item| item.scalar()?.text.parse().ok()).collect()
}

fn matrix(rows: &[Term<'_>]) -> Option<Result<Records>> {
    let entries = |row| numbers::<f64>(row).filter(|entries| entries.len() == rows.len());
    let matrix: Vec<_> = rows.iter().map(entries).collect::<Option<_>>()?;
    let is_symmetric = || {
        (0..rows.len()).all(|u| matrix[u][u] == 0.0 && (0..u).all(|v| matrix[u][v] == matrix[v][u]))
    };
    if rows.len() <= 2
        || !(matrix.iter().flatten().all(|&x| x == 0.0 || x == 1.0) || is_symmetric())
    {
        return None;
    }
    let mut records = Records { layout: Some("a matrix".into()), ..unlabeled(rows.len()) };
    records.ledger.skip_weights(matrix.iter().flatten().copied().any(is_weight));
    let mut links = (0..)
        .zip(&matrix)
        .flat_map(|(u, row)| (0..).zip(row).filter(|(_, x)| **x != 0.0).map(move |(v, _)| [u, v]));
    Some(links.try_for_each(|link| records.push(0, link)).map(|()| records))
}

fn neighbor_lists(rows: &[Term<'_>]) -> Option<Records> {
    // Three pairs are the same triangle either way, and pairs in parentheses are meant as edges.
    let are_pairs = rows.iter().all(|row| row.items.len() == 2);
    if are_pairs && (rows.len() <= 3 || rows[0].text.starts_with('(')) {
        return None;
    }
    let records = numbered_by_position(rows.len(), |at| numbers(&rows[at]))?;
    Some(Records { layout: Some("the neighbors of each vertex in turn".into()), ..records })
}

impl Interpreter<'_> {
    pub(super) fn rows(&mut self, rows: &[Term<'_>]) -> Result<Records> {
        let (chosen, wording) = (chosen_columns(self.options)?, self.options.wording);
        if chosen.is_none()
            && let Some(records) = matrix(rows).or_else(|| neighbor_lists(rows).map(Ok))
        {
            return records;
        }
        let columns = chosen.map_or(Ok([0, 1]), |chosen| column_pair(chosen, &[], wording))?;
        let heading = Heading::bare(columns, wording);
        self.ledger.obey([Setting::Columns]);
        let mut edges = Collector::default();
        for row in rows {
            let [u, v] = columns.map(|at| {
                row.items.get(at).ok_or_else(|| self.error(row, "an edge needs two vertices"))
            });
            let [u, v] = [self.name(u?)?, self.name(v?)?];
            edges.edge(0, &u, &v)?;
            let further = (0..row.items.len()).filter(|at| !columns.contains(at));
            if !self.attach(row, [&u, &v], further.clone().map(|at| &row.items[at]))? {
                skip_columns(further, &[], &mut self.ledger);
            }
        }
        let audited = &rows[..rows.len().min(AUDITED_ROWS)];
        if !self.options.settles_table() {
            let as_fields = |row: &Term<'_>| {
                Row::of(
                    self.lines.of(row.text),
                    row.items.iter().map(|item| item.name().unwrap_or(item.text.into())),
                )
            };
            let sample: Vec<_> = audited.iter().map(as_fields).collect();
            self.warnings.extend(audit(
                &sample,
                "",
                &heading,
                Separator::Space,
                audited.len() == rows.len(),
            )?);
        }
        let width = audited.iter().map(|row| row.items.len()).max().unwrap_or(0);
        let layout = if width > 2 {
            format!("a list of edges, {}", heading.describe())
        } else {
            "a list of edges".into()
        };
        Ok(Records { layout: Some(layout), ..edges.finish()? })
    }
}
