//! Chooses how to cut a question.
//!
//! The plan does not depend on the seed, the memory or the order in which threads find classes. Only the
//! count toward [`MAX_EFFORT`] varies a little with the threads, and a merge refuses plans that differ.

use super::cubes::Cut;
use crate::bound::LowerBound;
use crate::classes::symmetry::automorphisms_of;
use crate::cover::planner::{MAX_CLASSES, Planned, Planner};
use crate::cover::tree::Root;
use crate::crew::Help;
use crate::lp::by_tabu::TabuPricing;
use crate::lp::generation::{ColumnGeneration, Pricing};
use crate::model::classes_of;
use crate::model::conflicts::Conflicts;
use crate::options::Options;
use crate::upper::{greedy, with_fresh_colors};
use semistrong_graph::{Network, Stop};
use semistrong_sat::TooLarge;
use serde::{Deserialize, Serialize};
use std::thread;

/// On a larger graph the heavy classes could hardly be listed.
const MAX_EDGES: usize = 400;
/// The effort after which it gives up on the weights.
const MAX_EFFORT: u64 = 200_000_000_000;
/// The effort between two looks at the limits.
const STEP: u64 = 40_000_000;

/// How a question is cut into pieces.
#[derive(Serialize, Deserialize)]
pub struct Plan(pub(super) Method);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Method {
    Classes(Box<Root>),
    Cubes(Cut),
}

/// What planning comes to.
pub enum Planning {
    /// The question is cut.
    Ready(Plan),
    /// A vertex has more edges than there are colors.
    Refuted(LowerBound),
    /// The CNF is past its limit, so the question cannot be cut.
    TooLarge,
    /// A limit came first.
    Stopped,
}

pub fn cut(network: Network, options: &Options, colors: u32, stop: &Stop) -> Planning {
    let degree = LowerBound::degree(network.graph);
    if degree.value > colors {
        return Planning::Refuted(degree);
    }
    let method = match by_classes(network, options, colors, stop) {
        Some(root) => Some(Method::Classes(root)),
        None if stop.is_due() => None,
        None => match Cut::new(network, options.kind, colors, stop) {
            Ok(cut) => cut.map(Method::Cubes),
            Err(TooLarge) => return Planning::TooLarge,
        },
    };
    // Work that was cut short may have gone another way than elsewhere.
    method.filter(|_| !stop.is_due()).map_or(Planning::Stopped, |own| Planning::Ready(Plan(own)))
}

/// Returns `None` if the weights are too weak, or `stop` comes first.
fn by_classes(network: Network, options: &Options, colors: u32, stop: &Stop) -> Option<Box<Root>> {
    let (kind, edges) = (options.kind, Vec::from_iter(network.graph.edge_ids()));
    let is_plain = !network.has_lists() && !network.has_demands() && !network.is_framed();
    if !is_plain || !(1..=edges.len()).contains(&(colors as usize)) || edges.len() > MAX_EDGES {
        return None;
    }
    let automorphisms = automorphisms_of(network, stop);
    let first = with_fresh_colors(network, greedy::first_coloring(network, kind, stop));
    let conflicts = &mut Conflicts::new(network, kind);
    let pricing = TabuPricing::of_classes(conflicts, edges, &automorphisms, (&first, 0), stop)?;
    // A cover must be a coloring, so the classes have to know all that the kind forbids.
    let space = Some(pricing.space.clone())
        .filter(|space| kind.is_pairwise() || space.surroundings().is_some())?;
    let (demands, classes) =
        (vec![1; space.edges.len()], classes_of(network, &space.edges, &first));
    let mut generation =
        ColumnGeneration::new(Pricing::ByTabu(Box::new(pricing)), demands, &classes);
    let (mut planner, mut effort) = (None::<Planner>, 0);
    while effort + generation.effort() < MAX_EFFORT
        && generation.ceiling() >= colors
        && !stop.is_due()
    {
        let Some(current) = &mut planner else {
            if generation.converged
                || generation.leaves_little_to_gain(colors)
                || generation.solve(stop).is_err()
            {
                let start = (&space, &generation.best);
                planner = Some(Planner::new(
                    start,
                    (network, &automorphisms),
                    (colors, MAX_CLASSES),
                    stop,
                ));
            } else {
                generation.price(STEP);
            }
            continue;
        };
        effort += share_out(&*current.crew(), options.thread_count());
        let planned = current.run(0);
        effort += std::mem::take(&mut current.effort);
        match planned {
            Planned::Paused => {}
            Planned::Heavier(classes) => {
                classes.iter().for_each(|class| generation.add_class(class));
                planner = None;
            }
            Planned::TooMany => break,
            // As a plan without pieces, this work too is done once for all shards.
            Planned::Refuted(weights) => return Some(Box::new(weights.into())),
            Planned::Ready(root) => return Some(root),
        }
    }
    None
}

/// Lets up to so many threads work for a step each, and returns what they took.
fn share_out(crew: &dyn Help, threads: usize) -> u64 {
    let help = || crew.help(STEP).unwrap_or(0);
    thread::scope(|scope| {
        let others = Vec::from_iter(
            (1..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, help).ok()),
        );
        let joined = |other: thread::ScopedJoinHandle<_>| {
            other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        help() + others.into_iter().map(joined).sum::<u64>()
    })
}
