use crate::support::{generated, hard_graph, lines, run};
use semistrong::{Graph, Options, Solution};
use serde_json::json;

const HOUSE: &str = "roof left\nroof right\nleft right\nleft porch\nright yard\nporch yard\n";

#[test]
fn output_for_people_and_for_programs() {
    insta::assert_snapshot!(run("solve --json", "a b\nb c\n").text(), @r#"{"kind":"semistrong","vertices":3,"edges":2,"max_degree":2,"status":"optimal","lower":2,"upper":2,"lower_reason":"degree","coloring":[{"u":"a","v":"b","color":1,"callee":"b"},{"u":"b","v":"c","color":2,"callee":"c"}]}"#);
    insta::assert_snapshot!(run("solve --show-coloring", HOUSE).text(), @"
    semistrong chromatic index: 5 (optimal)
      graph: 5 vertices, 6 edges, maximum degree 3
      lower bound 5: no two of some 5 edges can share a color
      read as: edgelist, ends in columns 1 and 2
      color 1: left -> roof, porch -> yard
      color 2: right -> roof
      color 3: left -> right
      color 4: left -> porch
      color 5: right -> yard
    ");
    insta::assert_snapshot!(run("solve --colors 3 --kind proper --show-coloring", HOUSE).text(), @"
    proper coloring with 3 colors: yes, found one with 3
      graph: 5 vertices, 6 edges, maximum degree 3
      lower bound 3: vertex left has 3 edges
      read as: edgelist, ends in columns 1 and 2
      color 1: roof -- left, right -- yard
      color 2: roof -- right, left -- porch
      color 3: left -- right, porch -- yard
    ");
    insta::assert_snapshot!(run("solve --colors 3", HOUSE).text(), @"
    semistrong coloring with 3 colors: no
      graph: 5 vertices, 6 edges, maximum degree 3
      lower bound 5: no two of some 5 edges can share a color
      read as: edgelist, ends in columns 1 and 2
    ");
    insta::assert_snapshot!(run("solve --colors 3 --json", HOUSE).text(), @r#"{"kind":"semistrong","vertices":5,"edges":6,"max_degree":3,"status":"not-colorable","lower":5,"upper":null,"lower_reason":"clique","coloring":null}"#);
}

#[test]
fn the_json_is_the_librarys_solution() {
    let edges = [("\"q\"", "é\\"), ("é\\", "<b>"), ("<b>", "\"q\""), ("<b>", "7")];
    let file = json!({"nodes": (["\"q\"", "é\\", "<b>", "7"].map(|id| json!({"id": id}))), "links": (edges.map(|(u, v)| json!({"source": u, "target": v})))});
    let printed = run("solve --json", &file.to_string()).text();
    let solution = semistrong::solve(&Graph::from_edges(edges).unwrap(), &Options::new()).unwrap();
    assert_eq!(serde_json::from_str::<Solution>(&printed).unwrap(), solution);
    assert_eq!(printed.trim_end(), serde_json::to_string(&solution).unwrap());
}

#[test]
fn a_stream_is_printed_in_order_whatever_the_threads() {
    let stream = ["gnp 9 0.5 --count 300", "gnp 18 0.5 --count 4", "tree 12 --count 300"]
        .map(generated)
        .concat();
    let alone = run("solve --json --threads 1", &stream).text();
    let sizes = |text: &str| {
        lines(text)
            .iter()
            .map(|result| (result["edges"].clone(), result["upper"].clone()))
            .collect::<Vec<_>>()
    };
    assert_eq!(alone.lines().count(), 604);
    assert_eq!(sizes(&run("solve --json --threads 4", &stream).text()), sizes(&alone));
}

#[test]
fn graphs_without_edges_have_index_zero() {
    let results = lines(&run("solve --json", "?\n@\r\n>>graph6<<A_").text());
    let figures: Vec<_> = results
        .iter()
        .map(|result| json!([result["vertices"], result["status"], result["upper"]]))
        .collect();
    assert_eq!(json!(figures), json!([[0, "optimal", 0], [1, "optimal", 0], [2, "optimal", 1]]));
}

#[test]
fn results_before_a_bad_line_are_kept() {
    for bad in ["D?", "D?_?", ":", "D?\u{7f}"] {
        let output = run("solve --json", &format!("Bw\nCF\n{bad}\nBw\n")).fails(2, "line 3");
        assert_eq!(output.stdout.lines().count(), 2);
    }
}

#[test]
fn a_time_limit_gives_honest_bounds_and_status_3() {
    let result = run("solve --json --time-limit 0.1", &hard_graph()).json(3);
    assert_eq!(result["status"], "bounded");
    assert!(result["lower"].as_u64() < result["upper"].as_u64());
    assert_eq!(
        run("solve --json --time-limit 0.1 --colors 215", &hard_graph()).json(3)["status"],
        "unknown"
    );
}

#[test]
fn bad_flags_and_sizes_are_refused() {
    run("solve --colors 1000000000", HOUSE).fails(2, "limit of 100000000");
    run("solve --time-limit=-1", HOUSE).fails(2, "number of seconds");
    run("solve --time-limit nan", HOUSE).fails(2, "number of seconds");
    run("solve --threads 0", HOUSE).fails(2, "--threads");
    run("solve --kind odd", HOUSE).fails(2, "choose from");
    run("solve missing.edges", "").fails(2, "missing.edges");
    run("solve", "p edge 4000000000 1\ne 1 2\n").fails(2, "limit");
    for engine in ["auto", "sat"] {
        assert_eq!(
            run(&format!("solve --json --colors 100000000 --engine {engine}"), HOUSE).json(0)["status"],
            "colorable"
        );
    }
}

#[test]
fn loops_and_repeats_are_dropped_aloud_or_refused() {
    let messy = "a b\nb a\na a\nb c\n";
    assert_eq!(run("solve --json", messy).fails(0, "1 loop").json(0)["edges"], 2);
    run("solve --strict", messy).fails(2, "the first is \"b\" -- \"a\"");
}

#[test]
fn the_back_end_is_chosen_by_name() {
    let graph = generated("petersen");
    assert_eq!(run("solve --json --engine sat --backend varisat", &graph).json(0)["upper"], 5);
    let cadical = run("solve --json --engine sat --backend cadical", &graph);
    match cfg!(all(feature = "cadical", not(target_env = "msvc"))) {
        true => assert_eq!(cadical.json(0)["upper"], 5),
        false => drop(cadical.fails(2, "this build has no CaDiCaL")),
    }
}

#[test]
fn tied_components_close_even_if_they_cannot_all_keep_their_searches() {
    let part = generated("regular 60 3 --seed 1");
    let copy = |at: u32| {
        part.lines().map(move |line| format!("{at}x{}\n", line.replace(' ', &format!(" {at}x"))))
    };
    let copies: String = (0..40).flat_map(copy).collect();
    let index = run("solve --json", &part).json(0)["upper"].clone();
    assert_eq!(run("solve --json --threads 1 --memory-limit 32", &copies).json(0)["upper"], index);
}

#[test]
fn a_cnf_past_the_memory_limit_leaves_the_bounds_open() {
    let ended = run("solve --json --engine sat --memory-limit 8", &hard_graph());
    assert_eq!(ended.fails(3, "the memory limit of 8 MB").json(3)["status"], "bounded");
}

/// On one thread, a dive on this graph cuts a pricing short and then begins another.
#[test]
fn a_dive_goes_on_after_an_abandoned_pricing() {
    let graph = include_str!("data/regular-40-6.edges");
    assert_eq!(run("solve --kind strong --threads 1 --json", graph).json(0)["upper"], 18);
}
