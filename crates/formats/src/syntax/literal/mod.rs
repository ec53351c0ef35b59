//! Graphs as people type them and as programs print them: `1-2, 2-3`, `[(0, 1), (1, 2)]`,
//! `{0: [1, 2]}`, `{1 <-> 2}`. One grammar parses them all, and the terms' shape gives their meaning.

mod detect;
mod dictionary;
mod name;
mod parse;
mod rows;

pub(crate) use detect::{fits, opens};

use crate::ReadOptions;
use crate::collect::{Collector, Records};
use crate::error::{ReadError, Result, excerpt};
use crate::field::{hyphenated, is_value};
use crate::source::{Document, Found, LineCounter};
use parse::{Kind, Term, parse};
use std::borrow::Cow;

/// Functions that leave the graph in their argument as it is. Any other might change it.
const WRAPPERS: &[&str] = &[
    "Graph",
    "DiGraph",
    "MultiGraph",
    "MultiDiGraph",
    "AdjacencyGraph",
    "array",
    "asarray",
    "matrix",
    "tensor",
    "list",
    "set",
    "dict",
    "EdgeView",
    "EdgeDataView",
    "OutEdgeView",
    "MultiEdgeView",
    "AdjacencyView",
    "add_edges",
    "add_edges_from",
    "add_weighted_edges_from",
    "from_edgelist",
    "from_dict_of_lists",
];
/// Functions whose first two arguments are the ends of an edge.
const EDGE_FUNCTIONS: &[&str] =
    &["UndirectedEdge", "DirectedEdge", "TwoWayRule", "Rule", "add_edge", "edge", "Edge"];

pub(crate) fn read(document: Document<'_>, options: &ReadOptions, found: &mut Found) -> Result<()> {
    let mut terms = parse(document)?.into_vec();
    let mut interpreter =
        Interpreter { document, lines: document.lines(), options, found, warnings: Vec::new() };
    if terms.len() > 1 {
        terms.retain(|term| !term.is_empty_graph());
    }
    // Square and curly brackets around tuples hold a graph, and so do those of the only term.
    let is_loose_edge = |term: &Term<'_>| {
        let holds_tuples = term.kind == Kind::List
            && term.items.iter().take(2).any(|item| item.scalar().is_none());
        is_edge(term) && (!holds_tuples || (terms.len() > 1 && term.text.starts_with('(')))
    };
    let is_unwrapped = |term: &Term<'_>| {
        term.kind == Kind::List
            && term.items.iter().all(|item| item.scalar().is_some())
            && !term.items.is_empty()
            && !is_list_of_paths(term)
    };
    match &terms[..] {
        [] => Ok(()),
        [vertices, edges] if vertices.is_vertex_list() => {
            interpreter.graph_on(vertices.without_label(), edges.without_label())
        }
        all if all.iter().all(|term| is_loose_edge(term) || is_unwrapped(term)) => {
            interpreter.list(all)
        }
        [first, ..]
            if terms.iter().all(|term| is_loose_edge(term.without_label()))
                && (terms.len() > 1 || is_path(first.without_label())) =>
        {
            let records = interpreter.edges(terms.iter().map(Term::without_label))?;
            interpreter.add(records);
            Ok(())
        }
        [_, second, ..]
            if terms.iter().any(|term| term.function().is_some_and(|f| f.starts_with("add_"))) =>
        {
            Err(interpreter.error(
                second,
                "the graph is built in several steps: give all its edges in one list",
            ))
        }
        all => all.iter().try_for_each(|term| interpreter.container(term.without_label())),
    }
}

impl Term<'_> {
    /// What follows `edges =` or `Edges:`.
    fn without_label(&self) -> &Self {
        match (self.kind, &self.items[..]) {
            (Kind::Assignment, [_, value]) => value,
            (Kind::Entry, [key, value])
                if ["edges", "vertices"].contains(&key.text.to_lowercase().as_str()) =>
            {
                value
            }
            _ => self,
        }
    }

    /// Whether this is `V = {1, 2, 3}`.
    fn is_vertex_list(&self) -> bool {
        let is_label =
            |key: &Term<'_>| ["v", "vertices", "nodes"].contains(&key.text.to_lowercase().as_str());
        matches!(self.kind, Kind::Assignment | Kind::Entry) && is_label(&self.items[0])
    }

    /// Whether this is `G = nx.Graph()`, to which later lines add edges.
    fn is_empty_graph(&self) -> bool {
        let value = self.without_label();
        value.function() == Some("Graph") && value.items.is_empty()
    }
}

fn is_path(term: &Term<'_>) -> bool {
    match term.kind {
        Kind::Word => hyphenated(term.text).is_some(),
        Kind::Call => {
            term.items.len() > 1 && term.function().is_some_and(|f| EDGE_FUNCTIONS.contains(&f))
        }
        kind => kind == Kind::Chain,
    }
}

fn is_list_of_paths(term: &Term<'_>) -> bool {
    term.items.iter().all(is_path)
}

/// Whether a term is an edge or a path: two names in brackets, with any weights, or names with arrows.
fn is_edge(term: &Term<'_>) -> bool {
    let (Kind::List, [u, v, further @ ..]) = (term.kind, &term.items[..]) else {
        return is_path(term);
    };
    let is_tuple = |item: &Term<'_>| {
        item.kind == Kind::List && item.items.first().is_some_and(|first| first.kind != Kind::Entry)
    };
    let is_list_of_tuples = !term.text.starts_with('(') && u.text.starts_with('(');
    let is_end = |end: &Term<'_>| end.scalar().is_some() || end.name().is_some();
    is_end(u)
        && is_end(v)
        && !is_list_of_tuples
        && !further.iter().any(is_tuple)
        && !is_list_of_paths(term)
}

