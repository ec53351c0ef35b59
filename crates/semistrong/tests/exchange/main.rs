//! Tests of the commands for files, schedules and pictures.

mod convert;
mod draw;
mod schedule;

use assert_cmd::cargo::cargo_bin_cmd;
use std::fs;
use tempfile::TempDir;

/// A path whose only optimal coloring alternates, and whose names are hostile to every output.
const AWKWARD_PATH: &str = "<b> a_1%\na_1% =1+1\n=1+1 \"x\x1b[2J \"\"\\\"\n";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

/// A folder to run commands in.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        Self(folder)
    }

    fn run(&self, line: &str, input: &str) -> Ran {
        let mut command = cargo_bin_cmd!("semistrong");
        let output = command
            .current_dir(self.0.path())
            .args(line.split(' '))
            .write_stdin(input)
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code().unwrap(), out, err }
    }

    #[track_caller]
    fn answer(&self, line: &str, input: &str) -> String {
        let ran = self.run(line, input);
        assert_eq!(ran.status, 0, "{line}: {}", ran.err);
        ran.out
    }

    #[track_caller]
    fn refuses(&self, line: &str, input: &str, status: i32, cause: &str) {
        let ran = self.run(line, input);
        assert!(
            ran.status == status && ran.err.contains(cause),
            "{line}: status {}, {}",
            ran.status,
            ran.err
        );
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Desk::with(&[]).answer(&format!("completions {shell}"), "");
        assert!(script.contains("schedule") && script.contains("compare-strong"), "{shell}");
    }
}
