//! The CNF alone: no tree algorithm, no local search, and no bound but the pinned clique.

use crate::attempt::{Attempt, SatStatus};
use crate::bound::LowerBound;
use crate::classes::clique;
use crate::model::conflicts::Conflicts;
use crate::model::without_gaps;
use crate::options::Options;
use crate::task::Bounds;
use semistrong_graph::{Edge, Kind, Network, Stop};
use semistrong_sat::Question;

/// Asks whether all edges can be colored, with a large clique pinned unless there are lists. The
/// same network always gives the same question.
pub fn whole_question<'a>(
    network: impl Into<Network<'a>>,
    kind: Kind,
    colors: u32,
    stop: &Stop,
) -> Question {
    let network: Network = network.into();
    let mut question = unpinned_question(network, kind, colors);
    if !network.has_lists() {
        question.pinned = clique::to_pin(&mut Conflicts::new(network, kind), &question.edges, stop);
    }
    question
}

/// The same without pins, which has the same variables. Beyond the colors in lists, no more are
/// needed than there are other edges.
pub fn unpinned_question(network: Network, kind: Kind, colors: u32) -> Question {
    let edges: Vec<Edge> = network.graph.edge_ids().collect();
    let unlisted = edges.iter().filter(|&&edge| network.list(edge).is_none()).count() as u32;
    Question {
        kind,
        colors: colors.min(network.lists_end().unwrap_or(0) + unlisted),
        edges,
        pinned: Vec::new(),
    }
}

/// Descends from the size of a valid coloring, which is itself returned only if SAT finds none.
pub(crate) fn descend(
    network: Network,
    options: &Options,
    colors: Vec<u32>,
    stop: &Stop,
) -> Bounds {
    let mut best = colors;
    let question = whole_question(
        network,
        options.kind,
        network.length(&best).min(options.colors.unwrap_or(u32::MAX)),
        stop,
    );
    let mut lower = LowerBound::degree(network.graph);
    lower.raise(LowerBound::clique(question.pinned.clone()));
    let Some(mut attempt) = Attempt::new(network, question, u64::MAX, options, stop) else {
        return Bounds { lower, colors: best, effort: 0 };
    };
    loop {
        if let Some(progress) = &options.progress {
            progress(lower.value, network.length(&best));
        }
        match attempt.run(network, None, stop) {
            SatStatus::Colored(colors) => {
                best = without_gaps(network, colors);
                if options.colors.is_some() || network.length(&best) <= lower.value {
                    break;
                }
                attempt.restrict(network.length(&best) - 1);
            }
            SatStatus::Refuted(bound) => {
                lower.raise(bound);
                break;
            }
            SatStatus::Paused | SatStatus::TooLarge => break,
        }
    }
    Bounds { lower, colors: best, effort: attempt.effort() }
}
