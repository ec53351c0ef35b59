use crate::support::Folder;

const PATH: &str = "a b\nb c\n";

#[test]
fn colors_are_written_where_a_format_has_attributes() {
    let result = r#"{"coloring":[{"u":"b","v":"c","color":2,"callee":"c"},{"u":"a","v":"b","color":1,"callee":"a"}]}"#;
    let folder = Folder::with(&[("result.json", result)]);
    let formats = ["edgelist", "csv", "graphml", "gml", "dot", "pajek", "mtx", "json", "netjson"];
    let written = formats
        .map(|to| folder.run(&format!("convert --coloring result.json --to {to}"), PATH).text());
    insta::assert_snapshot!(written.join("\n"));
    folder
        .run("convert --coloring result.json --to g6", PATH)
        .fails(2, "graph6 has no place for colors");
    folder.run("convert --coloring result.json", "a b\nb c\nc a\n").fails(1, "has no color");
}

#[test]
fn the_extension_picks_the_format_and_the_compression() {
    let folder = Folder::new();
    folder.run("convert -o path.GraphML.gz", PATH).text();
    assert_eq!(folder.run("convert path.GraphML.gz --format graphml", "").text(), PATH);
    assert!(std::fs::read(folder.path("path.GraphML.gz")).unwrap().starts_with(b"\x1f\x8b"));
    folder.run("convert -o path.xyz", PATH).fails(2, "--to");
}

#[test]
fn a_stream_needs_a_format_that_holds_several_graphs() {
    let folder = Folder::new();
    for format in ["sparse6", "dimacs", "gml", "dot", "pajek", "json", "adjlist", "matrix"] {
        let text = folder.run(&format!("convert --to {format}"), "Bw\n@\nDlK\n").text();
        assert_eq!(folder.run("convert --to graph6", &text).text(), "Bw\n@\nDlK\n", "{format}");
    }
    folder.run("convert --to csv", "Bw\nDlK\n").fails(2, "several graphs");
}

#[test]
fn lists_are_written_for_networkx_where_it_can_read_them() {
    let folder = Folder::new();
    let lists = folder.run("convert --to adjlist", PATH).text();
    assert!(lists.ends_with(")\na b\nb a c\nc b\n"), "{lists}");
    assert_eq!(folder.run("convert --to g6", &lists.repeat(2)).text(), "Bg\nBg\n");
    assert_eq!(folder.run("convert --to hog-adjlist", PATH).text(), "a: b\nb: a c\nc: b\n\n");
    assert_eq!(folder.run("convert --to adjlist", "A_\n@\n").text(), "0: 1\n1: 0\n\n0:\n\n");
    let spaced = folder.run("convert --to adjlist", "\"a b\" c\n");
    assert!(
        spaced.stdout.starts_with("\"a b\": c") && spaced.stderr.contains("networkx does not read")
    );
    folder.run("convert --to xlsx", PATH).fails(2, "xlsx is only read");
}

#[test]
fn losses_are_announced() {
    let folder = Folder::new();
    assert!(folder.run("convert --to dimacs", PATH).stderr.contains("renumbered from 1"));
    assert!(
        folder
            .run("convert --to csv", ":EtN\n")
            .stderr
            .contains("isolated vertices are left out: there are 4")
    );
    assert_eq!(folder.run("convert --to dimacs", "1 2\n").stderr, "");
}

#[test]
fn a_failure_leaves_earlier_files_as_they_were() {
    let folder = Folder::with(&[("out.s6", "old"), ("in.edges", PATH)]);
    folder
        .run("convert -o out.s6", "Bw\nD?\n")
        .fails(2, "standard input: line 2: the graph6 line is truncated");
    folder.run("convert in.edges -o in.edges --to g6", "").fails(2, "would replace the input");
    assert_eq!(
        (folder.read("out.s6"), folder.read("in.edges"), folder.file_count()),
        ("old".into(), PATH.into(), 2)
    );
}
