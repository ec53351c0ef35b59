use crate::support::{AWKWARD_PATH, Folder};
use std::collections::BTreeSet;

#[test]
fn a_small_picture_in_each_language() {
    let folder = Folder::with(&[("at.txt", "id x y\nb 1 0\nunused 5 5\na 0 0\n")]);
    let pictures = ["svg", "tex", "dot"]
        .map(|to| folder.run(&format!("draw --positions at.txt --to {to}"), "a b\n").text());
    insta::assert_snapshot!(pictures.join("\n"));
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    let [svg, tikz, dot] = ["svg", "tikz", "dot"]
        .map(|to| folder.run(&format!("draw --to {to}"), AWKWARD_PATH).text());
    assert!(svg.contains(">&lt;b&gt;<") && !svg.contains("<b>") && !svg.contains('\x1b'));
    assert!(tikz.contains(r"{\textless{}b\textgreater{}}") && tikz.contains(r"{a\_1\%}"));
    assert!(tikz.contains(r"\texttt{\char34}\textbackslash{}}") && !tikz.contains('\x1b'));
    let lists = |text: &str| folder.run("convert --to adjlist", text).text();
    assert_eq!(lists(&dot), lists(AWKWARD_PATH));
}

#[test]
fn thirty_classes_have_thirty_looks_and_thirty_panels() {
    let star: String = (1..=30).map(|leaf| format!("0 {leaf}\n")).collect();
    let svg = Folder::new().run("draw --panels", &star).text();
    let is_edge = |line: &&str| line.contains(r#"stroke-width="2.60""#);
    let looks: BTreeSet<_> = svg
        .lines()
        .filter(is_edge)
        .filter_map(|line| line.split_once("stroke="))
        .map(|parts| parts.1)
        .collect();
    assert_eq!((looks.len(), svg.matches(">color 30<").count()), (30, 2));
}

#[test]
fn a_seed_repeats_and_another_differs() {
    let folder = Folder::new();
    let [first, again, other] =
        [1, 1, 2].map(|seed| folder.run(&format!("draw --gadget T5 --seed {seed}"), "").text());
    assert!(first == again && first != other);
}

#[test]
fn gadgets_have_their_names_and_their_terminal_edges_highlighted() {
    let folder = Folder::new();
    let svg = folder.run("draw --gadget R", "").text();
    assert!(["gadget R", ">u<", ">w1<", ">y6<", ">z3<"].iter().all(|text| svg.contains(text)));
    // Two edges and the legend's sample.
    assert_eq!(svg.matches("stroke-linecap").count(), 3);
    folder.run("draw --gadget B4", "").fails(2, "B with an odd k");
}

#[test]
fn nothing_false_or_unreadable_is_drawn() {
    let clash = r#"{"coloring":[{"u":"a","v":"b","color":1},{"u":"b","v":"c","color":1}]}"#;
    let folder = Folder::with(&[("clash.json", clash), ("at.txt", "a 0 0\nb 1 1\n")]);
    folder
        .run("draw --coloring clash.json -o out.svg", "a b\nb c\n")
        .fails(1, "share a vertex and a color");
    folder
        .run("draw --positions at.txt -o out.svg", "a b\nb c\n")
        .fails(2, "no position for the vertex \"c\"");
    folder.run("draw -o out.png", "a b\n").fails(2, "choose from svg");
    folder.run("draw -o out.svg", "p edge 600000 0\n").fails(2, "past a picture's limit");
    assert_eq!(folder.file_count(), 2);
}

#[test]
fn graphs_without_edges_or_extent_draw() {
    let folder = Folder::with(&[("heap.txt", "a 1e300 1\nb 1e300 1\n")]);
    for (line, input) in [
        ("draw --panels", "?"),
        ("draw", "@"),
        ("draw", "D??"),
        ("draw --panels --positions heap.txt --range 0", ""),
    ] {
        let svg = folder.run(line, input).text();
        assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    }
}
