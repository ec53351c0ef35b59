//! The definitions, as literally as they can be written. Slow, and sharing nothing.

use semistrong_graph::{Edge, Graph, Kind, Vertex};

fn perfect_matchings(graph: &Graph, vertices: &[Vertex]) -> usize {
    let Some((&first, rest)) = vertices.split_first() else { return 1 };
    let without = |mate: Vertex| rest.iter().copied().filter(|&v| v != mate).collect::<Vec<_>>();
    rest.iter()
        .filter(|&&v| graph.adjacent(first, v))
        .map(|&v| perfect_matchings(graph, &without(v)))
        .sum()
}

pub fn is_class(graph: &Graph, kind: Kind, class: &[Edge]) -> bool {
    let vertices: Vec<Vertex> = class.iter().flat_map(|&edge| graph.ends(edge)).collect();
    let is_leaf = |&v: &Vertex| vertices.iter().filter(|&&w| graph.adjacent(v, w)).count() == 1;
    (1..vertices.len()).all(|at| !vertices[..at].contains(&vertices[at]))
        && match kind {
            Kind::Strong => vertices.iter().all(is_leaf),
            Kind::Semistrong => vertices.chunks(2).all(|ends| ends.iter().any(is_leaf)),
            Kind::UniquelyRestricted => perfect_matchings(graph, &vertices) == 1,
            _ => true,
        }
}

fn is_forest(graph: &Graph, edges: impl Iterator<Item = Edge>) -> bool {
    let mut labels: Vec<Vertex> = graph.vertices().collect();
    edges.into_iter().all(|edge| {
        let [a, b] = graph.ends(edge).map(|v| labels[v as usize]);
        labels.iter_mut().filter(|label| **label == a).for_each(|label| *label = b);
        a != b
    })
}

/// Whether class number `at` is valid beside the others.
pub fn fits(graph: &Graph, kind: Kind, classes: &[Vec<Edge>], at: usize) -> bool {
    let with = |other: usize| is_forest(graph, classes[at].iter().chain(&classes[other]).copied());
    is_class(graph, kind, &classes[at])
        && (kind != Kind::Acyclic || (0..classes.len()).all(|other| other == at || with(other)))
}

fn extends(graph: &Graph, kind: Kind, edges: &[Edge], classes: &mut [Vec<Edge>]) -> bool {
    let Some((&edge, rest)) = edges.split_last() else { return true };
    let choices = classes.iter().position(Vec::is_empty).map_or(classes.len(), |empty| empty + 1);
    (0..choices).any(|at| {
        classes[at].push(edge);
        let works = fits(graph, kind, classes, at) && extends(graph, kind, rest, classes);
        classes[at].pop();
        works
    })
}

/// The fewest colors for `edges`, with all of the graph's adjacency.
pub fn colors_for(graph: &Graph, kind: Kind, edges: &[Edge]) -> u32 {
    (0..).find(|&count| extends(graph, kind, edges, &mut vec![Vec::new(); count])).unwrap() as u32
}

pub fn index(graph: &Graph, kind: Kind) -> u32 {
    colors_for(graph, kind, &graph.edge_ids().collect::<Vec<_>>())
}

/// Every valid class.
pub fn classes(graph: &Graph, kind: Kind) -> Vec<Vec<Edge>> {
    let mut all = vec![Vec::new()];
    for edge in graph.edge_ids() {
        let grown = all.iter().map(|class| [class, &[edge][..]].concat());
        all.extend(grown.filter(|class| is_class(graph, kind, class)).collect::<Vec<_>>());
    }
    all
}
