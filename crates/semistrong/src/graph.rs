//! The graph that library calls take.

use crate::Error;
use petgraph::graph::UnGraph;
use petgraph::visit::{IntoEdgeReferences, NodeIndexable};
use semistrong_graph::{NamedGraph, Names, Network, Vertex};
use serde::Serialize;
use std::collections::{HashMap, HashSet};
use std::fmt::{self, Display};
use std::sync::Arc;

/// A simple undirected graph whose vertices have distinct names.
///
/// Every way to build one ignores directions, and drops loops and repeated edges. Vertices and edges
/// are numbered from 0 in the order in which they were given. Clones share their memory.
///
/// Each edge needs one color, unless the graph has been given [links](crate::links).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph(pub(crate) Arc<NamedGraph>);

/// The name of a vertex. It displays and serializes as a string.
#[derive(Clone, Copy, Debug, Serialize)]
#[serde(transparent)]
pub struct Name<'a>(semistrong_graph::Name<'a>);

impl Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Graph {
    /// Copies any petgraph graph. Vertices are named by node index, and edges keep their order.
    pub fn from_petgraph<G: IntoEdgeReferences + NodeIndexable>(source: G) -> Result<Self, Error> {
        Ok(Self::numbered(semistrong_graph::Graph::from_petgraph(source).map_err(Error::input)?.0))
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
        Self::simplified(names.len(), names.into_iter().collect(), ends)
    }

    /// Builds a graph on the vertices 0 to `vertices` − 1, which are named by their numbers.
    pub fn from_numbers(vertices: usize, edges: Vec<[u32; 2]>) -> Result<Self, Error> {
        Self::simplified(vertices, Names::Counting { first: 0 }, edges)
    }

    /// As [`Graph::from_numbers`], with a vertex for each name. No two may be the same.
    pub fn from_names_and_numbers(
        names: &[impl AsRef<str>],
        edges: Vec<[u32; 2]>,
    ) -> Result<Self, Error> {
        Self::simplified(names.len(), distinct_names(names, "vertices")?, edges)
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

    /// The two ends of each edge.
    pub fn edges(&self) -> &[[u32; 2]] {
        self.0.graph.edges()
    }

    /// The name of a vertex.
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn name(&self, vertex: u32) -> Name<'_> {
        assert!((vertex as usize) < self.vertex_count(), "there is no vertex {vertex}");
        Name(self.0.name(vertex))
    }

    /// The vertex with this name. Finding it takes linear time.
    pub fn vertex(&self, name: &str) -> Option<u32> {
        self.0.name_index().find(name)
    }

    pub(crate) fn new(named: NamedGraph) -> Self {
        Self(Arc::new(named))
    }

    pub(crate) fn numbered(graph: semistrong_graph::Graph) -> Self {
        Self::new(NamedGraph::numbered(graph))
    }

    pub(crate) fn simplified(
        vertices: usize,
        names: Names,
        ends: Vec<[Vertex; 2]>,
    ) -> Result<Self, Error> {
        let (graph, _) = semistrong_graph::Graph::simplify(vertices, ends).map_err(Error::input)?;
        Ok(Self::new(NamedGraph::new(graph, names)))
    }

    pub(crate) fn named(&self) -> &NamedGraph {
        &self.0
    }

    /// What is to be colored.
    pub(crate) fn network(&self) -> Network<'_> {
        self.0.network()
    }

    /// Refuses a graph with links, for `work` that knows only edges.
    pub(crate) fn require_no_links(&self, work: &str) -> Result<(), Error> {
        if self.has_links() {
            Err(Error::Input(format!("{work} takes a graph without links")))
        } else {
            Ok(())
        }
    }

    /// The graph without its names.
    pub(crate) fn bare(&self) -> &semistrong_graph::Graph {
        &self.0.graph
    }
}

/// Refuses a name that comes twice. The error calls their bearers `things`.
pub(crate) fn distinct_names(names: &[impl AsRef<str>], things: &str) -> Result<Names, Error> {
    let mut seen = HashSet::with_capacity(names.len());
    match names.iter().map(AsRef::as_ref).find(|&name| !seen.insert(name)) {
        Some(name) => Err(Error::Input(format!("two {things} are called {name:?}"))),
        None => Ok(names.iter().collect()),
    }
}

impl AsRef<Graph> for Graph {
    fn as_ref(&self) -> &Graph {
        self
    }
}
