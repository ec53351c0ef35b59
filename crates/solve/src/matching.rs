//! A largest single color class.
//!
//! For the proper kind that is a maximum matching, which Edmonds' algorithm finds. For the others it
//! is NP-hard, and the techniques of [`crate::largest`] run side by side on each component.

use crate::largest::{ClassBoard, Matching, blossom};
use crate::options::Options;
use crate::outcome::SolveError;
use crate::portfolio::find_largest_class;
use crate::upper::first_fit::first_class;
use crate::upper::repair::edge_by_edge;
use semistrong_check::Checker;
use semistrong_graph::{Components, Edge, Graph, Kind, Stop};

/// Of several open components, each first gets this effort.
const FIRST_TURN: u64 = 60_000_000;
/// A component's turn starts afresh from its bounds, so each is this many times as long as the last.
const TURN_GROWTH: u64 = 4;

/// Finds a largest matching of the kind in `options`, or bounds if the time runs out.
pub fn maximum_matching(graph: &Graph, options: &Options) -> Result<Matching, SolveError> {
    let (stop, components) = (&options.stop(graph), Components::new(graph));
    let mut order: Vec<usize> = (0..components.count()).collect();
    order.sort_by_key(|&component| components.vertices(component).len());
    let (mut whole, mut open) = (Matching { edges: Vec::new(), upper: 0 }, Vec::new());
    let mut add = |edges: &[Edge], own: &Matching| {
        whole.edges.extend(own.edges.iter().map(|&edge| edges[edge as usize]));
        whole.upper += own.upper;
    };
    for part in order.into_iter().map(|component| components.subgraph(component)) {
        let own = first_matching(&part.graph, options.kind, stop)?;
        if own.edges.len() < own.upper as usize {
            open.push((part, own))
        } else {
            add(&part.edges, &own)
        }
    }
    let mut turn = FIRST_TURN;
    while !open.is_empty() {
        turn = if open.len() == 1 { u64::MAX } else { turn };
        open.retain_mut(|(part, own)| {
            let board = ClassBoard::new(&part.graph, options, stop, own.clone());
            let goes_on = !stop.is_due() && find_largest_class(&board, turn) && board.is_open();
            *own = board.best();
            if !goes_on {
                add(&part.edges, own);
            }
            goes_on
        });
        turn = turn.saturating_mul(TURN_GROWTH);
    }
    whole.edges.sort_unstable();
    Checker::default().matching(graph, options.kind, &whole.edges)?;
    Ok(whole)
}

/// Where no fast algorithm is exact, this takes edges of low degree first, for as long as they fit.
fn first_matching(graph: &Graph, kind: Kind, stop: &Stop) -> Result<Matching, SolveError> {
    let order = || {
        let mut order: Vec<Edge> = graph.edge_ids().collect();
        order.sort_by_key(|&edge| graph.degree_sum(edge));
        order
    };
    let edges = match kind {
        Kind::Proper => return Ok(blossom::maximum(graph, stop)),
        Kind::Protocol => {
            return Err(SolveError::Unsuitable(
                "the search for a largest class does not take the protocol kind".into(),
            ));
        }
        Kind::Acyclic => return Err(SolveError::NoAcyclicMatching),
        Kind::UniquelyRestricted => {
            let colors =
                edge_by_edge(graph, kind, order().into_iter().map(|edge| (edge, Some(0))), stop);
            graph.edge_ids().filter(|&edge| colors[edge as usize] == 0).collect()
        }
        Kind::Semistrong | Kind::Strong => first_class(graph, kind, &order()),
    };
    Ok(Matching { edges, upper: graph.vertex_count() as u32 / 2 })
}
