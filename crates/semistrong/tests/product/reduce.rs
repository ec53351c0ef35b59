use crate::support::{Folder, generated, run};

#[test]
fn names_show_the_edge_and_the_role() {
    insta::assert_snapshot!(run("reduce", "a b\na c\na d\nb c\nb d\nc d\n").text());
}

#[test]
fn colorings_travel_both_ways_and_verify() {
    let folder = Folder::new();
    for (family, k, gadget) in
        [("heawood", 3, "paper"), ("hypercube 4", 4, "paper"), ("complete 6", 5, "tree")]
    {
        let step =
            |command: &str, output: &str| folder.write(output, &folder.run(command, "").text());
        step(&format!("generate {family}"), "g");
        step(&format!("reduce g --gadget {gadget}"), "h");
        step("solve g --kind proper --json", "proper");
        step(&format!("reduce g --gadget {gadget} --lift proper --json"), "lifted");
        folder.run("verify h lifted", "").exits(0);
        step(&format!("solve h --colors {k} --json"), "found");
        step(&format!("reduce g --gadget {gadget} --project found --json"), "projected");
        folder.run("verify g projected", "").exits(0);
        assert!(folder.read("projected").starts_with(r#"{"kind":"proper""#));
    }
}

#[test]
fn a_snark_gives_a_no_instance() {
    let h = run("reduce", &generated("petersen")).text();
    assert_eq!(run("solve --colors 3 --json", &h).json(0)["status"], "not-colorable");
}

#[test]
fn the_tree_gadget_gives_a_bipartite_graph_of_girth_12() {
    let h = run("reduce --gadget tree --to sparse6", &generated("complete 5")).text();
    let mut graph = semistrong_graph::Graph::default();
    semistrong_formats::LineDecoder::default().decode(h.as_bytes(), &mut graph).unwrap();
    let graph = graph.to_petgraph();
    assert!(petgraph::algo::is_bipartite_undirected(&graph, 0.into()));
    let cycle_through = |edge| {
        let (mut rest, (u, v)) = (graph.clone(), graph.edge_endpoints(edge)?);
        rest.remove_edge(edge);
        petgraph::algo::dijkstra(&rest, u, Some(v), |_| 1).get(&v).map(|way_round| way_round + 1)
    };
    assert_eq!(graph.edge_indices().filter_map(cycle_through).min(), Some(12));
}

#[test]
fn bad_graphs_and_colorings_are_explained() {
    run("reduce", "a b\nb c\n").fails(2, r#"vertex "a" has degree 1, and vertex "b" has degree 2"#);
    run("reduce", &generated("cycle 5")).fails(2, "from 3 to 1000, not 2");
    let (folder, petersen) = (Folder::new(), generated("petersen"));
    folder.write("four", &folder.run("solve --kind proper --json", &petersen).text());
    folder.run("reduce --lift four", &petersen).fails(1, "it uses 4 colors");
    folder.run("reduce --project four", &petersen).fails(1, "is not in the graph");
    folder.write("junk", "{");
    folder
        .run("reduce --lift junk", &petersen)
        .fails(2, "junk: expected the output of solve --json");
}
