//! graph6 and sparse6: one graph on each line, six bits in each byte.

use semistrong_graph::{Dropped, Graph, GraphError, MAX_EDGES, MAX_VERTICES, Vertex};
use std::io::{self, Write};

const BANNERS: [&[u8]; 2] = [b">>graph6<<", b">>sparse6<<"];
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
            self.dense_edges(vertices, bits)?;
            graph.refill(vertices, self.ends.iter().copied());
            return Ok(Dropped::default());
        }
        let loops = self.sparse_edges(vertices, bits)?;
        let records = self.ends.len();
        if !self.ends.is_sorted_by_key(|&[u, v]| (v, u)) {
            self.ends.sort_unstable_by_key(|&[u, v]| (v, u));
        }
        self.ends.dedup();
        graph.refill(vertices, self.ends.iter().copied());
        Ok(Dropped { loops, repeats: records - self.ends.len() })
    }

    fn dense_edges(&mut self, vertices: usize, bits: &[u8]) -> Result<(), String> {
        let needed = (vertices * vertices.saturating_sub(1) / 2).div_ceil(6);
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
                    self.ends.push([(position - column_start) as Vertex, v as Vertex]);
                }
            }
        }
        Ok(())
    }

    /// Returns the number of loops.
    fn sparse_edges(&mut self, vertices: usize, bits: &[u8]) -> Result<usize, String> {
        let width = vertex_width(vertices);
        let (mut bytes, mut held, mut held_bits) = (bits.iter(), 0u64, 0);
        let (mut unread, mut v, mut loops) = (6 * bits.len(), 0, 0);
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
            match u.cmp(&v) {
                std::cmp::Ordering::Greater => v = u,
                std::cmp::Ordering::Equal => loops += 1,
                std::cmp::Ordering::Less if self.ends.len() == MAX_EDGES => {
                    return Err(GraphError::TooManyEdges(MAX_EDGES + 1).to_string());
                }
                std::cmp::Ordering::Less => self.ends.push([u as Vertex, v as Vertex]),
            }
        }
        // Padding should never fill a byte, but some writers add a whole one.
        match unread {
            0..6 => Ok(loops),
            6..12 if bits.ends_with(b"~") => Ok(loops),
            _ if unread <= width => Err("the sparse6 line is truncated within an edge".into()),
            _ => Err(format!("the sparse6 line is too long: it goes past its {vertices} vertices")),
        }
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

/// Whether a line is graph6 of exactly the right length.
pub(crate) fn is_graph6(line: &[u8]) -> bool {
    split_order(line).is_ok_and(|(n, bits)| bits.len() == (n * n.saturating_sub(1) / 2).div_ceil(6))
}

/// The number of vertices, and the bytes after it, all within the alphabet.
fn split_order(code: &[u8]) -> Result<(usize, &[u8]), String> {
    match code.iter().find(|byte| !(63..=126).contains(*byte)) {
        Some(b'&') if code[0] == b'&' => {
            return Err("digraph6 is not read: convert it with nauty's underlyingg".into());
        }
        Some(b';') if code[0] == b';' => {
            return Err("incremental sparse6 is not read: convert it with nauty's copyg -s".into());
        }
        Some(byte) => {
            let byte = byte.escape_ascii();
            return Err(format!("the byte '{byte}' is outside the graph6 alphabet, '?' to '~'"));
        }
        None => {}
    }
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

fn order_code(vertices: usize) -> Vec<u8> {
    let (marks, digits) = match vertices {
        0..63 => (0, 1),
        63..258_048 => (1, 3),
        _ => (2, 6),
    };
    let digits = (0..digits).rev().map(|place| (vertices >> (6 * place) & 63) as u8 + 63);
    std::iter::repeat_n(126, marks).chain(digits).collect()
}

/// Writes one graph6 line.
pub fn write_graph6(graph: &Graph, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let vertices = graph.vertex_count();
    if vertices > MAX_GRAPH6_VERTICES {
        return Err(io::Error::other(format!(
            "{vertices} vertices is past graph6's limit of {MAX_GRAPH6_VERTICES}: use sparse6"
        )));
    }
    let mut line = order_code(vertices);
    let start = line.len();
    line.resize(start + (vertices * vertices.saturating_sub(1) / 2).div_ceil(6), 63);
    for &[u, v] in graph.edges() {
        let (low, high) = (u.min(v) as usize, u.max(v) as usize);
        let position = high * (high - 1) / 2 + low;
        line[start + position / 6] += 32 >> (position % 6);
    }
    line.push(b'\n');
    out.write_all(&line)
}

/// Writes one sparse6 line.
pub fn write_sparse6(graph: &Graph, out: &mut (impl Write + ?Sized)) -> io::Result<()> {
    let vertices = graph.vertex_count();
    let width = vertex_width(vertices);
    let mut bits = BitWriter { line: vec![b':'], held: 0, held_bits: 0 };
    bits.line.extend(order_code(vertices));
    let mut current = 0;
    for v in graph.vertices() {
        for u in graph.neighbors(v).take_while(|&u| u < v) {
            if v > current + 1 {
                bits.push(1 << width | v, width + 1);
                current = v;
            }
            bits.push((v - current) << width | u, width + 1);
            current = v;
        }
    }
    let padding = (6 - bits.held_bits) % 6;
    // Padding with ones alone would here read as a loop at the last vertex.
    let looks_like_loop =
        padding > width && vertices == 1 << width && current as usize + 2 == vertices;
    bits.push((1 << (padding - usize::from(looks_like_loop))) - 1, padding);
    bits.line.push(b'\n');
    out.write_all(&bits.line)
}

struct BitWriter {
    line: Vec<u8>,
    held: u64,
    held_bits: usize,
}

impl BitWriter {
    fn push(&mut self, value: u32, width: usize) {
        self.held = self.held << width | u64::from(value);
        self.held_bits += width;
        while self.held_bits >= 6 {
            self.held_bits -= 6;
            self.line.push((self.held >> self.held_bits & 63) as u8 + 63);
        }
    }
}
