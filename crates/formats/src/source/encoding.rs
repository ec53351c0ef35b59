//! Turns marked or named character encodings into UTF-8.

use super::bytes::{Bytes, read_some};
use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::io::{self, Cursor, Read};

/// The content of `input`: UTF-8 if its encoding is given or marked, and otherwise as it stands.
pub(super) fn decoded(input: Bytes, given: Option<&'static Encoding>) -> Box<dyn Read + Send> {
    let start = input.arrived();
    let unmarked = match start {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    };
    let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding);
    let marked = marked.filter(|&encoding| encoding != UTF_8);
    match marked.or(given).or(unmarked).or_else(|| declared_in_xml(start)) {
        Some(encoding) => Box::new(Transcoded {
            input,
            decoder: Some(encoding.new_decoder()),
            ready: Cursor::default(),
        }),
        None => Box::new(input),
    }
}

/// The legacy encoding that an XML declaration names.
fn declared_in_xml(start: &[u8]) -> Option<&'static Encoding> {
    let declaration = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = after.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label_no_replacement(label).filter(|found| found.output_encoding() != UTF_8)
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
