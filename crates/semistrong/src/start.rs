//! A coloring to begin a search from.

use crate::{ColoredEdge, Graph};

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
    pub(crate) colors: Vec<Option<u32>>,
}

impl Start {
    /// Finds the edges by the names of their ends, and ignores those that the graph lacks.
    pub fn new(graph: &Graph, earlier: &[ColoredEdge]) -> Self {
        let (index, mut colors) = (graph.named().name_index(), vec![None; graph.edge_count()]);
        for ColoredEdge { u, v, color, .. } in earlier {
            let ends = index.find(u).zip(index.find(v));
            if let Some(edge) = ends.and_then(|(u, v)| graph.bare().edge_between(u, v)) {
                colors[edge as usize] = Some(*color);
            }
        }
        Self { graph: graph.clone(), colors }
    }

    /// The graph to color.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// How many of its edges begin with a color.
    pub fn colored_edges(&self) -> usize {
        self.colors.iter().flatten().count()
    }
}
