//! A join: parts whose vertices are all adjacent to each other's.
//!
//! Two edges on those vertices can share a color only within one part. So the join needs a color for
//! each edge between parts, and then as many as the parts need by themselves, added up. A part needs as
//! many as the hardest of its components, which may be joins again. Those that are not go through the
//! whole solver.

pub mod cotree;
pub mod search;

use crate::bound::{JoinPart, LowerBound, Reason};
use crate::cost;
use crate::model::{UNCOLORED, paint};
use crate::options::Options;
use crate::task::{Bounds, Brief};
use cotree::{Node, cotree};
use semistrong_graph::{Edge, Network, Subgraph, Vertex, color_count};

/// A reader of JSON takes only so many levels. Within more joins than this, a bound must be a clique,
/// which needs none.
const MAX_NESTING: u32 = 28;

/// The components of a part that are no joins.
struct Piece {
    subgraph: Subgraph,
    /// How many joins it lies in, here and around.
    depth: u32,
    lower: LowerBound,
    colors: Vec<u32>,
    /// Whether no technique has anything left to try on it.
    is_stuck: bool,
}

/// A join, and all that lies within it.
pub struct Join {
    nodes: Vec<Node>,
    /// By node and part.
    pieces: Vec<Vec<Option<Piece>>>,
    /// By node, its lower and its upper bound.
    bounds: Vec<[u32; 2]>,
}

/// What a part's lower bound comes from.
enum Hardest<'a> {
    Join(usize),
    Piece(&'a Piece),
    Nothing,
}

impl Piece {
    fn bounds(&self) -> [u32; 2] {
        [self.lower.value, color_count(&self.colors)]
    }

    fn is_clique(lower: &LowerBound) -> bool {
        matches!(lower.reason, Reason::Degree(_) | Reason::Clique(_))
    }

    /// Goes on from its bounds, and returns the effort.
    fn solve(&mut self, outer: Brief, allowed: u64) -> u64 {
        let options = Options { colors: None, threads: 1, progress: None, ..outer.options.clone() };
        let brief = Brief {
            options: &options,
            lower: Some(&self.lower),
            wishes: (!self.colors.is_empty()).then_some(&self.colors),
            effort: allowed,
            depth: self.depth,
            ..outer
        };
        let Bounds { lower, colors, effort } = (brief.solve)(self.subgraph.network(), brief);
        self.is_stuck = effort < allowed;
        if self.depth <= MAX_NESTING || Self::is_clique(&lower) {
            self.lower = lower;
        }
        self.colors = colors;
        effort + cost::first_bounds(self.colors.len())
    }
}

impl Join {
    /// The network as a join, if it is one.
    pub fn of_whole(network: Network, brief: Brief) -> Option<Self> {
        let hearing = network.hearing();
        // The vertices of the smallest part are adjacent to half of all.
        (2 * hearing.max_degree() >= hearing.vertex_count()).then_some(())?;
        Self::on(network, &Vec::from_iter(hearing.vertices()), brief)
    }

    /// The subgraph on these vertices as a join, with first bounds on its parts, if it is one.
    pub fn on(network: Network, vertices: &[Vertex], brief: Brief) -> Option<Self> {
        // A piece that the stop has kept from being split must not try again.
        (brief.depth == 0 || !brief.stop.is_due()).then_some(())?;
        let nodes =
            Some(cotree(network, vertices, brief.stop)).filter(|nodes| !nodes.is_empty())?;
        let piece = |vertices: &[Vertex], depth: u32| {
            let subgraph =
                (!vertices.is_empty()).then(|| Subgraph::induced(network, vertices.to_vec()))?;
            let lower = LowerBound::degree(&subgraph.graph);
            let mut piece = Piece { subgraph, depth, lower, colors: Vec::new(), is_stuck: false };
            piece.solve(brief, 0);
            Some(piece)
        };
        let pieces_of = |node: &Node| {
            node.parts.iter().map(|part| piece(&part.rest, brief.depth + node.depth + 1)).collect()
        };
        let (pieces, bounds) = (nodes.iter().map(pieces_of).collect(), vec![[0; 2]; nodes.len()]);
        let mut join = Self { nodes, pieces, bounds };
        join.add_up();
        Some(join)
    }

    fn parts(&self, node: usize) -> std::ops::Range<usize> {
        0..self.nodes[node].parts.len()
    }

    fn part_bounds(&self, node: usize, part: usize) -> [u32; 2] {
        let joins = self.nodes[node].parts[part].joins.iter().map(|&inner| self.bounds[inner]);
        let all = joins.chain(self.pieces[node][part].iter().map(Piece::bounds));
        all.fold([0; 2], |most, own| [most[0].max(own[0]), most[1].max(own[1])])
    }

    fn add_up(&mut self) {
        for node in (0..self.nodes.len()).rev() {
            let parts = self.parts(node).map(|part| self.part_bounds(node, part));
            let between = [self.nodes[node].between.len() as u32; 2];
            self.bounds[node] = parts.fold(between, |sum, own| [sum[0] + own[0], sum[1] + own[1]]);
        }
    }

    pub fn lower(&self) -> u32 {
        self.bounds[0][0]
    }

    pub fn upper(&self) -> u32 {
        self.bounds[0][1]
    }

