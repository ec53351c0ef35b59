//! How the program was started.

use std::ffi::OsString;
use std::process::Command;

/// How the program was started.
pub struct Invocation {
    /// The binary, or an interpreter with its script. It is never empty.
    pub program: Vec<OsString>,
    pub arguments: Vec<OsString>,
}

impl Invocation {
    /// Another process with the same arguments.
    pub fn repeat(&self) -> Command {
        let mut command = Command::new(&self.program[0]);
        command.args(&self.program[1..]).args(&self.arguments);
        command
    }
}
