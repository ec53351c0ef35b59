//! Runs the binary as a user would.

use serde_json::Value;
use std::path::PathBuf;

/// All 85 connected cubic graphs on 12 vertices.
pub const CUBIC_12: &str = include_str!("data/cubic-12.g6");
/// A path whose only optimal coloring alternates, and whose names are hostile to every output.
pub const AWKWARD_PATH: &str = "<b> a_1%\na_1% =1+1\n=1+1 \"x\x1b[2J \"\"\\\"\n";

/// An empty working directory.
pub struct Folder(tempfile::TempDir);

pub struct Output {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn file_count(&self) -> usize {
        std::fs::read_dir(self.0.path()).unwrap().count()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Spaces separate the arguments, except within single quotes.
    pub fn command(&self, line: &str) -> std::process::Command {
        #[cfg(unix)]
        heed_signals();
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

    pub fn run(&self, line: &str, input: &str) -> Output {
        let output =
            assert_cmd::Command::from(self.command(line)).write_stdin(input).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Output { code: output.status.code().unwrap(), stdout, stderr }
    }
}

impl Output {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn text(self) -> String {
        self.exits(0).stdout
    }

    #[track_caller]
    pub fn fails(self, code: i32, reason: &str) -> Self {
        assert!(self.stderr.contains(reason), "{reason:?} is not in {:?}", self.stderr);
        self.exits(code)
    }

    #[track_caller]
    pub fn json(self, code: i32) -> Value {
        serde_json::from_str(&self.exits(code).stdout).unwrap()
    }
}

/// A background job ignores Ctrl-C, and one under nohup SIGHUP. The program would inherit and respect
/// that, but it inherits no handler.
#[cfg(unix)]
fn heed_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT};
    static HANDLERS: std::sync::Once = std::sync::Once::new();
    HANDLERS.call_once(|| {
        for signal in [SIGINT, SIGHUP] {
            let always = std::sync::Arc::new(true.into());
            signal_hook::flag::register_conditional_default(signal, always).unwrap();
        }
    });
}

pub fn run(line: &str, input: &str) -> Output {
    Folder::new().run(line, input)
}

pub fn generated(family: &str) -> String {
    run(&format!("generate {family}"), "").text()
}

/// A graph whose bounds stay apart for far longer than any test waits.
pub fn hard_graph() -> String {
    generated("gnp 60 0.5 --seed 1")
}

pub fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
