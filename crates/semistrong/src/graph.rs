//! The graph that library calls take.

use crate::Error;
use petgraph::graph::UnGraph;
use petgraph::visit::{IntoEdgeReferences, NodeIndexable};
use semistrong_graph::{NamedGraph, Vertex};
use std::collections::HashMap;
use std::fmt::Display;

/// A simple undirected graph whose vertices have distinct names.
///
/// Every way to build one ignores directions, and drops loops and repeated edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph(NamedGraph);

impl Graph {
    /// Copies any petgraph graph. Vertices are named by node index, and edges keep their order.
    pub fn from_petgraph<G: IntoEdgeReferences + NodeIndexable>(source: G) -> Result<Self, Error> {
        Ok(Self(NamedGraph::numbered(semistrong_graph::Graph::from_petgraph(source)?.0)))
    }

    /// Builds a graph from pairs of names.
    ///
    /// ```
    /// let graph = semistrong::Graph::from_edges([("a", "b"), ("b", "c"), ("b", "a")])?;
    /// assert_eq!((graph.vertex_count(), graph.edge_count()), (3, 2));
    /// # Ok::<(), semistrong::Error>(())
    /// ```
    pub fn from_edges<N: Display>(edges: impl IntoIterator<Item = (N, N)>) -> Result<Self, Error> {
        Self::from_vertices_and_edges([], edges)
    }

    /// As [`Graph::from_edges`], with some vertices listed first, so that they may be isolated.
    pub fn from_vertices_and_edges<N: Display>(
        vertices: impl IntoIterator<Item = N>,
        edges: impl IntoIterator<Item = (N, N)>,
    ) -> Result<Self, Error> {
        let (mut numbers, mut names) = (HashMap::new(), Vec::new());
        let mut number = |name: N| {
            *numbers.entry(name.to_string()).or_insert_with_key(|name| {
                names.push(name.clone());
                (names.len() - 1) as Vertex
            })
        };
        for name in vertices {
            number(name);
        }
        let ends = edges.into_iter().map(|(u, v)| [number(u), number(v)]).collect();
        let (graph, _) = semistrong_graph::Graph::simplify(names.len(), ends)?;
        Ok(Self(NamedGraph { graph, names: names.into_iter().collect() }))
    }

    /// A petgraph copy whose node weights are the names.
    pub fn to_petgraph(&self) -> UnGraph<String, ()> {
        self.0
            .graph
            .to_petgraph()
            .map(|node, ()| self.0.name(node.index() as Vertex).to_string(), |_, ()| ())
    }

    /// The number of vertices, isolated ones included.
    pub fn vertex_count(&self) -> usize {
        self.0.graph.vertex_count()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.0.graph.edge_count()
    }

    /// The maximum degree Δ.
    pub fn max_degree(&self) -> usize {
        self.0.graph.max_degree()
    }

    #[doc(hidden)]
    pub fn from_named(named: NamedGraph) -> Self {
        Self(named)
    }

    #[doc(hidden)]
    pub fn named(&self) -> &NamedGraph {
        &self.0
    }
}
