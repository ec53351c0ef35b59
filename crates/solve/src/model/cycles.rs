//! The cycle, if any, that one more colored edge would close.
//!
//! The acyclic and uniquely restricted kinds forbid more than pairs. The checker tests them by
//! other algorithms, so that one mistake cannot fool both.

use super::UNCOLORED;
use crate::cost;
use semistrong_graph::{Cycles, Edge, Graph, Kind, Pacer, Stop, Vertex};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Node {
    parent: Vertex,
    base: Vertex,
    outer: bool,
    marked: bool,
}

const UNSEEN: Node = Node { parent: NONE, base: NONE, outer: false, marked: false };

/// Working memory for [`CycleFinder::closes`].
#[derive(Clone, Default)]
pub struct CycleFinder {
    /// The colored edges of the cycle last found, starting with the new edge: all of an acyclic
    /// one in order, and every second one of an alternating one.
    pub cycle: Vec<Edge>,
    /// About the nanoseconds spent.
    pub effort: u64,
    nodes: Vec<Node>,
    seen: Vec<Vertex>,
    queue: Vec<Vertex>,
    pacer: Pacer,
}

impl CycleFinder {
    /// For graphs so large that one search can outlast `stop`. From then on it finds a cycle
    /// everywhere, which keeps colorings valid but proves nothing.
    pub fn until(stop: &Stop) -> Self {
        Self { pacer: Pacer::new(stop), ..Self::default() }
    }

    /// Whether the answers, and [`Self::cycle`], have ceased to mean anything.
    pub fn has_given_up(&self) -> bool {
        self.pacer.has_stopped()
    }

    /// Counts a look at the edges of `v`, and returns whether to give up.
    #[inline]
    fn is_late_at(&mut self, graph: &Graph, v: Vertex) -> bool {
        self.effort += cost::scan_vertex(graph.degree(v));
        self.pacer.is_due(self.effort)
    }

    /// Whether giving `color` to `edge` closes a forbidden cycle. The other edges must be validly
    /// colored by `colors`, and none that touches `edge` may have that color.
    pub fn closes(
        &mut self,
        graph: &Graph,
        kind: Kind,
        colors: impl Fn(Edge) -> u32,
        edge: Edge,
        color: u32,
    ) -> bool {
        let step = |v: Vertex, color: u32| {
            graph
                .adjacency(v)
                .iter()
                .copied()
                .find(|&(_, other)| other != edge && colors(other) == color)
        };
        match kind.cycles() {
            Some(Cycles::TwoColored) => {
                let [u, v] = graph.ends(edge);
                let mut seconds = graph.incident(u).filter(|&other| other != edge).map(&colors);
                seconds.any(|second| {
                    second != UNCOLORED
                        && (self.is_late_at(graph, v)
                            || step(v, second).is_some()
                                && self.walk(graph, edge, [second, color], step))
                })
            }
            Some(Cycles::Alternating) => self.alternates(graph, edge, |v| Some(step(v, color)?.0)),
            None => false,
        }
    }

    /// Whether `edge` closes an alternating cycle with a class that touches neither of its ends.
    /// `mate` gives each vertex of the class its partner.
    pub fn alternates(
        &mut self,
        graph: &Graph,
        edge: Edge,
        mate: impl Fn(Vertex) -> Option<Vertex>,
    ) -> bool {
        self.nodes.resize(graph.vertex_count(), UNSEEN);
        let found = self.augment(graph, edge, mate);
        self.seen.drain(..).for_each(|v| self.nodes[v as usize] = UNSEEN);
        found
    }

    /// Follows two colors in turn from one end of `edge`, and says whether that leads to the other.
    fn walk(
        &mut self,
        graph: &Graph,
        edge: Edge,
        colors: [u32; 2],
        step: impl Fn(Vertex, u32) -> Option<(Vertex, Edge)>,
    ) -> bool {
        self.cycle.clear();
        self.cycle.push(edge);
        let [mut at, goal] = graph.ends(edge);
        while at != goal && !self.is_late_at(graph, at) {
            self.effort += cost::CYCLE_STEP;
            let Some((next, along)) = step(at, colors[(self.cycle.len() + 1) % 2]) else {
                return false;
            };
            self.cycle.push(along);
            at = next;
        }
        true
    }

    fn see(&mut self, v: Vertex) -> &mut Node {
        if self.nodes[v as usize].base == NONE {
            self.nodes[v as usize].base = v;
            self.seen.push(v);
        }
        &mut self.nodes[v as usize]
    }

    fn make_outer(&mut self, v: Vertex) {
        if !std::mem::replace(&mut self.see(v).outer, true) {
            self.queue.push(v);
        }
    }

    /// Edmonds' search for an alternating path between the ends of `edge`, through the class.
    fn augment(
        &mut self,
        graph: &Graph,
        edge: Edge,
        mate: impl Fn(Vertex) -> Option<Vertex>,
    ) -> bool {
        let [root, goal] = graph.ends(edge);
        self.queue.clear();
        self.make_outer(root);
        let mut next = 0;
        while let Some(&v) = self.queue.get(next) {
            next += 1;
            let partner = mate(v).unwrap_or(goal);
            for w in graph.neighbors(v).filter(|&w| w != partner) {
                self.effort += cost::CYCLE_STEP;
                let node = self.nodes[w as usize];
                if self.is_late_at(graph, w) {
                    return true;
                } else if w == goal {
                    self.cycle.clear();
                    self.cycle.push(edge);
                    let mut at = v;
                    while let Some(inner) = mate(at) {
                        self.cycle.extend(graph.edge_between(at, inner));
                        at = self.nodes[inner as usize].parent;
                    }
                    return true;
                } else if node.outer {
                    if node.base != self.nodes[v as usize].base {
                        self.shrink_blossom(v, w, &mate);
                    }
                } else if node.parent == NONE
                    && let Some(beyond) = mate(w)
                {
                    self.see(w).parent = v;
                    self.make_outer(beyond);
                }
            }
        }
        false
    }

    fn shrink_blossom(&mut self, v: Vertex, w: Vertex, mate: &impl Fn(Vertex) -> Option<Vertex>) {
        let base = self.common_base(v, w, mate);
        for (mut at, mut child) in [(v, w), (w, v)] {
            while self.nodes[at as usize].base != base
                && let Some(inner) = mate(at)
            {
                for member in [at, inner] {
                    let own_base = self.nodes[member as usize].base;
                    self.nodes[own_base as usize].marked = true;
                }
                self.nodes[at as usize].parent = child;
                (at, child) = (self.nodes[inner as usize].parent, inner);
            }
        }
        for at in 0..self.seen.len() {
            let member = self.seen[at];
            if self.nodes[self.nodes[member as usize].base as usize].marked {
                self.nodes[member as usize].base = base;
                self.make_outer(member);
            }
        }
        self.clear_marks();
    }

    /// Where the paths from two outer vertices to the root meet.
    fn common_base(
        &mut self,
        v: Vertex,
        w: Vertex,
        mate: &impl Fn(Vertex) -> Option<Vertex>,
    ) -> Vertex {
        let mut base = NONE;
        for start in [v, w] {
            base = self.nodes[start as usize].base;
            while !std::mem::replace(&mut self.nodes[base as usize].marked, true)
                && let Some(inner) = mate(base)
            {
                base = self.nodes[self.nodes[inner as usize].parent as usize].base;
            }
        }
        self.clear_marks();
        base
    }

    fn clear_marks(&mut self) {
        self.effort += cost::clear_marks(self.seen.len());
        self.seen.iter().for_each(|&v| self.nodes[v as usize].marked = false);
    }
}
