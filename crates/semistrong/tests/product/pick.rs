use crate::support::{CUBIC_12, Folder, generated, hard_graph, lines, run};
use serde_json::{Value, json};

#[test]
fn the_hits_are_those_of_the_census_for_every_kind() {
    let graphs = generated("gnp 9 0.3 --count 150 --to graph6") + CUBIC_12;
    for kind in ["proper", "acyclic", "uniquely-restricted", "semistrong", "strong"] {
        for condition in
            ["index > delta", "index % 2 == 0 or girth > 4", "strong - index < 2 and not bipartite"]
        {
            let hits = run(&format!("pick '{condition}' --kind {kind}"), &graphs).text();
            assert_eq!(
                hits,
                run(&format!("census --filter '{condition}' --kind {kind}"), &graphs).text()
            );
            assert!(!hits.is_empty() || condition.starts_with("strong"), "{kind}: {condition}");
        }
    }
    assert_eq!(run("pick 'index > 6'", CUBIC_12).text().lines().count(), 6);
}

#[test]
fn girth_and_bipartite_know_forests_and_cycles() {
    let [edge, triangle, square, pentagon] = ["A_\n", "Bw\n", "Cl\n", "Dhc\n"];
    let pick = |condition| {
        run(&format!("pick '{condition}'"), &[edge, triangle, square, pentagon].concat()).text()
    };
    assert_eq!(pick("girth >= 5"), [edge, pentagon].concat());
    assert_eq!(pick("bipartite and girth <= n"), square);
    assert_eq!(pick("not bipartite"), [triangle, pentagon].concat());
}

#[test]
fn only_a_graph_that_the_condition_needs_can_stay_unresolved() {
    let (folder, hard) = (Folder::new(), run("convert --to graph6", &hard_graph()).text());
    let pick = |condition| {
        folder.run(&format!("pick '{condition}' --time-limit 0 --unresolved later"), &hard)
    };
    assert_eq!(pick("index > 200 or n == 60").text(), hard);
    assert_eq!(pick("index > 200").fails(3, "1 unresolved").stdout, "");
    assert_eq!(folder.read("later"), hard);
}

#[test]
fn mistakes_are_named() {
    run("pick", "").fails(2, "CONDITION");
    run("pick graphs.g6", "").fails(2, "CONDITION: expected a number or one of index, delta");
    run("pick 'm/(index - 3) > 0'", "A_\nBw\n").fails(2, "line 2: the condition divides by zero");
    run("pick 'n > 0' --certificate -", "A_\n").fails(2, "needs a file");
}

#[test]
fn the_first_hit_ends_the_run_and_any_resumed_one() {
    let (folder, hits) = (Folder::new(), run("pick 'index > 6'", CUBIC_12).text());
    let first = hits.lines().next().unwrap();
    let place = CUBIC_12.lines().position(|line| line == first).unwrap() + 1;
    for flags in ["", "--checkpoint state", "--checkpoint state"] {
        let line = format!("pick 'index > 6' --first --json -o hit {flags}");
        let totals = folder.run(&line, &format!("{CUBIC_12}no graph\n")).json(0);
        assert_eq!((&totals["graphs"], &totals["finished"]), (&json!(place), &json!(true)));
        assert_eq!(folder.read("hit").trim_end(), first);
    }
    folder.run("pick 'index > 6' --checkpoint state", CUBIC_12).fails(2, "another --first");
    assert_eq!(run("pick 'index > 7' --first", CUBIC_12).text(), "");
}

#[cfg(unix)]
#[test]
fn the_first_hit_ends_an_endless_generator() {
    assert_eq!(run("pick 'index == 3' --first -- yes Bw", "").text(), "Bw\n");
}

#[test]
fn certificates_prove_the_condition_for_each_hit() {
    let folder = Folder::new();
    let proved = |file: &str| -> Vec<Value> {
        lines(&folder.run(&format!("verify hits {file} --json"), "").text())
    };
    for flags in ["", "--checkpoint state"] {
        let line = format!("pick 'index > 6' -o hits --certificate hits.cert {flags}");
        folder.run(&line, CUBIC_12).exits(0);
        assert_eq!(proved("hits.cert").iter().filter(|entry| entry["lower"] == 7).count(), 6);
        std::fs::remove_file(folder.path("hits.cert")).unwrap();
    }
    folder
        .run("pick 'strong - semistrong >= 2' -o hits --certificate a.cert", CUBIC_12)
        .fails(0, "a.semistrong.cert");
    let (strong, semistrong) = (proved("a.cert"), proved("a.semistrong.cert"));
    assert!(!strong.is_empty() && strong.len() == semistrong.len());
    for (strong, semistrong) in strong.iter().zip(&semistrong) {
        assert!(strong["lower"].as_u64().unwrap() >= semistrong["upper"].as_u64().unwrap() + 2);
    }
    folder.run("pick 'n > 99' -o hits --certificate none.cert", CUBIC_12).exits(0);
    folder.run("pick 'n > 0' --certificate cut.cert", "Bw\nB\n").fails(2, "no certificate");
    assert!(folder.path("none.cert").exists() && !folder.path("cut.cert").exists());
}

#[test]
fn a_checkpoint_of_version_1_resumes_as_a_pick_only() {
    let saved = include_str!("data/pick-v1.json");
    let folder = Folder::with(&[
        ("state", saved),
        ("state.matched", include_str!("data/pick-v1.json.matched")),
    ]);
    folder
        .run("census --filter 'index == 5' --checkpoint state", CUBIC_12)
        .fails(2, "another command");
    let resumed = folder.run("pick 'index == 5' --checkpoint state", CUBIC_12).text();
    assert_eq!(resumed, run("pick 'index == 5'", CUBIC_12).text());
    folder.write("state", &saved.replace("-pick", "-census"));
    folder.run("pick 'index == 5' --checkpoint state", CUBIC_12).fails(2, "do not add up");
}

#[test]
fn merged_shards_give_all_hits_or_an_error() {
    let (folder, graphs) = (Folder::new(), Vec::from_iter(CUBIC_12.split_inclusive('\n')));
    for (residue, part) in graphs.chunks(43).enumerate() {
        let flags = format!("--shard {residue}/2 --expect {} --checkpoint s{residue}", part.len());
        let totals =
            folder.run(&format!("pick 'index == 5' {flags} -o hits --json"), &part.concat());
        folder.write(&format!("r{residue}"), &totals.text());
    }
    assert_eq!(
        folder.run("pick merge s1 s0", "").text(),
        run("pick 'index == 5'", CUBIC_12).text()
    );
    assert_eq!(folder.run("census merge r0 s1 --json", "").json(0)["matched"], 19);
    folder.run("pick merge s1", "").fails(2, "missing 1 of 2");
    folder.run("pick merge r0 s1", "").fails(2, "a result holds no graphs");
    folder.run("pick merge s0 s1 -o s1.matched", "").fails(2, "would replace the input");
    folder.write("s1.matched", "");
    assert_eq!(folder.run("pick merge s0 s1", "").fails(2, "cut short").stdout, "");
}

#[test]
fn a_new_checkpoint_spares_the_files_beside_it() {
    for (name, code) in [("ck.matched", 2), ("ck.unresolved", 2), ("ck.lock", 0)] {
        let folder = crate::support::Folder::with(&[(name, "mine")]);
        folder.run("pick 'n > 0' --checkpoint ck", "Bw\n").exits(code);
        assert_eq!(folder.read(name), "mine");
    }
}
