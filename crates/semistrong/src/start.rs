//! A coloring to begin a search from.

use crate::{ColoredEdge, Graph};
use semistrong_solve::Earlier;

/// Colors for some edges of a graph, from which [`Solver::solve_from`](crate::Solver::solve_from)
/// goes on. They are not trusted: a color that does not fit is replaced.
///
/// ```
/// use semistrong::{Graph, Options, Solver, Start};
///
/// let mut solver = Solver::new(&Options::new());
/// let earlier = solver.solve(&Graph::from_edges([("a", "b"), ("b", "c"), ("c", "d")])?)?;
/// let changed = Graph::from_edges([("b", "c"), ("c", "d"), ("d", "b")])?;
/// let start = Start::new(&changed, &earlier.coloring().unwrap().to_edges());
/// assert_eq!(start.colored_edges(), 2);
/// assert_eq!(solver.solve_from(&start)?.upper(), Some(3));
/// # Ok::<(), semistrong::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Start {
    graph: Graph,
    pub(crate) earlier: Earlier,
}

impl Start {
    /// Finds the edges or links by the names of their ends, and ignores those that the graph lacks.
    /// Where an edge is a link in both directions, the callee tells which is meant.
    pub fn new(graph: &Graph, earlier: &[ColoredEdge]) -> Self {
        let (index, network) = (graph.named().name_index(), graph.network());
        let find = |ColoredEdge { u, v, color, callee, .. }: &ColoredEdge| {
            let ends = [index.find(u)?, index.find(v)?];
            let callee = callee.as_deref().and_then(|callee| index.find(callee));
            // Some programs count from 0. The search renames colors, so any free number will do for it.
            Some((network.link_for(ends, callee)?, color.checked_sub(1).unwrap_or(u32::MAX - 1)))
        };
        Self { graph: graph.clone(), earlier: earlier.iter().filter_map(find).collect() }
    }

    /// The graph to color.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// How many of its edges, or of its calls, begin with a color.
    pub fn colored_edges(&self) -> usize {
        self.earlier.colored_calls(self.graph.network())
    }
}
