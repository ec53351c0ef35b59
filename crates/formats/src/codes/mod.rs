//! Streams of many graphs, as generators write them.
//!
//! Each graph is handed on as a *code*: a line of graph6 or sparse6. So a census decodes on all
//! its threads, and its checkpoints do not depend on the kind of stream.

pub(crate) mod binary;
pub(crate) mod labeled;
mod lines;
mod lists;
pub(crate) mod plantri;
pub(crate) mod six;

pub(crate) use lines::{Lines, is_message, message_start};

use crate::Format;
use crate::error::Result;
use crate::source::Source;
use semistrong_graph::{Embedding, Names};

/// A stream of one of the kinds.
pub(crate) enum Codes {
    Lines(Lines),
    Plantri(plantri::Lines),
    Binary(binary::Stream),
}

impl Codes {
    /// The next code and its place: its line, or in a binary stream its number.
    #[inline]
    pub fn next(&mut self, source: &mut Source) -> Result<Option<(u64, &[u8])>> {
        match self {
            Self::Lines(lines) => lines.next(source),
            Self::Plantri(lines) => lines.next(source),
            Self::Binary(stream) => stream.next(),
        }
    }

    /// What the stream calls the vertices of a graph.
    pub fn names(&self, vertices: usize) -> Names {
        match self {
            Self::Lines(_) => Names::Counting { first: 0 },
            Self::Plantri(_) => plantri::names(vertices),
            Self::Binary(_) => Names::Counting { first: 1 },
        }
    }

    /// Asks for the embedding of the next graph.
    pub fn record_embedding(&mut self) {
        self.lists().into_iter().for_each(|lists| lists.entries = Some(Vec::new()));
    }

    /// That embedding, if the graph's format has one.
    pub fn take_embedding(&mut self) -> Option<Embedding> {
        let has_order =
            !matches!(self, Self::Binary(stream) if stream.format() == Format::Multicode);
        self.lists()?.entries.take().filter(|_| has_order)
    }

    fn lists(&mut self) -> Option<&mut lists::Lists> {
        match self {
            Self::Plantri(lines) => Some(&mut lines.0),
            Self::Binary(stream) => Some(stream.lists()),
            Self::Lines(_) => None,
        }
    }

    /// The format of the latest graph.
    pub fn read_as(&self) -> &'static str {
        match self {
            Self::Lines(lines) => lines.read_as(),
            Self::Plantri(_) => "plantri -a",
            Self::Binary(stream) => stream.format().name(),
        }
    }

    /// A place that [`Codes::next`] gave, in words.
    pub fn describe_place(&self, place: u64) -> String {
        format!("{} {place}", if matches!(self, Self::Binary(_)) { "graph" } else { "line" })
    }
}
