//! `--links`, `--directed`, `--both-ways`, `--interference-range` and `--keep`.

use crate::cnf::solver_output;
use crate::support::{Folder, generated, lines, run};
use semistrong::links::{Link, Links};
use semistrong::{Graph, Options, Solver, Status, certificates};
use serde_json::{Value, json};

const PATH: &str = "a b\nb c\nc d\nd e\n";
const LINKS: &str = "from,to,callee,demand,colors\na,b,b,2,\nb,c,,0,\nd,c,,,2 5-6\nd,e,d,,\n";
const ROW: &str = "id,x,y\na,0,0\nb,1,0\nc,2,0\nd,3,0\ne,4,0\n";

fn folder() -> Folder {
    Folder::with(&[("path", PATH), ("links", LINKS), ("row", ROW)])
}

/// The network that a line of a data file holds, and its index if it has one.
fn known(case: &Value) -> (Graph, Option<u32>) {
    let name = |id: &Value| id.as_str().map_or_else(|| id.to_string(), Into::into);
    let number = |value: &Value| value.as_u64().map(|number| number as u32);
    let is_ordered = case["convergecast"] == true;
    let link = |row: &Value| {
        let mut link = Link::new(name(&row["from"]), name(&row["to"]));
        let colors: Option<Vec<u32>> = serde_json::from_value(row["colors"].clone()).unwrap();
        link.colors = colors.map(|colors| colors.into_iter().map(|color| color..=color).collect());
        if is_ordered {
            return link.packets(number(&row["packets"]).unwrap());
        }
        link.callee = Some(&row["callee"]).filter(|id| !id.is_null()).map(name);
        link.demand = number(&row["demand"]).unwrap();
        link
    };
    let edges =
        case["edges"].as_array().unwrap().iter().map(|ends| (name(&ends[0]), name(&ends[1])));
    let links =
        Links::new(&Vec::from_iter(case["links"].as_array().unwrap().iter().map(link))).unwrap();
    let links = if is_ordered { links.convergecast().unwrap() } else { links };
    let mut graph = Graph::from_edges(edges).unwrap().with_links(&links).unwrap();
    if let Some((channels, hops)) = number(&case["channels"]).zip(number(&case["hops"])) {
        graph = graph.with_channels(channels).unwrap().with_interference_hops(hops).unwrap();
    }
    (graph, number(&case["index"]).or(number(&case["slots"])))
}

#[track_caller]
fn assert_proves(graph: &Graph, certificate: &[u8], index: Option<u32>) {
    let proved = semistrong::verify_certificate(graph, certificate).unwrap();
    assert_eq!((proved.lower, proved.upper), (index.unwrap_or(u32::MAX), index));
    assert_eq!((proved.index(), proved.is_uncolorable()), (index, index.is_none()));
}

/// The indices in these files were found by SAT, from the definitions.
#[test]
fn known_indices_match_with_certificates() {
    let files = [include_str!("data/links.jsonl"), include_str!("data/frames.jsonl")];
    for case in files.into_iter().flat_map(lines) {
        let ((graph, index), kind) =
            (known(&case), case["kind"].as_str().unwrap().parse().unwrap());
        let outcome =
            Solver::new(&Options::new().kind(kind).certifiable(true)).solve(&graph).unwrap();
        let status = if index.is_some() { Status::Optimal } else { Status::NotColorable };
        assert_eq!((outcome.status(), outcome.upper()), (status, index), "{case}");
        let mut writer = certificates::Writer::new(Vec::new()).unwrap();
        writer.add(&outcome).unwrap();
        assert_proves(&graph, &writer.finish().unwrap(), index);
    }
}

/// Users keep their certificates: these have every reason for links, and must verify in every release.
#[test]
fn format_versions_4_to_6_still_verify() {
    let versions = [
        include_str!("data/version-4.jsonl"),
        include_str!("data/version-5.jsonl"),
        include_str!("data/version-6.jsonl"),
    ];
    for case in versions.into_iter().flat_map(lines) {
        let (graph, index) = known(&case);
        assert_proves(&graph, case["certificate"].as_str().unwrap().as_bytes(), index);
    }
}

#[test]
fn opposite_rows_are_two_links() {
    let found = run("schedule --directed --json", "a b\nb a\n").json(0);
    let mut calls = found["slots"].as_array().unwrap().clone();
    calls.sort_by_key(Value::to_string);
    assert_eq!(
        calls,
        [json!([{"caller": "b", "callee": "a"}]), json!([{"caller": "a", "callee": "b"}])]
    );
    assert_eq!(run("solve --both-ways --json", "a b\n").json(0)["upper"], 2);
    assert_eq!(
        run("solve --directed --json", "from,to,demand\na,b,3\nb,a,2\n").json(0)["upper"],
        5
    );
}

