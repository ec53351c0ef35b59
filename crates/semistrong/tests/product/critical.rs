use crate::support::{CUBIC_12, Folder, generated, hard_graph, lines, run};
use serde_json::json;

const SQUARE_WITH_TAIL: &str = "d tail\na b\nb c\nc d\nd a\n";

#[test]
fn the_subgraph_keeps_its_names_and_reads_back() {
    let found =
        run("critical", SQUARE_WITH_TAIL).fails(0, "critical subgraph for the semistrong index 4");
    assert_eq!(found.stdout, "a b\nb c\nc d\nd a\n");
    let folder = Folder::new();
    folder.run("critical --kind proper -o core.graphml", SQUARE_WITH_TAIL).exits(0);
    assert_eq!(folder.run("convert core.graphml", "").text(), "d tail\nc d\nd a\n");
    let edgeless = run("critical --json", "B?\n").json(0);
    assert_eq!((&edgeless["status"], &edgeless["subgraph"]), (&json!("critical"), &json!([])));
}

#[test]
fn a_stream_needs_a_format_that_holds_one() {
    assert_eq!(run("critical", CUBIC_12).fails(2, "--to graph6").stdout, "");
    let histogram = |graphs: &str| run("census --json", graphs).json(0)["histogram"].clone();
    let cores = run("critical --to graph6", CUBIC_12).text();
    assert_eq!(histogram(&cores), histogram(CUBIC_12));
    let again = lines(&run("critical --json", &cores).text());
    let sizes = lines(&run("solve --json", &cores).text());
    assert!(again.iter().map(|own| &own["needed"]).eq(sizes.iter().map(|own| &own["edges"])));
}

#[test]
fn out_of_time_it_prints_the_smallest_so_far() {
    let whole = run("critical --time-limit 0", &hard_graph()).fails(3, "may not be minimal");
    assert_eq!(run("solve --json --time-limit 0", &whole.stdout).json(3)["vertices"], 60);
    // The index of a forest takes no search, and its edges do.
    let part =
        run("critical --time-limit 0 --json --kind semistrong", &generated("path 50")).json(3);
    assert_eq!(
        (&part["status"], &part["lower"], &part["upper"]),
        (&json!("unfinished"), &json!(3), &json!(3))
    );
}
