use crate::support::{CUBIC_12, Folder, generated};
use std::io::Write;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

const FLAGS: &str = "--json --by delta --filter 'index > delta + 3' -o picked";

/// Starts a census on a pipe that stays open, and returns once its checkpoint counts something.
fn start_stalled(folder: &Folder, input: &str) -> Child {
    let mut command =
        folder.command(&format!("census {FLAGS} --checkpoint state --checkpoint-every 0"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
    let deadline = Instant::now() + Duration::from_secs(60);
    while !folder.path("state").exists() || folder.read("state").contains(r#""graphs":0,"#) {
        assert!(Instant::now() < deadline, "no checkpoint was written");
        std::thread::sleep(Duration::from_millis(2));
    }
    child
}

#[test]
fn resuming_after_a_kill_gives_the_totals_and_graphs_of_an_unbroken_run() {
    let (unbroken, folder) = (Folder::new(), Folder::new());
    let graphs = generated("gnp 8 0.4 --count 6000 --to graph6");
    let expected = unbroken.run(&format!("census {FLAGS}"), &graphs).json(0);
    let mut child = start_stalled(&folder, &graphs[..graphs.len() / 2]);
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(!folder.path("picked").exists());
    // A kill can also come after graphs were appended, but before the checkpoint counts them.
    let list =
        std::fs::OpenOptions::new().append(true).create(true).open(folder.path("state.matched"));
    list.unwrap().write_all(b"G~~").unwrap();

    let resume = |input: &str| folder.run(&format!("census {FLAGS} --checkpoint state"), input);
    let state = folder.read("state");
    resume(&format!("Bw\n{graphs}")).fails(2, "graphs differ");
    resume("").fails(2, "it ends after 0 of");
    folder.run("census --kind strong --checkpoint state", &graphs).fails(2, "another --kind");
    assert_eq!(folder.read("state"), state);
    for _ in 0..2 {
        assert_eq!(resume(&graphs).json(0), expected);
        assert_eq!(folder.read("picked"), unbroken.read("picked"));
    }
    resume(&format!("{graphs}Bw\n")).fails(2, "it goes on after 6000 graphs");
}

#[test]
fn a_checkpoint_serves_one_census_at_a_time_and_a_kill_frees_it() {
    let (folder, graphs) = (Folder::new(), "C~\n".repeat(100) + &"E~~w\n".repeat(100));
    let mut child = start_stalled(&folder, &graphs[..400]);
    let again = || folder.run(&format!("census {FLAGS} --checkpoint ./state"), &graphs);
    again().fails(2, "another census is running");
    // The refused run has not taken the lock away.
    again().fails(2, "another census is running");
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(again().json(0)["graphs"], 200);
    assert_eq!(folder.read("picked"), "E~~w\n".repeat(100));
    assert!(!folder.path("state.lock").exists());
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_totals_so_far_even_on_a_silent_pipe() {
    let folder = Folder::new();
    let mut child = start_stalled(&folder, CUBIC_12);
    let _open_pipe = child.stdin.take();
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let census: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &census["finished"]), (Some(3), &serde_json::json!(false)));
    assert!(
        folder
            .read("state")
            .contains(&format!(r#""finished":false,"graphs":{},"#, census["graphs"]))
    );
}

#[test]
fn a_checkpoint_of_version_1_resumes_and_other_files_are_left_alone() {
    let (folder, saved) = (Folder::new(), include_str!("data/checkpoint-v1.json"));
    folder.write("state", saved);
    let resumed = folder.run("census --json --by order --checkpoint state", CUBIC_12).json(0);
    assert_eq!(resumed, folder.run("census --json --by order", CUBIC_12).json(0));
    let refusals = [
        (saved.replace(r#""version":1"#, r#""version":2"#), "has version 2"),
        (saved.replacen(r#""graphs":40"#, r#""graphs":41"#, 1), "do not add up"),
        (saved[..100].to_owned(), "not a whole census"),
    ];
    for (text, reason) in refusals {
        folder.write("state", &text);
        folder.run("census --by order --checkpoint state", CUBIC_12).fails(2, reason);
        assert_eq!(folder.read("state"), text);
    }
}

#[cfg(unix)]
#[test]
fn shards_merge_into_the_whole_and_nothing_else_does() {
    let folder = Folder::new();
    folder.write("all", CUBIC_12);
    folder.write(
        "generator",
        r#"awk "NR % ${1#*/} == ${1%/*}" all | head -c "$(cat limit)"; [ "$(cat limit)" = 9999 ]"#,
    );
    let shard = |part: &str, file: &str, flags: &str| {
        folder.run(&format!("census --json --by order {flags} --shard {part} --checkpoint {file} -- sh generator"), "")
    };
    let merge = |files: &str| folder.run(&format!("census merge --json {files}"), "");
    folder.write("limit", "100");
    assert_eq!(shard("2/3", "c", "").fails(2, "the generator failed").json(2)["finished"], false);
    folder.write("limit", "9999");
    shard("0/3", "a", "").exits(0);
    folder.write("b", &shard("1/3", "b-state", "").text());
    merge("a b c").fails(2, "shard 2/3 is unfinished");
    shard("2/3", "c", "").exits(0);

    let (merged, whole) =
        (merge("c a b").json(0), folder.run("census --json --by order all", "").json(0));
    for field in
        ["graphs", "histogram", "groups", "lowest_examples", "highest_examples", "finished"]
    {
        assert_eq!(merged[field], whole[field], "{field}");
    }
    merge("a c").fails(2, "missing 1 of 3 shards: 1/3");
    merge("a b c b-state").fails(2, "shard 1/3 is repeated");
    shard("1/2", "halves", "").exits(0);
    merge("a halves c").fails(2, "differ in the number of shards");
    shard("1/3", "strong", "--kind strong").exits(0);
    merge("a strong c").fails(2, "differ in the --kind");
}

#[test]
fn a_piped_shard_must_state_its_size() {
    let folder = Folder::new();
    folder.run("census --shard 0/2", CUBIC_12).fails(2, "--expect");
    folder
        .run("census --shard 0/2 --expect 86 --checkpoint a", CUBIC_12)
        .fails(2, "--expect says 86");
    folder.run("census --shard 1/2 --expect 85 --checkpoint b", CUBIC_12).exits(0);
    folder.run("census merge a b", "").fails(2, "shard 0/2 is unfinished");
    folder.run("census --shard 0/2 --expect 85 --checkpoint a", CUBIC_12).exits(0);
    folder.run("census merge a b", "").fails(2, "hold the same graphs");
}
