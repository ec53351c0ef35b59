//! JSON values as slices of their file, and what programs write that JSON forbids.

use crate::error::{ReadError, Result};
use crate::ledger::{Ledger, Owner};
use crate::source::{Document, MAX_DEPTH};
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt;

/// Values stay unparsed slices of the file, which is light on memory and gives each its line.
pub(crate) type Json<'a> = &'a RawValue;

/// The keys under which Cytoscape, NetJSON, graphology and JGF keep an object's own fields.
const WRAPPERS: &[&str] = &["data", "properties", "attributes", "metadata"];

/// Shows `visit` the values that follow one another in a document. If one is malformed, it sees
/// those before it, and is told so.
pub(crate) fn with_values<T>(
    document: Document<'_>,
    visit: impl FnOnce(Document<'_>, &[Json<'_>], Result<()>) -> Result<T>,
) -> Result<T> {
    let document = Document { text: &standardized(document)?, ..document };
    let mut values = Vec::new();
    let mut all = serde_json::Deserializer::from_str(document.text).into_iter();
    let ended = all.try_for_each(|value| value.map(|value| values.push(value))).map_err(|error| {
        let text = error.to_string();
        let cause = text.split(" at line ").next().unwrap_or_default();
        match error.is_eof() {
            true => document.error(document.text.len(), "malformed JSON: it is cut short"),
            false => ReadError::at(
                document.before + error.line() as u64,
                format!("malformed JSON at column {}: {cause}", error.column()),
            ),
        }
    });
    visit(document, &values, ended)
}

/// Checks the depth, and blanks what programs write but JSON forbids: Python's `NaN` and
/// `Infinity`, comment lines and trailing commas. Every other byte keeps its place.
fn standardized(document: Document<'_>) -> Result<Cow<'_, str>> {
    let mut text = Cow::Borrowed(document.text);
    let mut done = 0;
    let (mut depth, mut quoted, mut escaped) = (0usize, false, false);
    for (offset, byte) in document.text.bytes().enumerate() {
        let rest = || &document.text[offset..];
        let (length, stand_in) = match byte {
            _ if offset < done || std::mem::take(&mut escaped) => continue,
            _ if quoted || byte == b'"' => {
                (quoted, escaped) = (quoted != (byte == b'"'), byte == b'\\');
                continue;
            }
            b'[' | b'{' if depth == MAX_DEPTH => return Err(document.too_deep(offset)),
            b'[' | b'{' | b']' | b'}' => {
                depth = depth.saturating_add_signed(if b"[{".contains(&byte) { 1 } else { -1 });
                continue;
            }
            b'N' if rest().starts_with("NaN") => (3, "{}"),
            b'I' if rest().starts_with("Infinity") => (8, "1e999"),
            b'/' if rest().starts_with("//") => (rest().find('\n').unwrap_or(rest().len()), ""),
            b',' if rest()[1..].trim_start().starts_with([']', '}']) => (1, ""),
            _ => continue,
        };
        done = offset + length;
        text.to_mut().replace_range(
            offset..done,
            &(stand_in.to_owned() + &" ".repeat(length - stand_in.len())),
        );
    }
    Ok(text)
}

/// The fields of an object, in the order of the file. Keys are found in any case.
#[derive(Default)]
pub(crate) struct Object<'a>(pub Vec<(Cow<'a, str>, Json<'a>)>);

impl<'a> Object<'a> {
    pub fn of(value: Json<'a>) -> Option<Self> {
        value.get().starts_with('{').then(|| value.deserialize_map(Self::default()).ok())?
    }

    /// An object with the fields of its [`WRAPPERS`] after its own.
    pub fn flat(value: Json<'a>) -> Option<Self> {
        let (mut object, mut wrapped) = (Self::of(value)?, Vec::new());
        object.0.retain(|(key, value)| {
            let inner = WRAPPERS.contains(&&**key).then(|| Self::flat(value)).flatten();
            inner.map(|inner| wrapped.extend(inner.0)).is_none()
        });
        object.0.extend(wrapped);
        Some(object)
    }

    pub fn position(&self, key: &str) -> Option<usize> {
        let find = |test: fn(&str, &str) -> bool| self.0.iter().position(|own| test(&own.0, key));
        find(str::eq).or_else(|| find(str::eq_ignore_ascii_case))
    }

    /// The place of the first of these keys that has a value.
    fn find(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().filter_map(|key| self.position(key)).find(|&at| self.0[at].1.get() != "null")
    }

    pub fn get(&self, keys: &[&str]) -> Option<Json<'a>> {
        Some(self.0[self.find(keys)?].1)
    }

    /// Removes a field, so that those that are left are the unused ones.
    pub fn take(&mut self, keys: &[&str]) -> Option<Json<'a>> {
        Some(self.0.remove(self.find(keys)?).1)
    }

    /// Enters the fields that are left as unused, unless they say nothing.
    pub fn skip(&self, owner: Owner, ledger: &mut Ledger) {
        let says_nothing =
            |value: Json<'_>| is_absent(value) || ["[]", "false"].contains(&value.get());
        let telling = self.0.iter().filter(|(_, value)| !says_nothing(value));
        telling.for_each(|(key, _)| ledger.skip_named(owner, key));
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> std::result::Result<Self, M::Error> {
        while let Some((Text(key), value)) = map.next_entry()? {
            self.0.push((key, value));
        }
        Ok(self)
    }
}

/// A string that is copied only if it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// Whether a value is null, or the empty object that stands for `NaN`.
pub(crate) fn is_absent(value: Json<'_>) -> bool {
    ["null", "{}"].contains(&value.get())
}

pub(crate) fn array(value: Json<'_>) -> Option<Vec<Json<'_>>> {
    value.get().starts_with('[').then(|| Vec::deserialize(value).ok())?
}

/// A value as a vertex id. networkx writes tuples as arrays, and d3 puts whole nodes in its links.
pub(crate) fn id(value: Json<'_>) -> Option<Cow<'_, str>> {
    let text = value.get();
    match text.as_bytes()[0] {
        b'"' => Text::deserialize(value).ok().map(|text| text.0),
        b'{' => id(Object::flat(value)?.get(&["id", "index", "name"])?),
        b'[' => {
            let parts: Option<Vec<_>> = array(value)?.into_iter().map(id).collect();
            Some(format!("({})", parts?.join(", ")).into())
        }
        b'n' => None,
        // A table with gaps turns the id 7 into 7.0.
        _ => Some(text.strip_suffix(".0").unwrap_or(text).into()),
    }
}

/// A value as the cell of a table would hold it.
pub(crate) fn cell(value: Json<'_>) -> Cow<'_, str> {
    match value.get() {
        _ if is_absent(value) => "".into(),
        text if text.starts_with('{') => text.into(),
        text => id(value).unwrap_or(text.into()),
    }
}
