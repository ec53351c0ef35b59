//! Node-link JSON and NetJSON, and bare arrays of links. Other JSON is read as a literal.

use super::literal;
use crate::ReadOptions;
use crate::collect::Roster;
use crate::colored::Colored;
use crate::error::{ReadError, Result};
use crate::field::is_digits;
use crate::needs::{CALLEE, DEMAND, LIST, LIST_ATTRIBUTES, Needs};
use crate::source::{Document, Found, LineCounter, MAX_DEPTH};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// Values stay unparsed slices of the file, which is light on memory and gives each its line.
pub(crate) type Json<'a> = &'a RawValue;

const END_KEYS: [[&str; 2]; 5] =
    [["source", "target"], ["from", "to"], ["u", "v"], ["src", "dst"], ["node1", "node2"]];

pub(crate) fn fits(sample: &str) -> bool {
    let lines = sample.lines().skip_while(|line| line.starts_with("//"));
    let mut marks = lines.flat_map(str::chars).filter(|c| !c.is_whitespace());
    match (marks.next(), marks.next(), marks.next()) {
        (Some('{'), Some('}'), None) | (Some('['), Some(']'), None) => true,
        (Some('{'), Some('"'), _) | (Some('['), Some('{'), Some('"')) => true,
        (Some('['), Some('['), Some(third)) => {
            (third.is_ascii_digit() || "\"-[]".contains(third)) && !is_other_language(sample)
        }
        _ => false,
    }
}

/// Whether nested lists break JSON's syntax as Python's and numpy's do, and are not just cut short.
fn is_other_language(sample: &str) -> bool {
    let start = sample.trim_start();
    start.starts_with('[')
        && serde_json::Deserializer::from_str(start)
            .into_iter::<IgnoredAny>()
            .any(|value| value.is_err_and(|error| error.is_syntax()))
}

pub(crate) fn read(document: Document<'_>, options: &ReadOptions, found: &mut Found) -> Result<()> {
    each_value(document, |_, lines, value| graphs(lines, value, options, found))
}

/// Visits the values that follow one another in a document.
pub(crate) fn each_value(
    document: Document<'_>,
    mut visit: impl FnMut(Document<'_>, &mut LineCounter<'_>, Json<'_>) -> Result<()>,
) -> Result<()> {
    let document = Document { text: &standardized(document)?, ..document };
    let mut lines = document.lines();
    for value in serde_json::Deserializer::from_str(document.text).into_iter() {
        let value = value.map_err(|error| {
            let text = error.to_string();
            let cause = text.split(" at line ").next().unwrap_or_default();
            match error.is_eof() {
                true => document.error(document.text.len(), "malformed JSON: it is cut short"),
                false => ReadError::at(
                    document.before + error.line() as u64,
                    format!("malformed JSON at column {}: {cause}", error.column()),
                ),
            }
        })?;
        visit(document, &mut lines, value)?;
    }
    Ok(())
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

/// An object whose keys may be in any case. Cytoscape wraps its fields in `data`.
pub(crate) struct Object<'a>(BTreeMap<String, Json<'a>>);

impl<'a> Object<'a> {
    pub fn of(value: Json<'a>) -> Option<Self> {
        BTreeMap::deserialize(value).ok().map(Self)
    }

    pub fn get(&self, keys: &[&str]) -> Option<Json<'a>> {
        let own = |key: &&str| {
            let in_any_case = || {
                self.0.iter().find(|(name, _)| name.eq_ignore_ascii_case(key)).map(|entry| entry.1)
            };
            self.0.get(*key).or_else(in_any_case).copied().filter(|value| value.get() != "null")
        };
        keys.iter().find_map(own).or_else(|| Self::of(self.0.get("data")?)?.get(keys))
    }
}

