//! The graph that a reason is about, and the way that a proof writes its edges and lists.

use super::{Exported, malformed, untranslatable};
use crate::options::Options;
use semistrong_graph::{Edge, Graph, Stop, Vertex};
use std::fmt::{self, Display};

/// The whole graph, or a part of a join.
pub struct Part<'a> {
    pub graph: &'a Graph,
    /// For each vertex, its number in the whole graph.
    pub vertices: Vec<Vertex>,
    pub options: &'a Options,
    pub stop: &'a Stop,
}

impl Part<'_> {
    /// An edge as its ends in the whole graph, with the lower one first.
    pub fn edge(&self, edge: Edge) -> Exported<Pair> {
        let Pair(u, v) = self.arc(edge.saturating_mul(2))?;
        Ok(Pair(u.min(v), u.max(v)))
    }

    pub fn edges(&self, edges: impl IntoIterator<Item = Edge>) -> Exported<List<Vec<Pair>>> {
        edges.into_iter().map(|edge| self.edge(edge)).collect::<Exported<_>>().map(List)
    }

    /// An arc as its callee and its caller in the whole graph.
    pub fn arc(&self, arc: u32) -> Exported<Pair> {
        let ends = self.graph.edges().get(arc as usize / 2);
        let ends =
            ends.ok_or_else(|| malformed("the reason names an edge that the graph does not have"))?;
        let [callee, caller] = [arc % 2, 1 - arc % 2].map(|side| ends[side as usize] as usize);
        Ok(Pair(self.vertices[callee], self.vertices[caller]))
    }

    /// Fails unless these are different vertices of the part.
    pub fn require_distinct<'a>(&self, vertices: impl IntoIterator<Item = &'a Vertex>) -> Exported {
        let mut unseen = vec![true; self.graph.vertex_count()];
        if vertices.into_iter().all(|&v| unseen.get_mut(v as usize).is_some_and(std::mem::take)) {
            return Ok(());
        }
        Err(malformed("the reason names a vertex twice, or one that the graph does not have"))
    }

    /// Fails after an interrupt. The time limit is only for searches.
    pub fn go_on(&self) -> Exported {
        match self.options.interrupt.is_raised() {
            true => Err(untranslatable("the export was interrupted")),
            false => Ok(()),
        }
    }
}

/// Displays as two words.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pair<A = Vertex, B = Vertex>(pub A, pub B);

impl<A: Display, B: Display> Display for Pair<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0, self.1)
    }
}

/// Displays as a count and then the items.
pub struct List<I>(pub I);

impl<I: IntoIterator<Item: Display, IntoIter: ExactSizeIterator> + Clone> Display for List<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut items = self.0.clone().into_iter();
        write!(f, "{}", items.len())?;
        items.try_for_each(|item| write!(f, " {item}"))
    }
}
