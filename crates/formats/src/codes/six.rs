//! graph6 and sparse6: one graph on each line, six bits in each byte.

use semistrong_graph::{Dropped, Graph, GraphError, MAX_EDGES, MAX_VERTICES, Vertex};
use std::io::{self, Write};

const BANNERS: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];
const DIGRAPH6: &str = "digraph6 is not read: convert it with nauty's underlyingg";
/// graph6 is quadratic: a larger graph would pass the limit on the length of a line.
const MAX_GRAPH6_VERTICES: usize = 50_000;

/// Decodes graph6 and sparse6 lines, allocating nothing once its buffers have grown.
#[derive(Debug, Default)]
pub struct LineDecoder {
    ends: Vec<[Vertex; 2]>,
}

impl LineDecoder {
    /// Replaces `graph` by the one on `line`, which may have a banner and a line end.
    /// The error is the cause alone: the caller knows the file and the line number.
    pub fn decode(&mut self, line: &[u8], graph: &mut Graph) -> Result<Dropped, String> {
        self.ends.clear();
        let code = without_banner(line);
        let sparse = code.strip_prefix(b":");
        let (vertices, bits) = split_order(sparse.unwrap_or(code))?;
        if sparse.is_none() {
            dense_edges(vertices, bits, &mut self.ends)?;
            graph.refill(vertices, self.ends.iter().copied());
            return Ok(Dropped::default());
        }
        sparse_edges(vertices, bits, &mut self.ends)?;
        let with_loops = self.ends.len();
        self.ends.retain(|[u, v]| u != v);
        let records = self.ends.len();
        sort_edges(&mut self.ends);
        self.ends.dedup();
        graph.refill(vertices, self.ends.iter().copied());
        Ok(Dropped { loops: with_loops - records, repeats: records - self.ends.len() })
    }
}

/// Sorts edges `[u, v]` with u ≤ v as both formats list them.
pub(super) fn sort_edges(ends: &mut [[Vertex; 2]]) {
    if !ends.is_sorted_by_key(|&[u, v]| (v, u)) {
        ends.sort_unstable_by_key(|&[u, v]| (v, u));
    }
}

/// Turns `code` into the graph that follows it, given the bits of an incremental sparse6 line.
/// They list the edges that come or go.
pub(super) fn apply_increment(
    code: &mut Vec<u8>,
    changes: &[u8],
    ends: &mut Vec<[Vertex; 2]>,
) -> Result<(), String> {
    check_alphabet(changes)?;
    ends.clear();
    let sparse = code.strip_prefix(b":");
    let (vertices, bits) = split_order(sparse.unwrap_or(code))?;
    let decode = if sparse.is_some() { sparse_edges } else { dense_edges };
    decode(vertices, bits, ends)?;
    sort_edges(ends);
    ends.dedup();
    sparse_edges(vertices, changes, ends)?;
    sort_edges(ends);
    let is_present = |records: &&[[Vertex; 2]]| records.len() % 2 == 1;
    let present = ends.chunk_by(|a, b| a == b).filter(is_present).map(|records| records[0]);
    encode_sparse6(vertices, present, code);
    Ok(())
}

fn dense_edges(vertices: usize, bits: &[u8], ends: &mut Vec<[Vertex; 2]>) -> Result<(), String> {
    let needed = pair_count(vertices).div_ceil(6);
    if bits.len() != needed {
        let fault = if bits.len() < needed { "truncated" } else { "too long" };
        return Err(format!(
            "the graph6 line is {fault}: {vertices} vertices need {needed} bytes of edges, not {}",
            bits.len()
        ));
    }
    if bits.len() > MAX_EDGES / 6 {
        let edges = bits.iter().map(|byte| (byte - 63).count_ones() as usize).sum();
        if edges > MAX_EDGES {
            return Err(GraphError::TooManyEdges(edges).to_string());
        }
    }
    let (mut v, mut column_start) = (1, 0);
    for (at, byte) in bits.iter().enumerate() {
        let mut rest = (byte - 63) << 2;
        while rest != 0 {
            let position = 6 * at + rest.leading_zeros() as usize;
            rest ^= 0x80 >> rest.leading_zeros();
            while position >= column_start + v {
                column_start += v;
                v += 1;
            }
            if v < vertices {
                ends.push([(position - column_start) as Vertex, v as Vertex]);
            }
        }
    }
    Ok(())
}

