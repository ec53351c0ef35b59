//! Adjacency lists: `v: a b c` from House of Graphs, and networkx's `v a b c`.

use super::edge_list::{is_bare, write_word};
use crate::collect::{Collector, Records};
use crate::error::{ReadError, Result, excerpt};
use crate::field::{ends_list, hyphenated, is_digits};
use crate::ledger::Owner;
use crate::source::Source;
use crate::table::{Row, SAMPLE_BYTES, Separator, separates};
use crate::{Format, Setting};
use rustc_hash::FxHashSet;
use semistrong_graph::{Name, NamedGraph, Names};
use std::io::{self, Write};

/// How the second of the comments starts that networkx puts above its lists.
const NETWORKX_MARK: &str = "# GMT ";
/// So many arcs in a sample of a file, each with its reverse, are no chance.
const TELLING_ARCS: usize = 8;

fn is_comment(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with(['#', '%'])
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

/// Whether most lines have a colon after their first name. R's data.table prints such lines too,
/// but below an indented header.
pub(crate) fn has_colons(sample: &str) -> bool {
    let lines = || sample.lines().filter(|line| !is_comment(line));
    let is_header = |line: &str| line.starts_with(' ') && split_head(line).is_none();
    2 * lines().filter_map(split_head).count() > lines().count()
        && !lines().next().is_some_and(is_header)
}

/// Whether the text opens with the three comments that networkx puts above its lists.
pub(crate) fn is_from_networkx(sample: &str) -> bool {
    sample.lines().nth(1).is_some_and(|line| line.starts_with(NETWORKX_MARK))
        && !sample.contains(" {")
}

/// Whether rows without colons are lists: one for each vertex, and symmetric or of varied length.
pub(crate) fn fits_bare(rows: &[Row], is_whole: bool) -> bool {
    let heads: FxHashSet<_> = rows.iter().map(|row| row.get(0)).collect();
    if heads.len() < rows.len() || rows.iter().all(|row| row.len() <= 2) {
        return false;
    }
    let widths: FxHashSet<_> = rows.iter().map(Row::len).collect();
    let all_arcs = || rows.iter().flat_map(|row| row.filled().skip(1).map(|to| (row.get(0), to)));
    let arcs: FxHashSet<_> = all_arcs().filter(|(_, to)| heads.contains(to)).collect();
    let is_symmetric = arcs.iter().all(|&(from, to)| arcs.contains(&(to, from)));
    // Loops and repeats come from numbers that are no vertices, such as weights.
    let is_simple = arcs.iter().all(|(from, to)| from != to)
        && arcs.len() == all_arcs().filter(|(_, to)| heads.contains(to)).count();
    if is_whole {
        let is_closed = all_arcs().all(|(_, to)| heads.contains(to));
        return is_simple && is_closed && (is_symmetric || widths.contains(&1) || widths.len() > 2);
    }
    is_simple
        && ((is_symmetric && arcs.len() >= TELLING_ARCS)
            || (widths.len() > 2 && widths.contains(&1)))
}

/// Whether the second field of each row counts those after it.
pub(crate) fn have_degrees(rows: &[Row]) -> bool {
    rows.iter().all(|row| {
        row.get(1).parse().is_ok_and(|degree: usize| Some(degree) == row.len().checked_sub(2))
    })
}

/// The graph in which vertex i has the neighbors `list(i)`, if that is symmetric and simple,
/// counting from 0 or else from 1.
pub(crate) fn numbered_by_position(
    count: usize,
    list: impl Fn(usize) -> Option<Vec<u32>>,
) -> Option<Records> {
    (0..2).find_map(|first| {
        let mut records = Records::new(count, Vec::new(), Names::Counting { first }).mirrored();
        for u in 0..count {
            for number in list(u)? {
                let v = number
                    .checked_sub(first)
                    .filter(|&v| (v as usize) < count && v as usize != u)?;
                // Most other lists fail at their first entry, which saves reading them all.
                if records.ends.is_empty() && !list(v as usize)?.contains(&(u as u32 + first)) {
                    return None;
                }
                records.push(0, [u as u32, v]).ok()?;
            }
        }
        let is_graph = !records.ends.is_empty()
            && records.one_way_arc().is_none()
            && records.first_dropped().is_none();
        is_graph.then_some(records)
    })
}

/// How a file writes its lists.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    colons: bool,
    /// Whether lines such as `Girth: 5` follow each graph.
    invariants: bool,
    /// What stands between the names in lists without colons.
    separator: Separator,
    /// Whether the user named the format, so that odd names are taken as they stand.
    is_settled: bool,
}

