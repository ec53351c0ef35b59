//! Lower bounds that carry their own reason, so that a certificate only has to write it down.

use crate::model::room_in_a_color;
use crate::proof::Proof;
use crate::spool::Spool;
use semistrong_check::certificate::format;
use semistrong_graph::{Edge, Graph, Network, Subgraph, Vertex};
use semistrong_sat::Question;
use serde::{Deserialize, Serialize};

/// No coloring has fewer than `value` colors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LowerBound {
    /// The bound.
    pub value: u32,
    /// Why it holds.
    pub reason: Reason,
}

/// Why a lower bound holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The edges at this vertex need a color each. There is no vertex if there is no edge.
    Degree(Option<Vertex>),
    /// No two of these edges can share a color, and their lists, if all have one, offer too few. With
    /// channels, no two can share a cell.
    Clique(Vec<Edge>),
    /// These calls are a clique, and their routes keep them out of so many first and last slots.
    Depth(Vec<Edge>, [u32; 2]),
    /// These vertices span more edges than fewer colors can hold.
    Overfull(Vec<Vertex>),
    /// These are the sides of a K_{n,n} with n odd, which needs n + 2 acyclic colors.
    Parity([Vec<Vertex>; 2]),
    /// Five consecutive edges of a path or cycle need three colors.
    /// A certificate calls this reason `exhaustive`, after the way in which it is checked.
    Path(Vec<Edge>),
    /// The tree algorithm fails with one color fewer on the component of this vertex.
    Tree(Vertex),
    /// One color holds too little of the weight.
    Weights(EdgeWeights),
    /// The same, as the search by callees shows.
    DenseWeights(EdgeWeights),
    /// The same, as the dynamic program shows that eliminates these vertices in this order.
    NarrowWeights(EdgeWeights, Vec<Vertex>),
    /// The dynamic program that eliminates these vertices in this order fails with one color fewer.
    Treewidth(Vec<Vertex>),
    /// The prices of cliques, each named by a callee and a caller, bound the heaviest class.
    Relaxation(Vec<([Vertex; 2], u32)>),
    /// No class is larger than half the rank of a signed adjacency matrix.
    Rank(SignedMatrix),
    /// Bounds add across parts whose vertices are all adjacent to each other's.
    Join(Vec<JoinPart>),
    /// The links with these first calls have this bound, in the numbers of
    /// [`Subgraph::of_links_and_their_colors`].
    Links(Vec<Edge>, Box<LowerBound>),
    /// With one color fewer some classes would be heavy, and no choice of them leads to a coloring.
    Cover(Branching),
    /// The CNF for one color fewer is unsatisfiable.
    Sat(Refutation),
    /// Backtracking found no coloring of these edges with one color fewer.
    Search(Vec<Edge>),
    /// A search whose result was stored says so.
    Recorded(Recorded),
    /// An outside SAT solver says so, and nothing here has checked it.
    Reported,
}

/// Weights on some edges, and the most that one color can hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct EdgeWeights {
    /// The edges, in the order that the search found good.
    pub edges: Vec<Edge>,
    /// The weight of each.
    pub weights: Vec<u32>,
    /// No color class weighs more.
    pub heaviest: u32,
    /// Automorphisms that the search used, each as the (vertex, image) pairs that it moves.
    pub symmetries: Vec<Vec<[Vertex; 2]>>,
    /// Whether the bound needs that classes have no alternating cycle of any length.
    pub alternating: bool,
    /// Whether `heaviest` holds for a whole slot, and not only for each of its channels.
    pub whole_slots: bool,
}

/// A search through the heavy classes that found no coloring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Branching {
    /// The weights that it began with.
    pub weights: EdgeWeights,
    /// It began with all classes that weigh this much.
    pub floor: u32,
    /// Its steps, if the search was asked for certifiable bounds.
    pub(crate) steps: Option<Spool>,
}

/// A reason in the form that a certificate gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recorded {
    /// It is about the whole network.
    pub reason: Box<format::Reason>,
    /// The lines that follow its entry, if they were kept.
    pub lines: Option<Spool>,
}

