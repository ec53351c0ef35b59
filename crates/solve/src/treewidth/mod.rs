//! Dynamic programming over a tree decomposition: k colors, and the heaviest class.
//!
//! All that the edges below a bag can do to the others is told by the `trace` that each color
//! leaves on the bag. So a `table` keeps one partial coloring for each multiset of traces, and
//! the `program` merges tables up the tree. `order` and `decomposition` find that tree.
//! `docs/methods/treewidth.md` has the proof.

mod decomposition;
mod order;
mod pairing;
mod program;
mod table;
mod trace;

pub(crate) use decomposition::Decomposition;
pub(crate) use program::{Goal, MAX_COLORS, Program, Progress};

use crate::bound::{LowerBound, Reason};
use crate::options::Options;
use semistrong_graph::{Edge, Graph, Kind, Stop};
use std::sync::Arc;

/// The effort between two looks at the `Stop`, when the program runs by itself.
const STEP: u64 = 1_000_000;
/// By itself, it may take one part in this many of the memory budget.
const MEMORY_PARTS: u64 = 2;

/// Whether the traces tell all about a kind. Otherwise they stand for proper colorings.
pub(crate) fn is_exact_for(kind: Kind) -> bool {
    kind.is_pairwise() && (kind.has_quiet_ends() || !kind.feels_adjacency())
}

/// The answer for a number of colors.
#[derive(Clone, Debug)]
pub enum Decision {
    /// A color for each edge, not yet checked.
    Colored(Vec<u32>),
    /// More are needed.
    Refuted(LowerBound),
}

/// Decides by the dynamic program alone whether `colors` colors suffice. Returns `None` if it does
/// not serve the graph, the kind or that number, or a limit comes first.
pub fn decide(graph: &Graph, colors: u32, options: &Options) -> Option<Decision> {
    (1..=MAX_COLORS).contains(&colors).then_some(())?;
    Some(match run(graph, Goal::Colors(colors), options)? {
        Progress::Solved(colors) => Decision::Colored(colors),
        Progress::Refuted(order) => {
            Decision::Refuted(LowerBound { value: colors + 1, reason: Reason::Treewidth(order) })
        }
        Progress::Paused | Progress::TooLarge => return None,
    })
}

/// A class of the greatest weight by the dynamic program alone, or `None` as for [`decide`].
/// The weights are by edge, and add up to less than 2³².
pub fn heaviest_class(graph: &Graph, weights: &[u32], options: &Options) -> Option<Vec<Edge>> {
    match run(graph, Goal::Heaviest(weights.to_vec()), options)? {
        Progress::Solved(colors) => Some(class_of(&colors)),
        _ => None,
    }
}

/// The edges that a solution of [`Goal::Heaviest`] takes.
pub(crate) fn class_of(colors: &[u32]) -> Vec<Edge> {
    (0..).zip(colors).filter(|&(_, &color)| color == 0).map(|(edge, _)| edge).collect()
}

fn run(graph: &Graph, goal: Goal, options: &Options) -> Option<Progress> {
    is_exact_for(options.kind).then_some(())?;
    let stop: Stop = options.stop(graph);
    let decomposition = Arc::new(Decomposition::find(graph.into(), &stop, &mut 0)?);
    let mut program = Program::new(decomposition, options.kind, goal, stop.memory() / MEMORY_PARTS);
    while !stop.is_due() {
        match program.run(graph.into(), STEP) {
            Progress::Paused => {}
            end => return Some(end),
        }
    }
    None
}
