//! What nauty's `showg` and `listg` print: for each graph its order, and then lists of neighbors,
//! a matrix or its upper triangle, or the number of edges and their ends.

use super::adjacency_matrix::unlabeled;
use crate::codes::is_message;
use crate::collect::{Records, declared, push_edge};
use crate::error::{ReadError, Result, excerpt};
use crate::field::is_digits;
use crate::source::Source;
use crate::table::SAMPLE_BYTES;
use semistrong_graph::{MAX_EDGES, MAX_VERTICES, Names, Vertex};

/// The order in `Graph 1, order 5.`, which `-q` leaves out.
fn titled_order(line: &str) -> Option<&str> {
    let (_, order) = line.trim().strip_prefix("Graph ")?.split_once(", order ")?;
    Some(order.trim_end_matches('.'))
}

/// The order and the first vertex in dreadnaut's `n=5 $=0 g`.
fn dreadnaut_order(line: &str) -> Option<(&str, u32)> {
    let (order, rest) = line.trim().strip_prefix("n=")?.strip_suffix(" g")?.split_once(" $=")?;
    Some((order, rest.parse().ok().filter(|&first| first <= MAX_VERTICES as u32)?))
}

fn is_between_graphs(line: &str) -> bool {
    let line = line.trim();
    line.is_empty()
        || line.starts_with(['!', '#', '%'])
        || line == "$$"
        || line == "."
        || is_message(line)
}

/// The two numbers of a line such as `5 6`.
fn counts(line: &str) -> Option<[&str; 2]> {
    let mut words = line.split_whitespace();
    let pair = [words.next()?, words.next()?];
    (words.next().is_none() && pair.into_iter().all(is_digits)).then_some(pair)
}

/// Whether a title or an order stands above the first graph.
pub(crate) fn has_headings(sample: &str) -> bool {
    let mut lines = sample.lines().filter(|line| !is_between_graphs(line));
    let Some(first) = lines.next() else { return false };
    if titled_order(first).is_some() || dreadnaut_order(first).is_some() {
        return true;
    }
    if !is_digits(first.trim()) {
        return false;
    }
    let opens_list =
        |line: &str| line.split_once(':').is_some_and(|(head, _)| is_digits(head.trim()));
    // The first matrix may not fit into the sample.
    let is_bits = |line: &str| line.bytes().all(|byte| b"01 ".contains(&byte));
    let is_large_matrix = sample.len() >= SAMPLE_BYTES
        && lines.clone().all(is_bits)
        && lines.clone().next().is_some_and(|row| row.len() > first.len());
    let mut source = Source::of(sample);
    is_large_matrix
        || lines.next().is_some_and(opens_list)
        || std::iter::from_fn(|| read(&mut source).ok()?).any(|graph| graph.vertices > 1)
}

/// Counted edges differ from an edge list by having several on a line, or by several graphs.
pub(crate) fn has_counted_edges(sample: &str, is_whole: bool) -> bool {
    let mut top = sample.lines().filter(|line| !is_between_graphs(line));
    let size = top.next().and_then(counts).and_then(|[_, m]| m.parse::<usize>().ok());
    let Some(size) = size else { return false };
    // With one edge on each line, a second graph would lie beyond the sample.
    if size > sample.len() / "0 1\n".len() && top.next().and_then(counts).is_some() {
        return false;
    }
    let (mut source, mut graphs) = (Source::of(sample), Vec::new());
    loop {
        match read(&mut source) {
            Ok(Some(graph)) => graphs.push(graph),
            Ok(None) => break,
            Err(_) if !is_whole && matches!(source.peek_line(), Ok(None)) => break,
            Err(_) if graphs.iter().filter(|graph| graph.ends.len() > 2).count() > 1 => break,
            Err(_) => return false,
        }
    }
    let lines = || sample.lines().skip_while(|line| is_between_graphs(line));
    let is_listed = |graph: &Records| {
        graph.ends.is_sorted_by_key(|[u, _]| u) && graph.ends.iter().all(|[u, v]| u <= v)
    };
    let are_listed = graphs.iter().all(is_listed);
    if let Some(line) =
        lines().find(|line| line.split_whitespace().nth(2).is_some() && !is_between_graphs(line))
    {
        // With no whole graph in the sample, the double space between two edges has to tell.
        return are_listed && (!graphs.is_empty() || line.trim().contains("  "));
    }
    let paragraphs = Vec::from_iter(lines())
        .split(|line| is_between_graphs(line))
        .filter(|p| !p.is_empty())
        .count();
    let has = |edges: usize| graphs.iter().any(|graph| graph.ends.len() >= edges);
    let could_be_connected = |graph: &Records| graph.ends.len() + 1 >= graph.vertices.max(3);
    graphs.len() > 1
        && has(1)
        && (paragraphs == graphs.len()
            || (are_listed && has(3))
            || graphs.iter().all(could_be_connected))
}

