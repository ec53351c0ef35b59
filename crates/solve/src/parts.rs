//! Solves a graph component by component.
//!
//! The index is the largest among the components. So each gets a cheap coloring first, and the
//! portfolio works only on those that use the most colors, until a bound anywhere meets them.

use crate::lower::overfull;
use crate::portfolio::Portfolio;
use crate::small::Small;
use crate::task::{Board, OtherComponents};
use crate::upper::{forest, greedy};
use crate::{LowerBound, Options, Reason};
use semistrong_graph::{Components, Graph, Kind, Stop, Subgraph, color_count};

/// The effort that tied components get in their first turn: little, since a bound on any one
/// may settle them all. It doubles with each turn.
const FIRST_TURN: u64 = 500_000;
/// Tied components keep their portfolios between turns within one part in this many of the memory
/// budget. The others start afresh from their bounds, which the doubling turns make affordable.
const MEMORY_PARTS: u64 = 2;
/// Two semistrong colors suffice only for paths with fewer edges than this.
const THREE_COLOR_PATH: u32 = 5;

/// Whether [`Small`] has seen the graph already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SmallSearch {
    NotRun,
    /// It holds bounds on this graph, which do not meet.
    LeftOpen,
}

/// A lower bound and a color for each edge.
pub fn solve(
    graph: &Graph,
    components: &Components,
    options: &Options,
    stop: &Stop,
    small: &mut Small,
    small_search: SmallSearch,
) -> (LowerBound, Vec<u32>) {
    // On several components a search for each is new work, and far easier than one for all.
    let small_search = if components.count() == 1 { small_search } else { SmallSearch::NotRun };
    let mut lower = LowerBound::degree(graph);
    let mut colors = vec![0; graph.edge_count()];
    // `settled` is the most colors in a component that needs no more work.
    let (mut open, mut settled) = (Vec::new(), 0);
    for component in 0..components.count() {
        let part = components.subgraph(component);
        let floor = lower.value.max(options.colors.unwrap_or(0));
        if small_search == SmallSearch::LeftOpen {
            small.renumber(&part.edges);
        }
        let (bound, own) = start(&part.graph, options, floor, stop, small, small_search);
        lower.raise(bound.clone().lifted(&part));
        paint(&mut colors, &part, &own);
        if color_count(&own) > floor.max(bound.value) {
            open.push((part, bound, own));
        } else {
            settled = settled.max(color_count(&own));
        }
    }
    let mut open: Vec<_> = open
        .iter_mut()
        .map(|(part, bound, own)| OpenComponent {
            part,
            upper: color_count(own),
            start: (bound.clone(), std::mem::take(own)),
            portfolio: None,
            turn: FIRST_TURN,
            stuck: false,
        })
        .collect();
    loop {
        let floor = lower.value.max(options.colors.unwrap_or(0));
        open.retain(|open| open.upper > floor);
        open.sort_by_key(|open| (std::cmp::Reverse(open.upper), open.stuck, open.turn));
        let next_upper = open.get(1).map(|next| next.upper);
        let refuted = options.colors.is_some_and(|colors| lower.value > colors);
        // A nanosecond of effort fills about a byte at most, so the turns bound the memory.
        let kept = open.iter().skip(1).filter(|other| other.portfolio.is_some());
        let held = kept.fold(0, |sum: u64, other| sum.saturating_add(other.turn));
        let Some(first) =
            open.first_mut().filter(|first| !first.stuck && !refuted && !stop.is_due())
        else {
            break;
        };
        let OpenComponent { part, ref start, .. } = *first;
        let portfolio = first.portfolio.get_or_insert_with(|| {
            Box::new(Portfolio::new(Board::new(
                &part.graph,
                options,
                stop,
                start.0.clone(),
                start.1.clone(),
            )))
        });
        let others =
            OtherComponents { lower: lower.value, upper: next_upper.unwrap_or(0).max(settled) };
        first.stuck =
            !portfolio.run(others, if next_upper.is_some() { first.turn } else { u64::MAX });
        first.turn = first.turn.saturating_mul(2);
        first.upper = portfolio.board.upper();
        lower.raise(portfolio.board.bound().lifted(part));
        paint(&mut colors, part, &portfolio.board.colors());
        if held > 0 && held.saturating_add(first.turn) > stop.memory() / MEMORY_PARTS {
            first.start = (portfolio.board.bound(), portfolio.board.colors().to_vec());
            first.portfolio = None;
        }
    }
    (lower, colors)
}

/// A component whose coloring may have too many colors.
struct OpenComponent<'a> {
    part: &'a Subgraph,
    /// What its next portfolio starts from.
    start: (LowerBound, Vec<u32>),
    portfolio: Option<Box<Portfolio<'a>>>,
    upper: u32,
    /// The effort for its next turn.
    turn: u64,
    /// Whether no technique has anything left to try.
    stuck: bool,
}

/// Copies the colors of a component into those of the whole graph.
fn paint(colors: &mut [u32], part: &Subgraph, own: &[u32]) {
    part.edges.iter().zip(own).for_each(|(&edge, &color)| colors[edge as usize] = color);
}

/// The bounds on a connected graph that cost about as much as reading it.
fn start(
    graph: &Graph,
    options: &Options,
    floor: u32,
    stop: &Stop,
    small: &mut Small,
    small_search: SmallSearch,
) -> (LowerBound, Vec<u32>) {
    if graph.edge_count() < graph.vertex_count() {
        let (bound, coloring) = forest::solve(graph, &Components::new(graph), options.kind);
        return (bound, coloring.colors);
    }
    let mut bound = LowerBound::degree(graph);
    if matches!(options.kind, Kind::Proper | Kind::Acyclic) {
        bound.raise(overfull::bound(graph, options.kind));
    }
    // A cycle with that many edges needs three colors too. Shorter cycles are cliques.
    if options.kind == Kind::Semistrong
        && graph.max_degree() == 2
        && graph.edge_count() >= THREE_COLOR_PATH as usize
    {
        bound.raise(LowerBound { value: 3, reason: Reason::Path((0..THREE_COLOR_PATH).collect()) });
    }
    let floor = floor.max(bound.value);
    let is_known = small_search == SmallSearch::LeftOpen && small.has_tried(floor);
    if is_known || Small::takes(graph, options) && !stop.is_due() {
        if !is_known {
            small.solve(graph, options, floor);
        }
        bound.raise(small.bound(graph));
        return (bound, small.colors().to_vec());
    }
    (bound, greedy::first_coloring(graph, options.kind, stop))
}
