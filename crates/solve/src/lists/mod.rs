//! Solves a network whose links may have lists.
//!
//! The portfolio needs a valid coloring to start from, and with lists there may be none. If first fit
//! finds none, the lists get *spare* colors above all others. The question is then the usual one:
//! whether the colors below the spare ones suffice.

mod blame;
mod renumbering;

use crate::bound::{LowerBound, Reason};
use crate::lower::hall;
use crate::model::{UNCOLORED, follows_lists, linked_components, without_gaps};
use crate::options::{Engine, Options};
use crate::parts::{self, first_bound, solve_each};
use crate::sat_engine::descend;
use crate::task::{Bounds, Brief};
use crate::upper::keep::within_reach;
use crate::upper::{greedy, repair, with_fresh_colors};
use renumbering::{hard_links, is_simpler_alone, on_links};
use semistrong_graph::{ColorList, Link, Network, Traffic};

/// As [`Bounds`], but the lists may not have been met.
struct Answer {
    lower: LowerBound,
    colors: Option<Vec<u32>>,
    effort: u64,
}

impl Answer {
    /// Colors from `end` on are not to be had.
    fn below(network: Network, end: u32, Bounds { lower, colors, effort }: Bounds) -> Self {
        Self { lower, colors: Some(colors).filter(|colors| network.length(colors) <= end), effort }
    }
}

/// A bound, and a coloring unless the lists rule one out or none was found in time.
pub fn solve(network: Network, brief: Brief) -> (LowerBound, Option<Vec<u32>>) {
    let wishes =
        brief.wishes.filter(|_| network.has_lists()).map(|wishes| within_reach(network, wishes));
    let Answer { lower, colors, .. } =
        search(network, Brief { wishes: wishes.as_deref().or(brief.wishes), ..brief });
    match lower.rules_out_all(network) {
        true => (blame::with_few_links(network, lower, brief), None),
        false => (lower, colors),
    }
}

fn search(network: Network, brief: Brief) -> Answer {
    if !network.has_lists() {
        return Answer::below(network, u32::MAX, without_lists(network, brief));
    }
    let (Brief { options, stop, .. }, firsts) = (brief, Vec::from_iter(network.first_calls()));
    if is_simpler_alone(network, &firsts) {
        return on_links(network, &firsts, brief);
    }
    let finished = |colors| {
        Some(with_fresh_colors(network, colors)).filter(|colors| follows_lists(network, colors))
    };
    let mended = brief.wishes.map(|wishes| repair::mend(network, options.kind, wishes, stop));
    let tries = mended.into_iter().chain([greedy::first_coloring(network, options.kind, stop)]);
    let best = tries.filter_map(finished).min_by_key(|colors| network.length(colors));
    let Answer { mut lower, colors, effort } = match best {
        Some(_) => Answer { lower: LowerBound::degree(network.graph), colors: best, effort: 0 },
        None => meet_lists(network, brief),
    };
    let Some(first) =
        colors.and_then(|colors| finished(greedy::complete(network, options.kind, colors, stop)))
    else {
        return Answer { lower, colors: None, effort };
    };
    lower.raise(hall::best_star(network, stop));
    let floor = lower.value.max(options.colors.unwrap_or(0));
    if network.length(&first) <= floor {
        return Answer { lower, colors: Some(first), effort };
    }
    let hard = hard_links(network, floor, &lower);
    // On routes, the other links could not just be colored on top of those.
    if hard.len() < firsts.len() && !network.is_ordered() && is_simpler_alone(network, &hard) {
        let found = on_links(network, &hard, Brief { wishes: Some(&first), ..brief });
        let all = found
            .colors
            .and_then(|colors| finished(greedy::complete(network, options.kind, colors, stop)));
        lower.raise(found.lower);
        let colors = all.into_iter().chain([first]).min_by_key(|colors| network.length(colors));
        return Answer { lower, colors, effort: effort + found.effort };
    }
    let found = improve(network, first, Brief { lower: Some(&lower), ..brief });
    Answer::below(network, u32::MAX, Bounds { effort: effort + found.effort, ..found })
}

fn without_lists(network: Network, brief: Brief) -> Bounds {
    let Brief { options, stop, wishes, .. } = brief;
    if options.engine == Engine::Auto {
        return parts::solve(network, brief);
    }
    let (network, kind) = (network.reduced(options.kind), options.kind);
    let mut colors = greedy::first_coloring(network, kind, stop);
    if let Some(wishes) = wishes {
        colors = repair::better_of_repaired(network, kind, wishes.to_vec(), colors, stop);
    }
    descend(network, options, without_gaps(network, colors), stop)
}

/// Looks for a coloring of the links that have lists, within any number of colors asked for. A call
/// without a list can always have a color of its own.
fn meet_lists(network: Network, brief: Brief) -> Answer {
    let (end, calls) = (network.lists_end().unwrap_or(0), network.graph.edge_count() as u32);
    let allowed = brief.options.colors.map_or(end, |colors| colors.min(end));
    let options = Options { colors: Some(allowed), progress: None, ..brief.options.clone() };
    let brief = Brief { options: &options, lower: None, ..brief };
    let listed =
        Vec::from_iter(network.first_calls().filter(|&first| network.list(first).is_some()));
    let Some(traffic) = network.traffic.filter(|_| listed.len() == network.link_count()) else {
        return on_links(network, &listed, brief);
    };
    let with_spares = |(link, &first): (&Link, &u32)| {
        let runs =
            network.list(first).into_iter().flat_map(ColorList::runs).chain(Some(end..end + calls));
        Link { list: Some(runs.collect()), ..*link }
    };
    let relaxed = Traffic::new(
        network.hearing().clone(),
        traffic.links().iter().zip(&listed).map(with_spares).collect(),
    )
    .framed(traffic.frame());
    let wishes = brief.wishes.map_or_else(|| vec![UNCOLORED; calls as usize], <[u32]>::to_vec);
    let first = repair::mend((&relaxed).into(), options.kind, &wishes, brief.stop);
    if first.contains(&UNCOLORED) {
        return Answer { lower: LowerBound::degree(network.graph), colors: None, effort: 0 };
    }
    let star = hall::best_star((&relaxed).into(), brief.stop);
    let mut found = improve((&relaxed).into(), first, Brief { lower: Some(&star), ..brief });
    if let Reason::Degree(_) = found.lower.reason {
        // Only a clique can say that the lists are too short.
        found.lower.reason = Reason::Clique(found.lower.reason.witness(network));
    }
    Answer::below(network, allowed, found)
}

/// Improves a coloring that is valid and keeps to the lists, and bounds it.
fn improve(network: Network, colors: Vec<u32>, brief: Brief) -> Bounds {
    let Brief { options, stop, .. } = brief;
    if options.engine == Engine::Sat {
        return descend(network, options, colors, stop);
    } else if stop.is_due() {
        // Splitting a large network takes long, and no search would follow.
        let lower = brief.lower.cloned().unwrap_or_else(|| LowerBound::degree(network.graph));
        return Bounds { lower, colors, effort: 0 };
    }
    solve_each(network, linked_components(network, options.kind), brief, |part, _| {
        let bound = first_bound(part.network(), options.kind, stop);
        let own = part.edges.iter().map(|&call| colors[call as usize]).collect();
        (bound, without_gaps(part.network(), own))
    })
}
