//! A file or a stream, and what messages call it.

use crate::Error;
use flate2::bufread::MultiGzDecoder;
use semistrong_check::certificate::format::MAGIC;
use semistrong_formats::{Printable, read_text};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

/// Enough compressed bytes for gzip's header, its first code table and a first line.
const GZIP_START: u64 = 4096;
const BUFFER_BYTES: usize = 1 << 16;

pub(crate) type Bytes = Box<dyn Read + Send>;

/// Something to read, which is opened only when it is needed. Errors and warnings carry its name.
///
/// It may be compressed with gzip, and in UTF-8 or UTF-16.
pub struct Input {
    pub(crate) name: String,
    pub(crate) open: Box<dyn FnOnce() -> io::Result<Bytes> + Send>,
}

impl Input {
    /// A file, called by its path.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = path.as_ref().to_owned();
        let name = Printable(path.display()).to_string();
        let named = name.clone();
        let open = move || match File::open(path) {
            Ok(file) => Ok(Box::new(file) as Bytes),
            Err(error) => Err(io::Error::new(error.kind(), format!("{named}: {error}"))),
        };
        Self { name, open: Box::new(open) }
    }

    /// A pipe, or bytes in memory.
    pub fn new(name: impl Into<String>, bytes: impl Read + Send + 'static) -> Self {
        Self { name: name.into(), open: Box::new(|| Ok(Box::new(bytes))) }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Opens it as UTF-8 without a byte-order mark.
    pub(crate) fn text(self) -> Result<Box<dyn BufRead>, Error> {
        let Self { name, open } = self;
        let mut input = BufReader::with_capacity(BUFFER_BYTES, open()?);
        match input.fill_buf().map_err(|error| Error::Io(error).at(&name))? {
            [0xEF, 0xBB, 0xBF, ..] => input.consume(3),
            [0x1F, 0x8B, ..] => return unzip(input, &name),
            // UTF-16, which Windows PowerShell writes.
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => return in_memory(input, &name),
            _ => {}
        }
        Ok(Box::new(input))
    }
}

fn in_memory(input: impl Read + Send + 'static, name: &str) -> Result<Box<dyn BufRead>, Error> {
    Ok(Box::new(Cursor::new(read_text(input, name).map_err(Error::of)?)))
}

/// Streams a certificate, whose proof may be larger than memory. Anything else is left to the
/// readers, with their limits on gzip.
fn unzip(mut input: BufReader<Bytes>, name: &str) -> Result<Box<dyn BufRead>, Error> {
    let (mut start, mut magic) = (Vec::new(), [0; MAGIC.len()]);
    (&mut input)
        .take(GZIP_START)
        .read_to_end(&mut start)
        .map_err(|error| Error::Io(error).at(name))?;
    let is_certificate =
        MultiGzDecoder::new(&*start).read_exact(&mut magic).is_ok() && magic == MAGIC.as_bytes();
    let input = Cursor::new(start).chain(input);
    match is_certificate {
        true => Ok(Box::new(BufReader::with_capacity(BUFFER_BYTES, MultiGzDecoder::new(input)))),
        false => in_memory(input, name),
    }
}