pub(crate) fn array(value: Json<'_>) -> Option<Vec<Json<'_>>> {
    Vec::deserialize(value).ok()
}

/// A value as a vertex id. networkx writes tuples as arrays, and d3 puts whole nodes in its links.
pub(crate) fn id(value: Json<'_>) -> Option<Cow<'_, str>> {
    let text = value.get();
    match text.as_bytes()[0] {
        b'"' => String::deserialize(value).ok().map(Cow::Owned),
        b'{' => id(Object::of(value)?.get(&["id", "index", "name"])?),
        b'[' => {
            let parts: Option<Vec<_>> = array(value)?.into_iter().map(id).collect();
            Some(format!("({})", parts?.join(", ")).into())
        }
        b'n' => None,
        // A table with gaps turns the id 7 into 7.0.
        _ => Some(text.strip_suffix(".0").unwrap_or(text).into()),
    }
}

fn graphs(
    lines: &mut LineCounter<'_>,
    value: Json<'_>,
    options: &ReadOptions,
    found: &mut Found,
) -> Result<()> {
    // Each value is a document of its own, so that no line is counted twice.
    let document = lines.document(value.get());
    if value.get().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('[')) {
        return literal::read(document, options, found);
    }
    let links_of = |object: &Object<'_>| object.get(&["links", "edges"]).is_some();
    if let Some(items) = array(value) {
        if items.first().and_then(|&first| Object::of(first)).is_some_and(|first| links_of(&first))
        {
            return items.into_iter().try_for_each(|item| graphs(lines, item, options, found));
        }
        found.add(node_link(document, None, &items, options)?);
        return Ok(());
    }
    let no_links =
        || document.error_at(value.get(), "the JSON has no \"links\" or \"edges\" array");
    let object = Object::of(value).ok_or_else(no_links)?;
    let Some(links) = object.get(&["links", "edges"]) else {
        let inner = object.get(&["collection", "graphs", "elements", "graph"]);
        let has_content = |inner: &Json<'_>| {
            array(inner).map_or_else(
                || Object::of(inner).is_some_and(|o| links_of(&o)),
                |items| items.first().is_some_and(|&first| Object::of(first).is_some()),
            )
        };
        let could_be_neighbors = !object.0.is_empty()
            && object.0.values().all(|value| value.get().starts_with(['[', '{']));
        return match inner.filter(has_content) {
            Some(inner) => graphs(lines, inner, options, found),
            None if could_be_neighbors => literal::read(document, options, found),
            None => Err(no_links()),
        };
    };
    let links = array(links).ok_or_else(no_links)?;
    found.add(node_link(document, object.get(&["nodes", "vertices"]), &links, options)?);
    Ok(())
}

