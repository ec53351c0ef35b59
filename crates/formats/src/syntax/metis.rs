//! METIS: a header, then on line i the neighbors of vertex i.

use crate::collect::{Records, declared};
use crate::error::{ReadError, Result};
use crate::field::is_digits;
use crate::ledger::Owner;
use crate::source::Source;
use semistrong_graph::{Graph, MAX_EDGES, MAX_VERTICES, Vertex};
use std::io::{self, Write};

/// The lines of a file, before it is known whether its blank ones stand for isolated vertices.
struct Lists {
    /// The first end of each record counts lists, blank ones included.
    records: Records,
    promised: usize,
    /// For each list, its line and its number of words.
    lines: Vec<(u64, usize)>,
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['%', '#'])
}

/// METIS has no signature, but it is symmetric, which an edge list is only by a freak.
pub(crate) fn fits(sample: &str, is_whole: bool) -> bool {
    let Ok(mut lists) = Lists::read(&mut Source::of(sample)) else { return false };
    let widths = || lists.lines.iter().map(|line| line.1).filter(|&width| width > 0);
    let (n, m) = (lists.records.vertices, lists.promised);
    // With two numbers on every line, it could be cycles in METIS or any edge list.
    let could_be_pairs = widths().all(|width| width == 2) && n != m;
    let is_ragged = widths().min() != widths().max();
    if !is_whole {
        let seen = lists.lines.len();
        let is_counted =
            is_ragged || widths().next().is_some_and(|width| width >= 2 * m / n.max(1));
        lists.records.ends.retain(|&[_, v]| (v as usize) < seen);
        return !could_be_pairs && is_counted && 2 * m >= n && lists.fault().is_none();
    }
    let is_counted = 2 * m == lists.records.ends.len() || m == lists.records.ends.len();
    let has_only_loops = lists.records.ends.iter().all(|[u, v]| u == v);
    !could_be_pairs && !has_only_loops && (is_ragged || is_counted) && lists.settle().is_ok()
}

pub(crate) fn read(source: &mut Source) -> Result<Records> {
    let mut lists = Lists::read(source)?;
    lists.settle()?;
    let found = lists.records.ends.iter().filter(|[u, v]| u <= v).count();
    source.warnings.extend(crate::collect::miscount(lists.promised, found));
    Ok(lists.records.mirrored())
}

impl Lists {
    fn read(source: &mut Source) -> Result<Self> {
        source.skip_while(|line| is_comment(line) || line.trim().is_empty())?;
        let (line, header) = source.next_line()?.unwrap_or((1, ""));
        let mut words = header.split_whitespace();
        let mut records = Records::counted(declared(line, words.next(), "vertices", MAX_VERTICES)?);
        let promised = declared(line, words.next(), "edges", MAX_EDGES)?;
        let flags = format!("{:0>3}", words.next().unwrap_or("0"));
        if flags.len() > 3 || !flags.bytes().all(|flag| flag == b'0' || flag == b'1') {
            return Err(ReadError::at(
                line,
                "the third word of a METIS header is up to three digits 0 or 1",
            ));
        }
        let [sizes, vertex_weights, edge_weights] =
            [0, 1, 2].map(|at| usize::from(flags.as_bytes()[at] == b'1'));
        let constraints = declared(line, words.next().or(Some("1")), "vertex weights", 1000)?;
        let leading = sizes + vertex_weights * constraints;
        records.ledger.skip_weights(edge_weights > 0);
        if leading > 0 {
            records.ledger.skip(Owner::Vertex, "weights");
        }

        let mut lines = Vec::new();
        while let Some((line, text)) = source.next_line()? {
            if is_comment(text) {
                continue;
            }
            if lines.len() > 2 * MAX_VERTICES {
                return Err(ReadError::at(line, "there are more lines than vertices"));
            }
            let width = text.split_whitespace().count();
            if width > 0 && (width < leading || (width - leading) % (1 + edge_weights) != 0) {
                return Err(ReadError::at(line, "a weight that the header announces is missing"));
            }
            if !text.split_whitespace().take(leading).all(is_digits) {
                return Err(ReadError::at(line, "a vertex weight is not a whole number"));
            }
            for word in text.split_whitespace().skip(leading).step_by(1 + edge_weights) {
                records.push(line, [lines.len() as Vertex, records.numbered(line, Some(word))?])?;
            }
            lines.push((line, width));
        }
        Ok(Self { records, promised, lines })
    }

    /// Takes blank lines as isolated vertices, or else as mere spacing, whichever is symmetric.
    fn settle(&mut self) -> Result<()> {
        let Some(fault) = self.fault() else { return Ok(()) };
        let mut filled = 0;
        let count_filled = |line: &(u64, usize)| {
            filled += Vertex::from(line.1 > 0);
            filled.saturating_sub(1)
        };
        let vertex_of: Vec<_> = self.lines.iter().map(count_filled).collect();
        self.records.ends.iter_mut().for_each(|arc| arc[0] = vertex_of[arc[0] as usize]);
        self.lines.retain(|line| line.1 > 0);
        if self.lines.len() == self.records.vertices && self.fault().is_none() {
            Ok(())
        } else {
            Err(fault)
        }
    }

    fn fault(&self) -> Option<ReadError> {
        let n = self.records.vertices;
        if let Some(&(line, _)) = self.lines.iter().skip(n).find(|line| line.1 > 0) {
            return Some(ReadError::at(
                line,
                format!("there are more lines than the {n} vertices declared"),
            ));
        }
        let [u, v] = self.records.one_way_arc()?;
        let (line, u, v) = (self.lines[u as usize].0, u + 1, v + 1);
        Some(ReadError::at(line, format!("vertex {u} lists {v}, but {v} does not list {u}")))
    }
}

pub(crate) fn write(graph: &Graph, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{} {}", graph.vertex_count(), graph.edge_count())?;
    for v in graph.vertices() {
        for (at, w) in graph.neighbors(v).enumerate() {
            write!(out, "{}{}", if at == 0 { "" } else { " " }, w + 1)?;
        }
        writeln!(out)?;
    }
    Ok(())
}