/// Reads one graph.
pub(crate) fn read(source: &mut Source) -> Result<Option<Records>> {
    source.skip_while(is_between_graphs)?;
    let Some((line, text)) = source.next_line()? else { return Ok(None) };
    let order = |word| declared(line, Some(word), "vertices", MAX_VERTICES);
    if let Some([n, m]) = counts(text) {
        let (order, size) = (order(n)?, declared(line, Some(m), "edges", MAX_EDGES)?);
        return read_edges(source, order, size, false).map(Some);
    }
    if let Some((n, first)) = dreadnaut_order(text) {
        let order = order(n)?;
        return read_lists(source, order, Some(first)).map(Some);
    }
    let is_titled = titled_order(text).is_some();
    let order = order(titled_order(text).unwrap_or(text.trim()))?;
    source.skip_while(|line| line.trim().is_empty())?;
    let next = source.peek_line()?.unwrap_or_default();
    if let Some([_, m]) = counts(next).filter(|[n, _]| is_titled && n.parse() == Ok(order)) {
        let size = declared(line + 1, Some(m), "edges", MAX_EDGES)?;
        source.next_line()?;
        return read_edges(source, order, size, true).map(Some);
    }
    if next.contains(':') { read_lists(source, order, None) } else { read_matrix(source, order) }
        .map(Some)
}

/// The next line with content, which the graph needs.
fn needed_line(source: &mut Source) -> Result<(u64, &str)> {
    source.skip_while(|line| line.trim().is_empty())?;
    let last = source.line();
    let line = source.next_line()?.filter(|(_, text)| titled_order(text).is_none());
    line.ok_or_else(|| ReadError::at(last, "the graph is cut short"))
}

fn read_edges(source: &mut Source, order: usize, size: usize, is_titled: bool) -> Result<Records> {
    let mut ends = Vec::new();
    while ends.len() < size {
        let (line, text) = needed_line(source)?;
        let mut numbers = text.split_whitespace().map(|word| {
            word.parse().map_err(|_| {
                ReadError::at(line, format!("{} is not a vertex number", excerpt(word)))
            })
        });
        while let Some(u) = numbers.next() {
            let v =
                numbers.next().ok_or_else(|| ReadError::at(line, "an edge needs two vertices"))?;
            push_edge(&mut ends, line, [u?, v?])?;
        }
        if ends.len() > size {
            return Err(ReadError::at(
                line,
                format!("there are more than the {size} edges declared"),
            ));
        }
    }
    // The option -o moves the first vertex, and only the numbers show it.
    let numbers = || ends.as_flattened().iter().copied();
    let first = numbers()
        .max()
        .map_or(0, |last: Vertex| last.saturating_add(1).saturating_sub(order as u32));
    let most = if is_titled { MAX_VERTICES as u32 } else { 1 };
    if first > most || numbers().any(|number| number < first) {
        return Err(ReadError::at(
            source.line(),
            format!("the edges have more than the {order} vertices declared"),
        ));
    }
    ends.as_flattened_mut().iter_mut().for_each(|end| *end -= first);
    Ok(Records {
        layout: Some("edges".into()),
        ..Records::new(order, ends, Names::Counting { first })
    })
}

/// In dreadnaut's syntax, `v :` picks the vertex, `;` moves to the next, and `.` ends the graph.
fn read_lists(source: &mut Source, order: usize, mut first: Option<u32>) -> Result<Records> {
    let (mut ends, mut current, mut lists) = (Vec::new(), 0, 0);
    // Retyped lists may lack the semicolons. Then they cannot be wrapped, and the last ends the graph.
    let mut has_semicolons = false;
    while current < order && (has_semicolons || lists < order) {
        let (line, mut text) = needed_line(source)?;
        let (head, rest) = text.split_once(':').unzip();
        let first = *first.get_or_insert_with(|| {
            head.and_then(|head| head.trim().parse().ok()).unwrap_or(0).min(MAX_VERTICES as u32)
        });
        let vertex = |word: &str| {
            let place = word.parse().ok().and_then(|number: u32| number.checked_sub(first));
            place.filter(|&v| (v as usize) < order).ok_or_else(|| {
                ReadError::at(
                    line,
                    format!(
                        "{} is not among the {order} vertices, which count from {first}",
                        excerpt(word)
                    ),
                )
            })
        };
        if let Some((head, rest)) = head.zip(rest) {
            (current, text, lists) = (vertex(head.trim())? as usize, rest, lists + 1);
        }
        let text = text.trim();
        let list = text.trim_end_matches([';', '.']);
        for word in list.split([' ', '\t', ',']).filter(|word| !word.is_empty()) {
            push_edge(&mut ends, line, [current as Vertex, vertex(word)?])?;
        }
        has_semicolons |= text.ends_with(';');
        match &text[list.len()..] {
            "" => {}
            ";" => current += 1,
            _ => break,
        }
    }
    let names = Names::Counting { first: first.unwrap_or(0) };
    Ok(Records {
        layout: Some("lists of neighbors".into()),
        ..Records::new(order, ends, names).mirrored()
    })
}

fn read_matrix(source: &mut Source, order: usize) -> Result<Records> {
    let mut records = Records { layout: Some("matrix".into()), ..unlabeled(order) };
    let digits =
        |text: &str| text.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect::<Vec<_>>();
    let top = digits(source.peek_line()?.unwrap_or_default());
    let is_triangle = if order == 1 { top != b"0" } else { top.len() + 1 == order };
    for u in 0..order - usize::from(is_triangle) {
        let (line, text) = needed_line(source)?;
        let (row, skipped) = (digits(text), if is_triangle { u + 1 } else { 0 });
        if skipped + row.len() != order || !row.iter().all(|digit| b"01".contains(digit)) {
            let cause = format!(
                "expected a row of {} digits 0 or 1, found {}",
                order - skipped,
                excerpt(text)
            );
            return Err(ReadError::at(line, cause));
        }
        for (v, _) in (skipped..).zip(row).filter(|(_, digit)| *digit == b'1') {
            records.push(line, [u as Vertex, v as Vertex])?;
        }
    }
    Ok(records)
}
