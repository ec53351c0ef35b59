//! Undoes compression and character encodings, without waiting for more input than it needs.

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;
use std::io::{self, Cursor, Read};

pub(super) type Bytes = Box<dyn Read + Send>;

/// gzip may expand to this size whatever its ratio.
const FREE_EXPANSION: u64 = 32 << 20;
/// Graph files shrink about 3 to 30 times; decompression bombs about 1,000 times.
const MAX_RATIO: u64 = 200;

const GZIP: &[u8] = b"\x1f\x8b";
const UNREADABLE: [(&[u8], &str); 7] = [
    (GZIP, "compressed twice: decompress it once first"),
    (b"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "an Excel or Word file: save it as CSV"),
    (b"\xfd7zX", "compressed with xz: pipe it through xzcat"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd: pipe it through zstdcat"),
    (b"BZh91AY&SY", "compressed with bzip2: pipe it through bzcat"),
    (b"\xff\xfe\0\0", "UTF-32 text: save it as UTF-8"),
];

/// The content of `input`: UTF-8 if its encoding is given or marked, and otherwise as it stands.
pub(super) fn unwrap(input: Bytes, given: Option<&'static Encoding>) -> io::Result<Bytes> {
    let (mut start, mut input) = peek(input)?;
    if start.starts_with(GZIP) {
        let decoder = MultiGzDecoder::new(input.take(u64::MAX));
        (start, input) = peek(Box::new(Inflated { decoder, written: 0 }))?;
    }
    if let Some((_, what)) = UNREADABLE.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(io::Error::other(format!("the input is {what}")));
    }
    let unmarked = match start[..] {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    };
    let marked = Encoding::for_bom(&start).map(|(encoding, _)| encoding);
    Ok(
        match marked
            .filter(|&encoding| encoding != UTF_8)
            .or(given)
            .or(unmarked)
            .or_else(|| declared_in_xml(&start))
        {
            Some(encoding) => Box::new(Transcoded {
                input,
                decoder: Some(encoding.new_decoder()),
                ready: Cursor::default(),
            }),
            None => input,
        },
    )
}

/// The legacy encoding that an XML declaration names.
fn declared_in_xml(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label_no_replacement(label).filter(|found| found.output_encoding() != UTF_8)
}

/// The first bytes, up to the end of a short first line, and a reader that still has them.
fn peek(mut input: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = vec![0; super::CHUNK];
    let mut filled = 0;
    while filled < 10 && !start[..filled].contains(&b'\n') {
        match read_some(&mut input, &mut start[filled..])? {
            0 => break,
            count => filled += count,
        }
    }
    start.truncate(filled);
    Ok((start.clone(), Box::new(Cursor::new(start).chain(input))))
}

pub(super) fn read_some(input: &mut Bytes, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match input.read(buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

struct Inflated {
    /// `Take` counts the compressed bytes.
    decoder: MultiGzDecoder<io::Take<Bytes>>,
    written: u64,
}

impl Read for Inflated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(buffer).map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other(format!("the gzip data is damaged or cut short: {error}")),
        })?;
        self.written += count as u64;
        let compressed = u64::MAX - self.decoder.get_ref().limit();
        if self.written > FREE_EXPANSION.max(compressed * MAX_RATIO) {
            return Err(io::Error::other(format!(
                "the gzip data expands past the limit of {MAX_RATIO} times its size; \
                 if you trust it, pipe it through zcat"
            )));
        }
        Ok(count)
    }
}

struct Transcoded {
    input: Bytes,
    /// `None` after the end of the input.
    decoder: Option<Decoder>,
    ready: Cursor<Vec<u8>>,
}

impl Read for Transcoded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = self.ready.read(buffer)?;
            let Some(decoder) = self.decoder.as_mut().filter(|_| count == 0) else {
                return Ok(count);
            };
            let mut raw = [0; 8192];
            let count = read_some(&mut self.input, &mut raw)?;
            let mut text = String::with_capacity(4 * count + 16);
            if decoder.decode_to_string(&raw[..count], &mut text, count == 0).2 {
                let name = decoder.encoding().name();
                return Err(io::Error::other(format!("the input is not valid {name} text")));
            }
            self.ready = Cursor::new(text.into_bytes());
            if count == 0 {
                self.decoder = None;
            }
        }
    }
}