impl Style {
    pub fn detect(source: &mut Source, is_settled: bool) -> Result<Self> {
        let (sample, _) = source.lookahead(SAMPLE_BYTES)?;
        let mut numbered =
            sample.lines().filter_map(split_head).filter(|(head, _)| is_digits(head)).peekable();
        let is_numeric = numbered.peek().is_some()
            && numbered.all(|(_, rest)| rest.split_whitespace().all(is_digits));
        // A vertex without neighbors has no separator, so one line with it has to be enough.
        let is_used =
            |&byte: &u8| sample.lines().any(|line| !is_comment(line) && separates(line, byte));
        Ok(Self {
            separator: b",;\t"
                .iter()
                .copied()
                .find(is_used)
                .map_or(Separator::Space, Separator::Byte),
            is_settled,
            colons: has_colons(sample),
            invariants: is_numeric || sample.contains("Number of Vertices:"),
        })
    }
}

/// Reads one graph. The next starts after invariants, at networkx's comments, or where a blank line
/// is followed by the first vertex again.
pub(crate) fn read(source: &mut Source, style: Style) -> Result<Option<Records>> {
    let (mut edges, mut row, mut lists) = (Collector::default(), Row::default(), 0);
    let (mut first_head, mut first_invariant) = (None::<String>, None::<String>);
    let (start, mut after_blank, mut is_bare) = (source.line() + 1, false, !style.colons);
    // Whether all lists so far end in one number that heads none, once there are any.
    let mut end_mark = None::<Option<String>>;
    loop {
        let line = source.line() + 1;
        let Some(text) = source.peek_line()? else { break };
        let split = split_head(text).filter(|_| !is_bare);
        match split {
            _ if text.starts_with(NETWORKX_MARK) && first_head.is_some() => break,
            _ if is_comment(text) => is_bare |= text.starts_with(NETWORKX_MARK),
            Some((name, _)) if style.invariants && name.starts_with(char::is_uppercase) => {
                // The graph without vertices has invariants but no list.
                if first_invariant.as_deref() == Some(name) {
                    break;
                }
                first_invariant.get_or_insert_with(|| name.to_owned());
            }
            _ if first_invariant.is_some() => break,
            None if !is_bare => {
                return Err(ReadError::at(line, "expected \"VERTEX: NEIGHBOR NEIGHBOR ...\""));
            }
            _ => {
                split_names(
                    &mut row,
                    line,
                    split.map_or(text, |(head, _)| head),
                    split.is_none().then_some(style.separator),
                )?;
                let head = match split {
                    Some(_) => row.fields().collect::<Vec<_>>().join(" "),
                    None => row.get(0).to_owned(),
                };
                if after_blank && first_head.as_ref() == Some(&head) {
                    break;
                }
                edges.vertex(line, &head)?;
                if let Some((_, rest)) = split {
                    split_names(&mut row, line, rest, None)?;
                }
                for at in
                    (usize::from(split.is_none())..row.len()).filter(|&at| !row.get(at).is_empty())
                {
                    if !style.is_settled && !row.is_quoted(at) {
                        check_neighbor(line, &head, row.get(at))?;
                    }
                    edges.edge(line, &head, row.get(at))?;
                }
                let last = row.filled().last().unwrap_or_default();
                let mark = end_mark.get_or_insert_with(|| ends_list(last).then(|| last.to_owned()));
                mark.take_if(|mark| mark != last || *mark == head);
                first_head.get_or_insert(head);
                lists += 1;
            }
        }
        after_blank = text.trim().is_empty();
        source.next_line()?;
    }
    if first_head.is_none() && first_invariant.is_none() {
        return Ok(None);
    }
    let mut records = edges.finish()?.mirrored();
    if first_invariant.is_some() {
        records.ledger.skip(Owner::File, "invariants");
    }
    let confirmation = || source.wording.set(Setting::Format, [Format::AdjacencyList]);
    if let Some(mark) = end_mark.flatten().filter(|_| lists > 1 && !style.is_settled) {
        let cause = format!(
            "each list ends in {mark}, which has no list of its own, like a mark for the end: \
             leave it out; if it is a vertex, pass {}",
            confirmation()
        );
        return Err(ReadError::at(start, cause));
    }
    if is_bare && lists != records.vertices && !style.is_settled {
        let cause = format!(
            "these are lists of neighbors, but there are {lists} of them for {} vertices: \
             quote names with spaces, and give each vertex one line",
            records.vertices
        );
        return Err(ReadError::at(start, cause));
    }
    if !is_bare && lists < records.vertices && !style.is_settled {
        let doubt = doubt_keys(&records, start, &confirmation())?;
        source.warnings.extend(doubt);
    }
    Ok(Some(records))
}

