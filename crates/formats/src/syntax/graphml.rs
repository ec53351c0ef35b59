//! GraphML. Nested graphs are flattened, and no entity beyond XML's own is expanded.

use crate::collect::Roster;
use crate::error::{Result, excerpt};
use crate::escape::Xml;
use crate::source::{Document, Found, MAX_DEPTH};
use crate::write::Colored;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use semistrong_graph::Vertex;
use std::io::{self, Write};

pub(crate) fn fits(sample: &str) -> bool {
    let starts = |prefix: &&str| {
        sample.trim_start().get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix))
    };
    ["<?xml", "<!--", "<!doctype", "<graphml", "<graph ", "<gexf", "<html"].iter().any(starts)
}

/// An element that is still open.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Root,
    Graph,
    Node(Vertex),
    /// Its text is the label of this vertex.
    Label(Vertex),
    /// Data of this vertex, in which yEd nests its label.
    Data(Vertex),
    Other,
}

#[derive(Default)]
struct Parser {
    open: Vec<Open>,
    roster: Roster,
    label_keys: Vec<String>,
    label: String,
}

pub(crate) fn read(document: Document<'_>, found: &mut Found) -> Result<()> {
    let mut xml = quick_xml::Reader::from_str(document.text);
    xml.config_mut().expand_empty_elements = true;
    xml.config_mut().allow_dangling_amp = true;
    let mut parser = Parser::default();
    loop {
        let offset = xml.buffer_position() as usize;
        let event = xml.read_event().map_err(|error| {
            document.error(xml.error_position() as usize, error.to_string().escape_debug())
        })?;
        let in_label = matches!(parser.open.last(), Some(Open::Label(_)));
        match event {
            Event::Start(_) if parser.open.len() == MAX_DEPTH => {
                return Err(document.too_deep(offset));
            }
            Event::Start(tag) => {
                let open = parser.start(&tag).map_err(|cause| document.error(offset, cause))?;
                parser.open.push(open);
            }
            Event::End(_) => match parser.open.pop() {
                Some(Open::Graph) if !parser.open.contains(&Open::Graph) => {
                    found.add(std::mem::take(&mut parser.roster))
                }
                Some(Open::Label(v)) => parser.roster.label(v, &std::mem::take(&mut parser.label)),
                _ => {}
            },
            Event::Text(text) if in_label => parser.label += &text.xml10_content(),
            Event::CData(text) if in_label => parser.label += &text.xml10_content(),
            Event::GeneralRef(name) if in_label => {
                parser.label +=
                    &crate::escape::without_entities(&format!("&{};", name.xml10_content()));
            }
            Event::Eof if !parser.open.is_empty() => {
                return Err(
                    document.error(offset, "the file ends inside an element: it is cut short")
                );
            }
            Event::Eof if found.0.is_empty() => {
                return Err(document.error(offset, "the file has no <graph> element"));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

type Outcome<T> = std::result::Result<T, String>;

impl Parser {
    fn start(&mut self, tag: &BytesStart<'_>) -> Outcome<Open> {
        let name = tag.local_name().into_inner().to_ascii_lowercase();
        let needed =
            |key| attribute(tag, key)?.ok_or_else(|| format!("<{name}> has no {key} attribute"));
        Ok(match (self.open.last(), name.as_str()) {
            (None, "graphml") => Open::Root,
            (None | Some(Open::Root | Open::Node(_)), "graph") => Open::Graph,
            (None, _) => {
                return Err(format!("this XML is not GraphML: its root is {}", excerpt(&name)));
            }
            (Some(Open::Root), "key") => {
                let means_label =
                    |name: String| ["label", "name"].contains(&name.to_lowercase().as_str());
                if attribute(tag, "attr.name")?.is_some_and(means_label)
                    && self.label_keys.len() < 16
                {
                    self.label_keys.extend(attribute(tag, "id")?);
                }
                Open::Other
            }
            (Some(Open::Graph), "node") => {
                Open::Node(self.roster.declare(&needed("id")?).map_err(|e| e.into_cause())?)
            }
            (Some(Open::Graph), "edge") => {
                self.roster
                    .edge(&needed("source")?, &needed("target")?)
                    .map_err(|e| e.into_cause())?;
                Open::Other
            }
            (Some(Open::Graph), "hyperedge") => return Err("hyperedges cannot be colored".into()),
            (Some(&Open::Node(v)), "data") => match attribute(tag, "key")? {
                Some(key) if key == "label" || self.label_keys.contains(&key) => Open::Label(v),
                _ => Open::Data(v),
            },
            (Some(&Open::Data(v)), "nodelabel") => Open::Label(v),
            (Some(&Open::Data(v)), _) => Open::Data(v),
            (Some(Open::Root | Open::Node(_)), "node" | "edge") => {
                return Err(format!("<{name}> is outside any <graph>"));
            }
            _ => Open::Other,
        })
    }
}

fn attribute(tag: &BytesStart<'_>, key: &str) -> Outcome<Option<String>> {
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

pub(crate) fn write(graph: Colored<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for (key, kind) in graph.attribute_names().iter().zip(["int", "string"]) {
        writeln!(out, r#"  <key id="{key}" for="edge" attr.name="{key}" attr.type="{kind}"/>"#)?;
    }
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    for name in graph.names() {
        writeln!(out, r#"    <node id="{}"/>"#, Xml(name))?;
    }
    for edge in graph.edges() {
        write!(out, r#"    <edge source="{}" target="{}">"#, Xml(edge.u), Xml(edge.v))?;
        if let Some(color) = edge.color {
            write!(out, r#"<data key="color">{color}</data>"#)?;
        }
        if let Some(callee) = edge.callee {
            write!(out, r#"<data key="callee">{}</data>"#, Xml(callee))?;
        }
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}