/// The adjacency matrix of some vertices, modulo a prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignedMatrix {
    /// The modulus.
    pub prime: u32,
    /// The edges whose entries are −1.
    pub negative: Vec<Edge>,
    /// The rows and columns.
    pub vertices: Vec<Vertex>,
    /// Its rank.
    pub rank: u32,
}

/// A part of a join.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct JoinPart {
    /// Its vertices.
    pub vertices: Vec<Vertex>,
    /// A bound on the subgraph that they induce, in the numbers of [`Subgraph::induced`].
    pub bound: LowerBound,
}

/// An unsatisfiable CNF.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refutation {
    /// What was encoded.
    pub question: Question,
    /// Present if the search was asked for certifiable bounds.
    pub proof: Option<Proof>,
}

impl EdgeWeights {
    /// For classes without conflicts, and without symmetries.
    pub(crate) fn new(edges: Vec<Edge>, weights: Vec<u32>, heaviest: u32) -> Self {
        Self {
            edges,
            weights,
            heaviest,
            symmetries: Vec::new(),
            alternating: false,
            whole_slots: false,
        }
    }

    /// The edges whose weights are not 0, with those.
    pub fn weighted(&self) -> impl Iterator<Item = (Edge, u32)> + '_ {
        self.edges.iter().copied().zip(self.weights.iter().copied()).filter(|entry| entry.1 > 0)
    }

    /// The same with only the edges at these places, in this order.
    pub(crate) fn select(self, places: impl Iterator<Item = usize>) -> Self {
        let (edges, weights) = places.map(|place| (self.edges[place], self.weights[place])).unzip();
        Self { edges, weights, ..self }
    }

    pub(crate) fn without_weightless(self) -> Self {
        let weights = self.weights.clone();
        self.select((0..weights.len()).filter(|&place| weights[place] > 0))
    }
}

impl LowerBound {
    /// Δ.
    pub fn degree(graph: &Graph) -> Self {
        let hub = graph.vertices().find(|&v| graph.degree(v) == graph.max_degree().max(1));
        Self { value: graph.max_degree() as u32, reason: Reason::Degree(hub) }
    }

    pub(crate) fn clique(edges: Vec<Edge>) -> Self {
        Self { value: edges.len() as u32, reason: Reason::Clique(edges) }
    }

    /// As [`Self::clique`], in a network that may have channels.
    pub(crate) fn clique_in(network: Network, calls: Vec<Edge>) -> Self {
        let value = (calls.len() as u32).div_ceil(room_in_a_color(network, &calls));
        Self { value, reason: Reason::Clique(calls) }
    }

    /// Whether it shows that no number of colors suffices, since its calls may take no higher ones.
    pub fn rules_out_all(&self, network: Network) -> bool {
        let calls = match &self.reason {
            Reason::Clique(calls) | Reason::Links(calls, _) => calls,
            Reason::Weights(weights) | Reason::DenseWeights(weights) => &weights.edges,
            Reason::Sat(refutation) => &refutation.question.edges,
            _ => return false,
        };
        network.palette(calls.iter().copied()).is_some_and(|palette| palette.end() < self.value)
    }

    /// The witness of a bound on a part, in the numbers of the whole.
    pub(crate) fn witness_in(&self, part: &Subgraph) -> Vec<Edge> {
        let own = self.reason.witness(part.network());
        own.into_iter().map(|edge| part.edges[edge as usize]).collect()
    }

    /// Restates a bound on some links for the `whole`, where it has this value.
    pub(crate) fn nested(self, part: &Subgraph, whole: Network, value: u32) -> Self {
        let firsts = part.edges.iter().copied().filter(|&call| whole.is_first(call));
        let reason = match self.reason {
            Reason::Degree(_) | Reason::Clique(_) => Reason::Clique(self.witness_in(part)),
            _ => Reason::Links(firsts.collect(), Box::new(self)),
        };
        Self { value, reason }
    }

