//! Walks the elements of an XML document. No entity beyond XML's own is expanded.

use crate::error::Result;
use crate::escape::without_entities;
use crate::source::{Document, MAX_DEPTH};
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

pub(crate) enum Step<'a> {
    Start(&'a BytesStart<'a>),
    /// A piece of an element's text.
    Text(&'a str),
    End,
}

/// Calls `visit` with each step and its offset in the document.
pub(crate) fn walk(
    document: Document<'_>,
    mut visit: impl FnMut(usize, Step<'_>) -> Result<()>,
) -> Result<()> {
    let mut xml = quick_xml::Reader::from_str(document.text);
    xml.config_mut().expand_empty_elements = true;
    xml.config_mut().allow_dangling_amp = true;
    let mut depth = 0usize;
    loop {
        let offset = xml.buffer_position() as usize;
        let event = xml.read_event().map_err(|error| {
            document.error(xml.error_position() as usize, error.to_string().escape_debug())
        })?;
        match event {
            Event::Start(_) if depth == MAX_DEPTH => return Err(document.too_deep(offset)),
            Event::Start(tag) => {
                depth += 1;
                visit(offset, Step::Start(&tag))?;
            }
            Event::End(_) => {
                depth = depth.saturating_sub(1);
                visit(offset, Step::End)?;
            }
            Event::Text(text) => visit(offset, Step::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(offset, Step::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                visit(
                    offset,
                    Step::Text(&without_entities(&format!("&{};", name.xml10_content()))),
                )?;
            }
            Event::Eof if depth > 0 => {
                return Err(
                    document.error(offset, "the file ends inside an element: it is cut short")
                );
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

pub(crate) fn attribute(
    tag: &BytesStart<'_>,
    key: &str,
) -> std::result::Result<Option<String>, String> {
    let first = each_attribute(tag, |name| name.eq_ignore_ascii_case(key)).next().transpose()?;
    Ok(first.map(|(_, value)| value))
}

/// The names and values of the attributes that are wanted.
pub(crate) fn attributes(
    tag: &BytesStart<'_>,
    is_wanted: impl Fn(&str) -> bool,
) -> std::result::Result<Vec<(String, String)>, String> {
    each_attribute(tag, is_wanted)
        .map(|own| own.map(|(name, value)| (name.into(), value)))
        .collect()
}

fn each_attribute<'a>(
    tag: &'a BytesStart<'_>,
    is_wanted: impl Fn(&str) -> bool,
) -> impl Iterator<Item = std::result::Result<(&'a str, String), String>> {
    let malformed = |error: &dyn std::fmt::Display| {
        format!("a malformed attribute: {}", error.to_string().escape_debug())
    };
    let mut all = tag.attributes();
    all.with_checks(false);
    all.filter(move |own| own.as_ref().map_or(true, |own| is_wanted(own.key.into_inner()))).map(
        move |own| {
            let own = own.map_err(|error| malformed(&error))?;
            let value =
                own.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(&error))?;
            Ok((own.key.into_inner(), value.into_owned()))
        },
    )
}
