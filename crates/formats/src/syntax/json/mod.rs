//! Node-link JSON, NetJSON, arrays of links and JSON Lines. Other JSON is read as a literal.

mod locate;
mod node_link;
mod value;
mod write;

pub(crate) use locate::Part;
pub(crate) use value::{Json, Object, array, cell, id, is_absent, with_values};
pub(crate) use write::write;

use super::literal;
use crate::error::{Result, excerpt};
use crate::field::is_digits;
use crate::ledger::{Ledger, Owner};
use crate::source::{Document, Found, LineCounter};
use crate::{ReadOptions, Setting};
use node_link::Link;
use serde::de::IgnoredAny;
use std::borrow::Cow;

/// The keys of an array of links. Qiskit's is the last.
pub(crate) const LINK_KEYS: &[&str] = &["links", "edges", "coupling_map"];
/// The keys of a graph, or of several, within a document.
const GRAPH_KEYS: &[&str] = &["collection", "graphs", "elements", "graph"];
/// Pairs under a key that starts so are points.
const POINT_KEYS: &[&str] = &["coord", "pos", "point", "loc", "xy", "layout"];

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
    with_values(document, |document, values, ended| {
        let mut reader = Reader { lines: document.lines(), options, found };
        if values.len() > 1 && options.key.is_none() && is_lone_link(values[0], options) {
            ended?;
            reader.add(document, None, values)?;
            found.0[0].0.layout = Some("a link on each line".into());
            return Ok(());
        }
        values.iter().try_for_each(|&value| reader.root(value)).and(ended)
    })
}

/// Whether a value is an object with two ends, and no graph.
fn is_lone_link(value: Json<'_>, options: &ReadOptions) -> bool {
    let is_name = |end: Json<'_>| !end.get().starts_with(['[', '{']);
    Object::of(value).is_some_and(|object| object.get(LINK_KEYS).is_none())
        && Link::of(value, options).is_some_and(|link| link.ends.into_iter().all(is_name))
}

/// Whether an array under this key holds links. Under an unusual key they must be plainly so:
/// objects with the usual keys for ends, or pairs of names. Some may lack an end, which is an error
/// later, and no reason to read another array.
fn are_links(key: &str, value: Json<'_>, options: &ReadOptions) -> bool {
    let is_name = |end: Json<'_>| end.get().starts_with('"') || is_digits(end.get());
    let is_plain_link = |item: Json<'_>, link: Link<'_>| match array(item).as_deref() {
        None => !link.is_guessed,
        Some([u, v, further @ ..]) => {
            is_name(u)
                && is_name(v)
                && further.iter().all(|item| !is_name(item))
                && !POINT_KEYS.iter().any(|start| key.to_lowercase().starts_with(start))
        }
        Some(_) => false,
    };
    let is_link = |&item: &Json<'_>| {
        Link::of(item, options)
            .is_some_and(|link| LINK_KEYS.contains(&key) || is_plain_link(item, link))
    };
    let lacks_an_end = |item: Json<'_>| match array(item) {
        Some(ends) => ends.into_iter().any(is_absent),
        None => item.get().starts_with(['{', 'n']),
    };
    let (links, others): (Vec<_>, Vec<_>) = array(value).into_iter().flatten().partition(is_link);
    links.len() >= others.len().max(1) && others.into_iter().all(lacks_an_end)
}

/// Whether pairs under an unusual key include one such as `[0, 0]`, and so may well be points.
fn could_be_points(part: &Part<'_>) -> bool {
    let is_loop = |item| matches!(array(item).as_deref(), Some([u, v, ..]) if u.get() == v.get());
    !LINK_KEYS.contains(&&*part.key()) && array(part.value).into_iter().flatten().any(is_loop)
}

struct Reader<'a, 'r> {
    lines: LineCounter<'a>,
    options: &'r ReadOptions,
    found: &'r mut Found,
}

impl Reader<'_, '_> {
    fn root(&mut self, value: Json<'_>) -> Result<()> {
        let Some(key) = &self.options.key else { return self.graphs(value) };
        let (document, mut ledger) = (self.lines.document(value.get()), Ledger::default());
        ledger.obey([Setting::Key]);
        let part = Part::at(value, key, &mut ledger)?;
        self.part(document, part, ledger)
    }