    /// Restates a bound on a component for the `whole`. With links, few reasons hold as they are.
    pub(crate) fn widened(self, part: &Subgraph, whole: Network) -> Self {
        let value = self.value;
        let holds = match &self.reason {
            Reason::Degree(_) | Reason::Clique(_) | Reason::Overfull(_) | Reason::Search(_) => true,
            Reason::Sat(_) | Reason::DenseWeights(_) | Reason::Depth(..) => true,
            Reason::Weights(weights) => weights.symmetries.is_empty(),
            _ => false,
        };
        if holds || whole.traffic.is_none() {
            self.lifted(part)
        } else {
            self.nested(part, whole, value)
        }
    }

    /// Keeps the higher bound, and on a tie the earlier and so simpler reason.
    pub(crate) fn raise(&mut self, other: Self) {
        if other.value > self.value {
            *self = other;
        }
    }

    /// Restates a bound on a component in the numbers of the whole graph.
    fn lifted(mut self, part: &Subgraph) -> Self {
        let edges = |list: &mut [Edge]| list.iter_mut().for_each(|e| *e = part.edges[*e as usize]);
        let vertex = |v: &mut Vertex| *v = part.vertices[*v as usize];
        match &mut self.reason {
            Reason::Degree(hub) => hub.iter_mut().for_each(vertex),
            Reason::Reported | Reason::Recorded(_) => {}
            Reason::Tree(root) => vertex(root),
            Reason::Parity(sides) => sides.iter_mut().flatten().for_each(vertex),
            Reason::Overfull(vertices) | Reason::Treewidth(vertices) => {
                vertices.iter_mut().for_each(vertex)
            }
            Reason::NarrowWeights(weights, order) => {
                edges(&mut weights.edges);
                order.iter_mut().for_each(vertex);
            }
            Reason::Clique(list)
            | Reason::Depth(list, _)
            | Reason::Path(list)
            | Reason::Search(list)
            | Reason::Links(list, _) => edges(list),
            Reason::Relaxation(prices) => {
                prices.iter_mut().flat_map(|price| &mut price.0).for_each(vertex)
            }
            Reason::Rank(matrix) => {
                edges(&mut matrix.negative);
                matrix.vertices.iter_mut().for_each(vertex);
            }
            Reason::Join(parts) => {
                parts.iter_mut().flat_map(|part| &mut part.vertices).for_each(vertex)
            }
            Reason::Weights(weights)
            | Reason::DenseWeights(weights)
            | Reason::Cover(Branching { weights, .. }) => {
                edges(&mut weights.edges);
                weights.symmetries.iter_mut().flatten().flatten().for_each(vertex);
            }
            Reason::Sat(Refutation { question, proof }) => {
                edges(&mut question.edges);
                edges(&mut question.pinned);
                proof.iter_mut().for_each(|proof| proof.lift(part));
            }
        }
        self
    }
}

