//! Files other than graphs that commands read.

use anyhow::{Context, Result, bail};
use semistrong_formats::read_text;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor};
use std::path::Path;

/// Whether a path stands for standard input.
pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// Opens a file, or standard input for `-`, and skips a byte-order mark.
pub fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    let name = || path.display().to_string();
    let mut input: Box<dyn BufRead + Send> = if is_stdin(path) {
        Box::new(BufReader::new(io::stdin()))
    } else {
        Box::new(BufReader::with_capacity(1 << 16, File::open(path).with_context(name)?))
    };
    match input.fill_buf().with_context(name)? {
        [0xEF, 0xBB, 0xBF, ..] => input.consume(3),
        // UTF-16, which Windows PowerShell writes, and gzip are decoded in memory.
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0x1F, 0x8B, ..] => {
            return Ok(Box::new(Cursor::new(read_text(input, &name())?)));
        }
        _ => {}
    }
    Ok(input)
}

/// Opens the file that goes with a graph.
pub fn open_beside(graph: &Path, path: &Path) -> Result<Box<dyn BufRead>> {
    if is_stdin(graph) && is_stdin(path) {
        bail!("only one of the two inputs can be standard input");
    }
    open(path)
}

/// Refuses an output that would replace an input.
pub fn keep_input(input: &Path, output: &Path) -> Result<()> {
    if output.is_file() && output.canonicalize().ok() == input.canonicalize().ok() {
        bail!("{}: the output would replace the input", output.display());
    }
    Ok(())
}
