//! Each fast form of the conflicts against the kind's rule, and that against the checker.

use crate::classes::stars;
use crate::model::conflicts::Conflicts;
use crate::treewidth::is_exact_for;
use crate::upper::first_fit;
use crate::{Options, unpinned_question};
use semistrong_check::check_coloring;
use semistrong_graph::{Coloring, Graph, Joints, Kind, Link, Network, Stop, Traffic};
use semistrong_sat::{Answer, Backend, Encoding};

/// The edges 0–1 and 2–3, numbered 0 and 1, with every set of joints between them.
fn pairs() -> impl Iterator<Item = (Kind, Joints, Graph)> {
    let pair = |kind, bits: u32| {
        let joints = [0, 2].map(|row| [0, 1].map(|column| bits >> (row + column) & 1 == 1));
        let joined = (0..4).filter(|at| bits >> at & 1 == 1).map(|at| [at / 2, 2 + at % 2]);
        (kind, joints, Graph::from_edges(4, [[0, 1], [2, 3]].into_iter().chain(joined)))
    };
    Kind::ALL.iter().flat_map(move |&kind| (0..16).map(move |bits| pair(kind, bits)))
}

fn fit_one_color(network: Network, kind: Kind) -> bool {
    let question =
        semistrong_sat::Question { edges: vec![0, 1], ..unpinned_question(network, kind, 1) };
    let (encoding, stop) = (Encoding::new(network, question).unwrap(), Stop::default());
    encoding.load(Backend::default(), &stop).unwrap().solve(&[], None, &stop) == Answer::Satisfiable
}

#[test]
fn every_form_knows_which_edges_clash() {
    for (kind, joints, graph) in pairs() {
        let (clash, stop) = (kind.clash(joints), Stop::default());
        let mut conflicts = Conflicts::new(&graph, kind);
        let verdicts = [
            semistrong_check::Checker::default().matching(&graph, kind, &[0, 1]).is_err(),
            conflicts.rivals(0).iter().any(|rival| rival.edge() == 1 && rival.clashes()),
            if kind.couples_callees() { clash } else { crate::small::clash(&graph, kind, [0, 1]) },
            stars::greedy_clique((&graph).into(), kind, [&[], &[0, 1]], &stop).0.len() == 2,
            !fit_one_color((&graph).into(), kind),
        ];
        assert_eq!(verdicts, [clash; 5], "{kind} {joints:?}");
        // First fit may miss a way to share a color, but never invents one.
        assert!(
            !clash || first_fit::first_class(&graph, kind, &[0, 1]) == [0],
            "{kind} {joints:?}"
        );
        if is_exact_for(kind) {
            let weights = Vec::from_iter(graph.edge_ids().map(|edge| u32::from(edge < 2)));
            let options = Options { kind, ..Options::default() };
            let class = crate::treewidth::heaviest_class(&graph, &weights, &options).unwrap();
            assert_eq!(class.len() == 1, clash, "{kind} {joints:?}");
        }
    }
}

#[test]
fn every_form_knows_which_callees_conflict() {
    for (kind, joints, graph) in pairs().filter(|pair| pair.0.has_callees()) {
        for sides in [[0, 0], [0, 1], [1, 0], [1, 1]] {
            let link = |edge: u32| {
                let ends = graph.ends(edge);
                Link { callee: Some(ends[sides[edge as usize]]), ..Link::plain(ends) }
            };
            let traffic = Traffic::new(graph.clone(), vec![link(0), link(1)]);
            let network = Network::from(&traffic);
            let at_sides = |rival: &crate::model::conflicts::Rival| {
                rival.edge() == 1 && rival.conflicts_at(sides[0], sides[1])
            };
            let verdicts = [
                check_coloring(network, kind, &Coloring::from(vec![0, 0])).is_err(),
                Conflicts::new(&graph, kind).rivals(0).iter().any(at_sides),
                Conflicts::new(network, kind).rivals(0).iter().any(|rival| rival.clashes()),
                !fit_one_color(network, kind),
                first_fit::color(network, kind, &[], &[0, 1], &Stop::default()) != [0, 0],
            ];
            assert_eq!(verdicts, [kind.conflict(joints, sides); 5], "{kind} {joints:?} {sides:?}");
        }
    }
}
