//! Goes through a certificate's entries, one for each graph.

use super::entry;
use super::lines::Lines;
use crate::meter::Meter;
use crate::rejection::require;
use crate::{Limits, Rejection, Statement};
use semistrong_graph::{ColorList, Link, Name, NamedGraph};
use std::io::BufRead;

/// Parsed, a line takes up to this many times its length.
const MEMORY_PER_BYTE_OF_LINE: u64 = 16;
/// An entry spells out each edge in a few lists, with fewer bytes than this in all.
const BYTES_PER_EDGE_OF_LINE: usize = 64;
/// The longest escape in JSON.
const BYTES_PER_BYTE_OF_NAME: usize = 6;

/// Checks the entries of one file, in order, reading each proof as a stream.
pub struct Verifier<R> {
    lines: Lines<R>,
    limits: Limits,
}

impl<R: BufRead> Verifier<R> {
    /// Reads the first line.
    pub fn within(input: R, limits: Limits) -> Result<Self, Rejection> {
        let mut lines = Lines::open(input)?;
        lines.longest = limits.memory.bytes() / MEMORY_PER_BYTE_OF_LINE;
        Ok(Self { lines, limits })
    }

    /// Checks that the next entry is about `named`, and returns what it proves.
    pub fn verify(&mut self, named: &NamedGraph) -> Result<Statement, Rejection> {
        let name_bytes = |v| match named.name(v) {
            Name::Text(text) => BYTES_PER_BYTE_OF_NAME * (text.len() + 1),
            Name::Number(_) => "\"4294967295\",".len(),
        };
        let link_bytes = |link: &Link| {
            BYTES_PER_EDGE_OF_LINE
                * (1 + link.demand as usize + link.list.iter().flat_map(ColorList::runs).count())
        };
        let for_graph = named.graph.vertices().map(name_bytes).sum::<usize>()
            + BYTES_PER_EDGE_OF_LINE * named.graph.edge_count()
            + named
                .traffic
                .iter()
                .flat_map(|traffic| traffic.links())
                .map(link_bytes)
                .sum::<usize>();
        self.lines.longest =
            for_graph as u64 + self.limits.memory.bytes() / MEMORY_PER_BYTE_OF_LINE;
        let fewer =
            || Rejection::False("the certificate covers fewer graphs than were given".into());
        let entry = self.lines.entry()?.ok_or_else(fewer)?;
        entry::check(entry, named, &mut self.lines, &Meter::start(&self.limits, named.network()))
    }

    /// Checks that the file ends here, as it should.
    pub fn finish(mut self) -> Result<(), Rejection> {
        require!(self.lines.is_at_end()?, "the certificate covers more graphs than were given");
        Ok(())
    }
}
