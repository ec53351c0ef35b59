//! Proper edge coloring with Δ+1 colors, and with Δ on bipartite graphs.
//!
//! This is within one color of the optimum, which first fit is not. Each edge is first tried with Δ
//! colors and one Kempe chain, as in Kőnig's proof. Those left over get the fans of Misra and Gries
//! (*A constructive proof of Vizing's theorem*).

use super::with_fresh_colors;
use crate::cost;
use crate::model::breadth_first_edges;
use crate::model::color_table::ColorTable;
use rustc_hash::FxHashSet;
use semistrong_graph::{Edge, Graph, Pacer, Stop, Vertex, sides};

/// Unless the graph is bipartite, chains with Δ colors get this effort for each edge. Where Δ colors
/// are too few, they could otherwise circle the whole graph again and again.
const CHAIN_EFFORT_PER_EDGE: u64 = 2000;

struct Proper<'a> {
    table: ColorTable<'a>,
    /// For each vertex, a color below which none is free.
    scanned: Vec<u32>,
    effort: u64,
}

/// A valid coloring, even if `stop` comes first.
pub fn color(graph: &Graph, stop: &Stop) -> Vec<u32> {
    let (degree, mut pacer) = (graph.max_degree() as u32, Pacer::new(stop));
    let table = ColorTable::new(graph, degree + 1);
    let mut proper = Proper { table, scanned: vec![0; graph.vertex_count()], effort: 0 };
    let patience = CHAIN_EFFORT_PER_EDGE * graph.edge_count() as u64;
    let patience = if sides(graph).is_some() { u64::MAX } else { patience };
    // In this order most edges have a fresh end, and the chains stay near the front.
    let mut left = breadth_first_edges(graph, 0);
    left.retain(|&edge| {
        pacer.is_due(proper.effort)
            || !(proper.by_free_color(edge, degree)
                || proper.effort < patience && proper.by_chain(edge))
    });
    for edge in left {
        if !pacer.is_due(proper.effort) && !proper.by_free_color(edge, degree + 1) {
            proper.by_fan(edge);
        }
    }
    with_fresh_colors(graph, proper.table.colors().to_vec())
}

impl Proper<'_> {
    fn least_free(&mut self, v: Vertex) -> u32 {
        while !self.table.is_free(v, self.scanned[v as usize]) {
            self.scanned[v as usize] += 1;
            self.effort += cost::try_colors(1);
        }
        self.scanned[v as usize]
    }

    fn unset(&mut self, edge: Edge) -> u32 {
        let color = self.table.unset(edge);
        for v in self.table.graph.ends(edge) {
            self.scanned[v as usize] = self.scanned[v as usize].min(color);
        }
        color
    }

    /// Swaps two colors along the path that leaves `start` in the first. The second must be free there.
    fn flip(&mut self, start: Vertex, pair: [u32; 2]) {
        let (mut path, mut at) = (Vec::new(), start);
        while let Some(edge) = self.table.edge_at(at, pair[path.len() % 2]) {
            self.unset(edge);
            path.push(edge);
            at = self.table.graph.other_end(edge, at);
        }
        path.iter().enumerate().for_each(|(at, &edge)| self.table.set(edge, pair[1 - at % 2]));
        self.effort += cost::recolor(path.len());
    }

    fn by_free_color(&mut self, edge: Edge, colors: u32) -> bool {
        let [u, v] = self.table.graph.ends(edge);
        let first = self.least_free(u).max(self.least_free(v));
        let shared =
            (first..colors).find(|&c| self.table.is_free(u, c) && self.table.is_free(v, c));
        self.effort += cost::recolor(1) + cost::try_colors(shared.unwrap_or(colors) - first);
        shared.map(|color| self.table.set(edge, color)).is_some()
    }

    /// Flips the shorter of the chains at the two ends, unless they are one. No color may be free at both.
    fn by_chain(&mut self, edge: Edge) -> bool {
        let ends = self.table.graph.ends(edge);
        let free = ends.map(|v| self.least_free(v));
        let (mut tips, mut length) = (ends, 0);
        let side = loop {
            let next =
                [0, 1].map(|side| self.table.partner(tips[side], free[(side + length + 1) % 2]));
            self.effort += cost::PATH_STEP;
            match next {
                [Some(a), Some(b)] if a == b => return false,
                [Some(a), Some(b)] => (tips, length) = ([a, b], length + 1),
                [first, _] => break usize::from(first.is_some()),
            }
        };
        self.flip(ends[side], [free[1 - side], free[side]]);
        self.table.set(edge, free[1 - side]);
        true
    }

    fn by_fan(&mut self, edge: Edge) {
        let graph = self.table.graph;
        let center = graph.ends(edge)[0];
        let tip = |spoke: Edge| graph.other_end(spoke, center);
        let (mut fan, mut in_fan) = (vec![edge], FxHashSet::default());
        let mut wanted = self.least_free(tip(edge));
        while let Some(spoke) = self.table.edge_at(center, wanted)
            && in_fan.insert(spoke)
        {
            fan.push(spoke);
            wanted = self.least_free(tip(spoke));
        }
        let spare = self.least_free(center);
        self.flip(center, [wanted, spare]);
        self.effort += cost::recolor(fan.len());
        // Now `wanted` is free at the center. The fan holds up to the first tip where it is too.
        for (at, &spoke) in fan.iter().enumerate() {
            if self.table.is_free(tip(spoke), wanted) {
                return self.table.set(spoke, wanted);
            }
            let shifted = self.unset(fan[at + 1]);
            self.table.set(spoke, shifted);
        }
    }
}
