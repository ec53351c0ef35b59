//! Paths as inputs, with `-` for standard input.

use super::words::warn;
use anyhow::{Result, ensure};
use semistrong::files::{Input, Loaded};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

/// Whether a path stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { Input::file(path).name().into() }
}

pub fn open(path: &Path) -> Input {
    if !is_dash(path) {
        return Input::file(path);
    }
    if io::stdin().is_terminal() {
        let _ = writeln!(io::stderr(), "Reading from the keyboard; Ctrl-D ends the input.");
    }
    Input::new(name(path), io::stdin())
}

/// The file that goes with a graph.
pub fn open_beside(graph: &Path, path: &Path) -> Result<Input> {
    ensure!(!(is_dash(graph) && is_dash(path)), "only one of the two inputs can be standard input");
    Ok(open(path))
}

pub fn show_warnings(loaded: &Loaded) {
    loaded.warnings.iter().for_each(|text| warn(text));
}
