//! From and to petgraph.

use crate::{Dropped, Graph, GraphError, Vertex};
use petgraph::graph::UnGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

impl Graph {
    /// Copies any petgraph graph, ignoring directions. A vertex's number is its node index.
    pub fn from_petgraph<G>(source: G) -> Result<(Self, Dropped), GraphError>
    where
        G: IntoEdgeReferences + NodeIndexable,
    {
        let ends = source
            .edge_references()
            .map(|edge| [edge.source(), edge.target()].map(|node| source.to_index(node) as Vertex));
        Self::simplify(source.node_bound(), ends.collect())
    }

    /// A petgraph copy with the same vertex and edge numbers.
    pub fn to_petgraph(&self) -> UnGraph<(), ()> {
        let mut copy = UnGraph::with_capacity(self.vertex_count(), self.edge_count());
        for _ in self.vertices() {
            copy.add_node(());
        }
        copy.extend_with_edges(self.edges().iter().map(|&[u, v]| (u, v)));
        copy
    }
}
