//! H from G, and colorings carried between them.

use crate::{Gadget, ShapeError};
use semistrong_check::check_coloring;
use semistrong_graph::{
    Coloring, Edge, Graph, Kind, MAX_EDGES, MAX_VERTICES, NamedGraph, Vertex, color_count,
    color_ranks,
};
use std::sync::Arc;

/// Why a graph was not reduced, or a coloring not carried across.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReduceError {
    /// Two vertices, each with its degree, show that G is not regular.
    #[error(
        "the graph is not regular: vertex {0:?} has degree {1}, and vertex {2:?} has degree {3}"
    )]
    Irregular(String, usize, String, usize),
    /// There is no gadget for G's degree.
    #[error(transparent)]
    Shape(#[from] ShapeError),
    /// The gadget is for the first degree, and G has the second.
    #[error("the gadget is for degree {0}, and the graph has degree {1}")]
    WrongDegree(u32, u32),
    /// H would be too large.
    #[error("H would pass the limit of {MAX_VERTICES} vertices or {MAX_EDGES} edges")]
    TooLarge,
    /// The coloring to carry across is not of the kind needed.
    #[error("the given coloring is not a {kind} {colors}-edge-coloring: {reason}")]
    #[non_exhaustive]
    BadColoring {
        /// What it has to be.
        kind: Kind,
        /// The most colors that it may use.
        colors: u32,
        /// What is wrong with it.
        reason: String,
    },
    /// A valid coloring did not carry across, so the gadget is wrong.
    #[error("the gadget fails: {0}")]
    GadgetFails(String),
}

/// The degree that all vertices share.
pub fn regular_degree(source: &NamedGraph) -> Result<u32, ReduceError> {
    let (graph, name) = (&source.graph, |v| source.name(v).to_string());
    match graph.vertices().find(|&v| graph.degree(v) != graph.degree(0)) {
        Some(v) => Err(ReduceError::Irregular(name(0), graph.degree(0), name(v), graph.degree(v))),
        None => Ok(graph.max_degree() as u32),
    }
}

/// A k-regular graph G, and the graph H that has a copy of a gadget for each of its edges.
///
/// H begins with the vertices of G. Its other vertices, and its edges, come copy by copy.
#[derive(Clone, Debug)]
pub struct Reduction {
    source: Arc<NamedGraph>,
    gadget: Gadget,
    target: Arc<NamedGraph>,
}

impl Reduction {
    /// Builds H.
    pub fn new(source: impl Into<Arc<NamedGraph>>, gadget: Gadget) -> Result<Self, ReduceError> {
        let source = source.into();
        let (degree, shape) = (regular_degree(&source)?, gadget.shape());
        if degree != shape.degree() {
            return Err(ReduceError::WrongDegree(shape.degree(), degree));
        }
        let (g, part) = (&source.graph, shape.graph());
        let inner = g.edge_count().saturating_mul(part.vertex_count() - 2);
        let vertices = inner.saturating_add(g.vertex_count());
        if vertices > MAX_VERTICES || g.edge_count().saturating_mul(part.edge_count()) > MAX_EDGES {
            return Err(ReduceError::TooLarge);
        }
        let mut reduction =
            Self { source, gadget, target: NamedGraph::numbered(Graph::default()).into() };
        let this = &reduction;
        let ends = this.source.graph.edge_ids().flat_map(|edge| {
            let part = this.gadget.shape().graph();
            part.edges().iter().map(move |ends| ends.map(|role| this.vertex(edge, role)))
        });
        let graph = Graph::from_edges(vertices, ends);
        reduction.target = NamedGraph::new(graph, this.names().collect()).into();
        Ok(reduction)
    }

    /// G.
    pub fn source(&self) -> &Arc<NamedGraph> {
        &self.source
    }

    /// H.
    pub fn target(&self) -> &Arc<NamedGraph> {
        &self.target
    }

    /// The gadget that replaced each edge.
    pub fn gadget(&self) -> &Gadget {
        &self.gadget
    }

    /// k.
    pub fn degree(&self) -> u32 {
        self.gadget.shape().degree()
    }

