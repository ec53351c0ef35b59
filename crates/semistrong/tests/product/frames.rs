//! `--kind protocol`, `--channels`, `--convergecast`, `--sink`, `--interference-hops` and `--slots`.

use crate::support::{Folder, generated, run};
use serde_json::{Value, json};

const LINE: &str = "s a\na b\nb c\nc d\n";
const ROUTES: &str = "from,to,packets\na,s,1\nb,a,0\nc,b,1\nd,c,2\n";
const FRAME: &str = "--links routes --convergecast --kind protocol --channels 2";

fn folder() -> Folder {
    Folder::with(&[("line", LINE), ("routes", ROUTES)])
}

#[test]
fn what_people_read() {
    let folder = folder();
    let commands = [
        format!("schedule line {FRAME}"),
        format!("schedule line {FRAME} --device b"),
        format!("schedule line {FRAME} --slots 6"),
        format!("schedule line {FRAME} --csv"),
        format!("solve line {FRAME} --show-coloring"),
        "schedule line --sink s".into(),
        "schedule line --kind strong --interference-hops 2".into(),
    ];
    let shown = commands.map(|line| folder.run(&format!("{line} --threads 1"), "").text());
    insta::assert_snapshot!(shown.join("\n"));
}

#[test]
fn callees_may_be_adjacent_under_the_protocol_kind() {
    let folder = Folder::with(&[("path", "a b\nb c\nc d\n"), ("links", "a b\nd c\n")]);
    let slots = |flags: &str| {
        folder.run(&format!("solve path --links links --directed --json {flags}"), "").json(0)["upper"].take()
    };
    assert_eq!([slots("--kind protocol"), slots(""), slots("--channels 2")], [1, 2, 1]);
}

/// A line of n sensors needs 2n − 1 slots with enough channels, and 3n − 3 with one.
#[test]
fn lines_of_sensors_take_their_known_lengths() {
    for sensors in [3, 8, 40] {
        let line = generated(&format!("path {}", sensors + 1));
        let frame = |flags| {
            run(&format!("schedule --sink 0 --kind protocol --json {flags}"), &line).json(0)
        };
        assert_eq!(frame("")["upper"], 3 * sensors - 3);
        assert_eq!(frame("--channels 2")["upper"], 2 * sensors - 1);
    }
}

/// Two lines of 12 sensors make 156 calls. If all hear each other, C channels leave C(C − 1)/2 cells of the
/// last slots empty.
#[test]
fn the_last_slots_cannot_be_full() {
    let line = generated("path 25");
    for channels in [2u64, 3, 4] {
        let flags = format!("--sink 12 --interference-hops 24 --channels {channels}");
        let found = run(&format!("schedule --json {flags}"), &line).json(0);
        assert_eq!(found["upper"], (156 + channels * (channels - 1) / 2).div_ceil(channels));
    }
}

#[test]
fn every_packet_arrives_and_the_latency_is_that_of_the_slots() {
    let grid = generated("grid 6 7");
    let found = run("schedule --sink 0 --sink 41 --channels 3 --json", &grid).json(0);
    let (mut held, mut arrivals) = (vec![1; 42], Vec::new());
    for (slot, calls) in (1..).zip(found["slots"].as_array().unwrap()) {
        for call in calls.as_array().unwrap() {
            let [from, to] = ["caller", "callee"]
                .map(|end| call[end].as_str().unwrap().parse::<usize>().unwrap());
            assert!(held[from] > 0 && (1..=3).contains(&call["channel"].as_u64().unwrap()));
            (held[from], held[to]) = (held[from] - 1, held[to] + 1);
            arrivals.extend([0, 41].contains(&to).then_some(slot));
        }
    }
    let mean = f64::from(arrivals.iter().sum::<u32>()) / 40.0;
    assert_eq!(found["latency"], json!({"packets": 40, "mean": mean, "worst": arrivals[39]}));
}

#[test]
fn a_frame_of_fixed_length_gets_a_yes_or_a_no_with_its_bottleneck() {
    let folder = folder();
    let ask = |slots| {
        let flags = format!("{FRAME} --slots {slots} --json --certificate cert");
        let answer = folder.run(&format!("schedule line {flags}"), "").json(0);
        assert!(folder.run(&format!("verify line cert {FRAME}"), "").text().contains(" 7"));
        answer
    };
    let (yes, no) = (ask(7), ask(6));
    assert_eq!([&yes["status"], &no["status"]], ["colorable", "not-colorable"]);
    assert_eq!(no["slots"], json!([]));
    assert!(!no["bottleneck_links"].as_array().unwrap().is_empty());
}