/// Lines of keys and values look like lists in which no neighbor has a list of its own.
fn doubt_keys(records: &Records, line: u64, confirmation: &str) -> Result<Option<String>> {
    let mut is_head = vec![false; records.vertices];
    records.ends.iter().for_each(|&[head, _]| is_head[head as usize] = true);
    let mut heads = (0..)
        .zip(&is_head)
        .filter(|(_, is_head)| **is_head)
        .map(|(v, _)| records.names.get(v).to_string());
    if records.ends.iter().any(|&[_, neighbor]| is_head[neighbor as usize])
        || heads.clone().count() < 2
    {
        return Ok(None);
    }
    let seen = "no name after a colon has neighbors of its own, as with keys and values";
    match heads.all(|head| hyphenated(&head).is_some() || head.starts_with('(')) {
        true => Err(ReadError::at(
            line,
            format!("{seen}, and the keys look like edges: leave out the colons and values"),
        )),
        false => Ok(Some(format!("line {line}: {seen}; {confirmation} confirms the lists"))),
    }
}

/// Refuses a neighbor that has a weight attached, as in `b(5)`, `b=5` or `(b, 5)`.
fn check_neighbor(line: u64, head: &str, name: &str) -> Result<()> {
    let is_unlike_head = |mark: char| name.contains(mark) && !head.contains(mark);
    if ['(', ')', '{', '}', '[', ']', ':', '='].into_iter().any(is_unlike_head) {
        let cause = format!(
            "the neighbor {} looks like more than a name: leave out any weights, or quote the name",
            excerpt(name)
        );
        return Err(ReadError::at(line, cause));
    }
    Ok(())
}

/// Without a `separator`, the line has a colon. Then names may be in brackets and have commas between them.
fn split_names(row: &mut Row, line: u64, text: &str, separator: Option<Separator>) -> Result<()> {
    let mut text = text.trim();
    if separator.is_none() {
        text = text.trim_end_matches([';', ',']);
        let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
        text = [('[', ']'), ('{', '}')].into_iter().find_map(inside).unwrap_or(text);
    }
    let own = || if separates(text, b',') { Separator::Byte(b',') } else { Separator::Space };
    let separator = separator.unwrap_or_else(own);
    row.split(text, separator)
        .then_some(())
        .ok_or_else(|| ReadError::at(line, "a quote opens here and is not closed"))
}

/// Whether networkx can read these names back. It knows no quotes, and a # starts a comment.
pub(crate) fn suits_networkx(named: &NamedGraph) -> bool {
    named.graph.vertices().all(|v| match named.name(v) {
        Name::Number(_) => true,
        Name::Text(text) => is_bare(text) && !text.contains('#'),
    })
}

/// Writes networkx's form if it is wanted and can hold the graph, and otherwise that with colons.
pub(crate) fn write(named: &NamedGraph, for_networkx: bool, out: &mut dyn Write) -> io::Result<()> {
    let has_colons = !(for_networkx && suits_networkx(named));
    if !has_colons {
        // The second comment is what tells these lists from a table of weighted edges.
        writeln!(
            out,
            "# Each vertex and its neighbors\n{NETWORKX_MARK}(no time, so that equal graphs give \
             equal files)"
        )?;
    }
    for v in named.graph.vertices() {
        write_word(named.name(v), out)?;
        write!(out, "{}", if has_colons { ":" } else { "" })?;
        for w in named.graph.neighbors(v) {
            write!(out, " ")?;
            write_word(named.name(w), out)?;
        }
        writeln!(out)?;
    }
    // A blank line parts graphs with colons. networkx fails on one.
    if has_colons { writeln!(out) } else { Ok(()) }
}
