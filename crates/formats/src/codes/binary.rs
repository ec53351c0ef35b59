//! `planar_code` and `multicode`: the order, then for each vertex its neighbors from 1, and a zero.
//!
//! `multicode` lists only higher neighbors, and has no list for the last vertex. Entries are
//! bytes, or two bytes each in a graph that starts with a zero byte.

use super::lists::Lists;
use crate::Format;
use crate::error::{ReadError, Result};
use crate::source::{Bytes, EDGE_CODE, MAX_LINE};
use semistrong_graph::Vertex;
use std::io;

/// A stream without a header must be sound for this many bytes to be recognized.
const TRIAL_BYTES: usize = 4096;
/// Programs change to two bytes for an entry at some order between this and 256.
const LEAST_WIDE_ORDER: Vertex = 250;

#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Byte,
    BigEndian,
    LittleEndian,
}

const HEADERS: [(&[u8], Format, Option<Entry>); 6] = [
    (b">>planar_code<<", Format::PlanarCode, None),
    (b">>planar_code be<<", Format::PlanarCode, Some(Entry::BigEndian)),
    (b">>planar_code le<<", Format::PlanarCode, Some(Entry::LittleEndian)),
    (b">>multi_code<<", Format::Multicode, None),
    (b">>multi_code be<<", Format::Multicode, Some(Entry::BigEndian)),
    (b">>multi_code le<<", Format::Multicode, Some(Entry::LittleEndian)),
];

enum Fault {
    Io(io::Error),
    CutShort,
    Damaged(String),
}

/// The format of a binary stream, by its header or else by a trial reading.
pub(crate) fn detect(bytes: &mut Bytes) -> Result<Option<Format>> {
    for (header, format, _) in HEADERS {
        if bytes.starts_with(header)? {
            return Ok(Some(format));
        }
    }
    let is_binary = |byte: &u8| *byte < b'\t' || (b'\x0e'..b'\x1a').contains(byte);
    if !bytes.arrived().iter().take(TRIAL_BYTES).any(is_binary) {
        return Ok(None);
    }
    for format in [Format::PlanarCode, Format::Multicode] {
        let mut parser = Parser { format, wide: None, lists: Lists::default() };
        let (mut at, mut has_edges) = (0, false);
        while at < bytes.arrived().len().min(TRIAL_BYTES) {
            match parser.graph(bytes, at) {
                Ok(end) => (at, has_edges) = (end, has_edges || parser.lists.has_edges()),
                Err(Fault::Io(error)) => return Err(error.into()),
                Err(Fault::CutShort) => break,
                Err(Fault::Damaged(_)) => (at, has_edges) = (usize::MAX, false),
            }
        }
        if has_edges {
            return Ok(Some(format));
        }
    }
    match is_edge_code(bytes.arrived()) {
        true => Err(ReadError::new(format!("the input is {EDGE_CODE}"))),
        false => Ok(None),
    }
}

/// Whether a stream starts with a length, and so many bytes that list each edge's number twice,
/// with 255 between the vertices.
fn is_edge_code(bytes: &[u8]) -> bool {
    let body = bytes.split_first().and_then(|(&length, rest)| rest.get(..length.into()));
    let mut edges = Vec::from_iter(body.into_iter().flatten().filter(|&&byte| byte != u8::MAX));
    edges.sort_unstable();
    edges.len() > 2 && (0..edges.len()).all(|at| usize::from(*edges[at]) == at / 2)
}

pub(crate) struct Stream {
    bytes: Bytes,
    parser: Parser,
    graphs: u64,
}

impl Stream {
    pub fn new(bytes: Bytes, format: Format) -> Self {
        Self { bytes, parser: Parser { format, wide: None, lists: Lists::default() }, graphs: 0 }
    }

    pub(super) fn format(&self) -> Format {
        self.parser.format
    }

    pub(super) fn lists(&mut self) -> &mut Lists {
        &mut self.parser.lists
    }

    pub(super) fn next(&mut self) -> Result<Option<(u64, &[u8])>> {
        // Joined files have a header at each joint. No graph starts as one does.
        while self.bytes.get(0)? == Some(b'>') && self.take_header()? {}
        if self.bytes.get(0)?.is_none() {
            return Ok(None);
        }
        self.graphs += 1;
        let cause = match self.parser.graph(&mut self.bytes, 0) {
            Ok(length) => {
                self.bytes.consume(length);
                return Ok(Some((self.graphs, &self.parser.lists.code)));
            }
            Err(Fault::Io(error)) => return Err(error.into()),
            Err(Fault::CutShort) => "cut short".to_owned(),
            Err(Fault::Damaged(cause)) => format!("damaged: {cause}"),
        };
        Err(ReadError::new(format!("graph {}: the {} is {cause}", self.graphs, self.format())))
    }

