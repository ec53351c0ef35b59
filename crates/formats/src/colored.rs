//! A graph's edges with their names and colors, for the writers of all formats.

use semistrong_graph::{Coloring, Name, NamedGraph, Vertex};

/// A graph and perhaps its coloring, as writers see them.
#[derive(Clone, Copy)]
pub(crate) struct Colored<'a> {
    pub named: &'a NamedGraph,
    pub coloring: Option<&'a Coloring>,
}

pub(crate) struct ColoredEdge<'a> {
    pub ends: [Vertex; 2],
    pub u: Name<'a>,
    pub v: Name<'a>,
    /// Counted from 1.
    pub color: Option<u32>,
    pub callee: Option<Name<'a>>,
}

impl ColoredEdge<'_> {
    /// The ends, with the callee last if there is one.
    pub fn arc(&self) -> [Vertex; 2] {
        let [u, v] = self.ends;
        if self.callee == Some(self.u) { [v, u] } else { [u, v] }
    }
}

impl<'a> Colored<'a> {
    pub fn names(self) -> impl Iterator<Item = Name<'a>> {
        self.named.graph.vertices().map(|v| self.named.name(v))
    }

    pub fn edges(self) -> impl Iterator<Item = ColoredEdge<'a>> {
        self.named.graph.edges().iter().enumerate().map(move |(edge, &ends)| ColoredEdge {
            ends,
            u: self.named.name(ends[0]),
            v: self.named.name(ends[1]),
            color: self.coloring.map(|coloring| coloring.colors[edge] + 1),
            callee: self
                .coloring
                .and_then(|coloring| Some(self.named.name(coloring.callees.as_ref()?[edge]))),
        })
    }

    /// The attributes that every edge has.
    pub fn attribute_names(self) -> &'static [&'static str] {
        match self.coloring {
            Some(Coloring { callees: Some(_), .. }) => &["color", "callee"],
            Some(_) => &["color"],
            None => &[],
        }
    }
}
