use crate::support::{Folder, generated, hard_graph, lines, run};
use serde_json::json;

const PATH: &str = "a b\nb c\nc d\nd e\n";

#[test]
fn each_graph_gets_its_count() {
    let text = run("count --colors 3", PATH).text();
    assert!(text.starts_with("semistrong colorings with at most 3 colors, up to renaming: 4\n"));
    let counts = lines(&run("count --colors 3 --json", "Bw\nC~\n@\n").text());
    assert!(counts.iter().map(|count| &count["colorings"]).eq(&[json!(1), json!(0), json!(1)]));
    assert!(counts.iter().all(|count| count["status"] == "exact"));
    let long = run("count --colors 3 --kind proper --json", &generated("path 131")).text();
    assert!(long.contains(r#""colorings":340282366920938463463374607431768211456}"#), "{long}");
}

#[test]
fn listed_colorings_pass_verify() {
    let folder = Folder::with(&[("path", PATH)]);
    let listed = folder.run("count path --colors 3 --list --json", "").text();
    let (last, colorings) = (lines(&listed).pop().unwrap(), listed.lines().take(4));
    assert_eq!((&last["colorings"], listed.lines().count()), (&json!(4), 5));
    colorings.for_each(|coloring| drop(folder.run("verify path -", coloring).exits(0)));
    let text = folder.run("count path --colors 3 --kind strong --list", "").fails(0, "renaming: 1");
    assert_eq!(text.stdout, "# a -- b, b -- c, c -- d, d -- e\n1 2 3 1\n");
}

#[test]
fn a_projection_lists_the_patterns_that_extend() {
    let folder = Folder::with(&[("outer", "e d\na b\n"), ("some", "a b\nb c\n")]);
    let list = |flags| folder.run(&format!("count --list {flags}"), PATH);
    assert_eq!(list("--colors 2 --onto outer").text(), "# a -- b, d -- e\n1 2\n");
    assert_eq!(
        list("--colors 3 --kind strong --edge d e --edge a b").text(),
        "# a -- b, d -- e\n1 1\n"
    );
    list("--colors 3 --edge a e").fails(2, "the chosen edges");
    list("--colors 3 --links some --onto outer").fails(2, "e -- d is no link");
}

#[test]
fn with_lists_colors_keep_their_names() {
    let folder = Folder::with(&[("links", "from,to,colors\na,b,2 4\nb,c,\n")]);
    let found =
        folder.run("count --colors 3 --links links --list", PATH).fails(0, "keep their names: 2");
    let mut rows = Vec::from_iter(found.stdout.lines().skip(1));
    rows.sort_unstable();
    assert_eq!(rows, ["2 1", "2 3"]);
    assert_eq!(
        folder.run("count --colors 100000000 --links links --json", PATH).json(0)["colorings"],
        199_999_998
    );
    folder.run("count --colors 3 --links links --kind acyclic", PATH).fails(2, "not as acyclic");
}

#[test]
fn out_of_time_is_at_least_and_never_an_exact_zero() {
    let unknown = run("count --colors 200 --time-limit 0 --json", &hard_graph()).json(3);
    assert_eq!((&unknown["status"], &unknown["colorings"]), (&json!("at-least"), &json!(0)));
    let many = run("count --colors 12 --time-limit 0.2", &generated("grid 12 12")).exits(3).stdout;
    assert!(many.contains("at least") && !many.contains("at least 0"), "{many}");
}
