//! Tells a literal from a table whose names have brackets or hyphens in them.

use super::parse::{Kind, Term, is_comment, parse};
use super::shape::{EDGE_LISTS, WRAPPERS, is_edge};
use crate::field::{bracketed_length, hyphenated};
use crate::source::Document;
use crate::table::ARROWS;
use rustc_hash::FxHashSet;

fn content_lines(sample: &str) -> impl Iterator<Item = &str> {
    sample.lines().map(str::trim).filter(|line| !line.is_empty() && !is_comment(line))
}

/// Whether the first line can only be that of a literal.
pub(crate) fn opens(sample: &str) -> bool {
    content_lines(sample).next().is_some_and(is_one_container)
}

/// Whether the lines are loose edges, such as `1-2, 2-3`.
pub(crate) fn fits(sample: &str) -> bool {
    let Some(first) = content_lines(sample).next() else { return false };
    // The reader of tables knows "a -- b" too, and is quicker.
    let is_spaced_edge = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [u, arrow, v] => ARROWS.contains(&arrow) && ![u, v].concat().contains([',', ';']),
        _ => false,
    };
    let has_mark = first.contains(|c: char| "([{-".contains(c) || !c.is_ascii());
    if !has_mark || content_lines(sample).all(is_spaced_edge) {
        return false;
    }
    parse(Document { text: sample, before: 0 }).is_ok_and(|terms| {
        let is_labeled_edge = |term: &Term<'_>| is_edge(term.without_label());
        let are_edges = terms.iter().filter(|term| !term.is_empty_graph()).all(is_labeled_edge);
        are_edges && terms.iter().any(is_labeled_edge) && !are_names(&terms, sample)
    })
}

/// Whether a line is all one bracketed term, or opens one, perhaps after `edges =` or `Graph`.
fn is_one_container(line: &str) -> bool {
    let line = match line.split_once('=') {
        Some((label, value))
            if label
                .trim_end_matches([' ', ':'])
                .chars()
                .all(|c| c.is_alphanumeric() || "_[]".contains(c)) =>
        {
            value.trim_start()
        }
        _ => line,
    };
    let Some(open) = line.find(['(', '[', '{']) else { return false };
    let function = line[..open].rsplit('.').next().unwrap_or_default();
    let is_gml = function == "Graph"
        && line[open..].starts_with('[')
        && !line[open + 1..].trim_start().starts_with('{');
    let bracketed = line[open..].trim_end_matches([',', ';']);
    (open == 0 || EDGE_LISTS.contains(&function) || (WRAPPERS.contains(&function) && !is_gml))
        && bracketed_length(bracketed).is_none_or(|length| length == bracketed.len())
}

/// Whether the terms on lines such as `(0, 0) (0, 1)` or `ap-north,ap-south` are names of vertices.
fn are_names(terms: &[Term<'_>], sample: &str) -> bool {
    let lines = content_lines(sample).count();
    let is_name = |term: &Term<'_>| matches!(term.kind, Kind::Word | Kind::List);
    if terms.len() <= lines
        || !terms.iter().all(is_name)
        || content_lines(sample).any(|line| line.ends_with(','))
    {
        return false;
    }
    let is_odd_edge =
        |term: &Term<'_>| match hyphenated(term.text).filter(|_| term.kind == Kind::Word) {
            Some(parts) => {
                parts[0] == parts[1]
                    || parts.iter().any(|part| part.matches(char::is_alphabetic).count() > 1)
            }
            None => term.items[0].text == term.items[1].text,
        };
    // A vertex is on several lines, and an edge is given once.
    let recur = terms.iter().map(|term| term.text).collect::<FxHashSet<_>>().len() < terms.len();
    (lines > 1 && recur) || (terms.len() == 2 * lines && terms.iter().any(is_odd_edge))
}
