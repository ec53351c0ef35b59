//! Graphs as people type them and as programs print them: `1-2, 2-3`, `[(0, 1), (1, 2)]`,
//! `{0: [1, 2]}`, `{1 <-> 2}`. One grammar parses them all, and the terms' shape gives their meaning.

mod detect;
mod dictionary;
mod interpreter;
mod name;
mod parse;
mod rows;
mod shape;

pub(crate) use detect::{fits, opens};

use crate::ReadOptions;
use crate::collect::{Collector, Records};
use crate::error::Result;
use crate::field::{hyphenated, is_value};
use crate::ledger::{Ledger, Owner};
use crate::needs::BACKWARD;
use crate::source::{Document, Found};
use interpreter::Interpreter;
use parse::{Kind, Term, parse};
use shape::{EDGE_LISTS, WRAPPERS, is_edge, is_list_of_paths, is_path};
use std::borrow::Cow;

pub(crate) fn read(document: Document<'_>, options: &ReadOptions, found: &mut Found) -> Result<()> {
    let mut terms = parse(document)?.into_vec();
    let backward = ["<-", "↔"].into_iter().filter(|_| options.directed);
    if let Some(offset) = backward.filter_map(|arrow| document.text.find(arrow)).min() {
        return Err(document.error(offset, BACKWARD));
    }
    let (lines, warnings, ledger) = (document.lines(), Vec::new(), Ledger::new(options));
    let mut interpreter = Interpreter { document, lines, options, found, warnings, ledger };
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

impl Interpreter<'_> {
    /// A term that holds one graph, or a list of graphs.
    fn container(&mut self, term: &Term<'_>) -> Result<()> {
        if term.function().is_some_and(|function| EDGE_LISTS.contains(&function)) {
            return self.list(&term.items);
        } else if term.function().is_some_and(|function| WRAPPERS.contains(&function)) {
            // Keyword arguments and Mathematica's options only style a graph or type an array.
            let is_option = |item: &&Term<'_>| match item.kind {
                Kind::Assignment => !["edges", "n"].contains(&item.items[0].text),
                kind => kind == Kind::Chain,
            };
            for option in term.items.iter().filter(is_option) {
                self.ledger.skip_named(Owner::File, option.items[0].text);
            }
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

    fn edges<'t, 'a: 't>(&mut self, items: impl Iterator<Item = &'t Term<'a>>) -> Result<Records> {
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
            let further = item.items.get(2..).filter(|_| item.kind != Kind::Chain);
            for ends in names.windows(2) {
                edges.edge(0, &ends[0], &ends[1])?;
                let are_named =
                    self.attach(item, [&ends[0], &ends[1]], further.unwrap_or_default())?;
                self.ledger.skip_weights(!are_named);
            }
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
