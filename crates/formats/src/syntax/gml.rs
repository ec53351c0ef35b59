//! GML: nested lists of keys and values.

use crate::ReadOptions;
use crate::collect::Roster;
use crate::colored::Colored;
use crate::error::{Result, excerpt};
use crate::escape::{Ascii, without_entities};
use crate::ledger::Owner;
use crate::source::{Document, Found, MAX_DEPTH};
use semistrong_graph::{Name, Names};
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq)]
enum Value<'a> {
    Plain(&'a str),
    /// The opening bracket has been read.
    List,
}

struct Parser<'a> {
    document: Document<'a>,
    rest: &'a str,
}

pub(crate) fn fits(sample: &str) -> bool {
    let mut parser = Parser { document: Document { text: sample, before: 0 }, rest: sample };
    let first_list = std::iter::from_fn(|| parser.pair(0).ok().flatten())
        .take(20)
        .find(|pair| pair.1 == Value::List);
    first_list.is_some_and(|(key, _)| key.eq_ignore_ascii_case("graph"))
}

pub(crate) fn read(document: Document<'_>, options: &ReadOptions, found: &mut Found) -> Result<()> {
    let mut parser = Parser { document, rest: document.text };
    while let Some((key, value)) = parser.pair(0)? {
        match value {
            Value::List if key.eq_ignore_ascii_case("graph") => found.add(parser.graph(options)?),
            Value::List => _ = parser.fields([], 1, &mut Vec::new())?,
            Value::Plain(_) => {}
        }
    }
    match found.0.is_empty() {
        true => Err(document.error_at(parser.rest, "the file has no \"graph [\"")),
        false => Ok(()),
    }
}

impl<'a> Parser<'a> {
    fn graph(&mut self, options: &ReadOptions) -> Result<Roster> {
        let (mut roster, mut others) = (Roster::new(options), Vec::new());
        while let Some((key, value)) = self.pair(1)? {
            let document = self.document;
            let lacks = |what: &str| document.error_at(key, format!("the {key} has no {what}"));
            others.clear();
            match value {
                Value::List if key.eq_ignore_ascii_case("node") => {
                    let [id, label, name] = self.fields(["id", "label", "name"], 2, &mut others)?;
                    let label = label.or(name);
                    let v = roster
                        .declare(&without_entities(id.or(label).ok_or_else(|| lacks("id"))?))?;
                    label.into_iter().for_each(|label| roster.label(v, &without_entities(label)));
                    others
                        .iter()
                        .for_each(|(name, _)| roster.ledger.skip_named(Owner::Vertex, name));
                }
                Value::List if key.eq_ignore_ascii_case("edge") => {
                    let [source, target] = self.fields(["source", "target"], 2, &mut others)?;
                    let source = without_entities(source.ok_or_else(|| lacks("source"))?);
                    roster
                        .edge(&source, &without_entities(target.ok_or_else(|| lacks("target"))?))?;
                    let attached = roster.attach(roster.edge_count() - 1, joined(&others));
                    attached.map_err(|cause| document.error_at(key, cause))?;
                }
                Value::Plain(_) if key == "directed" || key == "multigraph" => {}
                value => {
                    roster.ledger.skip_named(Owner::File, key);
                    if value == Value::List {
                        self.fields([], 2, &mut others)?;
                    }
                }
            }
        }
        Ok(roster)
    }

    /// Reads to the end of a list, and returns its own values for `keys`. The rest go to `others`.
    fn fields<const N: usize>(
        &mut self,
        keys: [&str; N],
        depth: usize,
        others: &mut Vec<(&'a str, &'a str)>,
    ) -> Result<[Option<&'a str>; N]> {
        if depth > MAX_DEPTH {
            return Err(self.document.too_deep(self.document.text.len() - self.rest.len()));
        }
        let mut values = [None; N];
        while let Some((key, value)) = self.pair(depth)? {
            match (value, keys.iter().position(|wanted| wanted.eq_ignore_ascii_case(key))) {
                // A lost bracket would otherwise hide every node and edge after it.
                (Value::List, _) if N > 0 && ["node", "edge"].contains(&key) => {
                    return Err(self
                        .document
                        .error_at(key, format!("a \"]\" is missing before this {key}")));
                }
                (Value::List, _) => {
                    others.push((key, "[…]"));
                    self.fields([], depth + 1, &mut Vec::new())?;
                }
                (Value::Plain(text), Some(at)) => _ = values[at].get_or_insert(text),
                (Value::Plain(text), None) => others.push((key, text)),
            }
        }
        Ok(values)
    }

    /// The next key and value, or `None` at the end of a list that is `depth` deep.
    fn pair(&mut self, depth: usize) -> Result<Option<(&'a str, Value<'a>)>> {
        let key = self.token()?;
        let cause = match key {
            "" if depth == 0 => return Ok(None),
            "]" if depth > 0 => return Ok(None),
            "" => "the file ends inside a list: it is cut short".to_owned(),
            _ if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                format!("expected a key, found {}", excerpt(key))
            }
            _ => match self.token()? {
                "[" => return Ok(Some((key, Value::List))),
                "" | "]" => format!("the key {} has no value", excerpt(key)),
                value => return Ok(Some((key, Value::Plain(value.trim_matches('"'))))),
            },
        };
        Err(self.document.error_at(key, cause))
    }

    /// A bracket, a word or a string with its quotes; at the end, "".
    fn token(&mut self) -> Result<&'a str> {
        let mut rest = self.rest.trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start();
        }
        let length = match rest.as_bytes().first() {
            Some(b'[' | b']') => 1,
            Some(b'"') => {
                2 + rest[1..].find('"').ok_or_else(|| {
                    self.document.error_at(rest, "a quote opens here and is not closed")
                })?
            }
            _ => rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)).unwrap_or(rest.len()),
        };
        self.rest = &rest[length..];
        Ok(&rest[..length])
    }
}

/// Makes one value of each run of a key, which is how networkx writes a list.
fn joined<'a>(pairs: &[(&'a str, &str)]) -> impl Iterator<Item = (&'a str, String)> {
    pairs.chunk_by(|a, b| a.0 == b.0).map(|run| {
        let items = run.iter().map(|pair| pair.1).filter(|&item| item != "_networkx_list_start");
        (run[0].0, without_entities(&Vec::from_iter(items).join(" ")).into_owned())
    })
}

pub(crate) fn write(graph: Colored<'_>, out: &mut dyn Write) -> io::Result<()> {
    // Ids must be integers: the names where they are, and otherwise positions.
    let id = |v| match (&graph.named.names, graph.named.name(v)) {
        (Names::Text { .. }, _) => Name::Number(v),
        (_, name) => name,
    };
    writeln!(out, "graph [\n  directed 0")?;
    for (v, name) in (0..).zip(graph.names()) {
        writeln!(out, "  node [\n    id {}\n    label \"{}\"\n  ]", id(v), Ascii(name))?;
    }
    for edge in graph.edges() {
        writeln!(
            out,
            "  edge [\n    source {}\n    target {}",
            id(edge.ends[0]),
            id(edge.ends[1])
        )?;
        if let Some(color) = edge.color {
            writeln!(out, "    color {color}")?;
        }
        if let Some(callee) = edge.callee {
            writeln!(out, "    callee \"{}\"", Ascii(callee))?;
        }
        writeln!(out, "  ]")?;
    }
    writeln!(out, "]")
}
