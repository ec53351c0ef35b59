//! Keeps users' names as text in each language that we write.

use crate::field::{bracketed_length, looks_like_formula};
use std::borrow::Cow;
use std::fmt::{self, Display, Formatter, Write};

/// Writes `text`, letting `escape` write each character instead.
fn each_char(
    text: &impl Display,
    f: &mut Formatter<'_>,
    escape: impl Fn(char, &mut Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    text.to_string().chars().try_for_each(|c| escape(c, f))
}

/// Text in an XML element or attribute. XML cannot hold most control characters, even escaped,
/// so they become their pictures, such as ␛.
pub struct Xml<T>(pub T);

impl<T: Display> Display for Xml<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        each_char(&self.0, f, |c, f| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            '\0'..' ' => f.write_char(char::from_u32(0x2400 + u32::from(c)).unwrap_or('?')),
            '\u{fffe}' | '\u{ffff}' => f.write_char('\u{fffd}'),
            _ => f.write_char(c),
        })
    }
}

/// Text in a GML string, which is ASCII with character entities.
pub(crate) struct Ascii<T>(pub T);

impl<T: Display> Display for Ascii<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        each_char(&self.0, f, |c, f| match c {
            ' '..='~' if c != '"' && c != '&' => f.write_char(c),
            _ => write!(f, "&#{};", u32::from(c)),
        })
    }
}

/// Resolves XML's own entities and numeric ones. Text with any other stays as it is.
pub(crate) fn without_entities(text: &str) -> Cow<'_, str> {
    quick_xml::escape::unescape(text).unwrap_or(Cow::Borrowed(text))
}

/// A quoted DOT name.
pub struct Dot<T>(pub T);

impl<T: Display> Display for Dot<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.to_string().replace('\\', "\\\\").replace('"', "\\\""))
    }
}

/// A field of a table, in which a spreadsheet finds no formula.
pub struct CsvField<T>(pub T);

impl<T: Display> Display for CsvField<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = self.0.to_string();
        let guard = if looks_like_formula(&text) { "'" } else { "" };
        let is_bare = !text.contains([',', ';', '|', '"', '\t', '\n', '\r'])
            && text.trim() == text
            && !text.starts_with(['#', '%', '/', '\'', '“'])
            // An open bracket would draw the next field into this one.
            && (!text.starts_with(['(', '[', '{']) || bracketed_length(&text).is_some());
        if is_bare {
            write!(f, "{guard}{text}")
        } else {
            write!(f, "\"{guard}{}\"", text.replace('"', "\"\""))
        }
    }
}

/// Text for a terminal: control characters and direction overrides are shown, not obeyed.
pub struct Printable<T>(pub T);

impl<T: Display> Display for Printable<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut shown = String::new();
        for c in self.0.to_string().chars() {
            match c {
                '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => {
                    shown.extend(c.escape_unicode())
                }
                _ if c.is_control() => shown.extend(c.escape_default()),
                _ => shown.push(c),
            }
        }
        f.pad(&shown)
    }
}
