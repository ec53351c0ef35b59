//! A coloring to begin a search from.

use crate::{ColoredEdge, Graph};
use semistrong_solve::{Earlier, Home};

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
    /// The earlier rows for which the graph has no link, or no channel.
    pub(crate) strangers: Vec<ColoredEdge>,
}

impl Start {
    /// Finds the edges or links by the names of their ends, and ignores those that the graph lacks.
    /// Where an edge is a link in both directions, the callee tells which is meant.
    pub fn new(graph: &Graph, earlier: &[ColoredEdge]) -> Self {
        let (index, network) = (graph.named().name_index(), graph.network());
        let find = |ColoredEdge { u, v, color, callee, channel, .. }: &ColoredEdge| {
            let ends = [index.find(u)?, index.find(v)?];
            let callee = callee.as_deref().and_then(|callee| index.find(callee));
            let link = network.link_for(ends, callee)?;
            let channel =
                channel.unwrap_or(1).checked_sub(1).filter(|&own| own < network.channels())?;
            // Some programs count from 0. The search renames colors, so any free number will do for it.
            let color = color.checked_sub(1).or((!network.is_framed()).then_some(u32::MAX - 1))?;
            Some(Home {
                link,
                color: color.checked_mul(network.channels())?.checked_add(channel)?,
                side: callee.map(|callee| u8::from(network.graph.ends(link)[1] == callee)),
            })
        };
        let mut strangers = Vec::new();
        let homes = earlier.iter().filter_map(|row| {
            find(row).or_else(|| {
                strangers.push(row.clone());
                None
            })
        });
        Self { graph: graph.clone(), earlier: homes.collect(), strangers }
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