#[test]
fn what_people_read() {
    let folder = folder();
    folder.write("stuck", "from to slots\na b 1\nb c 1-2\nc d 2\nd e 7\n");
    let commands = [
        "solve path --links links --threads 1 --show-coloring",
        "schedule path --links links --threads 1 --compare-strong",
        "solve path --links stuck",
        "schedule path --links stuck",
    ];
    insta::assert_snapshot!(commands.map(|line| folder.run(line, "").text()).join("\n"));
    let stuck = folder.run("solve path --links stuck --json --certificate cert", "").json(0);
    assert_eq!(
        (&stuck["status"], stuck["unservable"].as_array().unwrap().len()),
        (&json!("not-colorable"), 3)
    );
    let verified = folder.run("verify path cert --links stuck --json --require-certificate", "");
    assert_eq!(lines(&verified.text())[0]["uncolorable"], true);
}

#[test]
fn a_result_is_checked_against_its_links() {
    let folder = folder();
    let result = folder.run("solve path --links links --json --certificate cert", "").json(0);
    folder.run("verify path cert --links links", "").exits(0);
    folder.run("verify path cert", "").fails(1, "for other links");
    folder.run("verify path cert --links links --kind strong", "").exits(1);
    folder.run("verify path - --links links", &result.to_string()).exits(0);
    folder.run("verify path -", &result.to_string()).fails(1, "colored twice");
    type Change = fn(&mut Vec<Value>);
    let changes: [(Change, &str); 6] = [
        (|rows| _ = rows.remove(0), "has 1 of its 2 colors"),
        (|rows| rows.push(rows[0].clone()), "more than 2 times"),
        (|rows| rows[1] = rows[0].clone(), "has a color twice"),
        (|rows| rows[0]["callee"] = "a".into(), "has the callee a"),
        (|rows| rows[2]["color"] = 4.into(), "not in its list"),
        (|rows| rows.push(json!({"u": "b", "v": "c", "color": 9})), "is no link"),
    ];
    for (change, cause) in changes {
        let mut changed = result.clone();
        change(changed["coloring"].as_array_mut().unwrap());
        folder.run("verify path - --links links", &changed.to_string()).fails(1, cause);
    }
}

#[test]
fn interference_reaches_further_than_links() {
    let folder = folder();
    folder.write("far", "a b\ne d\n");
    let network = |range| {
        format!("--positions row --range 1 --interference-range {range} --links far --directed")
    };
    for (range, slots) in [(1.0, 1), (1.9, 1), (2.0, 2)] {
        let result = folder.run(&format!("schedule {} --json", network(range)), "").text();
        assert_eq!(lines(&result)[0]["upper"], slots);
        folder.run(&format!("verify {} -", network(2.0)), &result).exits(if slots == 2 {
            0
        } else {
            1
        });
    }
    folder.run(&format!("solve {}", network(0.5)), "").fails(2, "below the link range");
    folder.write("far", "a c\n");
    folder
        .run(&format!("solve {}", network(2.0)), "")
        .fails(2, "far: line 1: the link \"a\" -- \"c\" is no edge");
    let all =
        folder.run("solve --positions row --range 1 --interference-range 4 --json", "").json(0);
    assert_eq!((&all["upper"], &all["edges"]), (&json!(4), &json!(10)));
}

#[test]
fn the_cnf_has_the_links() {
    let folder = folder();
    let index =
        folder.run("solve path --links links --json", "").json(0)["upper"].as_u64().unwrap();
    for (colors, status) in [
        (0, "not-colorable"),
        (index - 1, "not-colorable"),
        (index, "colorable"),
        (99, "colorable"),
    ] {
        let question = format!("path --links links --colors {colors}");
        let output = solver_output(&folder.run(&format!("encode {question}"), "").text());
        assert_eq!(
            folder.run(&format!("decode {question} --json"), &output).json(0)["status"],
            status
        );
    }
}

#[test]
fn a_picture_has_a_line_for_each_direction_and_each_edge_that_only_disturbs() {
    let folder = folder();
    folder.write("fixed", "from,to,demand,colors\na,b,2,1-2\nb,a,,3\ne,d,,1\n");
    let dot = folder.run("draw path --links fixed --directed --to dot", "").text();
    let edges = dot.lines().filter(|line| line.contains(" -- "));
    insta::assert_snapshot!(Vec::from_iter(edges).join("\n"));
    assert!(folder.run("draw path --links fixed --directed --panels", "").text().contains(">1-2<"));
    folder.write("far", "from,to,colors\na,b,99999\n");
    let picture = folder.run("draw path --links far --panels", "").text();
    assert!(picture.contains("color 99999") && !picture.contains("color 1<"));
}

