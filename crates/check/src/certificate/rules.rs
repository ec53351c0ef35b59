//! When two arcs cannot share a color. Every reason but counting rests on this alone.

use crate::definition::quiet_ends;
use crate::meter::Meter;
use crate::rejection::{Checked, require};
use semistrong_graph::{Edge, Graph, Kind, Network, Subgraph, Traffic, Vertex};

/// The colorings that are being refuted.
pub struct Rules<'a> {
    /// Its edges need a color each.
    pub graph: &'a Graph,
    /// Present if those edges are calls.
    pub traffic: Option<&'a Traffic>,
    pub kind: Kind,
    /// Two edges that are assumed to have different colors.
    pub apart: Option<[Edge; 2]>,
    pub meter: &'a Meter,
}

impl Rules<'_> {
    pub fn network(&self) -> Network<'_> {
        Network { graph: self.graph, traffic: self.traffic }
    }

    /// The rules for a part of the network.
    pub fn within<'b>(&'b self, part: &'b Subgraph) -> Rules<'b> {
        let Network { graph, traffic } = part.network().reduced(self.kind);
        Rules { graph, traffic, apart: None, ..*self }
    }

    /// How many of the first `colors` colors at least one of these edges may take.
    pub fn usable_colors(&self, edges: &[Edge], colors: u32) -> u32 {
        self.network()
            .palette(edges.iter().copied())
            .map_or(colors, |palette| palette.count_below(colors))
    }

    /// How many classes those colors hold: one for each channel.
    pub fn usable_classes(&self, edges: &[Edge], colors: u32) -> u64 {
        u64::from(self.usable_colors(edges, colors)) * u64::from(self.network().channels())
    }

    /// Whether one vertex is an end of all these edges, so that no channels let two share a color.
    pub fn share_a_vertex(&self, edges: impl Iterator<Item = Edge> + Clone) -> bool {
        let is_shared = |v| edges.clone().all(|edge| self.graph.ends(edge).contains(&v));
        edges.clone().next().is_none_or(|first| self.graph.ends(first).into_iter().any(is_shared))
    }

    /// How many edges of a clique one color can hold.
    pub fn room_in_a_color(&self, clique: &[Edge]) -> u64 {
        if self.share_a_vertex(clique.iter().copied()) {
            1
        } else {
            self.network().channels().into()
        }
    }

    /// Whether no valid coloring has both arcs in one class, with their callees as callees. Both
    /// arcs of a call with a fixed callee stand for that one.
    pub fn conflict(&self, a: u32, b: u32) -> bool {
        let network = self.network();
        let ends = |arc: u32| {
            let side = network.callee_side(arc / 2).unwrap_or(arc as usize % 2);
            [side, 1 - side].map(|side| self.graph.ends(arc / 2)[side])
        };
        let ([callee_a, caller_a], [callee_b, caller_b]) = (ends(a), ends(b));
        if a / 2 == b / 2 {
            // An edge has one callee.
            return a != b;
        }
        let touch = [callee_a, caller_a].iter().any(|&v| v == callee_b || v == caller_b);
        let assumed =
            self.apart.is_some_and(|pair| pair.contains(&(a / 2)) && pair.contains(&(b / 2)));
        let joined = |u, v| network.hearing().adjacent(u, v);
        let disturb = || {
            joined(callee_a, callee_b) || joined(callee_a, caller_b) || joined(caller_a, callee_b)
        };
        touch
            || assumed
            || match self.kind {
                Kind::Strong => disturb() || joined(caller_a, caller_b),
                Kind::Semistrong => disturb(),
                Kind::Protocol => joined(callee_a, caller_b) || joined(caller_a, callee_b),
                Kind::UniquelyRestricted => {
                    (joined(callee_a, callee_b) && joined(caller_a, caller_b))
                        || (joined(callee_a, caller_b) && joined(caller_a, callee_b))
                }
                Kind::Proper | Kind::Acyclic => false,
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

    /// Checks that these are vertices of the graph, and that none is listed twice.
    pub fn distinct_vertices(&self, vertices: impl Iterator<Item = Vertex>) -> Checked {
        let mut sorted: Vec<Vertex> = vertices.collect();
        sorted.sort_unstable();
        require!(
            sorted.last().is_none_or(|last| self.graph.vertices().contains(last)),
            "the reason names a vertex that the graph does not have"
        );
        require!(
            sorted.windows(2).all(|pair| pair[0] != pair[1]),
            "the reason lists a vertex twice"
        );
        Ok(())
    }

    /// Checks that every class is a semistrong matching, as some reasons need.
    pub fn has_callees(&self, reason: &str) -> Checked {
        let kind = self.kind;
        require!(quiet_ends(kind) > 0, "{reason} proves nothing of the {kind} kind");
        Ok(())
    }
}
