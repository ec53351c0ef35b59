//! Files other than graphs that commands read.

use anyhow::{Context, Result, bail};
use flate2::bufread::MultiGzDecoder;
use semistrong_check::certificate::format::MAGIC;
use semistrong_formats::read_text;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

/// Enough compressed bytes for gzip's header, its first code table and a first line.
const GZIP_START: u64 = 4096;

/// Whether a path stands for standard input or output.
pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
}

/// Opens a file, or standard input for `-`, and skips a byte-order mark.
pub fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    let name = || path.display().to_string();
    let mut input: Box<dyn BufRead + Send> = if is_dash(path) {
        Box::new(BufReader::new(io::stdin()))
    } else {
        Box::new(BufReader::with_capacity(1 << 16, File::open(path).with_context(name)?))
    };
    match input.fill_buf().with_context(name)? {
        [0xEF, 0xBB, 0xBF, ..] => input.consume(3),
        [0x1F, 0x8B, ..] => return unzip(input, &name()),
        // UTF-16, which Windows PowerShell writes, is decoded in memory.
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
            return Ok(Box::new(Cursor::new(read_text(input, &name())?)));
        }
        _ => {}
    }
    Ok(input)
}

/// Streams a certificate, whose proof may be larger than memory. Anything else is left to the
/// readers, with their limits on gzip.
fn unzip(mut input: impl BufRead + Send + 'static, name: &str) -> Result<Box<dyn BufRead>> {
    let (mut start, mut magic) = (Vec::new(), [0; MAGIC.len()]);
    (&mut input).take(GZIP_START).read_to_end(&mut start).with_context(|| name.to_owned())?;
    let is_certificate =
        MultiGzDecoder::new(&*start).read_exact(&mut magic).is_ok() && magic == MAGIC.as_bytes();
    let input = Cursor::new(start).chain(input);
    Ok(match is_certificate {
        true => Box::new(BufReader::with_capacity(1 << 16, MultiGzDecoder::new(input))),
        false => Box::new(Cursor::new(read_text(input, name)?)),
    })
}

/// Opens the file that goes with a graph.
pub fn open_beside(graph: &Path, path: &Path) -> Result<Box<dyn BufRead>> {
    if is_dash(graph) && is_dash(path) {
        bail!("only one of the two inputs can be standard input");
    }
    open(path)
}