impl Reason {
    /// The value of `lower_reason` in JSON.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Degree(_) => "degree",
            Self::Clique(_) => "clique",
            Self::Depth(..) => "depth",
            Self::Overfull(_) => "overfull",
            Self::Parity(_) => "parity",
            Self::Path(_) => "path",
            Self::Tree(_) => "tree",
            Self::Weights(_) | Self::DenseWeights(_) | Self::NarrowWeights(..) => "weights",
            Self::Treewidth(_) => "treewidth",
            Self::Relaxation(_) => "relaxation",
            Self::Rank(_) => "rank",
            Self::Join(_) => "join",
            Self::Links(_, bound) => bound.reason.name(),
            Self::Cover(_) => "cover",
            Self::Sat(_) => "sat",
            Self::Search(_) => "search",
            Self::Recorded(recorded) => stored_name(&recorded.reason),
            Self::Reported => "reported",
        }
    }

    /// Its weights, if no more is to it than that a class cannot hold enough of them.
    pub fn weights(&self) -> Option<&EdgeWeights> {
        match self {
            Self::Weights(own) | Self::DenseWeights(own) | Self::NarrowWeights(own, _) => Some(own),
            _ => None,
        }
    }

    /// Edges that already need as many colors as the bound says, ascending: the bottleneck.
    pub fn witness<'a>(&self, network: impl Into<Network<'a>>) -> Vec<Edge> {
        let network: Network = network.into();
        let graph = network.graph;
        let mut edges = match self {
            Self::Degree(hub) => hub.iter().flat_map(|&v| graph.incident(v)).collect(),
            Self::Clique(edges)
            | Self::Depth(edges, _)
            | Self::Path(edges)
            | Self::Search(edges) => edges.clone(),
            Self::Weights(weights)
            | Self::DenseWeights(weights)
            | Self::NarrowWeights(weights, _)
            | Self::Cover(Branching { weights, .. }) => weights.edges.clone(),
            Self::Links(links, bound) => bound.witness_in(&Subgraph::of_links(network, links)),
            Self::Reported | Self::Recorded(_) => graph.edge_ids().collect(),
            Self::Sat(refutation) => refutation.question.edges.clone(),
            Self::Overfull(vertices) | Self::Rank(SignedMatrix { vertices, .. }) => {
                edges_with(graph, 2, vertices.iter().copied())
            }
            Self::Parity(sides) => edges_with(graph, 2, sides.iter().flatten().copied()),
            Self::Treewidth(order) => edges_with(graph, 1, order.iter().copied()),
            Self::Relaxation(prices) => {
                edges_with(graph, 1, prices.iter().flat_map(|price| price.0))
            }
            Self::Join(parts) => {
                let mut homes = vec![None; graph.vertex_count()];
                let mut edges = Vec::new();
                for (at, JoinPart { vertices, bound }) in parts.iter().enumerate() {
                    vertices.iter().for_each(|&v| homes[v as usize] = Some(at));
                    edges.extend(bound.witness_in(&Subgraph::induced(network, vertices.clone())));
                }
                let is_between = |&edge: &Edge| matches!(graph.ends(edge).map(|v| homes[v as usize]), [Some(a), Some(b)] if a != b);
                graph.edge_ids().filter(is_between).chain(edges).collect()
            }
            Self::Tree(root) => {
                let (mut edges, mut stack) = (Vec::new(), vec![(*root, *root)]);
                while let Some((v, parent)) = stack.pop() {
                    for &(child, edge) in
                        graph.adjacency(v).iter().filter(|entry| entry.0 != parent)
                    {
                        edges.push(edge);
                        stack.push((child, v));
                    }
                }
                edges
            }
        };
        edges.sort_unstable();
        edges
    }
}

/// As [`Reason::name`].
fn stored_name(reason: &format::Reason) -> &'static str {
    use format::Reason::*;
    match reason {
        Degree => "degree",
        Clique(_) => "clique",
        Depth(_) => "depth",
        Overfull(_) => "overfull",
        Parity(_) => "parity",
        Exhaustive(_) => "path",
        Tree(_) => "tree",
        Weights(_) | DenseWeights(_) | NarrowWeights { .. } => "weights",
        Treewidth(_) => "treewidth",
        Relaxation(_) => "relaxation",
        Rank { .. } => "rank",
        Join(_) => "join",
        Links { reason, .. } => stored_name(reason),
        Cover(_) | Branching { .. } => "cover",
        Sat { .. } => "sat",
        Extension(_) | Obstruction { .. } | Fractional(_) => "lemma",
    }
}

/// The edges that have at least so many ends among `vertices`.
pub fn edges_with(graph: &Graph, ends: usize, vertices: impl Iterator<Item = Vertex>) -> Vec<Edge> {
    let mut inside = vec![false; graph.vertex_count()];
    vertices.for_each(|v| inside[v as usize] = true);
    let ends_inside = |edge| graph.ends(edge).into_iter().filter(|&v| inside[v as usize]).count();
    graph.edge_ids().filter(|&edge| ends_inside(edge) >= ends).collect()
}
