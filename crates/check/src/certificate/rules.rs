//! When two arcs cannot share a color. Every reason but counting rests on this alone.

use crate::meter::Meter;
use crate::rejection::{Checked, require};
use rustc_hash::FxHashMap;
use semistrong_graph::{Edge, Graph, Kind, Vertex};

/// The colorings that are being refuted.
pub struct Rules<'a> {
    pub graph: &'a Graph,
    pub kind: Kind,
    /// Two edges that are assumed to have different colors.
    pub apart: Option<[Edge; 2]>,
    pub meter: &'a Meter,
}

impl Rules<'_> {
    /// Whether no valid coloring gives one color to both arcs, with their callees as callees.
    pub fn conflict(&self, a: u32, b: u32) -> bool {
        let ends =
            |arc: u32| [arc % 2, 1 - arc % 2].map(|side| self.graph.ends(arc / 2)[side as usize]);
        let ([callee_a, caller_a], [callee_b, caller_b]) = (ends(a), ends(b));
        if a / 2 == b / 2 {
            // An edge has one callee.
            return a != b;
        }
        let touch = [callee_a, caller_a].iter().any(|&v| v == callee_b || v == caller_b);
        let assumed =
            self.apart.is_some_and(|pair| pair.contains(&(a / 2)) && pair.contains(&(b / 2)));
        let joined = |u, v| self.graph.adjacent(u, v);
        let disturb = || {
            joined(callee_a, callee_b) || joined(callee_a, caller_b) || joined(caller_a, callee_b)
        };
        touch
            || assumed
            || match self.kind {
                Kind::Strong => disturb() || joined(caller_a, caller_b),
                Kind::Semistrong => disturb(),
                Kind::UniquelyRestricted => {
                    (joined(callee_a, callee_b) && joined(caller_a, caller_b))
                        || (joined(callee_a, caller_b) && joined(caller_a, callee_b))
                }
                _ => false,
            }
    }

    /// Checks that these are edges of the graph, and that none is listed twice.
    pub fn distinct_edges(&self, edges: &[Edge]) -> Checked {
        let mut sorted = edges.to_vec();
        sorted.sort_unstable();
        require!(
            sorted.last().is_none_or(|last| self.graph.edge_ids().contains(last)),
            "the reason names an edge that the graph does not have"
        );
        require!(
            sorted.windows(2).all(|pair| pair[0] != pair[1]),
            "the reason lists an edge twice"
        );
        Ok(())
    }

    /// Checks that no two of these edges can share a color.
    pub fn clash_pairwise(&self, edges: &[Edge]) -> Checked {
        self.distinct_edges(edges)?;
        let stars = self.stars(edges);
        for (at, (hub, star)) in stars.iter().enumerate() {
            // Within a star all edges touch.
            for (other_hub, other_star) in &stars[..at] {
                self.meter.spend(1)?;
                if self.kind != Kind::Strong || !self.graph.adjacent(*hub, *other_hub) {
                    star.iter().try_for_each(|&edge| self.clashes_with_all(edge, other_star))?;
                }
            }
        }
        Ok(())
    }

    fn clashes_with_all(&self, e: Edge, others: &[Edge]) -> Checked {
        self.meter.spend(4 * others.len())?;
        for &f in others {
            let clash = (0..4).all(|sides| self.conflict(2 * e + sides % 2, 2 * f + sides / 2));
            require!(clash, "the clique is false: edges number {f} and {e} can share a color");
        }
        Ok(())
    }

    /// Splits edges into stars with their hubs. Each goes to its end that has more of them.
    fn stars(&self, edges: &[Edge]) -> Vec<(Vertex, Vec<Edge>)> {
        let mut degrees = FxHashMap::<Vertex, usize>::default();
        for v in edges.iter().flat_map(|&edge| self.graph.ends(edge)) {
            *degrees.entry(v).or_default() += 1;
        }
        let mut stars = FxHashMap::<Vertex, Vec<Edge>>::default();
        for &edge in edges {
            let [u, v] = self.graph.ends(edge);
            stars.entry(if degrees[&u] < degrees[&v] { v } else { u }).or_default().push(edge);
        }
        stars.into_iter().collect()
    }
}
