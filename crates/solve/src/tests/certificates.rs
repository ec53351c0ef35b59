//! Every route to a bound has a certificate that verifies.

use super::{only, small_graphs};
use crate::certificate::Writer;
use crate::{Backend, Engine, Options, Outcome, solve};
use semistrong_check::certificate::Verifier;
use semistrong_check::{Limits, Rejection, Statement};
use semistrong_graph::{Frame, Graph, Kind, NamedGraph, generate};
use std::collections::BTreeSet;
use std::time::Duration;

pub fn certify(graph: &Graph, options: &Options) -> (Outcome, String) {
    let outcome = solve(graph, &Options { certifiable: true, ..options.clone() }).unwrap();
    let certificate = written(graph, &outcome);
    (outcome, certificate)
}

pub fn written(graph: &Graph, outcome: &Outcome) -> String {
    written_named(&NamedGraph::numbered(graph.clone()), outcome)
}

pub fn written_named(named: &NamedGraph, outcome: &Outcome) -> String {
    let mut writer = Writer::new(Vec::new()).unwrap();
    writer.add(named, outcome).unwrap();
    String::from_utf8(writer.finish().unwrap()).unwrap()
}

pub fn verify(graph: &Graph, certificate: &str) -> Result<Statement, Rejection> {
    verify_named(&NamedGraph::numbered(graph.clone()), certificate)
}

pub fn verify_named(named: &NamedGraph, certificate: &str) -> Result<Statement, Rejection> {
    let mut verifier =
        Verifier::within(certificate.as_bytes(), Limits { threads: 2, ..Limits::default() })?;
    let statement = verifier.verify(named)?;
    verifier.finish().map(|()| statement)
}

/// Returns the name of the reason.
pub fn round_trip(graph: &Graph, options: &Options) -> &'static str {
    let (outcome, certificate) = certify(graph, options);
    let expected = Statement::Bounds {
        kind: options.kind,
        lower: outcome.lower.value,
        upper: outcome.upper(),
        frame: Frame::default(),
    };
    assert_eq!(
        verify(graph, &certificate).map_err(|why| why.to_string()),
        Ok(expected),
        "{graph:?}"
    );
    outcome.lower.reason.name()
}

#[test]
fn every_reason_of_every_kind_verifies() {
    let mut seen = BTreeSet::new();
    let extra =
        [generate::cycle(5), generate::path(6), generate::regular(10, 3, 0)].map(Result::unwrap);
    seen.insert(round_trip(
        &generate::icosahedron(),
        &only(Kind::Semistrong, &["weights", "symmetry", "cover"]),
    ));
    seen.insert(round_trip(
        &generate::icosahedron(),
        &only(Kind::Semistrong, &["weights", "cover"]),
    ));
    for graph in small_graphs().step_by(5).map(|small| small.0).chain(extra) {
        for &kind in Kind::CHAIN {
            seen.insert(round_trip(&graph, &Options { kind, threads: 1, ..Options::default() }));
            seen.insert(round_trip(&graph, &only(kind, &["weights", "symmetry", "cover"])));
            for &backend in Backend::AVAILABLE {
                seen.insert(round_trip(
                    &graph,
                    &Options { backend, ..only(kind, &["sat", "peeling"]) },
                ));
            }
        }
    }
    assert_eq!(
        Vec::from_iter(seen),
        [
            "clique", "cover", "degree", "join", "overfull", "parity", "path", "sat", "tree",
            "weights"
        ]
    );
}

#[test]
fn larger_refutations_verify_on_each_back_end() {
    // The wheel has ladders and callee selectors in its CNF.
    for graph in
        [generate::heawood(), generate::regular(30, 3, 2).unwrap(), generate::wheel(11).unwrap()]
    {
        for &backend in Backend::AVAILABLE {
            assert_eq!(
                round_trip(&graph, &Options { backend, engine: Engine::Sat, ..Options::default() }),
                "sat"
            );
        }
    }
}

#[test]
fn reasons_survive_the_renumbering_of_components() {
    for part in [
        generate::icosahedron(),
        generate::hypercube(4).unwrap(),
        generate::cycle(11).unwrap(),
        generate::path(9).unwrap(),
    ] {
        let scrambled = part.edges().iter().rev().map(|ends| ends.map(|v| 3 + (v * 7 + 5) % 19));
        let graph = Graph::from_edges(23, [[22, 0], [1, 0]].into_iter().chain(scrambled));
        assert_ne!(round_trip(&graph, &Options::default()), "degree");
    }
}

#[test]
fn unfinished_and_negative_results_verify() {
    let hurried = Options { time_limit: Some(Duration::from_millis(100)), ..Options::default() };
    round_trip(&generate::gnp(40, 0.5, 1).unwrap(), &hurried);
    round_trip(&generate::petersen(), &Options { colors: Some(4), ..Options::default() });
    assert_eq!(round_trip(&Graph::default(), &Options::default()), "degree");
}

#[test]
fn the_checkers_tree_algorithm_matches_the_solver() {
    let fits = |tree: &Graph| {
        solve(tree, &Options::default()).unwrap().lower.value as usize == tree.max_degree()
    };
    let mut seen = BTreeSet::new();
    for seed in 0..120 {
        let tree = generate::borderline_tree(3 + seed as u32 % 5, seed, fits).unwrap();
        let (outcome, certificate) = certify(&tree, &Options::default());
        seen.insert(round_trip(&tree, &Options::default()));
        let overstated = super::tampering::edit(&certificate, |entry| {
            entry["claim"]["lower"] = (outcome.lower.value + 1).into();
            entry["reason"] = serde_json::json!({"tree": seed % tree.vertex_count() as u64});
            entry["colors"] = serde_json::Value::Null;
        });
        assert!(
            verify(&tree, &overstated).unwrap_err().to_string().contains("the tree can be colored")
        );
    }
    assert_eq!(Vec::from_iter(seen), ["degree", "tree"]);
}
