use crate::support::{Folder, generated};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::time::{Duration, Instant};

const QUESTION: &str = "decide graph.g6 --colors 10";
const PLAN: &str = "decide-a051d27e8af3a69f.plan";

/// The files of version 1, which are never regenerated: two plans, and shards of which `shard-1.json`
/// was stopped within two pieces. With a plan at hand, every run here goes by its pieces.
fn stored() -> Folder {
    let folder = Folder::new();
    for file in
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/product/data/decide-v1"))
            .unwrap()
    {
        let file = file.unwrap();
        std::fs::copy(file.path(), folder.path(file.file_name().to_str().unwrap())).unwrap();
    }
    folder
}

fn shard(residue: u32, modulus: u32) -> String {
    format!("--shard {residue}/{modulus} --checkpoint shard-{residue}.json")
}

#[test]
fn checkpoints_of_version_1_resume_and_merge() {
    let folder = stored();
    folder.run("decide merge shard-0.json shard-1.json", "").fails(2, "shard 1/2 is unfinished");
    // A kill can come after lines were appended, but before the checkpoint counts them.
    let proof = std::fs::OpenOptions::new().append(true).open(folder.path("shard-1.json.proof"));
    proof.unwrap().write_all(b"2 99\n{\"try\":[").unwrap();
    for _ in 0..2 {
        let result = folder.run(&format!("{QUESTION} {} --json", shard(1, 2)), "").json(0);
        assert_eq!(
            ["status", "finished", "pieces", "refuted"].map(|key| &result[key]),
            [json!("unknown"), json!(true), json!(16), json!(16)].each_ref()
        );
    }
    let merged =
        folder.run("decide merge shard-1.json shard-0.json --json --certificate cert", "").json(0);
    assert_eq!((&merged["status"], &merged["lower"]), (&json!("not-colorable"), &json!(11)));
    assert!(folder.run("verify graph.g6 cert", "").text().ends_with("at least 11\n"));

    folder
        .run(
            "decide petersen.g6 --kind proper --colors 3 --shard 1/2 --checkpoint cubes-1.json",
            "",
        )
        .exits(0);
    folder.run("decide merge cubes-0.json cubes-1.json --certificate cert", "").exits(0);
    assert!(folder.run("verify petersen.g6 cert", "").text().ends_with("at least 4\n"));
}

