use crate::support::{Folder, generated, run};

#[test]
fn named_graphs_have_their_known_index() {
    let known = [
        ("petersen", 5),
        ("prism 3", 6),
        ("prism 5", 8),
        ("prism 17", 6),
        ("prism 18", 5),
        ("hypercube 3", 6),
        ("cycle 7", 4),
        ("complete-bipartite 3 4", 12),
    ];
    for (family, index) in known {
        assert_eq!(run("solve --json", &generated(family)).json(0)["upper"], index, "{family}");
    }
}

#[test]
fn a_seed_gives_the_same_graph_in_every_release() {
    let families = [
        "gnp 9 0.5",
        "regular 10 3",
        "class-two 10 3",
        "tree 9",
        "borderline-tree 3",
        "unit-disk 9 4",
        "scale-free 9 2",
        "delaunay 9",
        "holed-grid 8",
        "kneser-cover 5 2 2",
        "cograph 9",
        "threshold 9",
    ];
    let lines = families.map(|family| {
        format!("{family}: {}", generated(&format!("{family} --seed 7 --to sparse6")))
    });
    insta::assert_snapshot!(lines.concat());
}

#[test]
fn a_count_walks_through_the_seeds() {
    let one = |seed| generated(&format!("tree 12 --to sparse6 --seed {seed}"));
    assert_eq!(generated("tree 12 --count 2 --seed 4"), one(4) + &one(5));
    run("generate tree 5 --count 2 --to edgelist", "").fails(2, "holds one graph");
}

#[test]
fn isolated_vertices_survive_an_edge_list() {
    assert_eq!(run("solve --json", &generated("gnp 30 0.02")).json(0)["vertices"], 30);
}

#[test]
fn a_refusal_leaves_an_earlier_file_alone() {
    let folder = Folder::new();
    folder.write("graph", "0 1\n");
    folder.run("generate regular 7 3 -o graph", "").fails(2, "even number of vertices");
    folder.run("generate complete 1000000 -o graph", "").fails(2, "limit of 100000000 edges");
    assert_eq!(folder.read("graph"), "0 1\n");
}
