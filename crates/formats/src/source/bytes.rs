//! The bytes of an input, decompressed, with lookahead that waits for no more than it needs.

use flate2::read::MultiGzDecoder;
use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// How many bytes are read at a time.
pub(super) const CHUNK: usize = 1 << 16;
/// Compressed data may expand to this size whatever its ratio.
const FREE_EXPANSION: u64 = 32 << 20;
/// Graph files shrink about 3 to 30 times; decompression bombs about 1,000 times.
pub(super) const MAX_RATIO: u64 = 200;
/// Enough for every mark at the start of a file.
const MARK_LENGTH: usize = 10;

const GZIP: &[u8] = b"\x1f\x8b";
pub(crate) const EDGE_CODE: &str = "plantri's edge_code: run plantri without -E, for planar_code";
/// Where a mark stands, the mark, and what such a file is.
const UNREADABLE: &[(usize, &[u8], &str)] = &[
    (0, GZIP, "compressed twice: decompress it once first"),
    (0, b"\xd0\xcf\x11\xe0", "an old Excel or Word file: save it as .xlsx or CSV"),
    (0, b"\xfd7zX", "compressed with xz: pipe it through xzcat"),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd: pipe it through zstdcat"),
    (4, b"1AY&SY", "compressed with bzip2: pipe it through bzcat"),
    (0, b"\xff\xfe\0\0", "UTF-32 text: save it as UTF-8"),
    (257, b"ustar\0", "a tar archive: unpack it, or pipe one file out of it with tar -xOf"),
    (257, b"ustar  \0", "a tar archive: unpack it, or pipe one file out of it with tar -xOf"),
    (0, b"7z\xbc\xaf", "a 7-Zip archive: unpack it"),
    (0, b"Rar!\x1a", "a RAR archive: unpack it"),
    (0, b"\x93NUMPY", "a numpy array: save it with numpy.savetxt"),
    (0, b"\x80\x04\x95", "a Python pickle: load it in Python and save it as GraphML or CSV"),
    (0, b"\x80\x05\x95", "a Python pickle: load it in Python and save it as GraphML or CSV"),
    (0, b"PAR1\x15", "a Parquet table: save it as CSV"),
    (0, b"ARROW1\0", "an Arrow table: save it as CSV"),
    (0, b"\x89HDF", "an HDF5 file: save the edges as CSV"),
    (0, b"MATLAB 5.0", "a MATLAB file: save the matrix with writematrix"),
    (0, b"X\n\0\0\0", "an R data file: save the edges with write.csv"),
    (0, b"RDX3\nX", "an R data file: save the edges with write.csv"),
    (0, b"SQLite format 3\0", "an SQLite database or a GeoPackage: export a table as CSV"),
    (0, b"\0\0\x27\x0a\0\0", "a shapefile: export it as GeoJSON or CSV"),
    (0, b"%PDF-", "a PDF document, not a graph"),
    (0, b"\x89PNG", "a picture, not a graph"),
    (0, b"\xff\xd8\xff", "a picture, not a graph"),
    (0, b">>edge_code", EDGE_CODE),
];

/// An input whose coming bytes can be looked at before they are read.
pub(crate) struct Bytes {
    input: Box<dyn Read + Send>,
    buffer: Vec<u8>,
    /// The part of `buffer` that has arrived and is not consumed.
    start: usize,
    end: usize,
    pub expansion: Expansion,
}

/// Whether gzip data is held to [`MAX_RATIO`]. It is until a reader knows the format.
#[derive(Clone, Default)]
pub(crate) struct Expansion(Arc<AtomicBool>);

impl Expansion {
    pub fn allow_any(&self, is_allowed: bool) {
        self.0.store(is_allowed, Relaxed);
    }
}

impl Bytes {
    /// Undoes gzip, and refuses the files that are known to hold no text.
    pub fn open(input: impl Read + Send + 'static) -> io::Result<Self> {
        let mut bytes = Self::with_marks(Box::new(input))?;
        if bytes.arrived().starts_with(GZIP) {
            let decoder = MultiGzDecoder::new(bytes.take(u64::MAX));
            let expansion = Expansion::default();
            let inflated = Inflated { decoder, written: 0, expansion: expansion.clone() };
            bytes = Self { expansion, ..Self::with_marks(Box::new(inflated))? };
        }
        let has = |at: usize, mark| bytes.arrived().get(at..).is_some_and(|b| b.starts_with(mark));
        match UNREADABLE.iter().find(|(at, mark, _)| has(*at, mark)) {
            Some((_, _, what)) => Err(io::Error::other(format!("the input is {what}"))),
            None => Ok(bytes),
        }
    }

    /// Waits for the first bytes, or for the end of a short first line.
    fn with_marks(input: Box<dyn Read + Send>) -> io::Result<Self> {
        let (buffer, expansion) = Default::default();
        let mut bytes = Self { input, buffer, start: 0, end: 0, expansion };
        while bytes.end < MARK_LENGTH
            && !bytes.arrived().iter().skip(1).any(|&byte| byte == b'\n')
            && bytes.fill()?
        {}
        Ok(bytes)
    }

    /// The coming bytes that can be had without waiting.
    pub fn arrived(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// The coming byte at this distance, or `None` past the end.
    #[inline]
    pub fn get(&mut self, at: usize) -> io::Result<Option<u8>> {
        while self.start + at >= self.end {
            if !self.fill()? {
                return Ok(None);
            }
        }
        Ok(Some(self.buffer[self.start + at]))
    }

    /// Whether `mark` comes next. It waits only while the bytes so far agree.
    pub fn starts_with(&mut self, mark: &[u8]) -> io::Result<bool> {
        for (at, &byte) in mark.iter().enumerate() {
            if self.get(at)? != Some(byte) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Passes over bytes that have arrived.
    pub fn consume(&mut self, count: usize) {
        self.start += count;
    }

    /// Reads once, and tells whether anything came.
    #[cold]
    fn fill(&mut self) -> io::Result<bool> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        self.buffer.resize(self.buffer.len().max(self.end + CHUNK), 0);
        let count = read_some(&mut self.input, &mut self.buffer[self.end..])?;
        self.end += count;
        Ok(count > 0)
    }
}

impl Read for Bytes {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.start == self.end {
            return read_some(&mut self.input, buffer);
        }
        let count = self.arrived().read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

pub(super) fn read_some(input: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match input.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// The size that so many compressed bytes may expand to.
pub(super) fn max_expansion(compressed: u64) -> u64 {
    FREE_EXPANSION.max(compressed * MAX_RATIO)
}

struct Inflated {
    /// `Take` counts the compressed bytes.
    decoder: MultiGzDecoder<io::Take<Bytes>>,
    written: u64,
    expansion: Expansion,
}

impl Read for Inflated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other(format!("the gzip data is damaged or cut short: {error}")),
        })?;
        self.written += count as u64;
        let compressed = u64::MAX - self.decoder.get_ref().limit();
        if self.written > max_expansion(compressed) && !self.expansion.0.load(Relaxed) {
            return Err(io::Error::other(format!(
                "the gzip data expands past the limit of {MAX_RATIO} times its size; \
                 if you trust it, pipe it through zcat"
            )));
        }
        Ok(count)
    }
}
