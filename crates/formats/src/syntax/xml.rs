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
    let malformed = |error: &dyn std::fmt::Display| {
        format!("a malformed attribute: {}", error.to_string().escape_debug())
    };
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|error| malformed(&error))?;
        if attribute.key.into_inner().eq_ignore_ascii_case(key) {
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| malformed(&error))?;
            return Ok(Some(value.into_owned()));
        }
    }
    Ok(None)
}
