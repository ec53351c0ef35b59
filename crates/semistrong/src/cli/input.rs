//! Paths as inputs, with `-` for standard input.

use super::words::warn;
use anyhow::{Result, ensure};
use semistrong::Error;
use semistrong::files::{Graphs, Input, Loaded, ReadOptions};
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

/// Refuses to read standard input for more than one of these.
pub fn check_standard_input<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let dashes = paths.into_iter().filter(|path| is_dash(path));
    ensure!(dashes.count() < 2, "only one of the two inputs can be standard input");
    Ok(())
}

/// The file that goes with a graph.
pub fn open_beside(graph: &Path, path: &Path) -> Result<Input> {
    check_standard_input([graph, path])?;
    Ok(open(path))
}

pub fn show_warnings(loaded: &Loaded) {
    loaded.warnings.iter().for_each(|text| warn(text));
}

/// Each graph of `path` as it arrives, after its warnings. Nothing is opened before the first is
/// asked for, so a silent pipe blocks only the thread that reads.
pub fn inputs(
    path: &Path,
    options: ReadOptions,
) -> impl Iterator<Item = Result<Loaded, Error>> + Send + use<> {
    let (mut unopened, mut graphs) = (Some(path.to_owned()), None::<Graphs>);
    let next = move || {
        let Some(path) = unopened.take() else { return graphs.as_mut()?.next() };
        let first = match open(&path).graphs(&options) {
            Ok(opened) => graphs.insert(opened).next(),
            Err(error) => Some(Err(error)),
        };
        if first.is_none() {
            warn(&format!("{}: the input holds no graph", name(&path)));
        }
        first
    };
    std::iter::from_fn(next).map(|loaded| loaded.inspect(show_warnings))
}

/// The only graph of `path`, after its warnings.
pub fn single(path: &Path, options: &ReadOptions) -> Result<Loaded, Error> {
    open(path).graph(options).inspect(show_warnings)
}
