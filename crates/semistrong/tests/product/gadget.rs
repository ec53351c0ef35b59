use crate::support::{Folder, generated, run};
use semistrong::Backend;
use semistrong_formats::{LineDecoder, write_graph6};
use semistrong_graph::{Coloring, Graph, Kind, NamedGraph, Stop, generate};
use semistrong_harness::gadget::{Finding, Prover};
use semistrong_reduce::{Family, Gadget, Shape};
use serde_json::json;

#[test]
fn every_built_in_gadget_is_proved_for_degrees_3_to_10() {
    let report = run("gadget check", "").text();
    insta::assert_snapshot!(report);
    assert_eq!(run("gadget check --backend varisat", "").text(), report);
}

#[test]
fn a_users_gadget_is_proved_or_refuted() {
    run("gadget check - -k 4", &run("gadget show -k 4", "").text()).exits(0);
    let too_long = run("gadget check - -k 3 --json", &generated("path 8")).json(1);
    assert_eq!(json!([too_long["forcing"], too_long["extension"]]), json!(["refuted", "proved"]));
    assert_ne!(too_long["counterexample"][0]["color"], too_long["counterexample"][6]["color"]);
    let shown = run("gadget check - -k 3", &generated("path 8")).exits(1).stdout;
    assert_eq!(shown.matches("<- terminal edge").count(), 2);
    assert_eq!(
        run("gadget check - -k 3 --json", "u a\na b\nb v\n").json(1)["extension"],
        "refuted"
    );
}

#[test]
fn a_certificate_proves_the_gadget_and_no_other() {
    let folder = Folder::new();
    for flags in ["-k 4", "-k 5 --gadget tree", "-k 6"] {
        folder.run(&format!("gadget check {flags} --certificate proof"), "").exits(0);
        let statement =
            folder.run("verify - proof", &run(&format!("gadget show {flags}"), "").text()).text();
        assert!(statement.contains("is a gadget for"), "{statement}");
    }
    folder.run("verify - proof", &run("gadget show -k 8", "").text()).fails(1, "another graph");
    folder
        .run("gadget check - -k 3 --certificate none", &generated("path 8"))
        .fails(1, "no certificate");
    assert!(!folder.path("none").exists());
}

#[test]
fn what_cannot_be_a_gadget_is_bad_input() {
    run("gadget check - -k 3", &generated("star 3 --to edgelist").replace('0', "hub"))
        .fails(2, "--terminals");
    run("gadget check - -k 3 --terminals 1,2", &generated("star 4")).fails(2, "has degree 4");
    run("gadget check - -k 3 --terminals 0,1", &generated("path 5")).fails(2, "exactly one");
    assert_eq!(
        run("gadget check -k 9 --gadget tree --time-limit 0 --json", "").json(3)["status"],
        "unknown"
    );
}

/// Whether any of the 3-colorings that begin with `colors` is semistrong and passes `accept`.
fn some_coloring(graph: &Graph, colors: &mut Vec<u32>, accept: &impl Fn(&[u32]) -> bool) -> bool {
    let so_far =
        Graph::from_edges(graph.vertex_count(), graph.edges()[..colors.len()].iter().copied());
    let coloring = Coloring::from(colors.clone());
    if semistrong_check::check_coloring(&so_far, Kind::Semistrong, &coloring).is_err() {
        return false;
    }
    colors.len() == graph.edge_count() && accept(colors)
        || colors.len() < graph.edge_count()
            && (0..3).any(|color| {
                colors.push(color);
                let found = some_coloring(graph, colors, accept);
                colors.pop();
                found
            })
}

#[test]
fn both_conditions_match_brute_force() {
    let mut seen = std::collections::BTreeSet::new();
    for seed in 0..400 {
        let n = 3 + seed as u32 % 4;
        let inside = generate::gnp(n, 0.4, seed).unwrap();
        let graph = Graph::from_edges(
            n as usize + 2,
            [[n, 0], [n + 1, 1]].into_iter().chain(inside.edges().iter().copied()),
        );
        let Ok(shape) = Shape::new(NamedGraph::numbered(graph), [n, n + 1], 3) else { continue };
        let (padded, edges) = (shape.padded().graph, shape.graph().edge_count());
        let differ = some_coloring(&padded, &mut vec![0], &|colors| colors[0] != colors[1]);
        let extend = some_coloring(&padded, &mut vec![0, 0], &|colors| {
            Gadget::new("", shape.clone(), colors[..edges].to_vec()).is_some()
        });
        let (prover, stop) = (Prover::new(&shape, Backend::default()), Stop::default());
        assert_eq!(matches!(prover.counterexample(&stop).unwrap(), Finding::Example(_)), differ);
        assert_eq!(matches!(prover.extension("", &stop).unwrap(), Finding::Example(_)), extend);
        seen.insert((differ, extend));
    }
    assert_eq!(seen.len(), 4);
}

fn graph6(graphs: impl Iterator<Item = Graph>) -> String {
    let mut lines = Vec::new();
    graphs.for_each(|graph| write_graph6(&graph, &mut lines).unwrap());
    String::from_utf8(lines).unwrap()
}

#[test]
fn the_search_finds_t4_among_the_trees_and_check_accepts_it() {
    let search =
        run("gadget search -k 4 --bipartite --girth 12", &graph6(semistrong_tree::all_trees(8)));
    let found = search.fails(0, "(9 edges, 10 vertices)").stdout;
    let mut gadget = Graph::default();
    LineDecoder::default().decode(found.as_bytes(), &mut gadget).unwrap();
    let t4 =
        semistrong_reduce::Gadget::built_in(Family::Tree, 4).unwrap().shape().graph().to_petgraph();
    assert!(petgraph::algo::is_isomorphic(&gadget.to_petgraph(), &t4));
    run("gadget check - -k 4", &found).exits(0);
}

#[test]
fn the_filters_drop_short_and_odd_cycles() {
    let count = |flags: &str, inside: &str| {
        run(&format!("gadget search {flags}"), inside).text().lines().count()
    };
    // The insides of B_5 and Q_6: a 4-cycle, and the same with a chord.
    let (square, diamond) = (generated("cycle 4"), generated("cycle 4") + "0 2\n");
    assert_eq!(
        ["-k 5 --bipartite --girth 4", "-k 5 --girth 5"].map(|flags| count(flags, &square)),
        [2, 0]
    );
    assert_eq!(
        ["-k 6", "-k 6 --bipartite", "-k 6 --girth 4"].map(|flags| count(flags, &diamond)),
        [1, 0, 0]
    );
}
