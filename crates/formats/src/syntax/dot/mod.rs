//! Graphviz's DOT language: chains, subgraphs, ports and attributes.

mod lexer;

use crate::ReadOptions;
use crate::collect::Roster;
use crate::colored::Colored;
use crate::error::{ReadError, Result, excerpt};
use crate::escape::Dot;
use crate::ledger::Owner;
use crate::needs::{BACKWARD, Detail};
use crate::source::{Document, Found, MAX_DEPTH};
use lexer::{Lexer, Token};
use rustc_hash::FxHashMap;
use semistrong_graph::{GraphError, MAX_EDGES, Vertex};
use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;

/// Names and values.
type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

struct Parser<'a> {
    lexer: Lexer<'a>,
    roster: Roster,
    /// The vertices of each named subgraph, which a later statement may open again.
    subgraphs: FxHashMap<Cow<'a, str>, Vec<Vertex>>,
    /// How many vertices were copied out of `subgraphs`, to bound the work on a small file.
    copied: usize,
    /// The details of links, and any direction, that `edge [...]` has set for the open block.
    defaults: Attributes<'a>,
    /// The attributes of an edge follow those of any in a subgraph that is its end. So they are
    /// gathered here, with the numbers of their edges and their place, until the statement ends.
    waiting: Vec<(Range<usize>, Attributes<'a>, usize)>,
    is_directed: bool,
}

pub(crate) fn fits(sample: &str) -> bool {
    let parser = Parser::new(Document { text: sample, before: 0 });
    parser.is_ok_and(|mut parser| {
        parser.heading().is_ok() && parser.lexer.token == Token::Symbol('{')
    })
}

pub(crate) fn read(document: Document<'_>, options: &ReadOptions, found: &mut Found) -> Result<()> {
    let mut parser = Parser { is_directed: options.directed, ..Parser::new(document)? };
    while parser.lexer.token != Token::End {
        parser.roster = Roster::new(options);
        parser.heading()?;
        parser.block(0)?;
        found.add(std::mem::take(&mut parser.roster));
        parser.subgraphs.clear();
        parser.take(';')?;
    }
    Ok(())
}

impl<'a> Parser<'a> {
    fn new(document: Document<'a>) -> Result<Self> {
        Ok(Self {
            lexer: Lexer::new(document)?,
            roster: Roster::default(),
            subgraphs: FxHashMap::default(),
            copied: 0,
            defaults: Vec::new(),
            waiting: Vec::new(),
            is_directed: false,
        })
    }

    fn heading(&mut self) -> Result<()> {
        self.keyword(&["strict"])?;
        if !self.keyword(&["graph", "digraph"])? {
            return Err(self.expected("\"graph\" or \"digraph\""));
        }
        self.optional_name().map(drop)
    }

    /// The statements between braces. Returns their vertices, unless this is the whole graph.
    fn block(&mut self, depth: usize) -> Result<Vec<Vertex>> {
        if depth > MAX_DEPTH {
            return Err(self.lexer.document.too_deep(self.lexer.offset));
        }
        if !self.take('{')? {
            return Err(self.expected("\"{\""));
        }
        let (mut members, outer_defaults) = (Vec::new(), self.defaults.clone());
        while !self.take('}')? {
            if self.keyword(&["edge"])? {
                self.set_defaults()?;
            } else if self.keyword(&["node"])? {
                self.attributes()?.iter().for_each(|own| self.skip(Owner::Vertex, &own.0));
            } else if self.keyword(&["graph"])? {
                self.attributes()?.iter().for_each(|own| self.skip(Owner::File, &own.0));
            } else if !self.take(';')? {
                self.statement(depth, &mut members)?;
            }
            if depth == 0 {
                members.clear();
                self.attach_waiting()?;
            }
        }
        self.defaults = outer_defaults;
        Ok(members)
    }

    fn skip(&mut self, owner: Owner, name: &str) {
        self.roster.ledger.skip_named(owner, name);
    }

    fn set_defaults(&mut self) -> Result<()> {
        for (name, value) in self.attributes()? {
            if name == "dir" || Detail::of_attribute(&name).is_some() {
                self.defaults.retain(|own| !own.0.eq_ignore_ascii_case(&name));
                self.defaults.push((name, value));
            } else {
                self.skip(Owner::Record, &name);
            }
        }
        Ok(())
    }

    fn attach_waiting(&mut self) -> Result<()> {
        self.waiting.sort_by_key(|(edges, ..)| edges.start);
        for (edges, attributes, offset) in self.waiting.drain(..) {
            let fault = |cause| self.lexer.document.error(offset, cause);
            let points_back = |(name, value): &(Cow<str>, Cow<str>)| {
                name == "dir" && ["back", "both"].contains(&&**value)
            };
            if self.is_directed && attributes.iter().any(points_back) {
                return Err(fault(BACKWARD.into()));
            }
            for edge in edges {
                let borrowed = attributes.iter().map(|(name, value)| (name, value));
                self.roster.attach(edge, borrowed).map_err(fault)?;
            }
        }
        Ok(())
    }

