use crate::support::{Folder, Output};
use serde_json::{Value, json};

/// Verifies colors for the path a-b-c-d-e-f-g, after changing the result.
fn verify(colors: [u32; 6], change: impl FnOnce(&mut Value)) -> Output {
    let (folder, names) = (Folder::new(), ["a", "b", "c", "d", "e", "f", "g"]);
    folder.write(
        "path.edges",
        &names.windows(2).map(|ends| ends.join(" ") + "\n").collect::<String>(),
    );
    let edge = |(ends, color): (&[&str], u32)| json!({"u": ends[1], "v": ends[0], "color": color});
    let mut result = json!({"coloring": names.windows(2).zip(colors).map(edge).collect::<Value>()});
    change(&mut result);
    folder.run("verify path.edges -", &result.to_string())
}

const VALID: [u32; 6] = [1, 2, 1, 3, 2, 3];

#[test]
fn a_coloring_alone_is_enough() {
    assert!(verify(VALID, |_| ()).text().contains("a semistrong coloring with 3 colors"));
    verify([1, 2, 1, 2, 1, 2], |result| result["kind"] = "proper".into()).exits(0);
}

#[test]
fn each_fault_is_named() {
    verify([1, 1, 2, 3, 4, 5], |_| ())
        .fails(1, "edges a -- b and b -- c share a vertex and a color");
    verify([1, 2, 1, 3, 1, 4], |_| ()).fails(1, "edge c -- d has no end of degree 1");
    verify([0, 2, 1, 3, 2, 3], |_| ()).fails(1, "colors count from 1");
    type Change = fn(&mut Value);
    let changes: [(Change, &str); 9] = [
        (
            |result| result["coloring"][0]["callee"] = "b".into(),
            "the callee b of edge a -- b is adjacent to an end of c -- d",
        ),
        (|result| result["coloring"][0]["callee"] = "g".into(), "not one of its ends"),
        (|result| result["coloring"][0]["u"] = "c".into(), "edge c -- a is not in the graph"),
        (|result| result["coloring"][1] = result["coloring"][0].clone(), "is colored twice"),
        (
            |result| drop(result["coloring"].as_array_mut().unwrap().pop()),
            "edge f -- g has no color",
        ),
        (|result| result["upper"] = 2.into(), "claims 2 colors, but there are 3"),
        (|result| result["lower"] = 4.into(), "do not fit"),
        (|result| result["vertices"] = 8.into(), "claims 8 vertices"),
        (|result| result["kind"] = "strong".into(), "are joined by an edge"),
    ];
    for (change, reason) in changes {
        verify(VALID, change).fails(1, reason);
    }
}

#[test]
fn what_cannot_be_checked_does_not_pass() {
    verify(VALID, |result| *result = json!({"status": "not-colorable", "coloring": null}))
        .fails(2, "--certificate");
    verify(VALID, |result| result["coloring"][0]["color"] = (-1).into()).fails(2, "line 1");
}

#[test]
fn results_and_graphs_pair_up_in_a_stream() {
    let folder = Folder::new();
    folder.write("two.g6", "Bw\nCF\n");
    let results = folder.run("solve two.g6 --json", "").text();
    assert_eq!(folder.run("verify two.g6 -", &results).text().lines().count(), 2);
    folder
        .run("verify two.g6 -", results.lines().next().unwrap())
        .fails(1, "fewer results than graphs");
    folder.run("verify two.g6 -", &results.repeat(2)).fails(1, "more results than graphs");
    folder.run("verify - -", "").fails(2, "only one");
    // As Windows PowerShell redirects it.
    let wide: Vec<u8> =
        format!("\u{feff}{results}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(folder.path("wide.json"), wide).unwrap();
    folder.run("verify two.g6 wide.json", "").exits(0);
}