/// Turns terms into graphs.
struct Interpreter<'r> {
    document: Document<'r>,
    lines: LineCounter<'r>,
    options: &'r ReadOptions,
    found: &'r mut Found,
    /// Those of the graph that is being read.
    warnings: Vec<String>,
}

impl Interpreter<'_> {
    fn error(&self, term: &Term<'_>, cause: impl std::fmt::Display) -> ReadError {
        self.document.error_at(term.text, cause)
    }

    fn unexpected(&self, term: &Term<'_>, expected: &str) -> ReadError {
        match term.text {
            "..." => self.error(
                term,
                "\"...\" stands for edges that were not printed: print or save them all",
            ),
            text => self.error(term, format!("expected {expected}, found {}", excerpt(text))),
        }
    }

    fn name<'a>(&self, term: &Term<'a>) -> Result<Cow<'a, str>> {
        term.name().ok_or_else(|| self.unexpected(term, "a vertex"))
    }

    fn add(&mut self, records: Records) {
        self.found.0.push_back((records, std::mem::take(&mut self.warnings)));
    }

    /// A term that holds one graph, or a list of graphs.
    fn container(&mut self, term: &Term<'_>) -> Result<()> {
        if term.function().is_some_and(|function| WRAPPERS.contains(&function)) {
            // Keyword arguments and Mathematica's options only style a graph or type an array.
            let is_option = |item: &&Term<'_>| match item.kind {
                Kind::Assignment => !["edges", "n"].contains(&item.items[0].text),
                kind => kind == Kind::Chain,
            };
            return match term.items.iter().filter(|item| !is_option(item)).collect::<Vec<_>>()[..] {
                [graph] => self.container(graph.without_label()),
                [vertices, edges] if vertices.kind == Kind::List => self.graph_on(vertices, edges),
                _ => Err(self.unexpected(term, "one list of edges as the argument")),
            };
        }
        match &term.items[..] {
            _ if term.kind != Kind::List => {
                Err(self.unexpected(term, "a list of edges or a dictionary of neighbors"))
            }
            items if !items.is_empty() && items.iter().all(|item| item.kind == Kind::Entry) => {
                let records = self.dictionary(term)?;
                self.add(records);
                Ok(())
            }
            items => self.list(items),
        }
    }

    fn list(&mut self, items: &[Term<'_>]) -> Result<()> {
        let is_flat = |item: &Term<'_>| {
            item.items.iter().all(|entry| entry.scalar().is_some())
                && (item.items.is_empty() || !is_list_of_paths(item))
        };
        let are_lists = !items.is_empty() && items.iter().all(|item| item.kind == Kind::List);
        let records = match () {
            () if are_lists && items.iter().all(|item| is_flat(item) || is_edge(item)) => {
                self.rows(items)?
            }
            () if are_lists && !items.iter().any(is_flat) => {
                return items.iter().try_for_each(|item| self.container(item));
            }
            () => self.edges(items.iter())?,
        };
        self.add(records);
        Ok(())
    }

    fn edges<'t, 'a: 't>(&self, items: impl Iterator<Item = &'t Term<'a>>) -> Result<Records> {
        let mut edges = Collector::default();
        for item in items {
            let names = match item.kind {
                _ if !is_edge(item) => {
                    return Err(self.unexpected(item, "an edge such as 1-2 or (1, 2)"));
                }
                Kind::List
                    if item.items[2..]
                        .iter()
                        .any(|further| further.kind == Kind::Word && !is_value(further.text)) =>
                {
                    return Err(self.unexpected(item, "an edge with two ends"));
                }
                Kind::Word => hyphenated(item.text).into_iter().flatten().map(Cow::from).collect(),
                kind => {
                    let ends = if kind == Kind::Chain { &item.items[..] } else { &item.items[..2] };
                    ends.iter().map(|end| self.name(end)).collect::<Result<Vec<_>>>()?
                }
            };
            names.windows(2).try_for_each(|ends| edges.edge(0, &ends[0], &ends[1]))?;
        }
        Ok(Records { layout: Some("a list of edges".into()), ..edges.finish()? })
    }

    /// A graph that is given as its vertices and its edges.
    fn graph_on(&mut self, vertices: &Term<'_>, edges: &Term<'_>) -> Result<()> {
        if vertices.kind != Kind::List || edges.kind != Kind::List {
            return Err(self.unexpected(vertices, "a list of vertices and a list of edges"));
        }
        let (joined, mut all) = (self.edges(edges.items.iter())?, Collector::default());
        vertices.items.iter().try_for_each(|vertex| all.vertex(0, &self.name(vertex)?))?;
        for edge in &joined.ends {
            let [u, v] = edge.map(|end| joined.names.get(end).to_string());
            all.edge(0, &u, &v)?;
        }
        let records = Records { layout: Some("vertices and edges".into()), ..all.finish()? };
        if records.vertices != vertices.items.len() {
            return Err(self
                .error(vertices, "the list of vertices repeats one, or lacks an end of an edge"));
        }
        self.add(records);
        Ok(())
    }
}