#[test]
fn bad_links_name_their_row_and_cause() {
    let folder = folder();
    for (row, cause) in [
        ("a,c,,,", "is no edge"),
        ("a,a,,,", "is no edge"),
        ("a,z,,,", "unknown device \"z\""),
        ("d,e,,,", "repeats line 2"),
        ("e,d,,,", "with --directed they are two links"),
        ("a,b,c,,", "is not an end"),
        ("a,b,,1.5,", "not a whole number"),
        ("a,b,,-1,", "not a whole number"),
        ("a,b,,100001,", "past the limit"),
        ("a,b,,99999999999999999999999,", "past the limit"),
        ("a,b,,,0", "count from 1"),
        ("a,b,,,5-3", "no list of colors"),
        ("a,b,,,1-100001", "passes the limit"),
    ] {
        let table = format!("from,to,callee,demand,colors\nd,e,,,\n{row}\n");
        folder.write("bad", &table);
        folder.run("solve path --links bad", "").fails(2, "bad: line 3: ").fails(2, cause);
    }
}

#[test]
fn what_does_not_go_together_is_refused() {
    let folder = folder();
    for (line, cause) in [
        ("solve path --links links --kind acyclic", "not as acyclic"),
        ("solve path --both-ways --kind strong", "has no callees"),
        ("encode path --directed --kind proper --colors 3", "has no callees"),
        ("solve path --links links --both-ways", "cannot go both ways"),
        ("solve path --directed --both-ways", "cannot be used with"),
        ("solve --positions row --range 1 --directed", "no direction"),
        ("solve path --positions row --range 1", "cannot be used with a GRAPH"),
        ("solve path --interference-range 2", "--range"),
        ("solve --links -", "only one of the two inputs"),
        ("schedule path --links links -o links", "would replace"),
    ] {
        folder.run(line, "").fails(2, cause);
    }
    folder.run("solve --directed", "Ch\n").fails(2, "gives edges no direction");
}

#[test]
fn no_demand_needs_no_color() {
    let found = folder().run("schedule path --links - --json", "from,to,demand\na,b,0\n").json(0);
    assert_eq!(
        (&found["status"], &found["upper"], &found["coloring"]),
        (&json!("optimal"), &json!(0), &json!([]))
    );
}

#[test]
fn keep_moves_few_links_and_counts_them() {
    let graph = generated("unit-disk 400 5 --seed 1");
    let rows = Vec::from_iter(graph.lines().filter(|line| line.contains(' ')));
    let chosen = |skipped| {
        String::from_iter(
            (0..).zip(&rows).filter(|row| row.0 % 50 != skipped).map(|row| format!("{}\n", row.1)),
        )
    };
    let folder = Folder::with(&[("graph", &graph), ("old", &chosen(0)), ("new", &chosen(1))]);
    folder.run("schedule graph --links old --directed -o old.json", "").exits(0);
    folder.run("schedule graph --links new --directed --keep old.json -o new.json", "").exits(0);
    folder.run("verify graph new.json --links new --directed", "").exits(0);
    let [old, new] = ["old.json", "new.json"].map(|name| lines(&folder.read(name)).remove(0));
    let [before, after] = [&old, &new].map(|result| result["coloring"].as_array().unwrap());
    let has_moved = |row: &&Value| {
        before.iter().any(|own| (&own["u"], &own["v"]) == (&row["u"], &row["v"]) && own != *row)
    };
    let moved = after.iter().filter(has_moved).count();
    assert_eq!(new["moved"], moved);
    assert!(moved * 20 < after.len(), "{moved}");
}

#[test]
fn keep_says_what_it_costs() {
    let apart = String::from_iter((0..100).map(|n| format!("a{n} b{n}\n")));
    let row = |n| json!({"u": format!("a{n}"), "v": format!("b{n}"), "color": 1 + n % 2});
    let old = json!({"coloring": Vec::from_iter((0..100).map(row))}).to_string();
    let folder = Folder::with(&[("links", &apart), ("old.json", &old)]);
    let kept = folder.run("schedule links --keep old.json --json", "").json(0);
    assert_eq!([&kept["upper"], &kept["moved"], &kept["keeping_cost"]], [2, 0, 1]);
    let text = folder.run("schedule links --keep old.json", "").text();
    assert!(
        text.contains("moved: 0 links to another slot; keeping the rest costs 1 slot"),
        "{text}"
    );
}

#[test]
fn work_that_knows_only_edges_refuses_links() {
    use semistrong::{census, chain, files, gadgets, matching, trees};
    let (path, options) = (Graph::from_edges([("u", "x"), ("x", "v")]).unwrap(), Options::new());
    let linked = path.with_links(&Links::of(&path).both_ways().unwrap()).unwrap();
    let mut directed = files::ReadOptions::default();
    directed.directed = true;
    let source = census::Source::read(files::Input::new("rows", &b"a b\n"[..]), &directed);
    let errors = [
        matching::solve(&linked, &options).err(),
        chain::solve(&linked, &options).err(),
        trees::analyze(&linked, &Default::default(), &options).err(),
        gadgets::Candidate::new("path", &linked, None, 3).err(),
        census::Census::new(source, Default::default(), None).err(),
    ];
    errors
        .into_iter()
        .for_each(|error| assert!(error.unwrap().to_string().contains("without links")));
}

#[test]
fn bench_takes_links() {
    assert_eq!(folder().run("bench path --both-ways --json", "").json(0)["upper"], 5);
}