    /// The node and the part of each piece whose bounds may still move those of the whole.
    fn open_pieces(&self) -> Vec<[usize; 2]> {
        let (mut open, mut stack) = (Vec::new(), vec![0]);
        while let Some(node) = stack.pop() {
            for part in self.parts(node) {
                let [floor, _] = self.part_bounds(node, part);
                let joins = self.nodes[node].parts[part].joins.iter();
                stack.extend(joins.filter(|&&inner| self.bounds[inner][1] > floor));
                let piece = self.pieces[node][part].as_ref();
                open.extend(
                    piece
                        .filter(|own| own.bounds()[1] > floor && !own.is_stuck)
                        .map(|_| [node, part]),
                );
            }
        }
        open
    }

    pub fn is_open(&self) -> bool {
        !self.open_pieces().is_empty()
    }

    /// Gives each open piece about this effort, and returns what they took.
    pub fn improve(&mut self, brief: Brief, effort: u64) -> u64 {
        let mut spent = 0;
        for [node, part] in self.open_pieces() {
            spent += self.pieces[node][part].as_mut().map_or(0, |piece| piece.solve(brief, effort));
        }
        self.add_up();
        spent
    }

    fn hardest(&self, node: usize, part: usize) -> Hardest<'_> {
        let [lower, _] = self.part_bounds(node, part);
        let join = self.nodes[node].parts[part]
            .joins
            .iter()
            .find(|&&inner| self.bounds[inner][0] == lower);
        let piece = self.pieces[node][part].as_ref().map_or(Hardest::Nothing, Hardest::Piece);
        join.map_or(piece, |&inner| Hardest::Join(inner))
    }

    /// A join of cliques is one itself, which is the plainer reason.
    fn clique(&self, node: usize) -> Option<Vec<Edge>> {
        let (mut edges, mut stack) = (Vec::new(), vec![node]);
        while let Some(node) = stack.pop() {
            for part in self.parts(node) {
                match self.hardest(node, part) {
                    Hardest::Join(inner) => stack.push(inner),
                    Hardest::Piece(piece) if Piece::is_clique(&piece.lower) => {
                        edges.extend(piece.lower.witness_in(&piece.subgraph))
                    }
                    Hardest::Piece(_) => return None,
                    Hardest::Nothing => {}
                }
            }
            edges.extend(&self.nodes[node].between);
        }
        edges.sort_unstable();
        Some(edges)
    }

    pub fn bound(&self, network: Network) -> LowerBound {
        self.bound_of(network, 0, None)
    }

    /// A node's bound, in the numbers of what the vertices `around` it induce, or else of the network.
    fn bound_of(&self, network: Network, node: usize, around: Option<&[Vertex]>) -> LowerBound {
        let within = |around: &[Vertex], vertices: &[Vertex]| {
            vertices.iter().map(|v| around.partition_point(|other| other < v) as Vertex).collect()
        };
        if let Some(mut edges) = self.clique(node) {
            if let Some(around) = around {
                let inner = (0..).zip(Subgraph::induced(network, around.to_vec()).edges);
                edges = inner
                    .filter(|edge| edges.binary_search(&edge.1).is_ok())
                    .map(|edge| edge.0)
                    .collect();
            }
            return LowerBound::clique(edges);
        }
        let part = |at: usize| {
            let cotree::Part { vertices, rest, .. } = &self.nodes[node].parts[at];
            let bound = match self.hardest(node, at) {
                Hardest::Join(inner) => self.bound_of(network, inner, Some(vertices)),
                Hardest::Piece(piece) if rest == vertices => piece.lower.clone(),
                Hardest::Piece(Piece { lower, .. }) => {
                    // A join of one part is just that part.
                    let only = JoinPart { vertices: within(vertices, rest), bound: lower.clone() };
                    LowerBound { value: lower.value, reason: Reason::Join(vec![only]) }
                }
                Hardest::Nothing => LowerBound { value: 0, reason: Reason::Degree(None) },
            };
            JoinPart {
                vertices: around.map_or(vertices.clone(), |around| within(around, vertices)),
                bound,
            }
        };
        LowerBound {
            value: self.bounds[node][0],
            reason: Reason::Join(self.parts(node).map(part).collect()),
        }
    }

    /// A coloring of the edges among its vertices, with [`UNCOLORED`] for the network's others.
    pub fn colors(&self, network: Network) -> Vec<u32> {
        let (mut colors, mut firsts) =
            (vec![UNCOLORED; network.graph.edge_count()], vec![0; self.nodes.len()]);
        for (at, node) in self.nodes.iter().enumerate() {
            let mut used = firsts[at];
            for (number, (part, piece)) in node.parts.iter().zip(&self.pieces[at]).enumerate() {
                part.joins.iter().for_each(|&inner| firsts[inner] = used);
                if let Some(Piece { subgraph, colors: own, .. }) = piece {
                    paint(
                        &mut colors,
                        subgraph,
                        &Vec::from_iter(own.iter().map(|color| used + color)),
                    );
                }
                used += self.part_bounds(at, number)[1];
            }
            node.between
                .iter()
                .zip(used..)
                .for_each(|(&edge, color)| colors[edge as usize] = color);
        }
        colors
    }
}
