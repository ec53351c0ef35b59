//! The CNF alone: no tree algorithm, no local search, and no bound but the pinned clique.

use crate::attempt::{Attempt, SatStatus};
use crate::model::clique;
use crate::model::conflicts::Conflicts;
use crate::upper::greedy;
use crate::upper::repair::better_of_repaired;
use crate::{LowerBound, Options};
use semistrong_graph::{Coloring, Edge, Graph, Kind, Stop};
use semistrong_sat::Question;

/// Asks whether all edges can be colored, with a large clique pinned. The same graph always gives
/// the same question, and more colors than edges are never needed.
pub fn whole_question(graph: &Graph, kind: Kind, colors: u32, stop: &Stop) -> Question {
    let edges: Vec<Edge> = graph.edge_ids().collect();
    let pinned = clique::to_pin(&mut Conflicts::new(graph, kind), &edges, stop);
    Question { kind, colors: colors.min(edges.len() as u32), edges, pinned }
}

/// Descends from the size of a greedy or given coloring, which is itself returned only if SAT finds none.
pub(crate) fn solve(
    graph: &Graph,
    options: &Options,
    wishes: Option<&[u32]>,
    stop: &Stop,
) -> (LowerBound, Vec<u32>) {
    let mut colors = greedy::first_coloring(graph, options.kind, stop);
    if let Some(wishes) = wishes {
        colors = better_of_repaired(graph, options.kind, wishes.to_vec(), colors, stop);
    }
    let mut best = Coloring { colors, callees: None };
    let question = whole_question(
        graph,
        options.kind,
        best.color_count().min(options.colors.unwrap_or(u32::MAX)),
        stop,
    );
    let mut lower = LowerBound::degree(graph);
    lower.raise(LowerBound::clique(question.pinned.clone()));
    let Some(mut attempt) = Attempt::new(graph, question, u64::MAX, options, stop) else {
        return (lower, best.colors);
    };
    loop {
        if let Some(progress) = &options.progress {
            progress(lower.value, best.color_count());
        }
        match attempt.run(graph, None, stop) {
            SatStatus::Colored(colors) => {
                best.colors = colors;
                best.compact();
                if options.colors.is_some() || best.color_count() <= lower.value {
                    break;
                }
                attempt.restrict(best.color_count() - 1);
            }
            SatStatus::Refuted(bound) => {
                lower.raise(bound);
                break;
            }
            SatStatus::Paused | SatStatus::TooLarge => break,
        }
    }
    (lower, best.colors)
}
