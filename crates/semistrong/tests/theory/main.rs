//! The commands for trees, reductions, generators and censuses, as a user runs them.

mod census;
mod census_long_runs;
mod crosscheck;
mod gadget;
mod generate;
mod reduce;
mod tree;

use serde_json::Value;
use std::path::PathBuf;

/// All 85 connected cubic graphs on 12 vertices.
const CUBIC_12: &str = include_str!("data/cubic-12.g6");

/// An empty working directory.
struct Folder(tempfile::TempDir);

struct Output {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Spaces separate the arguments, except within single quotes.
    fn command(&self, line: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_semistrong"));
        for (at, part) in line.split('\'').enumerate() {
            if at % 2 == 0 {
                command.args(part.split_whitespace())
            } else {
                command.arg(part)
            };
        }
        command.current_dir(self.0.path());
        command
    }

    fn run(&self, line: &str, input: &str) -> Output {
        let output =
            assert_cmd::Command::from(self.command(line)).write_stdin(input).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Output { code: output.status.code().unwrap(), stdout, stderr }
    }
}

impl Output {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    fn text(self) -> String {
        self.exits(0).stdout
    }

    #[track_caller]
    fn fails(self, code: i32, reason: &str) -> Self {
        assert!(self.stderr.contains(reason), "{reason:?} is not in {:?}", self.stderr);
        self.exits(code)
    }

    #[track_caller]
    fn json(self, code: i32) -> Value {
        serde_json::from_str(&self.exits(code).stdout).unwrap()
    }
}

fn run(line: &str, input: &str) -> Output {
    Folder::new().run(line, input)
}

fn generated(family: &str) -> String {
    run(&format!("generate {family}"), "").text()
}
