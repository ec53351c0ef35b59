//! Values from the literature, each found and certified by the whole solver on a shuffled graph.

use super::certificates::{certify, verify};
use super::{cover_of, shuffled};
use crate::Options;
use semistrong_check::Statement;
use semistrong_graph::generate::{self, Generated};
use semistrong_graph::{Frame, Graph, Kind};

fn proved(graph: Generated, kind: Kind, colors: Option<u32>) -> Statement {
    let graph: Graph = shuffled(&graph.unwrap(), 1);
    let options = Options { kind, colors, threads: 1, ..Options::default() };
    verify(&graph, &certify(&graph, &options).1).unwrap()
}

#[track_caller]
fn assert_index(graph: Generated, kind: Kind, index: u32) {
    assert_eq!(
        proved(graph, kind, None),
        Statement::Bounds { kind, lower: index, upper: Some(index), frame: Frame::default() }
    );
}

/// It follows from Diwan, arXiv:1712.03535, by a rank argument.
#[test]
fn the_d_cube_needs_2d_colors() {
    for dimension in 3..=6 {
        for kind in [Kind::UniquelyRestricted, Kind::Semistrong] {
            assert_index(generate::hypercube(dimension), kind, 2 * dimension);
        }
    }
}

/// Lužar, Máčajová, Škoviera and Soták, arXiv:2101.04768.
#[test]
fn just_the_covers_of_an_odd_graph_have_2d_minus_1_strong_colors() {
    for degree in 3..=4 {
        let odd_graph = generate::kneser(2 * degree - 1, degree - 1).unwrap();
        assert_index(Ok(cover_of(&odd_graph, 6, 1)), Kind::Strong, 2 * degree - 1);
    }
    // A cover of the Petersen graph has a multiple of 10 vertices, and no cycle of length 4.
    for graph in [Ok(generate::heawood()), Ok(generate::mcgee()), generate::prism(10)] {
        let statement = proved(graph, Kind::Strong, Some(5));
        assert!(matches!(statement, Statement::Bounds { lower: 6.., .. }));
    }
}

/// Basavaraju and Chandran, 2009. The lower bound is in arXiv:0804.4681, with Kummini.
#[test]
fn k_p_p_needs_p_plus_2_acyclic_colors() {
    for p in [3, 5, 7, 11] {
        assert_index(generate::complete_bipartite(p, p), Kind::Acyclic, p + 2);
    }
}

/// The bound for even orders is in arXiv:0804.4681, and a perfect 1-factorization of K_{p+1} meets it.
#[test]
fn k_p_and_k_p_minus_1_need_p_acyclic_colors() {
    for p in [5, 7, 13, 31] {
        assert_index(generate::complete(p), Kind::Acyclic, p);
        assert_index(generate::complete(p - 1), Kind::Acyclic, p);
    }
}

/// Isaacs, 1975.
#[test]
fn flower_snarks_need_4_proper_colors() {
    for length in [5, 7, 21, 301] {
        assert_index(generate::flower_snark(length), Kind::Proper, 4);
    }
}
