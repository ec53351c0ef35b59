//! Graphviz's DOT language: chains, subgraphs and ports, with every attribute but the label ignored.

mod lexer;

use crate::collect::Roster;
use crate::colored::Colored;
use crate::error::{ReadError, Result, excerpt};
use crate::escape::Dot;
use crate::source::{Document, Found, MAX_DEPTH};
use lexer::{Lexer, Token};
use rustc_hash::FxHashMap;
use semistrong_graph::{GraphError, MAX_EDGES, Vertex};
use std::borrow::Cow;
use std::io::{self, Write};

struct Parser<'a> {
    lexer: Lexer<'a>,
    roster: Roster,
    /// The vertices of each named subgraph, which a later statement may open again.
    subgraphs: FxHashMap<Cow<'a, str>, Vec<Vertex>>,
    /// How many vertices were copied out of `subgraphs`, to bound the work on a small file.
    copied: usize,
}

pub(crate) fn fits(sample: &str) -> bool {
    let parser = Parser::new(Document { text: sample, before: 0 });
    parser.is_ok_and(|mut parser| {
        parser.heading().is_ok() && parser.lexer.token == Token::Symbol('{')
    })
}

pub(crate) fn read(document: Document<'_>, found: &mut Found) -> Result<()> {
    let mut parser = Parser::new(document)?;
    while parser.lexer.token != Token::End {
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
        let mut members = Vec::new();
        while !self.take('}')? {
            if self.keyword(&["graph", "node", "edge"])? {
                self.attributes()?;
            } else if !self.take(';')? {
                self.statement(depth, &mut members)?;
            }
            if depth == 0 {
                members.clear();
            }
        }
        Ok(members)
    }

    fn statement(&mut self, depth: usize, members: &mut Vec<Vertex>) -> Result<()> {
        let mut tails = match self.optional_name()? {
            Some(_) if self.take('=')? => return self.name().map(drop),
            first => self.operand(first, depth)?,
        };
        let is_chain = self.lexer.token == Token::Link;
        members.extend(&tails);
        while self.lexer.token == Token::Link {
            self.lexer.advance()?;
            let first = self.optional_name()?;
            let heads = self.operand(first, depth)?;
            let total = self.roster.edge_count() + tails.len() * heads.len();
            if total > MAX_EDGES {
                return Err(self.lexer.error(GraphError::TooManyEdges(total)));
            }
            for &tail in &tails {
                heads.iter().try_for_each(|&head| self.roster.join([tail, head]))?;
            }
            members.extend(&heads);
            tails = heads;
        }
        if let (Some(label), false, &[v]) = (self.attributes()?, is_chain, &tails[..])
            && label != "\\N"
        {
            self.roster.label(v, &label);
        }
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

    /// Any lists in square brackets. Returns the label.
    fn attributes(&mut self) -> Result<Option<Cow<'a, str>>> {
        let mut label = None;
        while self.take('[')? {
            while !self.take(']')? {
                let key = self.any_name()?.ok_or_else(|| self.expected("an attribute or \"]\""))?;
                if self.take('=')? {
                    let value = self.any_name()?.ok_or_else(|| self.expected("a value"))?;
                    label = Some(value).filter(|_| key == "label").or(label);
                }
                let _ = self.take(',')? || self.take(';')?;
            }
        }
        Ok(label)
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
