//! Finds what separates a table's columns.

use super::SAMPLE_BYTES;
use crate::error::Result;
use crate::field::number;
use crate::source::Source;

/// What stands between two fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    /// Any run of white space.
    Space,
    /// One such byte.
    Byte(u8),
}

impl Separator {
    /// Whether this byte alone separates two fields.
    #[inline]
    pub fn is(self, byte: u8) -> bool {
        match self {
            Self::Space => byte == b' ' || byte == b'\t',
            Self::Byte(own) => byte == own,
        }
    }

    /// The separator of the coming lines.
    pub fn of(source: &mut Source) -> Result<Self> {
        Ok(Self::detect(source.lookahead(SAMPLE_BYTES)?.0))
    }

    /// The separator that most lines have. Commas come last, since they also occur in numbers.
    pub fn detect(sample: &str) -> Self {
        if let Some(declared) = sample.lines().next().and_then(Self::declared) {
            return declared;
        }
        let is_row = |line: &&str| {
            !line.trim_matches(|c: char| c.is_whitespace() || ",;".contains(c)).is_empty()
        };
        let mut lines: Vec<_> = sample.lines().filter(is_row).take(1000).collect();
        if !lines.iter().all(|line| line.starts_with(['#', '%'])) {
            lines.retain(|line| !line.trim_start().starts_with(['#', '%']));
        }
        let fits = |&byte: &u8| {
            let separated: Vec<_> = lines.iter().filter(|line| separates(line, byte)).collect();
            let is_inner = |line: &&&str| within_spaced_fields(line, byte);
            !separated.is_empty()
                && 2 * separated.len() >= lines.len()
                && !separated.iter().all(is_inner)
        };
        b"\t;,|".iter().copied().find(fits).map_or(Self::Space, Self::Byte)
    }

    /// The separator on Excel's `sep=;` line.
    pub fn declared(line: &str) -> Option<Self> {
        match line.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
            &[byte] => Some(Self::Byte(byte)),
            _ => None,
        }
    }
}

/// Whether `byte` stands between two pieces of text, outside quotes and brackets.
pub(crate) fn separates(line: &str, byte: u8) -> bool {
    let (mut quoted, mut depth, mut previous) = (false, 0u32, 0u8);
    line.trim().trim_end_matches(char::from(byte)).bytes().any(|found| {
        let follows_digit = std::mem::replace(&mut previous, found).is_ascii_digit();
        match found {
            // It marks seconds or inches.
            b'"' if follows_digit && !quoted => {}
            b'"' => quoted = !quoted,
            b'(' | b'[' | b'{' if !quoted => depth += 1,
            b')' | b']' | b'}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        found == byte && !quoted && depth == 0
    })
}

/// Whether spaces separate the ends although `byte` occurs: `1 2 0,5`, `0,0 0,1` or `1 2<tab>7`.
fn within_spaced_fields(line: &str, byte: u8) -> bool {
    let mut fields = line.split(char::from(byte)).map(str::trim);
    let (first, second) = (fields.next().unwrap_or_default(), fields.next().unwrap_or_default());
    let two_numbers =
        |field: &str| field.contains(' ') && field.split_whitespace().all(|w| number(w).is_some());
    let decimal_comma = byte == b','
        && first.contains(' ')
        && line.split_whitespace().skip(1).any(|word| word.contains(',') && number(word).is_some())
        && line.split_whitespace().all(|word| !word.contains(',') || number(word).is_some())
        && (first.split_whitespace().count() > 2 || second.contains(' '));
    two_numbers(first)
        || (byte == b',' && two_numbers(second) && !line.contains(", "))
        || decimal_comma
}
