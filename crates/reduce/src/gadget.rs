//! A shape with the coloring that every copy of it gets in a lift.

use crate::Shape;
use rustc_hash::FxHashSet;
use semistrong_graph::{Coloring, Vertex};

/// A shape with a k-coloring in which both terminal edges have color 0 and call inward.
///
/// That is the second gadget condition. The first, that no coloring tells the terminal edges
/// apart, takes a search and is not checked here.
#[derive(Clone, Debug)]
pub struct Gadget {
    name: String,
    shape: Shape,
    colors: Vec<u32>,
    callees: Vec<Vertex>,
}

impl Gadget {
    /// Finds the callees of `colors`, one color for each edge. `None` if it is no such coloring.
    pub fn new(name: impl Into<String>, shape: Shape, colors: Vec<u32>) -> Option<Self> {
        let (graph, terminals) = (shape.graph(), shape.terminals());
        let colored = || graph.edges().iter().zip(&colors);
        let covered: FxHashSet<_> = colored().flat_map(|(ends, &c)| ends.map(|v| (v, c))).collect();
        let is_proper = colors.len() == graph.edge_count() && covered.len() == 2 * colors.len();
        if !is_proper
            || colors.iter().any(|&color| color >= shape.degree())
            || shape.terminal_edges().map(|edge| colors[edge as usize]) != [0, 0]
        {
            return None;
        }
        // In H every color covers a terminal, and nothing is known of its other neighbors.
        let can_be_called = |callee: Vertex, caller: Vertex, color: u32| {
            let is_quiet =
                |w| w == caller || !(terminals.contains(&w) || covered.contains(&(w, color)));
            !terminals.contains(&callee) && graph.neighbors(callee).all(is_quiet)
        };
        let callees = colored().map(|(&[u, v], &color)| {
            let [low, high] = if graph.degree(u) <= graph.degree(v) { [u, v] } else { [v, u] };
            let arcs = [(low, high), (high, low)].into_iter();
            arcs.filter(|&(to, from)| can_be_called(to, from, color)).map(|arc| arc.0).next()
        });
        let callees = callees.collect::<Option<_>>()?;
        Some(Self { name: name.into(), shape, colors, callees })
    }

    /// Its name, such as `B_5`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its graph and terminals.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Its coloring.
    pub fn coloring(&self) -> Coloring {
        Coloring {
            colors: self.colors.clone(),
            callees: Some(self.callees.clone()),
            channels: None,
        }
    }

    /// Each edge's color and callee, with the colors exchanged so that the terminal edges get `color`.
    pub(crate) fn recolored(&self, color: u32) -> impl Iterator<Item = (u32, Vertex)> {
        let exchange = move |&own: &u32| match own {
            0 => color,
            _ if own == color => 0,
            _ => own,
        };
        self.colors.iter().map(exchange).zip(self.callees.iter().copied())
    }
}
