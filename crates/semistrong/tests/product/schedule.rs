use crate::support::{AWKWARD_PATH, Folder};
use semistrong::schedule::Schedule;
use std::collections::BTreeSet;

/// Four devices in a row, each at exactly the range from the next, and one far off.
const ROW: &str = "id;x;y\na;0,1;0\nb;0,4;0\nc;0,7;0\nd;1,0;0\nfar;9;9\n";

#[test]
fn each_view_of_a_schedule() {
    let folder = Folder::new();
    let views = [
        "--compare-strong",
        "--device a",
        "--csv",
        "--csv --device d",
        "--json --compare-strong --device b",
    ];
    let shown = views.map(|view| {
        folder.run(&format!("schedule --positions - --range 0.3 --threads 1 {view}"), ROW).text()
    });
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn links_match_all_pairs_and_no_callee_is_disturbed() {
    let points: Vec<[i64; 3]> = (0..60).map(|n| [n * n % 23, n * 7 % 19, n % 3]).collect();
    let rows: String =
        (0..).zip(&points).map(|(n, [x, y, z])| format!("{n},{x},{y},{z}\n")).collect();
    let in_range = |u: usize, v: usize| {
        u != v && (0..3).map(|i| (points[u][i] - points[v][i]).pow(2)).sum::<i64>() <= 9
    };
    let json = Folder::new()
        .run("schedule --positions - --range 3 --json", &format!("id,x,y,z\n{rows}"))
        .text();
    let schedule: Schedule = serde_json::from_str(&json).unwrap();
    let mut used = BTreeSet::new();
    for slot in &schedule.slots {
        let calls: Vec<[usize; 2]> = slot
            .iter()
            .map(|call| [&call.caller, &call.callee].map(|id| id.parse().unwrap()))
            .collect();
        assert_eq!(BTreeSet::from_iter(calls.as_flattened()).len(), 2 * calls.len());
        for &[caller, callee] in &calls {
            let heard: Vec<_> =
                calls.as_flattened().iter().filter(|&&busy| in_range(callee, busy)).collect();
            assert_eq!(heard, [&caller]);
            assert!(used.insert((caller.min(callee), caller.max(callee))));
        }
    }
    assert_eq!(
        used,
        (0..60)
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .filter(|&(u, v)| in_range(u, v))
            .collect()
    );
    assert!(used.len() > 40);
}

#[test]
fn a_schedule_cut_short_is_valid_and_says_so() {
    let folder = Folder::new();
    folder.run("generate gnp 60 0.4 -o links.edges", "").text();
    let text = folder.run("schedule links.edges --time-limit 0.05", "");
    assert!(
        text.code == 3
            && text.stdout.contains("not proved optimal")
            && text.stdout.contains("time limit: 0.05 s")
    );
    assert_eq!(folder.run("schedule links.edges --time-limit 0.05 -o slots.json", "").code, 3);
    folder.run("verify links.edges slots.json", "").text();
}

#[test]
fn degrees_are_never_taken_for_meters() {
    let (folder, command) = (Folder::new(), "schedule --positions - --range 80");
    // Three masts 67 m apart in a row, and one far off.
    let rows = "a,48.1,11.5\nb,48.1006,11.5\nc,48.1012,11.5\nd,48.11,11.52\n";
    let links = |flags: &str, header: &str| {
        let summary = folder.run(&format!("{command} {flags}"), &format!("{header}{rows}")).text();
        summary.lines().nth(1).unwrap().split(", ").nth(1).unwrap().to_owned()
    };
    folder.run(command, rows).fails(2, "--coordinates degrees");
    assert_eq!(links("--columns name,lat,lon", "name,lat,lon\n"), "2 links");
    assert_eq!(links("--coordinates degrees", ""), "2 links");
    assert_eq!(links("--coordinates plane", "name,lat,lon\n"), "6 links");
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    assert!(!folder.run("schedule", AWKWARD_PATH).text().contains('\x1b'));
    let csv = folder.run("schedule --csv", AWKWARD_PATH).text();
    assert!(csv.contains(",'=1+1") && !csv.contains(",=1+1"), "{csv}");
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = Folder::new();
    folder.run("schedule --positions -", ROW).fails(2, "--range");
    folder.run("schedule --positions - --range nan", ROW).fails(2, "expected a distance");
    folder.run("schedule --device z", "a b\n").fails(2, "no device is called \"z\"");
    folder
        .run("schedule --positions - --range 1", "a 0 0\nb 1 x\n")
        .fails(2, "line 2: the coordinate \"x\"");
}
