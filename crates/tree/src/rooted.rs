//! A forest laid out in breadth-first order, so that passes up and down are plain loops.

use semistrong_graph::{Coloring, Edge, Graph, Vertex};
use std::ops::Range;

/// The graph has a cycle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the graph is not a forest: it has a cycle of {} vertices", cycle.len())]
#[non_exhaustive]
pub struct NotAForest {
    /// The vertices of one cycle, in order.
    pub cycle: Vec<Vertex>,
}

/// A vertex's position in breadth-first order.
pub(crate) type Place = usize;

const NONE: u32 = u32::MAX;

const LOOKAHEAD: usize = 128;

#[derive(Clone, Copy, Debug)]
struct Node {
    vertex: Vertex,
    parent: u32,
    parent_edge: Edge,
    first_child: u32,
    child_count: u32,
}

/// A forest with a root in each tree. Parents come before children, and siblings are consecutive.
#[derive(Clone, Debug)]
pub struct Rooted {
    nodes: Vec<Node>,
    edge_count: usize,
    max_degree: u32,
}

impl Rooted {
    /// Roots the tree of `root` there, and every other tree at its first vertex.
    /// Isolated vertices are left out.
    pub fn new(graph: &Graph, root: Vertex) -> Result<Self, NotAForest> {
        let mut forest = Self {
            nodes: Vec::with_capacity(graph.vertex_count().min(2 * graph.edge_count())),
            edge_count: graph.edge_count(),
            max_degree: graph.max_degree() as u32,
        };
        let mut seen = vec![false; graph.vertex_count()];
        for root in graph.vertices().skip(root as usize).take(1).chain(graph.vertices()) {
            if !seen[root as usize] && graph.degree(root) > 0 {
                forest.add_tree(graph, root, &mut seen)?;
            }
        }
        Ok(forest)
    }

    fn add_tree(
        &mut self,
        graph: &Graph,
        root: Vertex,
        seen: &mut [bool],
    ) -> Result<(), NotAForest> {
        let node = |vertex, parent, parent_edge| Node {
            vertex,
            parent,
            parent_edge,
            first_child: 0,
            child_count: 0,
        };
        let mut place = self.nodes.len();
        seen[root as usize] = true;
        self.nodes.push(node(root, NONE, NONE));
        while let Some(&Node { vertex, parent_edge, .. }) = self.nodes.get(place) {
            if place.is_multiple_of(LOOKAHEAD) {
                self.warm_up(graph, place, seen);
            }
            let first_child = self.nodes.len();
            for &(child, edge) in
                graph.adjacency(vertex).iter().filter(|entry| entry.1 != parent_edge)
            {
                if std::mem::replace(&mut seen[child as usize], true) {
                    return Err(self.cycle_through(place, child));
                }
                self.nodes.push(node(child, place as u32, edge));
            }
            self.nodes[place].first_child = first_child as u32;
            self.nodes[place].child_count = (self.nodes.len() - first_child) as u32;
            place += 1;
        }
        Ok(())
    }

    /// Reads what the next vertices will need. Here the cache misses overlap; in the search, with
    /// its unpredictable branches, each would be waited for alone.
    fn warm_up(&self, graph: &Graph, place: Place, seen: &[bool]) {
        for node in self.nodes[place..].iter().take(LOOKAHEAD) {
            let links = graph.adjacency(node.vertex);
            std::hint::black_box([0, links.len() - 1].map(|at| seen[links[at].0 as usize]));
        }
    }

    /// The cycle that an edge from `start` to the already placed `end` closes.
    fn cycle_through(&self, start: Place, end: Vertex) -> NotAForest {
        let end = self.places().rfind(|&place| self.vertex(place) == end).expect("it was seen");
        let (mut tips, mut sides) = ([start, end], [Vec::new(), Vec::new()]);
        while tips[0] != tips[1] {
            let later = usize::from(tips[1] > tips[0]);
            sides[later].push(self.vertex(tips[later]));
            tips[later] = self.parent(tips[later]).expect("only the earliest place is a root");
        }
        let [down, up] = sides;
        let top = self.vertex(tips[0]);
        NotAForest { cycle: [top].into_iter().chain(down.into_iter().rev()).chain(up).collect() }
    }

    /// Δ of the whole forest.
    pub fn max_degree(&self) -> u32 {
        self.max_degree
    }

    pub(crate) fn places(&self) -> Range<Place> {
        0..self.nodes.len()
    }

    pub(crate) fn vertex(&self, place: Place) -> Vertex {
        self.nodes[place].vertex
    }

    pub(crate) fn parent(&self, place: Place) -> Option<Place> {
        Some(self.nodes[place].parent).filter(|&parent| parent != NONE).map(|p| p as Place)
    }

    pub(crate) fn children(&self, place: Place) -> Range<Place> {
        let Node { first_child, child_count, .. } = self.nodes[place];
        first_child as Place..(first_child + child_count) as Place
    }

    pub(crate) fn degree(&self, place: Place) -> u32 {
        self.nodes[place].child_count + u32::from(self.parent(place).is_some())
    }

    /// Reorders by edge number what is known of the edge above each place: its color, and whether
    /// the lower end is its callee.
    pub(crate) fn coloring(&self, colors: &[u32], is_callee: &[bool]) -> Coloring {
        let mut by_edge = vec![0; self.edge_count];
        let mut callees = vec![0; self.edge_count];
        for (place, node) in self.nodes.iter().enumerate() {
            if let Some(parent) = self.parent(place) {
                by_edge[node.parent_edge as usize] = colors[place];
                callees[node.parent_edge as usize] =
                    self.vertex(if is_callee[place] { place } else { parent });
            }
        }
        Coloring { colors: by_edge, callees: Some(callees), channels: None }
    }
}
