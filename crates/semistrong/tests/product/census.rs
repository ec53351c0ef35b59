use crate::support::{CUBIC_12, Folder, generated, run};
use serde_json::{Value, json};
use std::collections::BTreeMap;

#[test]
fn the_cubic_graphs_on_12_vertices_have_the_known_histogram() {
    let census = run("census --json", CUBIC_12).json(0);
    assert_eq!(json!([census["graphs"], census["unresolved"]]), json!([85, 0]));
    assert_eq!(census["histogram"], json!({"5": 19, "6": 60, "7": 6}));
}

#[test]
fn splits_and_examples_are_printed() {
    insta::assert_snapshot!(
        run("census --by order,delta --examples 2", "?\n@\nBw\nBW\nBo\n>>graph6<<C~\n:An\n").text()
    );
}

#[test]
fn histograms_and_filters_agree_with_solve_for_every_kind() {
    let graphs = generated("gnp 7 0.45 --count 400 --to graph6");
    for kind in semistrong::Kind::CHAIN {
        let (mut histogram, mut picked) = (BTreeMap::<String, u64>::new(), String::new());
        for (line, result) in
            graphs.lines().zip(run(&format!("solve --json --kind {kind}"), &graphs).text().lines())
        {
            let result: Value = serde_json::from_str(result).unwrap();
            *histogram.entry(result["upper"].to_string()).or_default() += 1;
            if result["upper"].as_u64() > result["max_degree"].as_u64() {
                picked += &format!("{line}\n");
            }
        }
        let census = run(
            &format!("census --kind {kind} --threads 3 --json --filter 'index > delta'"),
            &graphs,
        )
        .exits(0);
        assert_eq!(census.stdout, picked);
        assert_eq!(
            serde_json::from_str::<Value>(&census.stderr).unwrap()["histogram"],
            json!(histogram)
        );
    }
}

#[test]
fn other_formats_are_counted_and_picked_as_graph6() {
    assert_eq!(run("census --filter index=3", "a b\nb c\nc a\n").text(), "Bw\n");
    assert_eq!(run("census --json", "").json(0)["graphs"], 0);
    run("census", ":AJ\n").fails(0, "dropped");
    run("census --strict", ":AJ\n").fails(2, "line 1: --strict");
}

#[test]
fn graphs_that_run_out_of_time_are_saved_for_a_second_pass() {
    let (folder, hard) = (Folder::new(), generated("regular 40 4 --count 2 --to graph6"));
    let input = format!("A_\n{hard}");
    for name in ["unresolved-1.g6", "unresolved-2.g6"] {
        let census = folder.run("census --json --time-limit 0", &input).json(3);
        assert_eq!(
            json!([census["graphs"], census["unresolved"], census["unresolved_files"]]),
            json!([3, 2, [name]])
        );
        assert_eq!(folder.read(name), hard);
    }
    for flags in ["--unresolved later", "--unresolved later --checkpoint state"] {
        folder.write("later", "");
        folder.run(&format!("census --time-limit 0 {flags}"), &input).exits(3);
        assert_eq!(folder.read("later"), hard);
    }
    folder.run("census later --unresolved ./later", "").fails(2, "two purposes");
}

#[test]
fn a_bad_line_is_named_and_the_totals_before_it_are_printed() {
    let folder = Folder::new();
    folder.write("picked", "earlier\n");
    let output = folder.run("census --json --filter n>0 -o picked", &format!("{CUBIC_12}D?\nBw\n"));
    let census = output.fails(2, "line 86: the graph6 line is truncated").json(2);
    assert_eq!(json!([census["graphs"], census["finished"]]), json!([85, false]));
    assert_eq!(folder.read("picked"), "earlier\n");
    run("census --filter radius>3", "").fails(2, "--filter: expected a number or one of index");
    run("census --filter 1/m>0", "A_\n@\n").fails(2, "line 2: the condition divides by zero");
}

#[test]
fn a_census_does_not_depend_on_the_kind_of_stream() {
    // The path and the triangle on three vertices.
    let expected = run("census --json", "Bg\nBw\n").json(0);
    let streams = [
        ">>planar_code<<\x03\x02\0\x01\x03\0\x02\0\x03\x02\x03\0\x03\x01\0\x01\x02\0",
        "\x03\x02\0\x03\0\x03\x02\x03\0\x03\0",
        "3 b,ac,b\n3 bc,ca,ab\n",
        ">A geng\nBg 2\nBw 3\n",
    ];
    for stream in streams {
        assert_eq!(run("census --json", stream).json(0), expected, "{stream:?}");
    }
    assert_eq!(run("census", streams[1]).exits(0).stderr, "read as: multicode\n");
    run("census", &streams[0][..30]).fails(2, "graph 2: the planar_code is cut short");
}
