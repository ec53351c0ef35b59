//! Pajek `.net` and `.paj`.

use crate::collect::{Records, declared};
use crate::colored::Colored;
use crate::error::{ReadError, Result, excerpt};
use crate::field::{is_digits, is_weight, number};
use crate::ledger::Owner;
use crate::source::Source;
use crate::table::{Row, Separator};
use rustc_hash::FxHashMap;
use semistrong_graph::{MAX_VERTICES, Names, Vertex};
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    Pairs,
    Lists,
    /// With the number of entries read.
    Matrix(usize),
    /// A partition or a vector, which has a `*Vertices` line of its own.
    Other,
}

fn is_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with(['%', '#'])
}

/// The keyword of a line that starts with a star, in lower case, and what follows it.
fn keyword(line: &str) -> Option<(String, &str)> {
    let rest = line.trim_start().strip_prefix('*')?.trim_start();
    let length = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
    Some((rest[..length].to_ascii_lowercase(), &rest[length..]))
}

pub(crate) fn fits(sample: &str) -> bool {
    let opens =
        |(word, _): (String, _)| ["network", "vertices", "edges", "arcs"].contains(&word.as_str());
    sample.lines().filter(|line| !is_comment(line)).take(3).filter_map(keyword).any(opens)
}

struct Parser {
    records: Option<Records>,
    /// In a two-mode network, the number of vertices of the first mode.
    first_mode: Option<usize>,
    by_label: FxHashMap<String, Option<Vertex>>,
    section: Section,
}

/// Reads up to the next network.
pub(crate) fn read(source: &mut Source) -> Result<Option<Records>> {
    let mut parser = Parser {
        records: None,
        first_mode: None,
        by_label: FxHashMap::default(),
        section: Section::Start,
    };
    let mut row = Row::default();
    while source.skip_while(is_comment)? {
        let starts_network = |(word, _): (String, _)| {
            word == "network" || (word == "vertices" && parser.section != Section::Other)
        };
        if parser.records.is_some()
            && source.peek_line()?.and_then(keyword).is_some_and(starts_network)
        {
            break;
        }
        let (line, text) = source.next_line()?.unwrap_or_default();
        match keyword(text) {
            Some((word, rest)) => parser.open(line, &word, rest)?,
            None if row.split(text, Separator::Space) => parser.row(line, &row)?,
            None => return Err(ReadError::at(line, "a quote opens here and is not closed")),
        }
    }
    parser.close(source.line())?;
    if parser.records.is_none() && source.line() > 0 && parser.section == Section::Start {
        return Err(ReadError::at(source.line(), "the file has no *Vertices line"));
    }
    Ok(parser.records)
}