#[test]
fn a_frame_is_checked_against_its_rules() {
    let folder = folder();
    for file in ["frame.json", "frame.csv"] {
        folder.run(&format!("schedule line {FRAME} -o {file} --certificate cert"), "").exits(0);
        folder.run(&format!("verify line {file} {FRAME}"), "").exits(0);
        let narrower = FRAME.replace("--channels 2", "--channels 1");
        folder.run(&format!("verify line {file} {narrower}"), "").fails(1, "channel");
    }
    for other in ["--channels 3", "--channels 2 --interference-hops 2", ""] {
        folder.run(&format!("verify line cert --links routes --convergecast {other}"), "").exits(1);
    }
    folder.write("one", "from,to,packets\na,s,0\nb,a,1\n");
    let verify = |rows: &str| {
        folder
            .run("verify line - --links one --convergecast", &format!("slot,caller,callee\n{rows}"))
    };
    verify("1,b,a\n2,a,s\n").exits(0);
    verify("2,b,a\n1,a,s\n").fails(1, "holds no packet");
}

#[test]
fn keeping_lists_the_cells_to_add_and_to_remove() {
    let folder = Folder::with(&[("grid", &generated("grid 5 5"))]);
    let command = "schedule grid --channels 2 --kind protocol --sink 0";
    folder.run(&format!("{command} -o old.csv"), "").exits(0);
    let same = folder.run(&format!("{command} --keep old.csv --json"), "").json(0);
    assert_eq!([&same["added"], &same["removed"]], [&json!([]); 2]);
    folder.write("grid", &(folder.read("grid") + "24 25\n"));
    let new = folder.run(&format!("{command} --keep old.csv --json"), "").json(0);
    let row = |slot: &Value, call: &Value| {
        format!("{slot},{},{},{}", call["caller"], call["callee"], call["channel"]).replace('"', "")
    };
    let cells = |field: &str| {
        Vec::from_iter(new[field].as_array().unwrap().iter().map(|cell| row(&cell["slot"], cell)))
    };
    let mut rows = Vec::from_iter(folder.read("old.csv").lines().skip(1).map(String::from));
    rows.retain(|row| !cells("removed").contains(row));
    rows.extend(cells("added"));
    let slots = (1..).zip(new["slots"].as_array().unwrap());
    let mut now = Vec::from_iter(slots.flat_map(|(slot, calls)| {
        calls.as_array().unwrap().iter().map(move |call| row(&slot.into(), call))
    }));
    rows.sort();
    now.sort();
    assert_eq!(rows, now);
    assert_eq!(cells("added").len(), cells("removed").len() + 9);
}

#[test]
fn a_coupling_map_with_both_directions_has_a_way_in() {
    let folder = Folder::with(&[("chip", "0 1\n1 0\n1 2\n2 1\n2 3\n3 2\n3 4\n4 3\n")]);
    let layers =
        |flags: &str| folder.run(&format!("schedule chip --kind strong --json {flags}"), "");
    layers("--links chip").fails(2, "--undirected");
    let with_hops = |hops| layers(&format!("--links chip --undirected --interference-hops {hops}"));
    assert_eq!([1, 2].map(|hops| with_hops(hops).json(0)["upper"].take()), [3, 4]);
}

#[test]
fn what_is_verified_over_several_hops_is_not_called_the_graphs_index() {
    let folder = Folder::with(&[("path", "0 1\n1 2\n2 3\n3 4\n")]);
    let flags = "--kind strong --interference-hops 2";
    folder.run(&format!("solve path {flags} --json -o result --certificate cert"), "").exits(0);
    for (file, claim) in [("cert", "exactly 4"), ("result", "4 colors")] {
        let text = folder.run(&format!("verify path {file} {flags}"), "").text();
        assert!(text.contains(&format!("{claim}, if interference reaches over 2 hops")), "{text}");
    }
}

#[test]
fn bad_routes_name_their_row() {
    let folder = folder();
    let faults = [
        ("from,to\na,s\nb,c\nc,b\n", "cycle"),
        ("from,to\na,s\nb,a\nb,c\n", "line 4"),
        ("from,to,packets\na,s,1\nb,a,-1\n", "line 3"),
        ("from,to\na,s\nc,a\n", "line 3"),
        ("from,to,callee\na,s,a\n", "line 2"),
        ("from,to,packets\na,s,100000\nb,a,1\n", "limit"),
    ];
    for (rows, cause) in faults {
        folder.write("bad", rows);
        folder
            .run("schedule line --links bad --convergecast", "")
            .fails(2, cause)
            .fails(2, "bad: line");
    }
}

#[test]
fn what_does_not_combine_is_refused_with_the_reason() {
    let folder = folder();
    let refusals = [
        ("schedule line --convergecast", "--links"),
        ("schedule line --sink s --links routes", "cannot be used with"),
        ("schedule line --sink z", "\"z\""),
        ("schedule line --channels 65", "limit of 64"),
        ("schedule line --kind acyclic", "acyclic"),
        ("solve line --kind acyclic --channels 2", "not as acyclic"),
        ("count line --colors 3 --kind protocol", "protocol"),
        ("matching line --kind protocol", "protocol"),
    ];
    for (command, cause) in refusals {
        folder.run(command, "").fails(2, cause);
    }
}

#[test]
fn a_sink_says_what_it_leaves_out_and_what_it_proves() {
    let told = run("schedule --sink s --json", "s a\na b\nx y\n").fails(0, "left out: x, y");
    told.fails(0, "only for this tree");
}
