//! genreg's `.asc`: for each graph a title, lists of neighbors, its girth and its automorphisms.
//! The automorphisms look like further lists, so the general reader of lists cannot serve.

use crate::collect::{Records, push_edge};
use crate::error::{ReadError, Result, excerpt};
use crate::field::is_digits;
use crate::source::Source;
use semistrong_graph::{Names, Vertex};

fn is_title(line: &str) -> bool {
    line.trim()
        .strip_prefix("Graph ")
        .and_then(|rest| rest.strip_suffix(':'))
        .is_some_and(is_digits)
}

/// The vertex and the neighbors in `1 : 2 3 4`.
fn split_list(line: &str) -> Option<(Vertex, &str)> {
    let (head, rest) = line.split_once(':')?;
    Some((head.trim().parse().ok()?, rest))
}

pub(crate) fn fits(sample: &str) -> bool {
    let mut lines = sample.lines().filter(|line| !line.trim().is_empty());
    let has_title = lines.clone().next().is_some_and(is_title);
    lines.nth(usize::from(has_title)).and_then(split_list).is_some_and(|(first, _)| first <= 1)
        && (has_title || lines.any(|line| line.starts_with("Taillenweite:")))
}

/// Reads one graph.
pub(crate) fn read(source: &mut Source) -> Result<Option<Records>> {
    let is_blank = |line: &str| line.trim().is_empty();
    if !source.skip_while(is_blank)? {
        return Ok(None);
    }
    if source.peek_line()?.is_some_and(is_title) {
        source.next_line()?;
    }
    let (mut ends, mut lines, mut first) = (Vec::new(), Vec::new(), None);
    while source.skip_while(is_blank)? {
        let line = source.line() + 1;
        let Some((head, list)) = source.peek_line()?.and_then(split_list) else { break };
        let first = *first.get_or_insert(head.min(1));
        if head as usize != first as usize + lines.len() {
            return Err(ReadError::at(
                line,
                format!("expected the list of vertex {}", lines.len() + first as usize),
            ));
        }
        for word in list.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()) {
            let neighbor = word.parse().ok().and_then(|number: Vertex| number.checked_sub(first));
            let no_vertex =
                || ReadError::at(line, format!("{} is not a vertex number", excerpt(word)));
            push_edge(&mut ends, line, [head - first, neighbor.ok_or_else(no_vertex)?])?;
        }
        lines.push(line);
        source.next_line()?;
    }
    let first = first
        .ok_or_else(|| ReadError::at(source.line(), "expected lists such as \"1 : 2 3 4\""))?;
    let records = Records::new(lines.len(), ends, Names::Counting { first }).mirrored();
    if let Some(arc) = records.one_way_arc() {
        let [u, v] = arc.map(|end| end + first);
        let cause = format!("vertex {u} lists {v}, but {v} does not list {u}");
        return Err(ReadError::at(lines[arc[0] as usize], cause));
    }
    source.skip_while(|line| is_blank(line) || (line.contains(':') && !is_title(line)))?;
    Ok(Some(records))
}
