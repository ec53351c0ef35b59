//! Counts and lists the colorings with at most some number of colors.
//!
//! Two colorings are the same if they differ only in callees, in the order of a link's calls, or, unless
//! there are lists, in the names of colors. The solver goes first: it refutes far better than a count
//! does, and its coloring guides the search.

mod cache;
mod counter;
mod lister;
mod palette;
mod split;
mod state;

use crate::model::{breadth_first, breadth_first_edges};
use crate::options::Options;
use crate::outcome::SolveError;
use crate::solver::Solver;
use crate::upper::repair::renamed;
use counter::{Counter, Goal};
use lister::Lister;
use num_bigint::BigUint;
use semistrong_check::Checker;
use semistrong_check::result::Status;
use semistrong_graph::{Coloring, Edge, Network, Stop, color_count};
use state::State;
use std::ops::ControlFlow;

/// Once the time is over, a longer count is cut down to this many bits, so that dividing it is quick.
const MAX_LATE_BITS: u64 = 1 << 15;

/// A number of colorings.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count {
    /// There are at least this many.
    pub colorings: BigUint,
    /// Whether there are no more.
    pub is_exact: bool,
}

impl Count {
    fn none(is_exact: bool) -> Self {
        Self { colorings: BigUint::ZERO, is_exact }
    }

    /// Divides by the factorial of `count`, and rounds up, which leaves a lower bound one.
    fn divide_by_orders_of(&mut self, count: u32, stop: &Stop) {
        for divisor in 2..=count {
            if self.colorings.bits() > MAX_LATE_BITS && stop.is_due() {
                *self =
                    Self { colorings: BigUint::from(1u8) << (MAX_LATE_BITS - 1), is_exact: false };
            } else if self.colorings.bits() <= 1 {
                break;
            }
            self.colorings += divisor - 1;
            self.colorings /= divisor;
        }
    }
}

/// Counts the colorings, or with `chosen` the colorings of those calls that extend to all.
pub fn count_colorings(
    network: Network,
    colors: u32,
    chosen: Option<&[Edge]>,
    options: &Options,
) -> Result<Count, SolveError> {
    check_countable(network, options)?;
    // A link with several colors can stay the same under a renaming, which the sum below cannot tell.
    if chosen.is_some() || network.has_demands() && !network.has_lists() {
        return list_colorings(network, colors, chosen, options, |_| ControlFlow::Continue(()));
    }
    let mut job = Job::new(network, options);
    let (order, colors) = (order(network, None), job.useful(colors));
    if !network.has_lists() {
        return job.up_to_renaming(&order, colors);
    }
    let mut count = job.with_names(&order, colors)?;
    for link in network.traffic.iter().flat_map(|traffic| traffic.links()) {
        count.divide_by_orders_of(link.demand, &job.stop);
    }
    Ok(count)
}

/// As [`count_colorings`], and shows each to `receive`, after the checker has seen it. It gets a color for
/// each chosen call. `chosen` must be ascending, and have all calls of a link or none.
pub fn list_colorings(
    network: Network,
    colors: u32,
    chosen: Option<&[Edge]>,
    options: &Options,
    mut receive: impl FnMut(&[u32]) -> ControlFlow<()>,
) -> Result<Count, SolveError> {
    check_countable(network, options)?;
    let (mut job, kind) = (Job::new(network, options), options.kind);
    let (order, colors) = (order(network, chosen), job.useful(colors));
    let mut hint = match job.hint(colors)? {
        Ok(hint) => hint.to_vec(),
        Err(none) => return Ok(none),
    };
    if !network.has_lists() {
        let by_rank = renamed(order.iter().map(|&edge| hint[edge as usize]).collect());
        order.iter().zip(by_rank).for_each(|(&edge, color)| hint[edge as usize] = color);
    }
    let chosen = chosen.map_or_else(|| network.graph.edge_ids().collect(), <[_]>::to_vec);
    let state = State::new(network, kind, &order, &hint, &job.stop);
    let mut lister = Lister::new(state, colors, chosen.len(), &job.stop);
    let (mut checker, mut listed, mut is_cut_short) = (Checker::default(), 0u64, false);
    while !is_cut_short && lister.advance() {
        let whole = Coloring::from(lister.state.partial.colors());
        checker.coloring(network, kind, &whole)?;
        let shown = Vec::from_iter(chosen.iter().map(|&call| whole.colors[call as usize]));
        listed += 1;
        is_cut_short = receive(&if network.has_lists() { shown } else { renamed(shown) })
            .is_break()
            || job.stop.is_due();
    }
    Ok(Count { colorings: listed.into(), is_exact: !is_cut_short && !lister.state.is_late(0) })
}

