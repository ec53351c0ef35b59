//! GraphML. Nested graphs are flattened.

use super::xml::{Step, attribute, walk};
use crate::collect::Roster;
use crate::colored::Colored;
use crate::error::{Result, excerpt};
use crate::escape::Xml;
use crate::source::{Document, Found};
use quick_xml::events::BytesStart;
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
    let mut parser = Parser::default();
    walk(document, |offset, step| {
        match step {
            Step::Start(tag) => {
                let open = parser.start(tag).map_err(|cause| document.error(offset, cause))?;
                parser.open.push(open);
            }
            Step::End => match parser.open.pop() {
                Some(Open::Graph) if !parser.open.contains(&Open::Graph) => {
                    found.add(std::mem::take(&mut parser.roster))
                }
                Some(Open::Label(v)) => parser.roster.label(v, &std::mem::take(&mut parser.label)),
                _ => {}
            },
            Step::Text(text) if matches!(parser.open.last(), Some(Open::Label(_))) => {
                parser.label += text
            }
            Step::Text(_) => {}
        }
        Ok(())
    })?;
    match found.0.is_empty() {
        true => Err(document.error(document.text.len(), "the file has no <graph> element")),
        false => Ok(()),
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
