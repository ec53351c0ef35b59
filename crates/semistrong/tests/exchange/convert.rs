use crate::Desk;

const PATH: &str = "a b\nb c\n";

#[test]
fn colors_are_written_where_a_format_has_attributes() {
    let result = r#"{"coloring":[{"u":"b","v":"c","color":2,"callee":"c"},{"u":"a","v":"b","color":1,"callee":"a"}]}"#;
    let desk = Desk::with(&[("result.json", result)]);
    let formats = ["edgelist", "csv", "graphml", "gml", "dot", "pajek", "mtx", "json", "netjson"];
    let written =
        formats.map(|to| desk.answer(&format!("convert --coloring result.json --to {to}"), PATH));
    insta::assert_snapshot!(written.join("\n"));
    desk.refuses(
        "convert --coloring result.json --to g6",
        PATH,
        2,
        "graph6 has no place for colors",
    );
    desk.refuses("convert --coloring result.json", "a b\nb c\nc a\n", 1, "has no color");
}

#[test]
fn the_extension_picks_the_format_and_the_compression() {
    let desk = Desk::with(&[]);
    desk.answer("convert -o path.GraphML.gz", PATH);
    assert_eq!(desk.answer("convert path.GraphML.gz --format graphml", ""), PATH);
    assert!(std::fs::read(desk.0.path().join("path.GraphML.gz")).unwrap().starts_with(b"\x1f\x8b"));
    desk.refuses("convert -o path.xyz", PATH, 2, "--to");
}

#[test]
fn a_stream_needs_a_format_that_holds_several_graphs() {
    let desk = Desk::with(&[]);
    for format in ["sparse6", "dimacs", "gml", "dot", "pajek", "json", "adjlist", "matrix"] {
        let text = desk.answer(&format!("convert --to {format}"), "Bw\n@\nDlK\n");
        assert_eq!(desk.answer("convert --to graph6", &text), "Bw\n@\nDlK\n", "{format}");
    }
    desk.refuses("convert --to csv", "Bw\nDlK\n", 2, "several graphs");
}

#[test]
fn lists_are_written_for_networkx_where_it_can_read_them() {
    let desk = Desk::with(&[]);
    let lists = desk.answer("convert --to adjlist", PATH);
    assert!(lists.ends_with(")\na b\nb a c\nc b\n"), "{lists}");
    assert_eq!(desk.answer("convert --to g6", &lists.repeat(2)), "Bg\nBg\n");
    assert_eq!(desk.answer("convert --to hog-adjlist", PATH), "a: b\nb: a c\nc: b\n\n");
    assert_eq!(desk.answer("convert --to adjlist", "A_\n@\n"), "0: 1\n1: 0\n\n0:\n\n");
    let spaced = desk.run("convert --to adjlist", "\"a b\" c\n");
    assert!(spaced.out.starts_with("\"a b\": c") && spaced.err.contains("networkx does not read"));
    desk.refuses("convert --to xlsx", PATH, 2, "xlsx is only read");
}

#[test]
fn losses_are_announced() {
    let desk = Desk::with(&[]);
    assert!(desk.run("convert --to dimacs", PATH).err.contains("renumbered from 1"));
    assert!(
        desk.run("convert --to csv", ":EtN\n")
            .err
            .contains("isolated vertices are left out: there are 4")
    );
    assert_eq!(desk.run("convert --to dimacs", "1 2\n").err, "");
}

#[test]
fn a_failure_leaves_earlier_files_as_they_were() {
    let desk = Desk::with(&[("out.s6", "old"), ("in.edges", PATH)]);
    desk.refuses(
        "convert -o out.s6",
        "Bw\nD?\n",
        2,
        "standard input: line 2: the graph6 line is truncated",
    );
    desk.refuses("convert in.edges -o in.edges --to g6", "", 2, "would replace the input");
    assert_eq!(
        (desk.read("out.s6"), desk.read("in.edges"), desk.file_count()),
        ("old".into(), PATH.into(), 2)
    );
}