fn check_countable(network: Network, options: &Options) -> Result<(), SolveError> {
    let refuse =
        |cause: &str| Err(SolveError::Unsuitable(format!("colorings cannot be counted {cause}")));
    match options.kind.couples_callees() {
        true => refuse("for the protocol kind"),
        false if network.is_framed() => refuse("with channels or along routes"),
        false => Ok(()),
    }
}

/// Breadth first from the rim of the graph, which keeps the front narrow, with any chosen calls first.
fn order(network: Network, chosen: Option<&[Edge]>) -> Vec<Edge> {
    let hearing = network.hearing();
    let Some(&[any, _]) = network.graph.edges().first() else { return Vec::new() };
    let rim = breadth_first(hearing, any, usize::MAX).pop().unwrap_or(any);
    let links = breadth_first_edges(hearing, rim)
        .into_iter()
        .flat_map(|edge| network.links_between(hearing.ends(edge)));
    let mut calls = Vec::from_iter(links.flat_map(|first| network.siblings(first)));
    calls.sort_by_key(|call| chosen.is_some_and(|chosen| chosen.binary_search(call).is_err()));
    calls
}

/// The work on one network, within one set of limits.
struct Job<'a> {
    network: Network<'a>,
    options: &'a Options,
    stop: Stop,
    /// The solver's last coloring.
    hint: Option<Vec<u32>>,
}

impl<'a> Job<'a> {
    fn new(network: Network<'a>, options: &'a Options) -> Self {
        Self { network, options, stop: options.stop(network.larger_graph()), hint: None }
    }

    /// Up to renaming, no coloring has more colors than there are calls.
    fn useful(&self, colors: u32) -> u32 {
        if self.network.has_lists() {
            colors
        } else {
            colors.min(self.network.graph.edge_count() as u32)
        }
    }

    /// A coloring with at most so many colors, or else the count.
    fn hint(&mut self, colors: u32) -> Result<Result<&[u32], Count>, SolveError> {
        if self.hint.as_deref().is_none_or(|hint| color_count(hint) > colors) {
            let mut solver = Solver::new(Options { progress: None, ..self.options.clone() });
            solver.ask(self.options.kind, Some(colors), self.stop.remaining());
            let outcome = solver.solve(self.network)?;
            let Some(coloring) = outcome.coloring else {
                return Ok(Err(Count::none(outcome.status == Status::NotColorable)));
            };
            self.hint = Some(coloring.colors);
        }
        Ok(Ok(self.hint.as_deref().unwrap_or_default()))
    }

    /// Tells colors apart, and the calls of a link too.
    fn with_names(&mut self, order: &[Edge], colors: u32) -> Result<Count, SolveError> {
        let (network, kind, stop) = (self.network, self.options.kind, self.stop.clone());
        let mut state = match self.hint(colors)? {
            Ok(hint) => State::new(network, kind, order, hint, &stop),
            Err(none) => return Ok(none),
        };
        let colorings = Counter::new(&state, colors, Goal::All, &stop).count(
            &mut state,
            0..order.len() as u32,
            true,
        );
        Ok(Count { colorings, is_exact: !state.is_late(0) })
    }

    /// By Burnside's lemma, the mean over all renamings of the colorings that each leaves as they are.
    /// Those are the colorings that use none of the colors which it moves.
    fn up_to_renaming(&mut self, order: &[Edge], colors: u32) -> Result<Count, SolveError> {
        let mut total = Count::none(true);
        // The ways to choose the colors that move, and the ways to move them all.
        let (mut choices, mut derangements) = (BigUint::from(1u8), BigUint::from(1u8));
        for moved in 0..=colors {
            if moved > 0 {
                choices = choices * (colors - moved + 1) / moved;
                derangements = if moved % 2 == 0 {
                    derangements * moved + 1u8
                } else {
                    derangements * moved - 1u8
                };
            }
            if derangements == BigUint::ZERO {
                continue;
            }
            let Count { colorings, is_exact } = match moved > 0 && self.stop.is_due() {
                true => Count::none(false),
                false => self.with_names(order, colors - moved)?,
            };
            total = Count {
                colorings: total.colorings + &colorings * &choices * &derangements,
                is_exact,
            };
            if !is_exact || colorings == BigUint::ZERO {
                break;
            }
        }
        total.divide_by_orders_of(colors, &self.stop);
        Ok(total)
    }
}
