//! Ctrl-C, and pipes that stall or close.

use crate::support::{Folder, generated};
use crate::{hard_graph, lines};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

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
        std::thread::sleep(std::time::Duration::from_millis(300));
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -INT {}", child.id())])
                .status()
                .unwrap()
                .success()
        );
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