    fn take_header(&mut self) -> Result<bool> {
        for (header, format, wide) in HEADERS {
            if self.bytes.starts_with(header)? {
                self.bytes.consume(header.len());
                (self.parser.format, self.parser.wide) = (format, wide);
                return Ok(true);
            }
        }
        Ok(false)
    }
}

struct Parser {
    format: Format,
    /// The byte order, once a header or a graph has shown it.
    wide: Option<Entry>,
    lists: Lists,
}

impl Parser {
    /// Encodes the graph that starts so many bytes ahead, and returns where it ends.
    fn graph(&mut self, bytes: &mut Bytes, start: usize) -> std::result::Result<usize, Fault> {
        if Entry::Byte.read(bytes, &mut { start })? != 0 {
            return self.graph_of(Entry::Byte, bytes, start);
        }
        if let Some(entry) = self.wide {
            return self.graph_of(entry, bytes, start + 1);
        }
        // Programs disagree on the byte order of a plain header. In the wrong one, entries pass
        // the order or lose their symmetry. The smaller order comes first, since it reads less,
        // unless it is too small to have needed two bytes.
        let mut rank =
            |entry: Entry| entry.read(bytes, &mut (start + 1)).map(|n| (n < LEAST_WIDE_ORDER, n));
        let mut entries = [Entry::BigEndian, Entry::LittleEndian];
        if rank(entries[0])? > rank(entries[1])? {
            entries.reverse();
        }
        let (entry, end) = match self.graph_of(entries[0], bytes, start + 1) {
            Ok(end) => (entries[0], end),
            Err(fault @ Fault::Io(_)) => return Err(fault),
            Err(fault) => match self.graph_of(entries[1], bytes, start + 1) {
                Ok(end) if self.lists.has_edges() => (entries[1], end),
                _ => return Err(fault),
            },
        };
        self.wide = Some(entry).filter(|_| self.lists.has_edges());
        Ok(end)
    }

    #[inline(always)]
    fn graph_of(
        &mut self,
        entry: Entry,
        bytes: &mut Bytes,
        mut at: usize,
    ) -> std::result::Result<usize, Fault> {
        let order = entry.read(bytes, &mut at)?;
        let is_planar = self.format == Format::PlanarCode;
        self.lists.clear();
        for vertex in 1..order + Vertex::from(is_planar) {
            let lowest = if is_planar { 1 } else { vertex };
            while let neighbor @ 1.. = entry.read(bytes, &mut at)? {
                if !(lowest..=order).contains(&neighbor) {
                    return Err(Fault::Damaged(format!(
                        "vertex {vertex} lists {neighbor}, which is not between {lowest} and {order}"
                    )));
                }
                if at > MAX_LINE {
                    let limit = MAX_LINE >> 20;
                    return Err(Fault::Damaged(format!(
                        "a graph is past the limit of {limit} MiB"
                    )));
                }
                self.lists.push(vertex - 1, neighbor - 1);
            }
        }
        if !is_planar {
            self.lists.encode_upward(order as usize);
        } else if let Err([u, v]) = self.lists.encode_symmetric(order as usize) {
            return Err(Fault::Damaged(format!(
                "the lists of {} and {} disagree about the edge between them",
                u + 1,
                v + 1
            )));
        }
        Ok(at)
    }
}

impl Entry {
    /// The entry so many bytes ahead, moving `at` past it.
    #[inline(always)]
    fn read(self, bytes: &mut Bytes, at: &mut usize) -> std::result::Result<Vertex, Fault> {
        let mut byte = || {
            *at += 1;
            bytes.get(*at - 1).map_err(Fault::Io)?.ok_or(Fault::CutShort)
        };
        Ok(match self {
            Self::Byte => byte()?.into(),
            Self::BigEndian => u16::from_be_bytes([byte()?, byte()?]).into(),
            Self::LittleEndian => u16::from_le_bytes([byte()?, byte()?]).into(),
        })
    }
}
