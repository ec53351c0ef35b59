//! Proper edge coloring with Δ+1 colors, and with Δ on bipartite graphs.
//!
//! This is within one color of the optimum, which first fit is not. Each edge is first tried with Δ
//! colors and one Kempe chain, as in Kőnig's proof. Those left over get the fans of Misra and Gries.

use super::with_fresh_colors;
use crate::model::UNCOLORED;
use rustc_hash::{FxHashMap, FxHashSet};
use semistrong_graph::{Edge, Graph, Stop, Vertex};

/// One Kempe chain can cross the whole graph, so the clock is read after only this many edges.
const EDGES_BETWEEN_LOOKS: u32 = 4;

struct Proper<'a> {
    graph: &'a Graph,
    colors: Vec<u32>,
    edge_at: FxHashMap<(Vertex, u32), Edge>,
    /// For each vertex, a color below which none is free.
    scanned: Vec<u32>,
}

/// A valid coloring, even if `stop` comes first.
pub fn color(graph: &Graph, stop: &Stop) -> Vec<u32> {
    let mut proper = Proper {
        graph,
        colors: vec![UNCOLORED; graph.edge_count()],
        edge_at: FxHashMap::default(),
        scanned: vec![0; graph.vertex_count()],
    };

    let in_time = |edge: &Edge| !(edge + 1).is_multiple_of(EDGES_BETWEEN_LOOKS) || !stop.is_due();
    let hard: Vec<Edge> =
        graph.edge_ids().take_while(in_time).filter(|&edge| !proper.by_chain(edge)).collect();
    hard.into_iter().take_while(|_| !stop.is_due()).for_each(|edge| proper.by_fan(edge));
    with_fresh_colors(proper.colors)
}

impl Proper<'_> {
    fn is_free(&self, v: Vertex, color: u32) -> bool {
        !self.edge_at.contains_key(&(v, color))
    }

    fn least_free(&mut self, v: Vertex) -> u32 {
        while !self.is_free(v, self.scanned[v as usize]) {
            self.scanned[v as usize] += 1;
        }
        self.scanned[v as usize]
    }

    fn set(&mut self, edge: Edge, color: u32) {
        self.colors[edge as usize] = color;
        self.edge_at.extend(self.graph.ends(edge).map(|v| ((v, color), edge)));
    }

    fn unset(&mut self, edge: Edge) -> u32 {
        let color = std::mem::replace(&mut self.colors[edge as usize], UNCOLORED);
        for v in self.graph.ends(edge) {
            self.edge_at.remove(&(v, color));
            self.scanned[v as usize] = self.scanned[v as usize].min(color);
        }
        color
    }

    /// Swaps two colors along the path that leaves `start` in the first. The second must be free there.
    fn flip(&mut self, start: Vertex, pair: [u32; 2]) {
        let (mut path, mut at) = (Vec::new(), start);
        while let Some(&edge) = self.edge_at.get(&(at, pair[path.len() % 2])) {
            path.push(edge);
            at = self.graph.other_end(edge, at);
        }
        for &edge in &path {
            self.unset(edge);
        }
        path.iter().enumerate().for_each(|(at, &edge)| self.set(edge, pair[1 - at % 2]));
    }

    fn by_chain(&mut self, edge: Edge) -> bool {
        let [u, v] = self.graph.ends(edge);
        let (at_u, at_v) = (self.least_free(u), self.least_free(v));
        let shared = (at_u.max(at_v)..self.graph.max_degree() as u32)
            .find(|&c| self.is_free(u, c) && self.is_free(v, c));
        if shared.is_none() {
            self.flip(v, [at_u, at_v]);
        }
        let color = shared.unwrap_or(at_u);
        let fits = self.is_free(u, color);
        if fits {
            self.set(edge, color);
        }
        fits
    }

    fn by_fan(&mut self, edge: Edge) {
        let (graph, center) = (self.graph, self.graph.ends(edge)[0]);
        let tip = |spoke: Edge| graph.other_end(spoke, center);
        let (mut fan, mut in_fan) = (vec![edge], FxHashSet::default());
        let mut wanted = self.least_free(tip(edge));
        while let Some(&spoke) = self.edge_at.get(&(center, wanted))
            && in_fan.insert(spoke)
        {
            fan.push(spoke);
            wanted = self.least_free(tip(spoke));
        }
        let spare = self.least_free(center);
        self.flip(center, [wanted, spare]);
        // Now `wanted` is free at the center. The fan holds up to the first tip where it is too.
        for (at, &spoke) in fan.iter().enumerate() {
            if self.is_free(tip(spoke), wanted) {
                return self.set(spoke, wanted);
            }
            let shifted = self.unset(fan[at + 1]);
            self.set(spoke, shifted);
        }
    }
}
