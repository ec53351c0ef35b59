//! The list beside a checkpoint, which holds the lines of a proof as they arrive.
//!
//! They come in batches. Each begins with a line that has the number of its part and its length in bytes.

use crate::CensusError;
use semistrong_solve::Spool;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

/// The part for a refutation of the whole question. It is no piece's, and comes after all others.
pub(super) const WHOLE: usize = u32::MAX as usize - 1;
const MAX_HEADER_BYTES: u64 = 64;

pub(super) fn header(part: usize, lines: &[u8]) -> String {
    format!("{part} {}\n", lines.len())
}

/// Adds to `proof` the parts that are `wanted`, from the first so many bytes of a list.
pub(super) fn read(
    (path, bytes): (&Path, u64),
    wanted: impl Fn(usize) -> bool,
    proof: &Spool,
) -> Result<(), CensusError> {
    let read = || {
        let (mut list, mut line) = (BufReader::new(File::open(path)?).take(bytes), String::new());
        while list.limit() > 0 {
            line.clear();
            (&mut list).take(MAX_HEADER_BYTES).read_line(&mut line)?;
            let header = line
                .trim_end()
                .split_once(' ')
                .and_then(|(part, length)| part.parse().ok().zip(length.parse().ok()));
            let (part, length) =
                header.ok_or_else(|| io::Error::other("it is damaged or cut short"))?;
            let mut batch = (&mut list).take(length);
            if wanted(part) {
                proof.append(part, |file| io::copy(&mut batch, file).map(drop));
            }
            io::copy(&mut batch, &mut io::sink())?;
            if batch.limit() > 0 {
                return Err(io::Error::other("it is cut short"));
            }
        }
        Ok(())
    };
    let refuse = |error: io::Error| {
        CensusError::Refused(format!("cannot read the proof in {}: {error}", path.display()))
    };
    if bytes == 0 { Ok(()) } else { read().map_err(refuse) }
}