    fn statement(&mut self, depth: usize, members: &mut Vec<Vertex>) -> Result<()> {
        let offset = self.lexer.offset;
        let mut tails = match self.optional_name()? {
            Some(name) if self.take('=')? => {
                self.skip(Owner::File, &name);
                return self.name().map(drop);
            }
            first => self.operand(first, depth)?,
        };
        let mut joined = Vec::new();
        members.extend(&tails);
        while self.lexer.token == Token::Link {
            self.lexer.advance()?;
            let first = self.optional_name()?;
            let heads = self.operand(first, depth)?;
            let total = self.roster.edge_count() + tails.len() * heads.len();
            if total > MAX_EDGES {
                return Err(self.lexer.error(GraphError::TooManyEdges(total)));
            }
            match joined.last_mut() {
                Some(Range { end, .. }) if *end == self.roster.edge_count() => *end = total,
                _ => joined.push(self.roster.edge_count()..total),
            }
            for &tail in &tails {
                heads.iter().try_for_each(|&head| self.roster.join([tail, head]))?;
            }
            members.extend(&heads);
            tails = heads;
        }
        let mut own = self.attributes()?;
        if joined.is_empty() {
            for (name, value) in own {
                match tails[..] {
                    [v] if name == "label" && value != "\\N" => self.roster.label(v, &value),
                    _ => self.skip(Owner::Vertex, &name),
                }
            }
            return Ok(());
        }
        let is_left = |(name, _): &&(Cow<str>, _)| own.iter().all(|own| own.0 != *name);
        own.extend(Vec::from_iter(self.defaults.iter().filter(is_left).cloned()));
        self.waiting.extend(joined.into_iter().map(|edges| (edges, own.clone(), offset)));
        Ok(())
    }

    /// One side of an edge: nodes with commas between them, of which `first` is read, or a subgraph.
    fn operand(&mut self, first: Option<Cow<'a, str>>, depth: usize) -> Result<Vec<Vertex>> {
        let Some(mut name) = first else { return self.subgraph(depth) };
        let mut nodes = Vec::new();
        loop {
            nodes.push(self.roster.mention(&name)?);
            while self.take(':')? {
                self.name()?;
            }
            match self.take(',')? {
                true => name = self.name()?,
                false => return Ok(nodes),
            }
        }
    }

    fn subgraph(&mut self, depth: usize) -> Result<Vec<Vertex>> {
        let name = match self.keyword(&["subgraph"])? {
            true => self.optional_name()?,
            false if self.lexer.token == Token::Symbol('{') => None,
            false => return Err(self.expected("a node or a subgraph")),
        };
        let mut members = self.block(depth + 1)?;
        members
            .extend(name.as_ref().and_then(|name| self.subgraphs.get(name)).into_iter().flatten());
        members.sort_unstable();
        members.dedup();
        if let Some(name) = name {
            self.copied += members.len();
            if self.copied > MAX_EDGES {
                return Err(self
                    .lexer
                    .error(format!("subgraphs have more than {MAX_EDGES} members in all")));
            }
            self.subgraphs.insert(name, members.clone());
        }
        Ok(members)
    }

    /// Any lists in square brackets.
    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut found = Vec::new();
        while self.take('[')? {
            while !self.take(']')? {
                let key = self.any_name()?.ok_or_else(|| self.expected("an attribute or \"]\""))?;
                if self.take('=')? {
                    let value = self.any_name()?.ok_or_else(|| self.expected("a value"))?;
                    found.push((key, value));
                }
                let _ = self.take(',')? || self.take(';')?;
            }
        }
        Ok(found)
    }

    fn name(&mut self) -> Result<Cow<'a, str>> {
        self.optional_name()?.ok_or_else(|| self.expected("a name"))
    }

    fn optional_name(&mut self) -> Result<Option<Cow<'a, str>>> {
        if self.is_keyword(&["subgraph", "graph", "digraph", "node", "edge"]) {
            Ok(None)
        } else {
            self.any_name()
        }
    }

    fn any_name(&mut self) -> Result<Option<Cow<'a, str>>> {
        let name = match &self.lexer.token {
            Token::Word(word) => Cow::Borrowed(*word),
            Token::Quoted(text) => text.clone(),
            _ => return Ok(None),
        };
        self.lexer.advance().map(|_| Some(name))
    }

    fn is_keyword(&self, keywords: &[&str]) -> bool {
        matches!(self.lexer.token, Token::Word(word) if keywords.iter().any(|known| known.eq_ignore_ascii_case(word)))
    }

    fn keyword(&mut self, keywords: &[&str]) -> Result<bool> {
        Ok(self.is_keyword(keywords) && self.lexer.advance().map(|_| true)?)
    }

    fn take(&mut self, symbol: char) -> Result<bool> {
        Ok(self.lexer.token == Token::Symbol(symbol) && self.lexer.advance().map(|_| true)?)
    }

    fn expected(&self, what: &str) -> ReadError {
        let found = match &self.lexer.token {
            Token::Word(text) => excerpt(text),
            Token::Quoted(text) => excerpt(text),
            Token::Link => "an edge".to_owned(),
            Token::Symbol(symbol) => excerpt(&symbol.to_string()),
            Token::End => "the end of the file".to_owned(),
        };
        self.lexer.error(format!("expected {what}, found {found}"))
    }
}

/// Graphviz gives `color` a meaning of its own, so the color's number goes in `label`.
pub(crate) fn write(graph: Colored<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "graph {{")?;
    for name in graph.names() {
        writeln!(out, "  {};", Dot(name))?;
    }
    for edge in graph.edges() {
        write!(out, "  {} -- {}", Dot(edge.u), Dot(edge.v))?;
        match (edge.color, edge.callee) {
            (Some(color), Some(callee)) => {
                writeln!(out, " [label={color}, callee={}];", Dot(callee))?
            }
            (Some(color), None) => writeln!(out, " [label={color}];")?,
            _ => writeln!(out, ";")?,
        }
    }
    writeln!(out, "}}")
}
