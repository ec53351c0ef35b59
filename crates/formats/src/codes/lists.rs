//! Turns the neighbor lists of one graph into a code.

use super::six::{encode_graph6, encode_sparse6, sort_edges};
use semistrong_graph::Vertex;

/// The neighbor lists of one graph. Its buffers serve graph after graph.
#[derive(Default)]
pub(super) struct Lists {
    /// Each vertex with each of its neighbors, as they were listed. A census does not ask for it, which saves time.
    pub entries: Option<Vec<[Vertex; 2]>>,
    /// The entries `[u, v]` for v in the list of u, with u ≤ v.
    upward: Vec<[Vertex; 2]>,
    /// The entries `[u, v]` for u in the list of v, with u < v.
    downward: Vec<[Vertex; 2]>,
    /// The upward entries of a small graph as an adjacency matrix in machine words.
    rows: Vec<u64>,
    /// The latest graph that was encoded.
    pub code: Vec<u8>,
}

impl Lists {
    pub fn clear(&mut self) {
        self.entries.iter_mut().for_each(Vec::clear);
        self.upward.clear();
        self.downward.clear();
    }

    #[inline]
    pub fn push(&mut self, vertex: Vertex, neighbor: Vertex) {
        if let Some(entries) = &mut self.entries {
            entries.push([vertex, neighbor]);
        }
        match vertex <= neighbor {
            true => self.upward.push([vertex, neighbor]),
            false => self.downward.push([neighbor, vertex]),
        }
    }

    pub fn has_edges(&self) -> bool {
        !self.upward.is_empty()
    }

    /// Encodes lists that have each edge at its lower end alone.
    pub fn encode_upward(&mut self, order: usize) {
        if self.fill_rows(order) {
            return encode_graph6(order, &self.upward, &mut self.code);
        }
        sort_edges(&mut self.upward);
        encode_sparse6(order, self.upward.iter().copied(), &mut self.code);
    }

    /// Encodes lists that have each edge at both ends. The error is an edge for which that fails.
    pub fn encode_symmetric(&mut self, order: usize) -> Result<(), [Vertex; 2]> {
        if self.upward.len() == self.downward.len() && self.fill_rows(order) && self.empty_rows() {
            encode_graph6(order, &self.upward, &mut self.code);
            return Ok(());
        }
        sort_edges(&mut self.upward);
        sort_edges(&mut self.downward);
        let mut mirrors = self.downward.iter().copied();
        for edge in self.upward.iter().copied().filter(|[u, v]| u != v) {
            match mirrors.next() {
                Some(mirror) if mirror == edge => {}
                Some([u, v]) if (v, u) < (edge[1], edge[0]) => return Err([u, v]),
                _ => return Err(edge),
            }
        }
        mirrors.next().map_or(Ok(()), Err)?;
        // A loop is in its vertex's list twice.
        let edges = self.upward.chunk_by(|a, b| a == b).flat_map(|same| {
            &same[..if same[0][0] == same[0][1] { same.len().div_ceil(2) } else { same.len() }]
        });
        encode_sparse6(order, edges.copied(), &mut self.code);
        Ok(())
    }

    /// Fills `rows`, which saves sorting, and tells whether the graph is small and simple enough.
    fn fill_rows(&mut self, order: usize) -> bool {
        self.rows.clear();
        self.rows.resize(order.min(64), 0);
        order <= 64 && self.upward.iter().all(|&[u, v]| u != v && !flip(&mut self.rows, u, v))
    }

    /// Takes the downward entries out of `rows`, and tells whether each was there.
    fn empty_rows(&mut self) -> bool {
        self.downward.iter().all(|&[u, v]| flip(&mut self.rows, u, v))
    }
}

/// Flips an entry, and tells whether it was set.
#[inline]
fn flip(rows: &mut [u64], u: Vertex, v: Vertex) -> bool {
    rows[u as usize] ^= 1 << v;
    rows[u as usize] >> v & 1 == 0
}
