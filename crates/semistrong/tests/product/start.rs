use crate::support::{Folder, generated, lines};

/// No search runs, so a good coloring can only come from the start.
const IDLE: &str =
    "--json --threads 1 --without small,local-search,annealing,memetic,growth,diving,sat,weights";

fn solved(graph: &str) -> Folder {
    let folder = Folder::with(&[("graph", graph)]);
    folder.write("old.json", &folder.run("solve graph --json", "").text());
    folder
}

#[test]
fn a_search_goes_on_from_an_earlier_result_in_any_order_of_edges() {
    let grid = generated("grid 20 20");
    let folder = solved(&grid);
    assert!(folder.run(&format!("solve graph {IDLE}"), "").json(3)["upper"].as_u64() > Some(6));
    let reversed: String = grid.lines().rev().map(|line| format!("{line}\n")).collect();
    let resumed = folder.run(&format!("solve --start old.json {IDLE}"), &reversed).json(0);
    assert_eq!(resumed["upper"], 6);
}

#[test]
fn a_start_that_no_longer_fits_is_repaired() {
    let folder = solved("a b\nb c\nc d\nd gone\n");
    let result = folder.run("solve --start old.json --json", "a b\nb c\nc d\nd a\na c\n").text();
    assert_eq!(lines(&result)[0]["upper"], 5);
    folder.write("new.json", &result);
    folder.run("verify - new.json", "a b\nb c\nc d\nd a\na c\n").exits(0);
}

#[test]
fn a_stream_takes_one_result_for_each_graph() {
    let stream = generated("regular 14 3 --count 5");
    let folder = solved(&stream);
    let uppers = |text: &str| Vec::from_iter(lines(text).iter().map(|line| line["upper"].clone()));
    let resumed = folder.run(&format!("solve graph --start old.json {IDLE}"), "");
    assert_eq!(uppers(&resumed.stdout), uppers(&folder.read("old.json")));
}

#[test]
fn a_start_for_another_graph_is_a_warning_and_an_unreadable_one_an_error() {
    let folder = solved("a b\nb c\n");
    let other = folder.run("solve --start old.json", "x y\ny z\n").exits(0);
    assert!(other.stderr.contains("old.json colors no edge of graph 1"), "{}", other.stderr);
    folder.write("broken.json", "{\"coloring\": [");
    folder.run("solve graph --start broken.json", "").fails(2, "broken.json");
    folder.run("solve graph --start missing.json", "").fails(2, "missing.json");
    folder.run("solve graph --start old.json --certificate old.json", "").fails(2, "would replace");
}

#[test]
fn a_schedule_goes_on_from_an_earlier_one() {
    let folder = Folder::with(&[("links", &generated("grid 20 20"))]);
    folder.write("old.json", &folder.run("schedule links --json", "").text());
    let hurried = "schedule links --json --time-limit 0";
    assert!(folder.run(hurried, "").json(3)["upper"].as_u64() > Some(6));
    assert_eq!(folder.run(&format!("{hurried} --start old.json"), "").json(3)["upper"], 6);
}
