//! What a term looks like: an edge, a path, a label or a wrapper around a graph.

use super::parse::{Kind, Term};
use crate::field::hyphenated;

/// Functions that leave the graph in their argument as it is. Any other might change it.
pub(super) const WRAPPERS: &[&str] = &[
    "Graph",
    "DiGraph",
    "MultiGraph",
    "MultiDiGraph",
    "AdjacencyGraph",
    "array",
    "asarray",
    "matrix",
    "tensor",
    "list",
    "set",
    "dict",
    "EdgeView",
    "EdgeDataView",
    "OutEdgeView",
    "OutEdgeDataView",
    "MultiEdgeView",
    "AdjacencyView",
    "add_edges",
    "add_edges_from",
    "add_weighted_edges_from",
    "from_edgelist",
    "from_dict_of_lists",
];
/// What rustworkx prints, with the edges themselves in its brackets.
pub(super) const EDGE_LISTS: &[&str] = &["EdgeList", "WeightedEdgeList"];
/// Functions whose first two arguments are the ends of an edge.
const EDGE_FUNCTIONS: &[&str] =
    &["UndirectedEdge", "DirectedEdge", "TwoWayRule", "Rule", "add_edge", "edge", "Edge"];

impl Term<'_> {
    /// What follows `edges =` or `Edges:`.
    pub fn without_label(&self) -> &Self {
        match (self.kind, &self.items[..]) {
            (Kind::Assignment, [_, value]) => value,
            (Kind::Entry, [key, value])
                if ["edges", "vertices"].contains(&key.text.to_lowercase().as_str()) =>
            {
                value
            }
            _ => self,
        }
    }

    /// Whether this is `V = {1, 2, 3}`.
    pub fn is_vertex_list(&self) -> bool {
        let is_label =
            |key: &Term<'_>| ["v", "vertices", "nodes"].contains(&key.text.to_lowercase().as_str());
        matches!(self.kind, Kind::Assignment | Kind::Entry) && is_label(&self.items[0])
    }

    /// Whether this is `G = nx.Graph()`, to which later lines add edges.
    pub fn is_empty_graph(&self) -> bool {
        let value = self.without_label();
        value.function() == Some("Graph") && value.items.is_empty()
    }
}

pub(super) fn is_path(term: &Term<'_>) -> bool {
    match term.kind {
        Kind::Word => hyphenated(term.text).is_some(),
        Kind::Call => {
            term.items.len() > 1 && term.function().is_some_and(|f| EDGE_FUNCTIONS.contains(&f))
        }
        kind => kind == Kind::Chain,
    }
}

pub(super) fn is_list_of_paths(term: &Term<'_>) -> bool {
    term.items.iter().all(is_path)
}

/// Whether a term is an edge or a path: two names in brackets, with any weights, or names with arrows.
pub(super) fn is_edge(term: &Term<'_>) -> bool {
    let (Kind::List, [u, v, further @ ..]) = (term.kind, &term.items[..]) else {
        return is_path(term);
    };
    let is_tuple = |item: &Term<'_>| {
        item.kind == Kind::List && item.items.first().is_some_and(|first| first.kind != Kind::Entry)
    };
    let is_list_of_tuples = !term.text.starts_with('(') && u.text.starts_with('(');
    let is_end = |end: &Term<'_>| end.scalar().is_some() || end.name().is_some();
    is_end(u)
        && is_end(v)
        && !is_list_of_tuples
        && !further.iter().any(is_tuple)
        && !is_list_of_paths(term)
}