fn node_link(
    document: Document<'_>,
    nodes: Option<Json<'_>>,
    links: &[Json<'_>],
    options: &ReadOptions,
) -> Result<Roster> {
    let ends = |&link: &_| {
        link_ends(link)
            .ok_or_else(|| document.error_at(link.get(), "the link has no source and target"))
    };
    let ends: Vec<_> = links.iter().map(ends).collect::<Result<_>>()?;
    let end_id =
        |end| id(end).ok_or_else(|| document.error_at(RawValue::get(end), "this is no vertex id"));
    let ends: Vec<_> =
        ends.into_iter().map(|[u, v]| Ok([end_id(u)?, end_id(v)?])).collect::<Result<_>>()?;
    let are_positions = ends.iter().flatten().all(|end| is_digits(end));

    let mut roster = Roster::default();
    let mut by_position = Vec::new();
    if let Some(keyed) = nodes.and_then(Object::of) {
        keyed.0.keys().try_for_each(|key| roster.declare(key).map(drop))?;
    }
    for (position, node) in nodes.and_then(array).unwrap_or_default().into_iter().enumerate() {
        let object = Object::of(node);
        let label = object.as_ref().and_then(|object| id(object.get(&["label", "name"])?));
        let own_id = match &object {
            Some(object) => object.get(&["id", "key", "node_id"]).and_then(id),
            None => Some(end_id(node)?),
        };
        let by_label = || label.clone().filter(|_| !are_positions);
        let v = roster
            .declare(&own_id.or_else(by_label).unwrap_or_else(|| position.to_string().into()))?;
        label.into_iter().for_each(|label| roster.label(v, &label));
        by_position.push(v);
    }
    // Older networkx and d3 give positions in the node array even where nodes have ids.
    let position = |end: &str| by_position.get(end.parse::<usize>().ok()?).copied();
    let all_ends = || ends.iter().flatten();
    let has_numeric_ids = (0..=by_position.len()).any(|number| roster.knows(&number.to_string()));
    // With ids from 1, an end 0 can only be a position.
    let counts_from_zero = !roster.knows("0") && all_ends().any(|end| end == "0");
    let are_ids = all_ends().all(|end| roster.knows(end));
    let use_positions = !are_ids
        && (!has_numeric_ids || counts_from_zero)
        && all_ends().all(|end| position(end).is_some());
    for [source, target] in &ends {
        match position(source).zip(position(target)).filter(|_| use_positions) {
            Some(edge) => roster.join(edge.into())?,
            None => roster.edge(source, target)?,
        }
    }
    if options.reads_links() {
        let read = |(&link, [u, v]): (&Json, &[Cow<str>; 2])| {
            needs(link, [u, v]).map_err(|cause| document.error_at(link.get(), cause))
        };
        roster.needs = links.iter().zip(&ends).map(read).collect::<Result<_>>()?;
    }
    Ok(roster)
}

/// The details among a link's attributes.
fn needs(link: Json<'_>, ends: [&str; 2]) -> std::result::Result<Needs, String> {
    let object = Object::of(link);
    // An empty object stands for NaN.
    let value = |keys| object.as_ref()?.get(keys).filter(|value| value.get() != "{}");
    let cells = [CALLEE, DEMAND, &LIST[..LIST_ATTRIBUTES]]
        .map(|keys| value(keys).map(|value| id(value).unwrap_or(value.get().into())));
    Needs::parse(0, ends, cells.each_ref().map(|cell| cell.as_deref().unwrap_or_default()))
}

fn link_ends(link: Json<'_>) -> Option<[Json<'_>; 2]> {
    if link.get().starts_with('[') {
        return array(link)?.first_chunk().copied();
    }
    let object = Object::of(link)?;
    END_KEYS
        .iter()
        .find_map(|[source, target]| Some([object.get(&[source])?, object.get(&[target])?]))
}

/// One line that networkx and d3 read, or with `netjson` a NetJSON `NetworkGraph`.
pub(crate) fn write(graph: Colored<'_>, netjson: bool, out: &mut dyn Write) -> io::Result<()> {
    let heading = match netjson {
        true => r#""type":"NetworkGraph","protocol":"static","version":null,"metric":null"#,
        false => r#""directed":false,"multigraph":false,"graph":{}"#,
    };
    write!(out, r#"{{{heading},"nodes":["#)?;
    for (at, name) in graph.names().enumerate() {
        write!(out, r#"{}{{"id":{}}}"#, comma(at), serde_json::to_string(&name)?)?;
    }
    // networkx looks for "edges" since version 3.6; d3, NetJSON and earlier versions look for "links".
    for key in if netjson { &["links"][..] } else { &["links", "edges"] } {
        write!(out, r#"],"{key}":["#)?;
        write_links(graph, netjson, out)?;
    }
    writeln!(out, "]}}")
}

fn comma(at: usize) -> &'static str {
    if at == 0 { "" } else { "," }
}

fn write_links(graph: Colored<'_>, netjson: bool, out: &mut dyn Write) -> io::Result<()> {
    for (at, edge) in graph.edges().enumerate() {
        let [u, v] = [serde_json::to_string(&edge.u)?, serde_json::to_string(&edge.v)?];
        write!(out, r#"{}{{"source":{u},"target":{v}"#, comma(at))?;
        let mut colors = edge.color.map(|color| format!(r#""color":{color}"#)).unwrap_or_default();
        if let Some(callee) = edge.callee {
            colors += &format!(r#","callee":{}"#, serde_json::to_string(&callee)?);
        }
        match netjson {
            true => write!(out, r#","cost":1,"properties":{{{colors}}}}}"#)?,
            false => write!(out, "{}{colors}}}", comma(colors.len()))?,
        }
    }
    Ok(())
}
