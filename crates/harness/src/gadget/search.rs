//! Tries a graph as the inside of a gadget, with the terminals on each pair of its vertices.

use super::{Finding, GadgetError, Prover};
use semistrong_graph::{Graph, Interrupt, MemoryBudget, NamedGraph, Stop, Vertex};
use semistrong_reduce::Shape;
use semistrong_sat::Backend;
use std::time::Duration;

/// What to look for.
#[derive(Clone, Debug)]
pub struct Search {
    /// k, which must pass [`Shape::check_degree`].
    pub degree: u32,
    /// Keep only gadgets that make H bipartite, whatever G is.
    pub bipartite: bool,
    /// Keep only gadgets that give H at least this girth, whatever G is.
    pub girth: usize,
    /// The SAT solver.
    pub backend: Backend,
    /// The time for each placing of the terminals.
    pub time_limit: Option<Duration>,
    /// The memory for each placing.
    pub memory: MemoryBudget,
    /// Ends the search.
    pub interrupt: Interrupt,
}

/// What one graph yields.
#[derive(Debug, Default)]
pub struct Found {
    /// The gadgets, each with its terminals as its last two vertices.
    pub gadgets: Vec<Shape>,
    /// How many placings of the terminals passed the filters.
    pub candidates: u64,
    /// How many of those were not decided in time.
    pub unknown: u64,
}

impl Search {
    /// The gadgets that `inside` becomes with two pendant edges.
    pub fn gadgets_on(&self, inside: &Graph) -> Result<Found, GadgetError> {
        let (mut found, k) = (Found::default(), self.degree as usize);
        if inside.max_degree() > k || !self.allows_cycles_of(inside) {
            return Ok(found);
        }
        let open: Vec<_> = inside.vertices().filter(|&v| inside.degree(v) < k).collect();
        for (at, &a) in open.iter().enumerate() {
            let distances = distances(inside, a);
            // A triangle of G becomes a cycle through three gadgets.
            let is_allowed = |span: usize| {
                (!self.bipartite || span.is_multiple_of(2)) && 3 * (span + 2) >= self.girth
            };
            for &b in
                open[at + 1..].iter().filter(|&&b| distances[b as usize].is_some_and(is_allowed))
            {
                if self.interrupt.is_raised() {
                    found.unknown += 1;
                    return Ok(found);
                }
                let shape = self.with_terminals(inside, [a, b]);
                found.candidates += 1;
                match self.is_gadget(&shape)? {
                    Some(true) => found.gadgets.push(shape),
                    Some(false) => {}
                    None => found.unknown += 1,
                }
            }
        }
        Ok(found)
    }

    fn with_terminals(&self, inside: &Graph, [a, b]: [Vertex; 2]) -> Shape {
        let u = inside.vertex_count() as Vertex;
        let ends = inside.edges().iter().copied().chain([[a, u], [b, u + 1]]);
        let graph = Graph::from_edges(inside.vertex_count() + 2, ends);
        Shape::new(NamedGraph::numbered(graph), [u, u + 1], self.degree).expect("both had room")
    }

    fn is_gadget(&self, shape: &Shape) -> Result<Option<bool>, GadgetError> {
        let (prover, stop) = (
            Prover::new(shape, self.backend),
            Stop::new(self.time_limit, &self.interrupt).within(&self.memory, shape.graph()),
        );
        let forcing = prover.counterexample(&stop)?;
        if matches!(forcing, Finding::Example(_)) {
            return Ok(Some(false));
        }
        Ok(match (forcing, prover.extension("", &stop)?) {
            (_, Finding::Impossible) => Some(false),
            (Finding::Impossible, Finding::Example(_)) => Some(true),
            _ => None,
        })
    }

    /// Whether no cycle is too short or, for a bipartite search, odd. Seen from any vertex, an edge
    /// within a level shows an odd cycle, and two edges up from one vertex show an even one.
    fn allows_cycles_of(&self, graph: &Graph) -> bool {
        let is_unfiltered = !self.bipartite && self.girth <= 3;
        is_unfiltered
            || graph.vertices().all(|root| {
                let levels = distances(graph, root);
                graph.vertices().filter_map(|v| Some((v, levels[v as usize]?))).all(|(v, level)| {
                    let count = |at: Option<usize>| {
                        graph.neighbors(v).filter(|&w| levels[w as usize] == at).count()
                    };
                    (count(Some(level)) == 0 || !self.bipartite && 2 * level + 1 >= self.girth)
                        && (count(level.checked_sub(1)) < 2 || 2 * level >= self.girth)
                })
            })
    }
}

fn distances(graph: &Graph, root: Vertex) -> Vec<Option<usize>> {
    let mut distances = vec![None; graph.vertex_count()];
    let mut queue = std::collections::VecDeque::from([(root, 0)]);
    while let Some((v, distance)) = queue.pop_front() {
        if distances[v as usize].is_none() {
            distances[v as usize] = Some(distance);
            queue.extend(graph.neighbors(v).map(|w| (w, distance + 1)));
        }
    }
    distances
}