impl Parser {
    fn open(&mut self, line: u64, keyword: &str, rest: &str) -> Result<()> {
        self.close(line)?;
        self.section = match keyword {
            "network" => Section::Start,
            "vertices" if self.section == Section::Other => Section::Other,
            "vertices" => {
                let mut words = rest.split_whitespace();
                let vertices = declared(line, words.next(), "vertices", MAX_VERTICES)?;
                self.first_mode = words
                    .next()
                    .and_then(|word| word.parse().ok())
                    .filter(|&first| first < vertices);
                self.records = Some(Records::counted(vertices));
                Section::Vertices
            }
            "edges" | "arcs" | "edgeslist" | "arcslist" | "matrix" if self.records.is_none() => {
                return Err(ReadError::at(line, "expected \"*Vertices COUNT\" before the edges"));
            }
            "edges" | "arcs" => Section::Pairs,
            "edgeslist" | "arcslist" => Section::Lists,
            "matrix" => Section::Matrix(0),
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" | "description" => {
                let skip = |own: &mut Records| own.ledger.skip(Owner::File, keyword);
                self.records.iter_mut().for_each(skip);
                Section::Other
            }
            _ => return Err(ReadError::at(line, format!("unknown section {}", excerpt(keyword)))),
        };
        Ok(())
    }

    /// The matrix's rows, its columns, and the vertex of its first column.
    fn matrix_shape(&self) -> [usize; 3] {
        let all = self.records.as_ref().map_or(0, |records| records.vertices);
        self.first_mode.map_or([all, all, 0], |first| [first, all - first, first])
    }

    fn close(&self, line: u64) -> Result<()> {
        let [rows, columns, _] = self.matrix_shape();
        match self.section {
            Section::Matrix(entries) if entries != rows * columns => Err(ReadError::at(
                line,
                format!("the matrix has {entries} entries, not {rows} by {columns}"),
            )),
            _ => Ok(()),
        }
    }

    fn row(&mut self, line: u64, row: &Row) -> Result<()> {
        let [rows, columns, first_column] = self.matrix_shape();
        let Some(records) = self.records.as_mut().filter(|_| row.len() > 0) else { return Ok(()) };
        let by_label = &mut self.by_label;
        let vertex = |records: &Records, at: usize| {
            // In lists, a minus sign marks a link as negative.
            let word =
                row.get(at).strip_prefix('-').filter(|rest| is_digits(rest)).unwrap_or(row.get(at));
            let labeled = by_label.get(word).copied().flatten().filter(|_| !is_digits(word));
            labeled.map_or_else(
                || records.numbered(line, Some(word).filter(|word| !word.is_empty())),
                Ok,
            )
        };
        match &mut self.section {
            Section::Start | Section::Other => {}
            Section::Vertices => {
                if row.get(0) == "0" && records.labels.is_empty() {
                    records.names = Names::Counting { first: 0 };
                }
                let v = records.numbered(line, Some(row.get(0)))?;
                by_label
                    .entry(row.get(1).to_owned())
                    .and_modify(|known| *known = None)
                    .or_insert(Some(v).filter(|_| row.len() > 1));
                records.labels.push((v, row.get(1).to_owned()));
                if row.len() > 2 {
                    records.ledger.skip(Owner::Vertex, "coordinates and styles");
                }
            }
            Section::Pairs => {
                // "2: 7 9" is an edge of relation 2.
                let at = usize::from(row.get(0).strip_suffix(':').is_some_and(is_digits));
                records.push(line, [vertex(records, at)?, vertex(records, at + 1)?])?;
                records.ledger.skip_weights(row.len() > at + 2);
            }
            Section::Lists => {
                records.mirrored = true;
                for at in 1..row.len() {
                    records.push(line, [vertex(records, 0)?, vertex(records, at)?])?;
                }
            }
            Section::Matrix(entries) => {
                records.mirrored = true;
                for field in row.fields() {
                    let value = number(field);
                    records.ledger.skip_weights(value.is_some_and(is_weight));
                    if super::adjacency_matrix::is_link(line, field, value)?
                        && *entries < rows * columns
                    {
                        records.push(
                            line,
                            [*entries / columns, first_column + *entries % columns]
                                .map(|v| v as Vertex),
                        )?;
                    }
                    *entries += 1;
                }
            }
        }
        Ok(())
    }
}

/// The color is each edge's weight. With callees, edges are arcs from caller to callee.
pub(crate) fn write(graph: Colored<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "*Vertices {}", graph.named.graph.vertex_count())?;
    for (number, name) in (1..).zip(graph.names()) {
        // The format has no escapes.
        let label = name.to_string().replace('"', "'").replace(char::is_control, " ");
        writeln!(out, "{number} \"{label}\"")?;
    }
    writeln!(
        out,
        "{}",
        if graph.attribute_names().contains(&"callee") { "*Arcs" } else { "*Edges" }
    )?;
    for edge in graph.edges() {
        let [u, v] = edge.arc().map(|end| end + 1);
        match edge.color {
            Some(color) => writeln!(out, "{u} {v} {color}")?,
            None => writeln!(out, "{u} {v}")?,
        }
    }
    Ok(())
}
