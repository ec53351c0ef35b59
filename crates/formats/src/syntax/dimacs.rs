//! DIMACS `.col` and PACE `.gr`, whose edge lines lack the `e`.

use crate::collect::{Records, declared, miscount};
use crate::error::{ReadError, Result, excerpt};
use crate::field::is_digits;
use crate::ledger::Owner;
use crate::source::Source;
use semistrong_graph::{Graph, MAX_EDGES, MAX_VERTICES};
use std::io::{self, Write};

/// Enough lines to tell edge lines from others.
const SAMPLE_LINES: usize = 500;

fn is_comment(line: &str) -> bool {
    let line = line.trim_start();
    line.is_empty() || line.starts_with(['c', 'C', '#', '%'])
}

/// Whether the text has a problem line near its top, or else edge lines. Damaged files must fit
/// too, or they would pass for edge lists of a star around "e".
pub(crate) fn fits(sample: &str) -> bool {
    let lines = || sample.lines().filter(|line| !is_comment(line)).take(SAMPLE_LINES);
    let is_edge = |line: &&str| matches!(line.split_whitespace().take(3).collect::<Vec<_>>()[..], ["e" | "E", u, v, ..] if is_digits(u) && is_digits(v));
    2 * lines().filter(is_edge).count() > lines().count() || lines().take(5).any(is_problem_line)
}

fn is_problem_line(line: &str) -> bool {
    let words: Vec<_> = line.split_whitespace().take(4).collect();
    let known =
        |word: &str| ["edge", "edges", "col", "tw"].iter().any(|k| k.eq_ignore_ascii_case(word));
    match words[..] {
        ["p" | "P", word, _, ..] if known(word) => true,
        ["p" | "P", word, n, m] => !is_digits(word) && is_digits(n) && is_digits(m),
        _ => false,
    }
}

/// Reads up to the next problem line, so that files may be joined.
pub(crate) fn read(source: &mut Source) -> Result<Option<Records>> {
    if !source.skip_while(is_comment)? {
        return Ok(None);
    }
    let (mut records, promised) = problem(source)?;
    let is_problem = |line: &str| line.trim_start().starts_with(['p', 'P']);
    while source.peek_line()?.is_some_and(|line| !is_problem(line)) {
        let Some((line, text)) = source.next_line()?.filter(|(_, text)| !is_comment(text)) else {
            continue;
        };
        let mut words = text.split_whitespace();
        let first = match words.next().unwrap_or_default() {
            "e" | "E" | "a" | "A" => words.next(),
            // Vertex weights, coordinates, precolorings and generator parameters.
            word @ ("n" | "N" | "v" | "V" | "d" | "D" | "x" | "X" | "f" | "F") => {
                records.ledger.skip(Owner::File, &format!("{word} lines"));
                continue;
            }
            word if is_digits(word) => Some(word),
            word => {
                let cause = format!("a DIMACS line cannot start with {}", excerpt(word));
                return Err(ReadError::at(line, cause));
            }
        };
        let edge = [records.numbered(line, first)?, records.numbered(line, words.next())?];
        records.ledger.skip_weights(words.next().is_some());
        records.push(line, edge)?;
    }
    source.warnings.extend(miscount(promised, records.ends.len()));
    Ok(Some(records))
}

fn problem(source: &mut Source) -> Result<(Records, usize)> {
    let (line, text) = source.next_line()?.unwrap_or_default();
    let mut words = text.split_whitespace().peekable();
    if !words.next().is_some_and(|word| word.eq_ignore_ascii_case("p")) {
        return Err(ReadError::at(line, "expected the line \"p edge VERTICES EDGES\" first"));
    }
    if words.next_if(|word| !is_digits(word)).is_some_and(|word| word.eq_ignore_ascii_case("cnf")) {
        return Err(ReadError::at(line, "this is a CNF formula, not a graph"));
    }
    let vertices = declared(line, words.next(), "vertices", MAX_VERTICES)?;
    Ok((Records::counted(vertices), declared(line, words.next(), "edges", MAX_EDGES)?))
}

pub(crate) fn write(
    graph: &Graph,
    problem: &str,
    edge_mark: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "p {problem} {} {}", graph.vertex_count(), graph.edge_count())?;
    graph.edges().iter().try_for_each(|[u, v]| writeln!(out, "{edge_mark}{} {}", u + 1, v + 1))
}
