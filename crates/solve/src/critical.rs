//! Shrinks a graph to a subgraph with the same index, which loses it with any edge.
//!
//! No index grows when an edge is deleted. So an edge that is *needed* in one subgraph is needed in all
//! smaller ones, and each edge takes one decision: whether the rest does with one color fewer. Some of
//! those are hard, and become easy or void as others go. So a try gets limited effort.

use crate::bound::LowerBound;
use crate::model::{UNCOLORED, ends_of};
use crate::options::Options;
use crate::outcome::SolveError;
use crate::parts::{self};
use crate::solver::check;
use crate::task::{Bounds, Brief};
use semistrong_check::Checker;
use semistrong_graph::{Coloring, Edge, Graph, Kind, Stop, Subgraph, color_count};

/// The effort for a decision at the lowest level: enough for the bounds on small graphs. Each level doubles it.
const LEAST_EFFORT: u64 = 20_000_000;

/// A subgraph that has the index of the whole graph.
#[derive(Clone, Debug)]
pub struct Critical {
    /// It has no isolated vertex.
    pub subgraph: Subgraph,
    /// A lower bound on that index.
    pub lower: u32,
    /// An upper bound. Unless the two meet, the subgraph has all edges.
    pub upper: u32,
    /// Without any one of so many of its edges, a checked coloring has fewer colors, or too few edges
    /// are left to need as many. If that is all of them, it is critical.
    pub needed: usize,
}

/// The smallest subgraph that is found within the limits, which apply to the whole work.
pub fn critical_subgraph(graph: &Graph, options: &Options) -> Result<Critical, SolveError> {
    let (stop, options) = (options.stop(graph), Options { colors: None, ..options.clone() });
    let mut search = Search { stop, options, checker: Checker::default() };
    let Bounds { lower: bound, colors, .. } = search.bounds(graph, None, u64::MAX)?;
    let (lower, upper) = (bound.value, color_count(&colors));
    if lower < upper {
        let subgraph = Subgraph::of_edges(graph, graph.edge_ids().collect());
        return Ok(Critical { subgraph, lower, upper, needed: 0 });
    }
    (search.options.colors, search.options.progress) = (Some(lower.saturating_sub(1)), None);
    let mut shrinking = Shrinking {
        graph,
        index: lower,
        kept: Subgraph::of_edges(graph, support(graph, search.options.kind, &bound)),
        is_needed: vec![false; graph.edge_count()],
        wishes: colors,
        search,
    };
    shrinking.run()?;
    Ok(Critical { needed: shrinking.needed(), subgraph: shrinking.kept, lower, upper })
}

/// The edges of a subgraph for which a bound holds too, ascending. A witness is bounded with all
/// adjacencies among its ends, so where colors feel those, the edges that make them must stay.
pub(crate) fn support(graph: &Graph, kind: Kind, bound: &LowerBound) -> Vec<Edge> {
    let witness = bound.reason.witness(graph);
    if !kind.feels_adjacency() {
        return witness;
    }
    let mut edges = Subgraph::induced(graph, ends_of(graph, &witness)).edges;
    edges.sort_unstable();
    edges
}

/// The solver, within one set of limits for all graphs.
struct Search {
    options: Options,
    stop: Stop,

    checker: Checker,
}

impl Search {
    /// The coloring has passed the checker.
    fn bounds(
        &mut self,
        graph: &Graph,
        wishes: Option<&[u32]>,
        effort: u64,
    ) -> Result<Bounds, SolveError> {
        let brief = Brief { wishes, effort, ..parts::brief(&self.options, &self.stop) };
        let found = parts::solve(graph.into(), brief);
        let coloring = Coloring::from(found.colors);
        check(&mut self.checker, graph.into(), self.options.kind, found.lower.value, &coloring)?;
        Ok(Bounds { colors: coloring.colors, ..found })
    }
}

struct Shrinking<'a> {
    graph: &'a Graph,
    index: u32,
    /// The smallest subgraph so far.
    kept: Subgraph,
    /// By edge of the whole graph.
    is_needed: Vec<bool>,
    /// The last coloring with too few colors. The next is likely to be near it.
    wishes: Vec<u32>,
    search: Search,
}

impl Shrinking<'_> {
    fn needed(&self) -> usize {
        match &self.kept.edges {
            edges if edges.len() == self.index as usize => edges.len(),
            edges => edges.iter().filter(|&&edge| self.is_needed[edge as usize]).count(),
        }
    }

    /// Tries one edge after another, or several at once for as long as that works.
    fn run(&mut self) -> Result<(), SolveError> {
        // For each edge, the lowest level of effort that has not failed on it.
        let mut levels = vec![0; self.graph.edge_count()];
        let (mut batch, mut turn) = (1, 1u64);
        while self.needed() < self.kept.edges.len() && !self.search.stop.is_due() {
            let mut doomed = self.candidates(&levels, batch);
            // Each level comes half as often as the one below, so all get the same time.
            let level = levels[doomed[0] as usize] + turn.trailing_zeros();
            let Some(effort) =
                2u64.checked_pow(level).and_then(|times| times.checked_mul(LEAST_EFFORT))
            else {
                break;
            };
            doomed.sort_unstable();
            let answer = self.try_without(&doomed, effort)?;
            batch = if answer == Some(true) { 2 * doomed.len() } else { doomed.len().div_ceil(2) };
            match (answer, &doomed[..]) {
                (Some(false), &[edge]) => self.is_needed[edge as usize] = true,
                (None, &[edge]) => (levels[edge as usize], turn) = (level + 1, turn + 1),
                _ => {}
            }
        }
        Ok(())
    }

    /// The edges to try next. The fringe goes first, which leaves a dense part with a short proof.
    fn candidates(&self, levels: &[u32], most: usize) -> Vec<Edge> {
        let Subgraph { graph, edges, .. } = &self.kept;
        let open = (0..).zip(edges).filter(|&(_, &edge)| !self.is_needed[edge as usize]);
        let mut ranked = Vec::from_iter(
            open.map(|(at, &edge)| (levels[edge as usize], graph.degree_sum(at), edge)),
        );
        ranked.sort_unstable();
        ranked.into_iter().take(most).map(|(.., edge)| edge).collect()
    }

    /// Whether the index stays without these edges, which then go, or `None` if the effort runs out.
    fn try_without(&mut self, doomed: &[Edge], effort: u64) -> Result<Option<bool>, SolveError> {
        let others =
            self.kept.edges.iter().copied().filter(|edge| doomed.binary_search(edge).is_err());
        let rest = Subgraph::of_edges(self.graph, others.collect());
        let wishes = Vec::from_iter(rest.edges.iter().map(|&edge| self.wishes[edge as usize]));
        let Bounds { lower, colors, .. } =
            self.search.bounds(&rest.graph, Some(&wishes), effort)?;
        if lower.value > self.index {
            Err(SolveError::Crossed(lower.value, self.index))
        } else if lower.value == self.index {
            let edges = support(&rest.graph, self.search.options.kind, &lower);
            self.kept = Subgraph::of_edges(
                self.graph,
                edges.into_iter().map(|at| rest.edges[at as usize]).collect(),
            );
            Ok(Some(true))
        } else if color_count(&colors) < self.index {
            doomed.iter().for_each(|&edge| self.wishes[edge as usize] = UNCOLORED);
            rest.edges
                .iter()
                .zip(colors)
                .for_each(|(&edge, color)| self.wishes[edge as usize] = color);
            Ok(Some(false))
        } else {
            Ok(None)
        }
    }
}
