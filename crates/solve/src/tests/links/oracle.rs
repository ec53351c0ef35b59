//! The definition for links, as literally as it can be written.

use semistrong_graph::{Graph, Kind, Link, Vertex};

/// Whether these links, each once, may share a color.
fn is_class(graph: &Graph, kind: Kind, class: &[&Link]) -> bool {
    let busy: Vec<Vertex> = class.iter().flat_map(|link| link.ends).collect();
    let is_leaf = |&v: &Vertex| busy.iter().filter(|&&w| graph.adjacent(v, w)).count() == 1;
    let is_served = |link: &&Link| match (kind, link.callee) {
        (Kind::Proper, _) => true,
        (Kind::Strong, _) => link.ends.iter().all(is_leaf),
        (_, Some(callee)) => is_leaf(&callee),
        (_, None) => link.ends.iter().any(is_leaf),
    };
    (1..busy.len()).all(|at| !busy[..at].contains(&busy[at])) && class.iter().all(is_served)
}

fn allows(link: &Link, color: usize) -> bool {
    link.list.as_ref().is_none_or(|list| list.runs().flatten().any(|own| own as usize == color))
}

fn calls(links: &[Link]) -> Vec<&Link> {
    links.iter().flat_map(|link| std::iter::repeat_n(link, link.demand as usize)).collect()
}

/// Whether this is a color for each call.
pub fn is_coloring(graph: &Graph, kind: Kind, links: &[Link], colors: &[u32]) -> bool {
    let calls = calls(links);
    let class = |color| {
        Vec::from_iter(calls.iter().zip(colors).filter(|pair| pair.1 == color).map(|pair| *pair.0))
    };
    calls.len() == colors.len()
        && calls.iter().zip(colors).all(|(link, color)| {
            allows(link, *color as usize) && is_class(graph, kind, &class(color))
        })
}

/// `calls` must have those with lists last, so that they are placed first.
fn extends<'a>(
    graph: &Graph,
    kind: Kind,
    calls: &[&'a Link],
    classes: &mut [Vec<&'a Link>],
) -> bool {
    let Some((&link, rest)) = calls.split_last() else { return true };
    // To the calls without lists, all empty classes are alike.
    let first_empty = classes.iter().position(Vec::is_empty);
    (0..classes.len()).any(|at| {
        if !allows(link, at)
            || (link.list.is_none() && classes[at].is_empty() && Some(at) != first_empty)
        {
            return false;
        }
        classes[at].push(link);
        let works = is_class(graph, kind, &classes[at]) && extends(graph, kind, rest, classes);
        classes[at].pop();
        works
    })
}

/// The least k for which the first k colors suffice, if there is one.
pub fn index(graph: &Graph, kind: Kind, links: &[Link]) -> Option<u32> {
    let mut calls = calls(links);
    calls.sort_by_key(|link| link.list.is_some());
    let highest =
        links.iter().filter_map(|link| Some(link.list.as_ref()?.end())).max().unwrap_or(0);
    let listed = &calls[calls.partition_point(|link| link.list.is_none())..];
    let suffice =
        |calls, count: u32| extends(graph, kind, calls, &mut vec![Vec::new(); count as usize]);
    suffice(listed, highest).then(|| (0..).find(|&count| suffice(&calls, count)).unwrap())
}