    /// Reads a value that is a graph, holds one, or is an array of graphs.
    fn graphs(&mut self, value: Json<'_>) -> Result<()> {
        // Each value is a document of its own, so that no line is counted twice.
        let (document, options) = (self.lines.document(value.get()), self.options);
        if value.get().strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('[')) {
            return literal::read(document, options, self.found);
        }
        let links_key = |object: &Object<'_>| {
            let is_array =
                |key: &&str| object.get(&[key]).is_some_and(|own| own.get().starts_with('['));
            LINK_KEYS.iter().copied().find(is_array)
        };
        let has_links =
            |value: Json<'_>| Object::flat(value).is_some_and(|own| links_key(&own).is_some());
        if let Some(items) = array(value) {
            return match items.first().is_some_and(|&first| has_links(first)) {
                true => items.into_iter().try_for_each(|item| self.graphs(item)),
                false => self.add(document, None, &items),
            };
        }
        let (object, mut ledger) = (Object::of(value).unwrap_or_default(), Ledger::default());
        let holds_graphs = |key: &&str| {
            let is_filled = |inner| {
                array(inner)
                    .is_some_and(|own| own.first().is_some_and(|own| own.get().starts_with('{')))
            };
            object.get(&[key]).is_some_and(|inner| has_links(inner) || is_filled(inner))
        };
        if let Some(key) =
            links_key(&object).or_else(|| GRAPH_KEYS.iter().copied().find(holds_graphs))
        {
            let part = Part::at(value, key, &mut ledger)?;
            return self.part(document, part, ledger);
        }
        let could_be_neighbors = !object.0.is_empty()
            && object.0.iter().all(|(_, value)| value.get().starts_with(['[', '{']));
        let as_neighbors = could_be_neighbors.then(|| literal::read(document, options, self.found));
        if let Some(Ok(())) = as_neighbors {
            return Ok(());
        }
        let fits = |key: &str, value: Json<'_>| are_links(key, value, options);
        match Part::search(value, &fits, LINK_KEYS, "edges", options, &mut ledger)? {
            Some(part) if !could_be_points(&part) => self.part(document, part, ledger),
            _ if is_lone_link(value, options) => self.add(document, None, &[value]),
            _ => as_neighbors.unwrap_or_else(|| {
                let flag = options.wording.of(Setting::Key);
                let cause = format!(
                    "the JSON has no \"links\" or \"edges\" array: {flag} names another key"
                );
                Err(document.error_at(value.get(), cause))
            }),
        }
    }

    /// Reads the links or the graphs in a part of a document, given the ledger of the way there.
    fn part(
        &mut self,
        document: Document<'_>,
        mut part: Part<'_>,
        mut ledger: Ledger,
    ) -> Result<()> {
        let (options, first) = (self.options, self.found.0.len());
        let key = part.key();
        let are_links_here = |items: &Vec<Json<'_>>| {
            let is_link = |&item: &Json<'_>| match array(item) {
                Some(ends) => ends.len() == 2,
                None => is_lone_link(item, options),
            };
            LINK_KEYS.contains(&&*key)
                || items.first().is_none_or(is_link)
                || are_links(&key, part.value, options)
        };
        let is_usual = [&LINK_KEYS[..2], GRAPH_KEYS].concat().contains(&&*part.path);
        let place = (!is_usual).then(|| part.describe());
        let read = match array(part.value).filter(are_links_here) {
            Some(links) => self.add(document, part.beside.take(&["nodes", "vertices"]), &links),
            None => self.graphs(part.value),
        };
        // Our own files have their links twice, for two generations of readers.
        part.beside.0.retain(|(key, value)| {
            value.get() != part.value.get() && !(options.directed && key == "directed")
        });
        part.beside.skip(Owner::File, &mut ledger);
        let is_left_out = |(key, value): &&(Cow<'_, str>, Json<'_>)| {
            let has_objects = value.get().contains('{') || LINK_KEYS.contains(&&**key);
            options.key.is_none() && has_objects && are_links(key, value, options)
        };
        let doubt = part.beside.0.iter().find(is_left_out).map(|(other, _)| {
            let flag = options.wording.of(Setting::Key);
            let [read, other] = [&part.path, &**other].map(excerpt);
            format!(
                "the edges under {read} are read, but not those under {other}; {flag} picks one"
            )
        });
        for (records, warnings) in self.found.0.range_mut(first..) {
            records.ledger.include(&ledger);
            let parts = place.clone().into_iter().chain(records.layout.take());
            records.layout = parts.reduce(|outer, inner| format!("{outer}, {inner}"));
            warnings.extend(doubt.clone());
        }
        read
    }

    fn add(
        &mut self,
        document: Document<'_>,
        nodes: Option<Json<'_>>,
        links: &[Json<'_>],
    ) -> Result<()> {
        self.found.add(node_link::read(document, nodes, links, self.options)?);
        Ok(())
    }
}