    /// A checked semistrong k-coloring of H, from a proper k-edge-coloring of G.
    pub fn lift(&self, proper: &Coloring) -> Result<Coloring, ReduceError> {
        let colors = self.accept(&self.source, Kind::Proper, proper)?;
        let copies = (0..).zip(colors).flat_map(|(edge, color)| {
            self.gadget.recolored(color).map(move |(color, role)| (color, self.vertex(edge, role)))
        });
        let (colors, callees) = copies.unzip();
        let lifted = Coloring { colors, callees: Some(callees), channels: None };
        check(&self.target, Kind::Semistrong, &lifted).map_err(ReduceError::GadgetFails)?;
        Ok(lifted)
    }

    /// A checked proper k-edge-coloring of G, from a semistrong k-coloring of H.
    pub fn project(&self, semistrong: &Coloring) -> Result<Coloring, ReduceError> {
        let colors = self.accept(&self.target, Kind::Semistrong, semistrong)?;
        let shape = self.gadget.shape();
        let copies = colors.chunks(shape.graph().edge_count()).zip(self.source.graph.edges());
        let colors = copies.map(|(copy, ends)| {
            let [at_u, at_v] = shape.terminal_edges().map(|edge| copy[edge as usize]);
            (at_u == at_v).then_some(at_u).ok_or_else(|| {
                let [u, v] = ends.map(|end| self.source.name(end));
                ReduceError::GadgetFails(format!(
                    "the terminal edges for {u} -- {v} differ in color"
                ))
            })
        });
        let projected = Coloring::from(colors.collect::<Result<Vec<_>, _>>()?);
        check(&self.source, Kind::Proper, &projected).map_err(ReduceError::GadgetFails)?;
        Ok(projected)
    }

    /// Checks a given coloring, and numbers its k colors from 0 in their order.
    fn accept(
        &self,
        of: &NamedGraph,
        kind: Kind,
        given: &Coloring,
    ) -> Result<Vec<u32>, ReduceError> {
        let refuse = |reason| ReduceError::BadColoring { kind, colors: self.degree(), reason };
        let colors = color_ranks(&given.colors);
        let used = color_count(&colors);
        if used > self.degree() {
            return Err(refuse(format!("it uses {used} colors")));
        }
        let callees = given.callees.clone().filter(|_| kind == Kind::Semistrong);
        let renumbered = Coloring { colors, callees, channels: None };
        check(of, kind, &renumbered).map_err(refuse)?;
        Ok(renumbered.colors)
    }

    /// The vertex of H that plays `role` in the copy for `edge`.
    fn vertex(&self, edge: Edge, role: Vertex) -> Vertex {
        let (g, shape) = (&self.source.graph, self.gadget.shape());
        if let Some(side) = shape.terminals().iter().position(|&terminal| terminal == role) {
            return g.ends(edge)[side];
        }
        let skipped = shape.terminals().iter().filter(|&&terminal| terminal < role).count() as u32;
        g.vertex_count() as u32 + edge * (shape.graph().vertex_count() as u32 - 2) + role - skipped
    }

    /// G's own names, then `u~v~role` for each copy's vertices.
    fn names(&self) -> impl Iterator<Item = String> {
        let (g, shape) = (&self.source, self.gadget.shape());
        let own = g.graph.vertices().map(|v| g.name(v).to_string());
        // A tilde in G's names could make two names equal. A prefix that none of them has, with
        // the edge's number, then keeps all apart.
        let tildes = |name: String| {
            name.contains('~').then(|| name.split(|c| c != '~').next().map_or(0, str::len))
        };
        let prefix = own.clone().filter_map(tildes).max().map(|most| "~".repeat(most + 1));
        let inner = g.graph.edge_ids().flat_map(move |edge| {
            let [u, v] = g.graph.ends(edge).map(|end| g.name(end));
            let start = prefix.as_ref().map_or(String::new(), |prefix| format!("{prefix}{edge}~"));
            let roles = shape.graph().vertices().filter(|role| !shape.terminals().contains(role));
            roles.map(move |role| format!("{start}{u}~{v}~{}", shape.named().name(role)))
        });
        own.chain(inner)
    }
}

fn check(named: &NamedGraph, kind: Kind, coloring: &Coloring) -> Result<(), String> {
    check_coloring(&named.graph, kind, coloring)
        .map_err(|fault| fault.explain(&named.graph, &named.names))
}