#[test]
fn a_merge_gives_no_verdict_on_other_than_all_shards() {
    let folder = stored();
    folder.run(&format!("{QUESTION} {}", shard(1, 2)), "").exits(0);
    folder.run(&format!("{QUESTION} --shard 1/3 --checkpoint third.json"), "").exits(0);
    folder.run(&format!("{QUESTION} --shard 1/2 --checkpoint bare.json --no-proof"), "").exits(0);
    folder.run("decide graph.g6 --colors 3 --shard 1/2 --checkpoint three.json", "").exits(0);
    folder
        .run("decide petersen.g6 --colors 10 --shard 1/2 --checkpoint petersen.json", "")
        .exits(0);
    folder.write(
        "forged.json",
        &folder.read("shard-1.json").replace(r#""colors":10"#, r#""colors":11"#),
    );
    folder.write("census.json", include_str!("data/checkpoint-v1.json"));
    for (other, reason) in [
        ("", "missing 1 of 2 shards: 1/2"),
        ("shard-1.json shard-0.json", "shard 0/2 is repeated"),
        ("third.json", "differ in the number of shards"),
        ("three.json", "differ in the --colors"),
        ("petersen.json", "differ in the graph"),
        ("cubes-0.json", "differ in the --kind"),
        ("bare.json", "differ in the --no-proof"),
        ("forged.json", "its checksum is wrong"),
        ("census.json", "not a whole decide result or checkpoint"),
    ] {
        let refused =
            folder.run(&format!("decide merge shard-0.json {other} --certificate cert"), "");
        assert!(refused.fails(2, reason).stdout.is_empty() && !folder.path("cert").exists());
    }
    let merge =
        |flags: &str| folder.run(&format!("decide merge shard-0.json shard-1.json {flags}"), "");
    merge("--certificate shard-1.json.proof").fails(2, "would replace the input");
    folder.write("shard-1.json.proof", &folder.read("shard-1.json.proof")[..100]);
    merge("--certificate cert").fails(2, "cannot read the proof in shard-1.json.proof");
    assert!(merge("").text().starts_with("semistrong coloring with 10 colors: no"));
}

#[test]
fn a_checkpoint_serves_one_question_and_one_plan() {
    let folder = stored();
    let resume =
        |flags: &str| folder.run(&format!("decide graph.g6 --checkpoint shard-1.json {flags}"), "");
    resume("--colors 9 --shard 1/2").fails(2, "another --colors");
    resume("--colors 10").fails(2, "another --shard");
    resume("--colors 10 --certificate shard-1.json").fails(2, "two purposes");
    resume("--colors 10 --shard 1/2 --time-limit 0").exits(3);
    folder.write(PLAN, &folder.read(PLAN).replacen("1,", "2,", 1));
    resume("--colors 10 --shard 1/2").fails(2, "this plan is damaged");
    folder.write(PLAN, &folder.read("decide-0bf5550d8217017e.plan"));
    resume("--colors 10 --shard 1/2").fails(2, "its pieces come from another plan");
}

#[test]
fn an_easy_question_needs_no_pieces() {
    let folder = Folder::with(&[
        ("graph", &generated("cycle 7")),
        ("links", "from,to,demand\n0,1,2\n2,3,1\n"),
    ]);
    for (question, status) in [
        ("--colors 3", "not-colorable"),
        ("--colors 4", "colorable"),
        ("--colors 2 --links links --channels 2", "colorable"),
    ] {
        let _ = ["shard-0.json", "shard-1.json", "shard-0.json.proof", "shard-1.json.proof"]
            .map(|name| std::fs::remove_file(folder.path(name)));
        let whole = folder.run(&format!("decide graph {question} --json"), "").json(0);
        (0..2).for_each(|residue| {
            _ = folder.run(&format!("decide graph {question} {}", shard(residue, 2)), "").exits(0)
        });
        let merged = folder
            .run("decide merge shard-0.json shard-1.json --json --certificate cert", "")
            .json(0);
        assert_eq!([&whole["status"], &merged["status"]], [status; 2]);
        assert_eq!(merged["coloring"].is_null(), status != "colorable");
        folder.run(&format!("verify graph cert {}", &question["--colors 3".len()..]), "").exits(0);
        // A coloring speaks for itself.
        folder.run("decide merge shard-1.json", "").exits(if status == "colorable" {
            0
        } else {
            2
        });
    }
}

#[test]
fn work_goes_on_after_a_kill() {
    // SAT takes far longer on these cubes than any test waits.
    let folder = Folder::with(&[("graph", &generated("regular 220 4"))]);
    let line = "decide graph --colors 7 --threads 2 --checkpoint state --checkpoint-every 0";
    let turns = || {
        let state = std::fs::read(folder.path("state")).unwrap_or_default();
        serde_json::from_slice(&state)
            .map_or(0, |state: Value| state["place"]["turns"].as_u64().unwrap())
    };
    let mut child = folder.command(line).stdout(Stdio::piped()).spawn().unwrap();
    let deadline = Instant::now() + Duration::from_secs(60);
    while turns() < 2 {
        assert!(Instant::now() < deadline, "no checkpoint was written");
        std::thread::sleep(Duration::from_millis(5));
    }
    folder.run(line, "").fails(2, "another decide is running");
    child.kill().and_then(|()| child.wait()).unwrap();
    let before = turns();
    let result = folder.run(&format!("{line} --time-limit 0.3 --json"), "").json(3);
    assert!(result["status"] == "unknown" && result["finished"] == false && turns() >= before);
}

#[test]
fn a_question_that_is_too_large_to_cut_goes_on_as_a_solve() {
    let folder = Folder::with(&[("graph", &generated("gnp 300 0.5"))]);
    let line = "decide graph --colors 3200 --threads 1 --checkpoint state --json";
    let mut child =
        folder.command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut warning = String::new();
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut warning).unwrap();
    assert!(warning.contains("too large to cut into pieces"), "{warning}");
    assert!(child.try_wait().unwrap().is_none());
    child.kill().and_then(|()| child.wait()).unwrap();
}
