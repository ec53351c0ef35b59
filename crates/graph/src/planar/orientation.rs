//! The first phase: a depth-first search splits the edges into a tree and back edges.

use crate::{Edge, Graph, Vertex};

const UNSEEN: u32 = u32::MAX;

/// Tree edges lead away from their root, and back edges toward it.
pub(super) struct Orientation<'a> {
    pub graph: &'a Graph,
    /// By vertex, its depth in the tree.
    heights: Vec<u32>,
    /// By edge, the vertex that it leaves.
    sources: Vec<Vertex>,
    /// By edge, the two lowest heights that back edges lead to, from it or from the tree beyond it.
    lowpoints: Vec<[u32; 2]>,
}

impl<'a> Orientation<'a> {
    pub fn of(graph: &'a Graph) -> Self {
        let mut this = Self {
            graph,
            heights: vec![UNSEEN; graph.vertex_count()],
            sources: vec![UNSEEN; graph.edge_count()],
            lowpoints: vec![[0; 2]; graph.edge_count()],
        };
        let mut path = Vec::new();
        for root in graph.vertices() {
            if this.heights[root as usize] == UNSEEN {
                this.heights[root as usize] = 0;
                path.push((root, None, graph.adjacency(root).iter()));
            }
            while let Some((v, parent, unvisited)) = path.last_mut() {
                let (v, parent, height) = (*v, *parent, this.heights[*v as usize]);
                let Some(&(w, edge)) = unvisited.next() else {
                    path.pop();
                    this.pass_down(parent, path.last().and_then(|below| below.1));
                    continue;
                };
                if this.sources[edge as usize] != UNSEEN {
                    continue;
                }
                this.sources[edge as usize] = v;
                this.lowpoints[edge as usize] = [height.min(this.heights[w as usize]), height];
                if this.heights[w as usize] == UNSEEN {
                    this.heights[w as usize] = height + 1;
                    path.push((w, Some(edge), graph.adjacency(w).iter()));
                } else {
                    this.pass_down(Some(edge), parent);
                }
            }
        }
        this
    }

    /// Adds the lowpoints of a finished edge to those of the tree edge before it.
    fn pass_down(&mut self, edge: Option<Edge>, parent: Option<Edge>) {
        let Some((edge, parent)) = edge.zip(parent) else { return };
        let ([a, b], [c, d]) = (self.lowpoints[edge as usize], self.lowpoints[parent as usize]);
        let second = if a == c { b.min(d) } else { b.min(d).min(a.max(c)) };
        self.lowpoints[parent as usize] = [a.min(c), second];
    }

    pub fn lowpoint(&self, edge: Edge) -> u32 {
        self.lowpoints[edge as usize][0]
    }

    pub fn height(&self, v: Vertex) -> u32 {
        self.heights[v as usize]
    }

    pub fn source(&self, edge: Edge) -> Vertex {
        self.sources[edge as usize]
    }

    pub fn target(&self, edge: Edge) -> Vertex {
        self.graph.other_end(edge, self.source(edge))
    }

    pub fn is_in_tree(&self, edge: Edge) -> bool {
        self.height(self.target(edge)) > self.height(self.source(edge))
    }

    /// Whether a back edge leads below an edge's source, from that edge or from the tree beyond it.
    pub fn returns(&self, edge: Edge) -> bool {
        self.lowpoint(edge) < self.height(self.source(edge))
    }

    /// Of two edges with one source, the back edges of the less deep enclose those of the other. It is at least 1.
    pub fn nesting_depth(&self, edge: Edge) -> i64 {
        let [lowest, second] = self.lowpoints[edge as usize];
        2 * i64::from(lowest) + i64::from(second < self.height(self.source(edge))) + 1
    }

    /// All edges, by their sources and then by `rank`.
    pub fn sorted(&self, rank: impl Fn(Edge) -> i64) -> Vec<Edge> {
        let mut sorted = Vec::from_iter(self.graph.edge_ids());
        sorted.sort_by_cached_key(|&edge| (self.source(edge), rank(edge)));
        sorted
    }

    /// The part of some [`sorted`](Self::sorted) edges that leaves a vertex.
    pub fn leaving<'e>(&self, sorted: &'e [Edge], v: Vertex) -> &'e [Edge] {
        let rest = &sorted[sorted.partition_point(|&edge| self.source(edge) < v)..];
        &rest[..rest.iter().take_while(|&&edge| self.source(edge) == v).count()]
    }

    pub fn roots(&self) -> impl Iterator<Item = Vertex> {
        self.graph.vertices().filter(|&v| self.height(v) == 0)
    }
}
