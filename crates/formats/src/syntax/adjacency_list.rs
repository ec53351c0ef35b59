//! Adjacency lists: `v: a b c` from House of Graphs and nauty's `showg`, and networkx's `v a b c`.

use super::edge_list::write_word;
use crate::collect::{Collector, Records, is_digits};
use crate::error::{ReadError, Result};
use crate::source::Source;
use crate::table::{Row, SAMPLE_BYTES, Separator};
use rustc_hash::FxHashSet;
use semistrong_graph::NamedGraph;
use std::io::{self, Write};

fn is_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with(['#', '%'])
}

/// Whether this is the line that `showg` prints before each graph.
pub(crate) fn is_showg_title(line: &str) -> bool {
    line.starts_with("Graph ") && line.contains(", order ")
}

/// The text before and after a colon that ends a word, unlike those in a MAC address.
fn split_head(line: &str) -> Option<(&str, &str)> {
    let mut quoted = false;
    let ends_head = |&(at, c): &(usize, char)| {
        quoted ^= c == '"';
        c == ':'
            && !quoted
            && !line[..at].ends_with(':')
            && line[at + 1..].chars().next().is_none_or(char::is_whitespace)
    };
    let (at, _) = line.char_indices().find(ends_head)?;
    let head = line[..at].trim();
    // "1 2 weight: 3" is an edge, and so is a table's row with a colon in a later column.
    let is_edge = head.contains(['{', '\t', ',', ';'])
        || (head.contains(' ') && !head.starts_with(char::is_uppercase));
    let is_name =
        head.starts_with(['"', '(']) && head.ends_with(['"', ')']) || !(head.is_empty() || is_edge);
    is_name.then_some((head, &line[at + 1..]))
}

/// Whether most lines have a colon after their first name.
pub(crate) fn has_colons(sample: &str) -> bool {
    let lines = || sample.lines().filter(|line| !is_comment(line) && !is_showg_title(line));
    let with_colon = lines().filter_map(split_head).count();
    let from_showg = sample.lines().find(|line| !is_comment(line)).is_some_and(is_showg_title);
    2 * with_colon > lines().count() || (from_showg && with_colon > 0)
}

/// Whether the text opens with the three comments that networkx puts above its lists.
pub(crate) fn is_from_networkx(sample: &str) -> bool {
    sample.lines().nth(1).is_some_and(|line| line.starts_with("# GMT ")) && !sample.contains(" {")
}

/// Whether rows without colons are lists: of varied length, one for each vertex.
pub(crate) fn fits_bare(rows: &[Row], is_whole: bool) -> bool {
    let heads: FxHashSet<_> = rows.iter().map(|row| row.get(0)).collect();
    let widths: FxHashSet<_> = rows.iter().map(Row::len).collect();
    let is_closed = || rows.iter().flat_map(Row::fields).all(|name| heads.contains(name));
    let is_varied =
        widths.iter().any(|&width| width > 2) && (widths.contains(&1) || widths.len() > 2);
    heads.len() == rows.len()
        && is_varied
        && if is_whole { is_closed() } else { widths.len() > 2 && widths.contains(&1) }
}

/// How a file writes its lists.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    colons: bool,
    /// Whether lines such as `Girth: 5` follow each graph.
    invariants: bool,
}

impl Style {
    pub fn detect(source: &mut Source) -> Result<Self> {
        let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
        let mut numbered =
            sample.lines().filter_map(split_head).filter(|(head, _)| is_digits(head)).peekable();
        let is_numeric = numbered.peek().is_some()
            && numbered.all(|(_, rest)| rest.split_whitespace().all(is_digits));
        Ok(Self {
            colons: has_colons(sample),
            invariants: is_numeric || sample.contains("Number of Vertices:"),
        })
    }
}

/// Reads one graph. The next starts at `showg`'s title, after invariants, or where a blank line
/// is followed by the first vertex again.
pub(crate) fn read(source: &mut Source, style: Style) -> Result<Option<Records>> {
    let (mut edges, mut row) = (Collector::default(), Row::default());
    let (mut first_head, mut first_invariant) = (None::<String>, None::<String>);
    let (mut vertex, mut titled, mut after_blank) = (None::<String>, false, false);
    loop {
        let line = source.line() + 1;
        let Some(text) = source.peek_line()? else { break };
        let started = titled || first_head.is_some() || first_invariant.is_some();
        let split = split_head(text).filter(|_| style.colons);
        match split {
            _ if is_comment(text) => {}
            _ if is_showg_title(text) && started => break,
            _ if is_showg_title(text) => titled = true,
            Some((name, _)) if style.invariants && name.starts_with(char::is_uppercase) => {
                // The graph without vertices has invariants but no list.
                if first_invariant.as_deref() == Some(name) {
                    break;
                }
                first_invariant.get_or_insert_with(|| name.to_owned());
            }
            _ if first_invariant.is_some() => break,
            // showg wraps long lists.
            None if style.colons && !(titled && vertex.is_some()) => {
                return Err(ReadError::at(line, "expected \"VERTEX: NEIGHBOR NEIGHBOR ...\""));
            }
            _ => {
                split_names(&mut row, line, split.map_or(text, |(head, _)| head), style)?;
                let skip = usize::from(!style.colons);
                if split.is_some() || !style.colons {
                    let head = if style.colons {
                        row.fields().collect::<Vec<_>>().join(" ")
                    } else {
                        row.get(0).to_owned()
                    };
                    if after_blank && first_head.as_ref() == Some(&head) {
                        break;
                    }
                    edges.vertex(line, &head)?;
                    first_head.get_or_insert_with(|| head.clone());
                    vertex = Some(head);
                }
                if let Some((_, rest)) = split {
                    split_names(&mut row, line, rest, style)?;
                }
                let from = vertex.as_deref().unwrap_or_default();
                row.filled().skip(skip).try_for_each(|to| edges.edge(line, from, to))?;
            }
        }
        after_blank = text.trim().is_empty();
        source.next_line()?;
    }
    let started = titled || first_head.is_some() || first_invariant.is_some();
    started.then(|| edges.finish().map(Records::mirrored)).transpose()
}

/// After a colon, names may be in brackets and have commas between them.
fn split_names(row: &mut Row, line: u64, text: &str, style: Style) -> Result<()> {
    let mut text = text.trim();
    if style.colons {
        text = text.trim_end_matches([';', ',']);
        text = text.strip_prefix('[').and_then(|inside| inside.strip_suffix(']')).unwrap_or(text);
    }
    let separator =
        if crate::table::separates(text, b',') { Separator::Byte(b',') } else { Separator::Space };
    row.split(text, separator)
        .then_some(())
        .ok_or_else(|| ReadError::at(line, "a quote opens here and is not closed"))
}

pub(crate) fn write(named: &NamedGraph, out: &mut dyn Write) -> io::Result<()> {
    for v in named.graph.vertices() {
        write_word(named.name(v), out)?;
        write!(out, ":")?;
        for w in named.graph.neighbors(v) {
            write!(out, " ")?;
            write_word(named.name(w), out)?;
        }
        writeln!(out)?;
    }
    writeln!(out)
}
