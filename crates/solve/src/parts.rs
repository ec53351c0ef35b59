//! Solves a graph component by component.
//!
//! The index is the largest among the components. So each gets a cheap coloring first, and the
//! portfolio works only on those that use the most colors, until a bound anywhere meets them.

use crate::bound::{LowerBound, Reason};
use crate::joins::Join;
use crate::lower::{depth::Depths, overfull};
use crate::model::{linked_components, paint, word::Word};
use crate::options::Options;
use crate::portfolio::Portfolio;
use crate::portfolio::roster::{JOINS, SMALL};
use crate::small::Small;
use crate::task::{Board, Bounds, Brief};
use crate::upper::{forest, greedy, repair::better_of_repaired};
use semistrong_graph::{Components, Graph, Kind, Network, Stop, Subgraph};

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

/// The brief for a whole network of which nothing is known.
pub fn brief<'a>(options: &'a Options, stop: &'a Stop) -> Brief<'a> {
    Brief { options, stop, lower: None, wishes: None, effort: u64::MAX, depth: 0, solve }
}

/// Whether the search in words of this width is open to a network.
pub fn is_small<W: Word>(network: Network, options: &Options) -> bool {
    Small::<W>::takes(network.graph, options) && SMALL.applies(network, options)
}

/// Solves a network without lists.
pub fn solve(network: Network, brief: Brief) -> Bounds {
    let (network, small) = (network.reduced(brief.options.kind), &mut Small::new());
    if network.traffic.is_some() {
        let parts = linked_components(network, brief.options.kind);
        return solve_parts(network, parts, brief, small, SmallSearch::NotRun);
    }
    solve_graph(network.graph, &Components::new(network.graph), brief, small, SmallSearch::NotRun)
}

pub fn solve_graph(
    graph: &Graph,
    components: &Components,
    brief: Brief,
    small: &mut Small,
    small_search: SmallSearch,
) -> Bounds {
    // On several components a search for each is new work, and far easier than one for all.
    let small_search = if components.count() == 1 { small_search } else { SmallSearch::NotRun };
    let parts = (0..components.count()).map(|component| components.subgraph(component));
    solve_parts(graph.into(), parts, brief, small, small_search)
}

fn solve_parts(
    network: Network,
    parts: impl Iterator<Item = Subgraph>,
    brief: Brief,
    small: &mut Small,
    small_search: SmallSearch,
) -> Bounds {
    solve_each(network, parts, brief, |part, floor| {
        if small_search == SmallSearch::LeftOpen {
            small.renumber(&part.edges);
        }
        let (bound, mut own) = start(part.network(), brief, floor, small, small_search);
        if let Some(wishes) = brief.wishes {
            let wishes = part.edges.iter().map(|&edge| wishes[edge as usize]).collect();
            own = better_of_repaired(part.network(), brief.options.kind, wishes, own, brief.stop);
        }
        (bound, own)
    })
}

/// Solves parts that share no conflict. `start` gives each a first bound and a valid coloring, and
/// is told with how many colors it need not do better.
pub fn solve_each(
    network: Network,
    parts: impl Iterator<Item = Subgraph>,
    brief: Brief,
    mut start: impl FnMut(&Subgraph, u32) -> (LowerBound, Vec<u32>),
) -> Bounds {
    let (graph, Brief { options, stop, .. }) = (network.graph, brief);
    let mut lower = brief.lower.cloned().unwrap_or_else(|| LowerBound::degree(graph));
    let mut colors = vec![0; graph.edge_count()];
    // `settled` is the most colors in a component that needs no more work.
    let (mut open, mut settled) = (Vec::new(), 0);
    for part in parts {
        let floor = lower.value.max(options.colors.unwrap_or(0));
        let (bound, own) = start(&part, floor);
        if bound.value > lower.value {
            lower = bound.clone().widened(&part, network);
        }
        paint(&mut colors, &part, &own);
        if network.length(&own) > floor.max(bound.value) {
            open.push((part, bound, own));
        } else {
            settled = settled.max(network.length(&own));
        }
    }
    let mut open: Vec<_> = open
        .iter_mut()
        .map(|(part, bound, own)| OpenComponent {
            part,
            upper: network.length(own),
            start: (bound.clone(), std::mem::take(own)),
            portfolio: None,
            turn: FIRST_TURN,
            stuck: false,
        })
        .collect();
    let mut spent = 0;
    while spent < brief.effort {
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
            let board = Board::new(part.network(), options, stop, start.0.clone(), start.1.clone());
            Box::new(Portfolio::new(board, brief))
        });
        let others = [lower.value, next_upper.unwrap_or(0).max(settled)];
        let turn = if next_upper.is_some() { first.turn } else { u64::MAX };
        let before = portfolio.scheduler.spent();
        first.stuck = !portfolio.run(others, turn.min(brief.effort - spent));
        spent += portfolio.scheduler.spent() - before;
        first.turn = first.turn.saturating_mul(2);
        first.upper = portfolio.board.upper();
        lower.raise(portfolio.board.bound().widened(part, network));
        paint(&mut colors, part, &portfolio.board.colors());
        if held > 0 && held.saturating_add(first.turn) > stop.memory() / MEMORY_PARTS {
            first.start = (portfolio.board.bound(), portfolio.board.colors().to_vec());
            first.portfolio = None;
        }
    }
    Bounds { lower, colors, effort: spent }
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

/// The best bound from counting the calls at one device, or among several.
pub fn first_bound(network: Network, kind: Kind, stop: &Stop) -> LowerBound {
    let mut bound = Depths::of(network).map_or_else(
        || LowerBound::degree(network.graph),
        |depths| depths.best_star(network, stop),
    );
    // With channels, a slot can be any matching.
    let kind = if network.channels() > 1 { Kind::Proper } else { kind };
    if !kind.has_quiet_ends() && !network.has_lists() {
        bound.raise(overfull::bound(network.graph, kind));
    }
    bound
}

/// The bounds on a connected network that cost about as much as reading it.
fn start(
    network: Network,
    brief: Brief,
    floor: u32,
    small: &mut Small,
    small_search: SmallSearch,
) -> (LowerBound, Vec<u32>) {
    let (graph, Brief { options, stop, .. }) = (network.graph, brief);
    let is_plain = network.traffic.is_none();
    if is_plain && graph.edge_count() < graph.vertex_count() {
        let (bound, coloring) = forest::solve(graph, &Components::new(graph), options.kind);
        return (bound, coloring.colors);
    }
    let mut bound = first_bound(network, options.kind, stop);
    // A cycle with that many edges needs three colors too. Shorter cycles are cliques.
    if is_plain
        && options.kind.has_quiet_ends()
        && options.kind.has_callees()
        && graph.max_degree() == 2
        && graph.edge_count() >= THREE_COLOR_PATH as usize
    {
        bound.raise(LowerBound { value: 3, reason: Reason::Path((0..THREE_COLOR_PATH).collect()) });
    }
    let floor = floor.max(bound.value);
    let is_known = small_search == SmallSearch::LeftOpen && small.has_tried(floor);
    if is_known || is_small::<u64>(network, options) && !stop.is_due() {
        if !is_known {
            small.solve(network, options, floor);
        }
        bound.raise(small.bound(graph));
        return (bound, small.colors().to_vec());
    }
    if JOINS.applies(network, options)
        && let Some(join) = Join::of_whole(network, brief)
    {
        bound.raise(join.bound(network));
        return (bound, join.colors(network));
    }
    (bound, greedy::first_coloring(network, options.kind, stop))
}