/// Loops are included.
fn sparse_edges(vertices: usize, bits: &[u8], ends: &mut Vec<[Vertex; 2]>) -> Result<(), String> {
    let width = vertex_width(vertices);
    let (mut bytes, mut held, mut held_bits) = (bits.iter(), 0u64, 0);
    let (mut unread, mut v) = (6 * bits.len(), 0);
    while unread > width {
        while held_bits <= width {
            held = held << 6 | bytes.next().map_or(0, |byte| u64::from(byte - 63));
            held_bits += 6;
        }
        held_bits -= width + 1;
        let u = (held >> held_bits) as usize & ((1 << width) - 1);
        v += (held >> (held_bits + width)) as usize & 1;
        if u >= vertices || v >= vertices {
            break;
        }
        unread -= width + 1;
        if u > v {
            v = u;
        } else if ends.len() == MAX_EDGES {
            return Err(GraphError::TooManyEdges(MAX_EDGES + 1).to_string());
        } else {
            ends.push([u as Vertex, v as Vertex]);
        }
    }
    // Padding should never fill a byte, but some writers add a whole one.
    match unread {
        0..6 => Ok(()),
        6..12 if bits.ends_with(b"~") => Ok(()),
        _ if unread <= width => Err("the sparse6 line is truncated within an edge".into()),
        _ => Err(format!("the sparse6 line is too long: it goes past its {vertices} vertices")),
    }
}

/// A line without its `>>graph6<<` or `>>sparse6<<` and the white space around it.
pub(crate) fn without_banner(line: &[u8]) -> &[u8] {
    let mut line = line.trim_ascii();
    // Joining an empty file to another doubles the banner.
    while let Some(rest) = BANNERS.iter().find_map(|banner| line.strip_prefix(*banner)) {
        line = rest.trim_ascii();
    }
    line
}

/// Whether these bytes are all among those of graph6.
pub(crate) fn in_alphabet(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| (63..=126).contains(byte))
}

/// Whether a line is graph6 of exactly the right length.
pub(crate) fn is_graph6(line: &[u8]) -> bool {
    split_order(line).is_ok_and(|(n, bits)| bits.len() == pair_count(n).div_ceil(6))
}

/// Whether a word is a graph just as programs write it: in graph6, padded with zeros.
pub(crate) fn is_code(word: &[u8]) -> bool {
    if let Some(sparse) = word.strip_prefix(b":") {
        return split_order(sparse).is_ok();
    }
    split_order(word).is_ok_and(|(n, bits)| {
        let padding = pair_count(n).next_multiple_of(6) - pair_count(n);
        is_graph6(word) && bits.last().is_none_or(|last| (last - 63) % (1 << padding) == 0)
    })
}

fn pair_count(vertices: usize) -> usize {
    vertices * vertices.saturating_sub(1) / 2
}

fn check_alphabet(code: &[u8]) -> Result<(), String> {
    match code.iter().find(|byte| !(63..=126).contains(*byte)) {
        Some(b'&') if code[0] == b'&' => Err(DIGRAPH6.into()),
        Some(byte) => {
            let byte = byte.escape_ascii();
            Err(format!("the byte '{byte}' is outside the graph6 alphabet, '?' to '~'"))
        }
        None => Ok(()),
    }
}

