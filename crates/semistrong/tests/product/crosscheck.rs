use crate::support::{Folder, generated, run};
use semistrong_graph::{Coloring, Graph, Kind, Stop};
use semistrong_harness::crosscheck::trees::{Algorithm, TreeCheck};
use semistrong_harness::crosscheck::treewidth::{Decider, TreewidthCheck};
use semistrong_harness::crosscheck::{Comparison, Disagreement};
use semistrong_solve::treewidth::{Decision, decide};
use semistrong_solve::{LowerBound, Options, Reason};
use semistrong_tree::{borderline_tree, linear};
use serde_json::{Value, json};

fn counts(report: &Value) -> Value {
    json!([report["checked"], report["agreed"], report["disagreed"], report["unknown"]])
}

#[test]
fn the_three_tree_methods_agree() {
    insta::assert_snapshot!(
        run("crosscheck trees --max-order 11 --random 30 --borderline 40 --max-degree 5", "")
            .text()
    );
    let piped = run("crosscheck trees --json", &generated("borderline-tree 4 --count 9")).json(0);
    assert_eq!(counts(&piped), json!([9, 9, 0, 0]));
    run("crosscheck trees -", &generated("cycle 3")).fails(2, "the cycle 0 -- 1 -- 2 -- 0");
    run("crosscheck trees -", "").fails(2, "nothing to check");
}

/// Puts `broken` on trial with borderline trees, and shrinks the first on which it is caught.
fn catch(broken: Algorithm) -> Disagreement {
    let check = TreeCheck { options: Default::default(), algorithms: vec![broken] };
    let caught = |graph: Graph| match check.judge(&graph) {
        Comparison::Disagreed(reason) => Some(Disagreement { graph, reason }),
        _ => None,
    };
    let found = (0..20).find_map(|seed| caught(borderline_tree(4, seed).unwrap())).unwrap();
    assert!(found.graph.edge_count() > 8);
    check.shrink(found, &Stop::default())
}

#[test]
fn a_broken_tree_answer_is_caught_and_shrunk() {
    let wasteful = catch(("the lazy one", |forest, _| Some(linear::color_with_spare(forest))));
    assert!(wasteful.reason.contains("and the lazy one from root"), "{}", wasteful.reason);
    assert!(wasteful.graph.edge_count() <= 8, "{wasteful:?}");
    let invalid = catch(("the cheat", |forest, _| {
        let colors: Vec<_> =
            linear::solve(forest).colors.iter().map(|color| color % forest.max_degree()).collect();
        Some(Coloring::from(colors))
    }));
    assert!(invalid.reason.contains("colors wrongly"), "{}", invalid.reason);
}

#[test]
fn the_dynamic_programs_agree_with_the_other_methods() {
    insta::assert_snapshot!(
        run("crosscheck treewidth --count 25 --max-order 20 --time-limit 600", "").text()
    );
    let given =
        run("crosscheck treewidth --json", &generated("borderline-tree 3 --count 4")).json(0);
    assert_eq!(counts(&given), json!([12, 12, 0, 0]));
    assert_eq!(given["groups"][0]["kind"], "proper");
    let wide = run("crosscheck treewidth - --json --time-limit 0.2", &generated("complete 18"));
    assert_eq!(counts(&wide.json(3)), json!([3, 0, 0, 3]));
}

#[test]
fn a_broken_dynamic_program_is_caught_and_shrunk() {
    fn as_kind(graph: &Graph, colors: u32, kind: Kind) -> Option<Decision> {
        decide(graph, colors, &Options { kind, ..Options::default() })
    }
    let forgetful: Decider = |graph, colors, options| match decide(graph, colors, options)? {
        Decision::Refuted(bound) => {
            Some(Decision::Refuted(LowerBound { reason: Reason::Treewidth(vec![0]), ..bound }))
        }
        colored => Some(colored),
    };
    let broken: [(Decider, &str); 3] = [
        (|graph, colors, _| as_kind(graph, colors, Kind::Strong), "the dynamic program refutes"),
        (|graph, colors, _| as_kind(graph, colors, Kind::Proper), "colors wrongly"),
        (forgetful, "the checker rejects"),
    ];
    for (decide, sign) in broken {
        let check = TreewidthCheck { options: Options::default(), decide };
        let caught = |graph: Graph| match check.judge(&graph) {
            Comparison::Disagreed(reason) => Some(Disagreement { graph, reason }),
            _ => None,
        };
        let found = (0..20).find_map(|number| caught(check.random_graph(number, 2, 30).unwrap()));
        let shrunk = check.shrink(found.unwrap(), &Stop::default());
        assert!(shrunk.reason.contains(sign) && shrunk.graph.edge_count() <= 8, "{shrunk:?}");
    }
}

#[test]
fn both_sides_of_the_reduction_agree_on_yes_and_no() {
    insta::assert_snapshot!(
        run("crosscheck reduction -k 3..4 --count 3 --planted 1 --time-limit 600", "").text()
    );
}

#[test]
fn no_instances_get_certificates_that_verify() {
    let folder = Folder::new();
    let graphs = generated("petersen --to graph6") + &generated("complete 4 --to graph6");
    folder.run("crosscheck reduction - --gadget paper --certificate proofs", &graphs).exits(0);
    assert_eq!(std::fs::read_dir(folder.path("proofs")).unwrap().count(), 3);
    let statement = folder.run("verify proofs/k3-1.h.edges proofs/k3-1.cert", "").text();
    assert!(statement.contains("at least 4"), "{statement}");
}

#[test]
fn a_broken_gadget_is_caught_shrunk_and_saved() {
    let folder = Folder::new();
    folder.write("loose", &generated("path 8"));
    let snark = generated("flower-snark 5");
    let report = folder
        .run("crosscheck reduction - --gadget-file loose --save found --json", &snark)
        .json(1);
    assert_eq!(counts(&report), json!([1, 0, 1, 0]));
    assert!(report["disagreement"]["edges"].as_u64().unwrap() < 30);
    let saved = folder.read(report["disagreement"]["file"].as_str().unwrap());
    let again =
        folder.run("crosscheck reduction - --gadget-file loose --save found", &saved).exits(1);
    assert!(again.stdout.contains("disagreement-2.edges"), "{}", again.stdout);
    folder.run("crosscheck reduction -", &saved).exits(0);
}

#[test]
fn a_timeout_is_unknown_and_never_agreement() {
    let trees =
        run("crosscheck trees --json --time-limit 0 --max-order 0 --random 0 --borderline 5", "");
    assert_eq!(counts(&trees.json(3)), json!([5, 0, 0, 5]));
    let snark = run("crosscheck reduction - --json --time-limit 0", &generated("flower-snark 5"));
    assert_eq!(counts(&snark.json(3)), json!([2, 0, 0, 2]));
}
