//! GraphML. Nested graphs are flattened.

use super::xml::{Step, attribute, attributes, walk};
use crate::ReadOptions;
use crate::collect::Roster;
use crate::colored::Colored;
use crate::error::{Result, excerpt};
use crate::escape::Xml;
use crate::ledger::Owner;
use crate::source::{Document, Found};
use quick_xml::events::BytesStart;
use rustc_hash::FxHashMap;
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
    /// The declaration of an attribute of edges.
    EdgeKey,
    /// Its text is the value of the last default.
    Default,
    Edge,
    /// Its text is the value of the edge's last attribute.
    Value,
    Other,
}

#[derive(Default)]
struct Parser {
    open: Vec<Open>,
    roster: Roster,
    /// The name of each attribute, by the id of its key.
    names: FxHashMap<String, String>,
    label: String,
    /// The name of the key that is being declared.
    key: String,
    /// The names and values that an edge has unless it gives others.
    defaults: Vec<(String, String)>,
    /// Those that the open edge gives.
    attributes: Vec<(String, String)>,
}

pub(crate) fn read(document: Document<'_>, options: &ReadOptions, found: &mut Found) -> Result<()> {
    let mut parser = Parser { roster: Roster::new(options), ..Parser::default() };
    walk(document, |offset, step| {
        let fault = |cause| document.error(offset, cause);
        match step {
            Step::Start(tag) => {
                let open = parser.start(tag).map_err(fault)?;
                parser.open.push(open);
            }
            Step::End => match parser.open.pop() {
                Some(Open::Graph) if !parser.open.contains(&Open::Graph) => {
                    found.add(std::mem::replace(&mut parser.roster, Roster::new(options)))
                }
                Some(Open::Label(v)) => parser.roster.label(v, &std::mem::take(&mut parser.label)),
                Some(Open::Edge) => parser.end_edge().map_err(fault)?,
                _ => {}
            },
            Step::Text(text) => parser.open_text().into_iter().for_each(|own| *own += text),
        }
        Ok(())
    })?;
    match found.0.is_empty() {
        true => Err(document.error(document.text.len(), "the file has no <graph> element")),
        false => Ok(()),
    }
}

type Outcome<T> = std::result::Result<T, String>;

/// Each edge looks at all defaults, so a file with endless ones would be slow.
const MAX_DEFAULTS: usize = 100;

impl Parser {
    /// Where the text of the innermost element belongs, if it is read.
    fn open_text(&mut self) -> Option<&mut String> {
        match self.open.last()? {
            Open::Label(_) => Some(&mut self.label),
            Open::Default => Some(&mut self.defaults.last_mut()?.1),
            Open::Value => Some(&mut self.attributes.last_mut()?.1),
            _ => None,
        }
    }

    fn end_edge(&mut self) -> Outcome<()> {
        let own = std::mem::take(&mut self.attributes);
        let defaults =
            self.defaults.iter().filter(|(name, _)| own.iter().all(|own| own.0 != *name));
        let all = own.iter().chain(defaults).map(|(name, value)| (name, value.trim()));
        self.roster.attach(self.roster.edge_count() - 1, all)
    }

    /// The name of the attribute that a `<data>` holds.
    fn data_name(&self, tag: &BytesStart<'_>) -> Outcome<String> {
        let key = attribute(tag, "key")?.unwrap_or_default();
        Ok(self.names.get(&key).cloned().unwrap_or(key))
    }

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
                let id = attribute(tag, "id")?.unwrap_or_default();
                self.key = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone());
                self.names.insert(id, self.key.clone());
                let is_for_edges =
                    attribute(tag, "for")?.is_none_or(|own| own == "edge" || own == "all");
                if is_for_edges { Open::EdgeKey } else { Open::Other }
            }
            (Some(Open::EdgeKey), "default") if self.defaults.len() == MAX_DEFAULTS => {
                return Err(format!("edges have more defaults than the limit of {MAX_DEFAULTS}"));
            }
            (Some(Open::EdgeKey), "default") => {
                self.defaults.push((self.key.clone(), String::new()));
                Open::Default
            }
            (Some(Open::Graph), "node") => {
                Open::Node(self.roster.declare(&needed("id")?).map_err(|e| e.into_cause())?)
            }
            (Some(Open::Graph), "edge") => {
                self.roster
                    .edge(&needed("source")?, &needed("target")?)
                    .map_err(|e| e.into_cause())?;
                let is_own = |name: &str| {
                    ["source", "target", "id"].iter().any(|own| own.eq_ignore_ascii_case(name))
                };
                self.attributes = attributes(tag, |name| !is_own(name))?;
                Open::Edge
            }
            (Some(Open::Edge), "data") => {
                self.attributes.push((self.data_name(tag)?, String::new()));
                Open::Value
            }
            (Some(Open::Graph), "data") => {
                self.roster.ledger.skip_named(Owner::File, &self.data_name(tag)?);
                Open::Other
            }
            (Some(Open::Graph), "hyperedge") => return Err("hyperedges cannot be colored".into()),
            (Some(&Open::Node(v)), "data") => match self.data_name(tag)? {
                name if ["label", "name"].contains(&name.to_lowercase().as_str()) => Open::Label(v),
                _ if attribute(tag, "key")?.is_some_and(|key| key == "label") => Open::Label(v),
                name => {
                    self.roster.ledger.skip_named(Owner::Vertex, &name);
                    Open::Data(v)
                }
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