/// The number of vertices, and the bytes after it, all within the alphabet.
fn split_order(code: &[u8]) -> Result<(usize, &[u8]), String> {
    check_alphabet(code)?;
    let (skip, length) = match code {
        [126, 126, ..] => (2, 8),
        [126, ..] => (1, 4),
        _ => (0, 1),
    };
    let digits = code.get(skip..length).ok_or("the line is truncated within its vertex count")?;
    let vertices = digits.iter().fold(0, |count, byte| count << 6 | usize::from(byte - 63));
    if vertices > MAX_VERTICES {
        return Err(GraphError::TooManyVertices(vertices).to_string());
    }
    Ok((vertices, &code[length..]))
}

/// The bits that sparse6 spends on a vertex.
fn vertex_width(vertices: usize) -> usize {
    (usize::BITS - vertices.saturating_sub(1).leading_zeros()) as usize
}

fn push_order(vertices: usize, code: &mut Vec<u8>) {
    let (marks, digits) = match vertices {
        0..63 => (0, 1),
        63..258_048 => (1, 3),
        _ => (2, 6),
    };
    code.extend(std::iter::repeat_n(126, marks));
    code.extend((0..digits).rev().map(|place| (vertices >> (6 * place) & 63) as u8 + 63));
}

/// Writes one graph6 line.
pub fn write_graph6(graph: &Graph, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let vertices = graph.vertex_count();
    if vertices > MAX_GRAPH6_VERTICES {
        return Err(io::Error::other(format!(
            "{vertices} vertices is past graph6's limit of {MAX_GRAPH6_VERTICES}: use sparse6"
        )));
    }
    let mut line = Vec::with_capacity(pair_count(vertices) / 6 + 10);
    encode_graph6(vertices, graph.edges(), &mut line);
    line.push(b'\n');
    out.write_all(&line)
}

/// Replaces `code` by the graph6 of distinct edges that are no loops.
pub(super) fn encode_graph6(vertices: usize, ends: &[[Vertex; 2]], code: &mut Vec<u8>) {
    code.clear();
    push_order(vertices, code);
    let start = code.len();
    code.resize(start + pair_count(vertices).div_ceil(6), 63);
    for &[u, v] in ends {
        let position = pair_count(u.max(v) as usize) + u.min(v) as usize;
        code[start + position / 6] += 32 >> (position % 6);
    }
}

/// Writes one sparse6 line.
pub fn write_sparse6(graph: &Graph, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let lower = |v| graph.neighbors(v).take_while(move |&u| u < v).map(move |u| [u, v]);
    let mut line = Vec::new();
    encode_sparse6(graph.vertex_count(), graph.vertices().flat_map(lower), &mut line);
    line.push(b'\n');
    out.write_all(&line)
}

/// Replaces `code` by the sparse6 of edges in the order of [`sort_edges`].
pub(super) fn encode_sparse6(
    vertices: usize,
    ends: impl Iterator<Item = [Vertex; 2]>,
    code: &mut Vec<u8>,
) {
    let width = vertex_width(vertices);
    code.clear();
    code.push(b':');
    push_order(vertices, code);
    let (mut bits, mut current) = (BitWriter { line: code, held: 0, held_bits: 0 }, 0);
    ends.for_each(|[u, v]| {
        if v > current + 1 {
            bits.push(1 << width | v, width + 1);
            current = v;
        }
        bits.push((v - current) << width | u, width + 1);
        current = v;
    });
    let padding = (6 - bits.held_bits) % 6;
    // Padding with ones alone would here read as a loop at the last vertex.
    let looks_like_loop =
        padding > width && vertices == 1 << width && current as usize + 2 == vertices;
    bits.push((1 << (padding - usize::from(looks_like_loop))) - 1, padding);
}

struct BitWriter<'a> {
    line: &'a mut Vec<u8>,
    held: u64,
    held_bits: usize,
}

impl BitWriter<'_> {
    fn push(&mut self, value: u32, width: usize) {
        self.held = self.held << width | u64::from(value);
        self.held_bits += width;
        while self.held_bits >= 6 {
            self.held_bits -= 6;
            self.line.push((self.held >> self.held_bits & 63) as u8 + 63);
        }
    }
}
