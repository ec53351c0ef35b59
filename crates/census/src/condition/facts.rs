//! What is known about a graph so far.

use semistrong_graph::{FOREST_GIRTH, Graph, Kind};
use std::ops::{Index, IndexMut};

/// A number that a condition can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Order,
    Size,
    MaxDegree,
    MinDegree,
    Girth,
    Bipartite,
    Index(Kind),
}

/// The indices come first among the variables, in the order of [`Kind::CHAIN`].
const KINDS: usize = Kind::CHAIN.len();

impl Variable {
    pub const COUNT: usize = KINDS + 6;

    /// Numbers the variables from 0.
    pub fn place(self) -> usize {
        match self {
            Self::Index(kind) => kind as usize,
            Self::Order => KINDS,
            Self::Size => KINDS + 1,
            Self::MaxDegree => KINDS + 2,
            Self::MinDegree => KINDS + 3,
            Self::Girth => KINDS + 4,
            Self::Bipartite => KINDS + 5,
        }
    }
}

/// The lowest and the highest value that each variable may have.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// By [`Variable::place`].
    ranges: [[u32; 2]; Variable::COUNT],
}

impl Facts {
    /// What the degrees tell. Each index is between Δ and the number of edges.
    pub fn of(graph: &Graph) -> Self {
        let min_degree = graph.vertices().map(|v| graph.degree(v)).min().unwrap_or(0);
        let [order, size, max_degree, min_degree] =
            [graph.vertex_count(), graph.edge_count(), graph.max_degree(), min_degree]
                .map(|count| [count as u32; 2]);
        Self { ranges: [[max_degree[0], size[0]]; Variable::COUNT] }
            .with(Variable::Order, order)
            .with(Variable::Size, size)
            .with(Variable::MaxDegree, max_degree)
            .with(Variable::MinDegree, min_degree)
            .with(Variable::Girth, [3, FOREST_GIRTH])
            .with(Variable::Bipartite, [0, 1])
    }

    /// Applies Vizing's theorem, the greedy bound for strong colorings, and the chain of the kinds.
    pub fn apply_theorems(&mut self) {
        let delta = self[Variable::MaxDegree][0];
        let greedy = delta.saturating_mul(2 * delta.saturating_sub(1)).saturating_add(1);
        self.narrow(Kind::Proper, (0, delta + 1));
        self.narrow(Kind::Strong, (0, greedy));
        for higher in 1..KINDS {
            let lower = KINDS - 1 - higher;
            self.ranges[higher][0] = self.ranges[higher][0].max(self.ranges[higher - 1][0]);
            self.ranges[lower][1] = self.ranges[lower][1].min(self.ranges[lower + 1][1]);
        }
    }

    /// Adds bounds on an index.
    pub fn narrow(&mut self, kind: Kind, (lower, upper): (u32, u32)) {
        let [low, high] = &mut self[Variable::Index(kind)];
        (*low, *high) = (lower.max(*low), upper.min(*high));
    }

    /// The bounds on an index that contradict each other, if any do.
    pub fn crossed(&self) -> Option<[u32; 2]> {
        self.ranges.into_iter().find(|[low, high]| low > high)
    }

    pub fn is_open(&self, variable: Variable) -> bool {
        self[variable][0] < self[variable][1]
    }

    /// The same facts, supposing this of one variable.
    pub fn with(mut self, variable: Variable, range: [u32; 2]) -> Self {
        self[variable] = range;
        self
    }
}

impl Index<Variable> for Facts {
    type Output = [u32; 2];

    fn index(&self, variable: Variable) -> &[u32; 2] {
        &self.ranges[variable.place()]
    }
}

impl IndexMut<Variable> for Facts {
    fn index_mut(&mut self, variable: Variable) -> &mut [u32; 2] {
        &mut self.ranges[variable.place()]
    }
}
