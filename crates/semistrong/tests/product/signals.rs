//! Signals, time limits, and pipes that stall or close.

use crate::support::{Folder, generated, hard_graph, lines};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

fn start(folder: &Folder, line: &str) -> Child {
    folder
        .command(line)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

#[test]
fn ctrl_c_prints_and_certifies_the_best_found() {
    for flags in ["", "--engine sat", "--engine sat --backend varisat"] {
        let folder = Folder::new();
        folder.write("hard", &hard_graph());
        folder
            .write("graphs", &format!("Bw\n{}", folder.run("convert hard --to graph6", "").text()));
        let mut child =
            start(&folder, &format!("solve graphs --json --threads 2 --certificate cert {flags}"));
        // Once the first result is out, the handler is set and the second graph was taken.
        let (mut output, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
        output.read_line(&mut text).unwrap();
        std::thread::sleep(Duration::from_millis(300));
        send("INT", &child);
        output.read_to_string(&mut text).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(3));
        assert_eq!(lines(&text)[1]["status"], "bounded");
        folder.run("verify graphs -", &text).exits(0);
        folder.run("verify graphs cert", "").exits(0);
    }
}

#[test]
fn each_answer_comes_before_the_next_question() {
    let folder = Folder::new();
    let mut child = start(&folder, "solve --json");
    let (mut input, mut output) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (graphs, index) in [("Bw\n", 3), ("C~\nC~\n", 6), ("A_\n", 1)] {
        input.write_all(graphs.as_bytes()).unwrap();
        for _ in graphs.lines() {
            assert_eq!(lines(&output.next().unwrap().unwrap())[0]["upper"], index);
        }
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    folder.write("graphs", &generated("gnp 8 0.5 --count 5000"));
    let mut child = start(&folder, "solve graphs --json");
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

/// The status of a command whose standard output nobody reads.
fn status_unread(folder: &Folder, line: &str) -> Option<i32> {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    folder.command(line).stdin(Stdio::null()).stdout(writer).output().unwrap().status.code()
}

#[test]
fn a_closed_pipe_hides_no_failed_or_unfinished_work() {
    let folder = Folder::new();
    folder.write("graphs", &"A_\n".repeat(5000));
    folder.write("hard", &hard_graph());
    folder.write("no-gadget", "u a\na b\nb v\n");
    folder.run("solve graphs --certificate true", "").exits(0);
    let (earlier, lower) = (folder.read("true"), "\"lower\":");
    let (start, last) = earlier.rsplit_once(&format!("{lower}1")).unwrap();
    folder.write("false", &format!("{start}{lower}2{last}"));
    for (line, code) in [
        ("verify graphs true", 0),
        ("verify graphs false", 1),
        ("gadget check no-gadget -k 3", 1),
        ("solve graphs --json --certificate true", 3),
        ("solve graphs --certificate -", 3),
        ("solve hard --certificate - --colors 1", 3),
        ("solve hard --certificate /dev/stdout --colors 1", 2),
        ("solve hard --time-limit 0 --json", 3),
        ("matching hard --time-limit 0", 3),
        ("census hard --time-limit 0", 3),
        ("census graphs --filter 'n > 0' --expect 9999", 3),
        ("census graphs --filter 'n > 0' --unresolved later", 3),
        ("census graphs --filter 'n > 0'", 0),
        ("pick 'n > 0' graphs", 0),
        ("pick 'n > 0' graphs --certificate hits.cert", 3),
        ("critical hard --time-limit 0", 3),
        ("count hard --colors 900 --time-limit 0", 3),
        ("count hard --colors 900 --list", 0),
        ("generate path 5 --count 1000000000000", 0),
        ("convert graphs --to dot", 0),
    ] {
        assert_eq!(status_unread(&folder, line), Some(code), "{line}");
    }
    assert_eq!(folder.read("true"), earlier);
}

/// Far longer than any of these commands needs, and far shorter than it would run.
const PATIENCE: Duration = Duration::from_secs(30);

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < PATIENCE);
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn send(signal: &str, child: &Child) {
    let line = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
}

/// Waits for the end, and leaves standard input open meanwhile.
#[track_caller]
fn ended(mut child: Child) -> std::process::Output {
    wait_until(|| child.try_wait().unwrap().is_some());
    child.wait_with_output().unwrap()
}

fn has_part_file(folder: &Folder) -> bool {
    let mut entries = std::fs::read_dir(folder.path(".")).unwrap();
    entries.any(|entry| entry.unwrap().path().extension().is_some_and(|last| last == "part"))
}

#[test]
fn a_signal_leaves_no_part_of_a_file() {
    for (line, signal) in [
        ("generate path 5 --count 1000000000000 -o out", "INT"),
        ("generate path 5 --count 1000000000000 -o out", "TERM"),
        ("generate path 5 --count 1000000000000 -o out", "HUP"),
        ("generate path 5 --count 1000000000000 -o out", "XCPU"),
        ("convert --to graph6 -o out", "INT"),
        ("gadget check -k 60 --certificate out", "TERM"),
    ] {
        let folder = Folder::new();
        folder.write("out", "earlier");
        let child = start(&folder, line);
        wait_until(|| has_part_file(&folder));
        send(signal, &child);
        assert!(!ended(child).status.success(), "{line}");
        assert_eq!((has_part_file(&folder), &*folder.read("out")), (false, "earlier"), "{line}");
    }
}

/// Starts the program from a shell, after that has run `setup`.
fn start_after(setup: &str, folder: &Folder, line: &str) -> Child {
    let script = format!("{setup}; exec \"$0\" {line}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_semistrong")]).current_dir(folder.path("."));
    shell.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_limit_on_the_size_of_files_is_an_error() {
    let folder = Folder::with(&[("out", "earlier")]);
    let output = ended(start_after("ulimit -f 1", &folder, "generate path 100000 -o out"));
    assert_eq!(
        (output.status.code(), folder.file_count(), &*folder.read("out")),
        (Some(2), 1, "earlier")
    );
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    let folder = Folder::new();
    let mut child = start_after("trap '' INT HUP", &folder, "convert -o out");
    wait_until(|| has_part_file(&folder));
    ["INT", "HUP"].into_iter().for_each(|signal| send(signal, &child));
    child.stdin.take().unwrap().write_all(b"a b\n").unwrap();
    assert_eq!((ended(child).status.code(), &*folder.read("out")), (Some(0), "a b\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn sigterm_ends_every_search_and_every_wait() {
    let folder = crate::statuses::slow_certificate();
    folder.write("hard", &hard_graph());
    folder.write("cubic", &generated("regular 300 3"));
    for line in [
        "bench hard --time-limit 1000",
        "bench - --time-limit 1000",
        "matching cubic",
        "matching cubic --kind uniquely-restricted",
        "verify graph cert",
        "verify graph -",
        "crosscheck trees -",
        "crosscheck treewidth -",
        "crosscheck reduction -",
    ] {
        let child = start(&folder, line);
        let is_handled = || {
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
            u64::from_str_radix(caught.trim(), 16).unwrap() >> 14 & 1 == 1
        };
        wait_until(is_handled);
        std::thread::sleep(Duration::from_millis(200));
        send("TERM", &child);
        assert_eq!(ended(child).status.code(), Some(3), "{line}");
    }
}

#[test]
fn hubs_dense_graphs_and_long_trees_end_near_their_limit() {
    let folder = Folder::new();
    let spokes = |length: u32| {
        (0..length).map(move |at| {
            format!("hub {length}.{at}x\n{length}.{at}x {length}.{}x\n", (at + 1) % length)
        })
    };
    folder.write("hub", &(3..=20).flat_map(spokes).collect::<String>());
    let rim = generated("regular 300 3");
    let spokes = (0..300).map(|v| format!("300 {v}\n"));
    folder.write("wide-hub", &(rim + &spokes.collect::<String>()));
    folder.write("dense", &generated("gnp 500 0.5"));
    folder.write("tree", &generated("tree 400000"));
    for (line, code) in [
        ("matching hub", 0),
        ("matching wide-hub", 3),
        ("solve dense --memory-limit 200", 3),
        ("matching tree --kind proper", 0),
    ] {
        // Work that finishes must not race the clock.
        let limit = if code == 0 { PATIENCE.as_secs() } else { 1 };
        let mut command = folder.command(&format!("{line} --time-limit {limit}"));
        let output = ended(command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap());
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(code), &b""[..]), "{line}");
    }
}
