//! The built-in gadgets, H, and colorings carried both ways.

use semistrong_check::check_coloring;
use semistrong_graph::{Coloring, Graph, Kind, NamedGraph, generate};
use semistrong_reduce::{Family, Gadget, ReduceError, Reduction, Shape, ShapeError};
use std::collections::BTreeSet;

/// K_{k,k} with the Latin square as its coloring.
fn latin(k: u32) -> (NamedGraph, Coloring) {
    let graph = generate::complete_bipartite(k, k).unwrap();
    let colors = Vec::from_iter(graph.edges().iter().map(|[u, v]| (u + v) % k));
    (NamedGraph::numbered(graph), Coloring::from(colors))
}

fn reduce(source: NamedGraph, family: Family) -> Reduction {
    let gadget = Gadget::built_in(family, source.graph.max_degree() as u32).unwrap();
    Reduction::new(source, gadget).unwrap()
}

#[test]
fn gadgets_have_their_names_and_sizes() {
    let size = |family: Family, k| {
        let gadget = Gadget::built_in(family, k).unwrap();
        format!("{} {}", gadget.name(), gadget.shape().graph().edge_count())
    };
    assert_eq!(
        [3, 4, 5, 6, 8].map(|k| size(Family::Paper, k)),
        ["B_3 4", "R 20", "B_5 6", "Q_6 7", "Q_8 9"]
    );
    assert_eq!([3, 4, 10].map(|k| size(Family::Tree, k)), ["T_3 4", "T_4 9", "T_10 81"]);
    assert_eq!(Gadget::built_in(Family::Paper, 2).unwrap_err(), ShapeError::Degree(2));
}

#[test]
fn the_papers_coloring_of_r_verifies() {
    let classes = [
        "w1-w2 y3-z1 y4-z2 x3-y6 x1-y1",
        "w2-w3 y5-z2 y6-z3 x1-y2 x2-y3",
        "w3-w1 y1-z3 y2-z1 x2-y4 x3-y5",
        "u-z1 v-z2 w1-x1 w2-x2 w3-x3",
    ];
    let gadget = Gadget::built_in(Family::Paper, 4).unwrap();
    let r = gadget.shape().named();
    let color = |&[a, b]: &[u32; 2]| {
        let edge = format!("{}-{}", r.name(a), r.name(b));
        (classes.iter().position(|class| class.contains(&edge)).unwrap() as u32 + 1) % 4
    };
    let papers = Coloring::from(Vec::from_iter(r.graph.edges().iter().map(color)));
    assert_eq!(check_coloring(&r.graph, Kind::Semistrong, &papers), Ok(()));
    assert_eq!(gadget.coloring().colors, papers.colors);
}

#[test]
fn lifting_then_projecting_returns_the_coloring() {
    for (&family, k) in Family::ALL.iter().flat_map(|family| (3..=12).map(move |k| (family, k))) {
        let (source, proper) = latin(k);
        let reduction = reduce(source, family);
        let (h, lifted) = (&reduction.target().graph, reduction.lift(&proper).unwrap());
        assert_eq!((h.max_degree() as u32, lifted.color_count()), (k, k));
        assert_eq!(check_coloring(h, Kind::Semistrong, &lifted), Ok(()));
        assert_eq!(reduction.project(&lifted).unwrap(), proper);
    }
}

#[test]
fn invalid_colorings_are_not_carried() {
    let (source, mut proper) = latin(3);
    let reduction = reduce(source, Family::Paper);
    let mut lifted = reduction.lift(&proper).unwrap();
    lifted.colors[2] = lifted.colors[0];
    assert!(reduction.project(&lifted).unwrap_err().to_string().contains("share a vertex"));
    proper.colors[0] = u32::MAX;
    assert!(reduction.lift(&proper).unwrap_err().to_string().ends_with("it uses 4 colors"));
}

#[test]
fn a_coloring_that_calls_a_terminal_makes_no_gadget() {
    let path = |n| Shape::new(NamedGraph::numbered(generate::path(n).unwrap()), [0, n - 1], 3);
    assert!(Gadget::new("good", path(5).unwrap(), vec![0, 1, 2, 0]).is_some());
    assert!(Gadget::new("too short", path(4).unwrap(), vec![0, 1, 0]).is_none());
    assert!(Gadget::new("improper", path(5).unwrap(), vec![0, 1, 1, 0]).is_none());
}

#[test]
fn names_show_edge_and_role_and_never_collide() {
    let names = |own: [&str; 4]| {
        let source = NamedGraph::new(generate::complete(4).unwrap(), own.iter().collect());
        let h = reduce(source, Family::Paper).target().clone();
        h.graph.vertices().map(|v| h.name(v).to_string()).collect::<Vec<_>>()
    };
    assert_eq!(names(["a", "b", "c", "d"])[3..7], ["d", "a~b~u1", "a~b~v1", "a~b~w1"]);
    for awkward in [["a", "b~c", "a~b", "c"], ["a", "b", "a~b~u1", "~0~a~b~u1"]] {
        assert_eq!(names(awkward).into_iter().collect::<BTreeSet<_>>().len(), 22);
    }
}

#[test]
fn an_irregular_graph_is_refused_with_two_vertices() {
    let star = NamedGraph::numbered(Graph::from_edges(4, [[0, 1], [0, 2], [0, 3]]));
    let refused = Reduction::new(star, Gadget::built_in(Family::Tree, 3).unwrap()).unwrap_err();
    assert_eq!(refused, ReduceError::Irregular("0".into(), 3, "1".into(), 1));
}
