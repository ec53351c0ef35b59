//! The way in: picks a route, and has the answer checked.

use crate::bound::LowerBound;
use crate::lists;
use crate::model::UNCOLORED;
use crate::model::callees::color_with_callees;
use crate::options::{Engine, MAX_COLORS, Options};
use crate::outcome::{Outcome, SolveError};
use crate::parts;
use crate::parts::{SmallSearch, is_small};
use crate::small::Small;
use crate::task::Brief;
use crate::upper::earlier::Earlier;
use crate::upper::forest;
use crate::upper::keep::{self, Kept};
use semistrong_check::Checker;
use semistrong_check::result::Status;
use semistrong_graph::{Coloring, Components, Graph, Kind, Network, Stop};
use std::time::Duration;

/// Solves one graph, or its links.
pub fn solve<'a>(
    network: impl Into<Network<'a>>,
    options: &Options,
) -> Result<Outcome, SolveError> {
    Solver::new(options.clone()).solve(network)
}

/// Solves one graph after another, reusing its memory. Each graph gets the whole time limit.
pub struct Solver {
    options: Options,
    small: Small,
    /// For the bounds of graphs that are too large for `small`.
    wide: Option<Box<Small<u128>>>,
    checker: Checker,
    scratch: Coloring,
}

impl Solver {
    /// A solver with these settings.
    pub fn new(options: Options) -> Self {
        Self {
            options,
            small: Small::new(),
            wide: None,
            checker: Checker::default(),
            scratch: Coloring::default(),
        }
    }

    /// The bounds with their reason and a checked coloring.
    pub fn solve<'a>(&mut self, network: impl Into<Network<'a>>) -> Result<Outcome, SolveError> {
        self.answer(network.into(), None, SmallSearch::NotRun)
    }

    /// As [`Self::solve`], beginning with a color, a cell or none for each edge. What does not fit is
    /// repaired.
    pub fn solve_from<'a>(
        &mut self,
        network: impl Into<Network<'a>>,
        start: &[Option<u32>],
    ) -> Result<Outcome, SolveError> {
        let wishes: Vec<u32> = start.iter().map(|color| color.unwrap_or(UNCOLORED)).collect();
        self.answer(network.into(), Some(&wishes), SmallSearch::NotRun)
    }

    /// Answers as [`Self::solve_from`] does, but returns a coloring that changes little of an earlier one,
    /// even if that takes more colors than the index. The kind must forbid no cycles.
    pub fn solve_keeping(
        &mut self,
        network: Network,
        earlier: &Earlier,
    ) -> Result<(Outcome, Kept), SolveError> {
        let (options, kind) = (self.options.clone(), self.options.kind);
        check_question(network, &options)?;
        let stop = options.stop(network.larger_graph());
        let traffic = network.traffic.map(|traffic| traffic.for_kind(kind));
        let searched = traffic.as_deref().map_or(network, Network::from);
        let keeper = keep::Keeper::new(searched, earlier, &options, &stop);
        self.options.time_limit = stop.remaining().map(|left| left.mul_f64(keep::SHARE_FOR_INDEX));
        let free = self.answer(network, Some(keeper.colors()), SmallSearch::NotRun);
        self.options.time_limit = options.time_limit;
        let mut outcome = free?;
        let mut kept = Kept { moved: 0, shortest: outcome.upper() };
        if let Some(free) = outcome.coloring.take() {
            let coloring = keeper.finish(free);
            let upper = check(&mut self.checker, network, kind, outcome.lower.value, &coloring)?;
            kept = Kept {
                moved: earlier.moved(network, &network.cells(&coloring)),
                shortest: kept.shortest.min(Some(upper)).filter(|_| options.colors.is_none()),
            };
            outcome.status = status(options.colors, outcome.lower.value, upper);
            outcome.coloring = Some(coloring);
        }
        Ok((outcome, kept))
    }

    /// Sets what the next graphs are asked, and how long each may take.
    pub fn ask(&mut self, kind: Kind, colors: Option<u32>, time_limit: Option<Duration>) {
        (self.options.kind, self.options.colors) = (kind, colors);
        self.options.time_limit = time_limit;
    }

    /// The lower and upper bound alone, with the coloring checked all the same. Most small graphs
    /// take no allocation. Without a coloring, the upper bound is the number of edges.
    pub fn bounds(&mut self, graph: &Graph) -> Result<(u32, u32), SolveError> {
        let Self { options, small, wide, checker, scratch } = self;
        let mut small_search = SmallSearch::NotRun;
        // The small searches end within milliseconds, so they can do without a `Stop`, which allocates.
        let found = if options.interrupt.is_raised() {
            None
        } else if is_small::<u64>(graph.into(), options) {
            if options.colors.is_none() {
                small_search = SmallSearch::LeftOpen;
            }
            small.settle(graph, options)
        } else if is_small::<u128>(graph.into(), options) {
            wide.get_or_insert_with(|| Box::new(Small::new())).settle(graph, options)
        } else {
            None
        };
        let edges = graph.edge_count() as u32;
        match found {
            Some((lower, None)) => Ok((lower, edges)),
            Some((lower, Some(colors))) => {
                colors.clone_into(&mut scratch.colors);
                Ok((lower, check(checker, graph.into(), options.kind, lower, scratch)?))
            }
            None => {
                let outcome = self.answer(graph.into(), None, small_search)?;
                Ok((outcome.lower.value, outcome.upper().unwrap_or(edges)))
            }
        }
    }

    fn answer(
        &mut self,
        network: Network,
        wishes: Option<&[u32]>,
        small_search: SmallSearch,
    ) -> Result<Outcome, SolveError> {
        let kind = self.options.kind;
        check_question(network, &self.options)?;
        let stop = self.options.stop(network.larger_graph());
        let traffic = network.traffic.map(|traffic| traffic.for_kind(kind));
        let searched = traffic.as_deref().map_or(network, Network::from).reduced(kind);
        let (lower, coloring) = self.search(searched, wishes, small_search, &stop);
        self.conclude(network, lower, coloring)
    }

    /// The outcome of these bounds, once the coloring has passed the checker.
    pub(crate) fn conclude(
        &mut self,
        network: Network,
        lower: LowerBound,
        coloring: Option<Coloring>,
    ) -> Result<Outcome, SolveError> {
        let Options { kind, colors, .. } = self.options;
        let Some(mut coloring) = coloring else {
            let is_refuted =
                lower.rules_out_all(network) || colors.is_some_and(|colors| lower.value > colors);
            let status = if is_refuted { Status::NotColorable } else { Status::Unknown };
            return Ok(Outcome { kind, status, lower, coloring: None });
        };
        if network.frame().channels == Some(1) {
            // The search may have taken it for the plain problem.
            coloring.channels = Some(vec![0; coloring.colors.len()]);
        }
        let upper = check(&mut self.checker, network, kind, lower.value, &coloring)?;
        let status = status(colors, lower.value, upper);
        let coloring = colors.is_none_or(|colors| upper <= colors).then_some(coloring);
        Ok(Outcome { kind, status, lower, coloring })
    }

    fn search(
        &mut self,
        network: Network,
        wishes: Option<&[u32]>,
        small_search: SmallSearch,
        stop: &Stop,
    ) -> (LowerBound, Option<Coloring>) {
        let (graph, options) = (network.graph, &self.options);
        let brief = Brief { wishes, ..parts::brief(options, stop) };
        let (lower, colors) = if network.traffic.is_some() || options.engine == Engine::Sat {
            lists::solve(network, brief)
        } else {
            let components = Components::new(graph);
            if components.is_forest() {
                let (lower, coloring) = forest::solve(graph, &components, options.kind);
                return (lower, Some(coloring));
            }
            let found =
                parts::solve_graph(graph, &components, brief, &mut self.small, small_search);
            (found.lower, Some(found.colors))
        };
        (lower, colors.map(|colors| color_with_callees(network, options.kind, colors)))
    }
}

pub(crate) fn check_question(network: Network, options: &Options) -> Result<(), SolveError> {
    match options.colors.filter(|&colors| colors > MAX_COLORS) {
        Some(colors) => Err(SolveError::TooManyColors(colors)),
        None => {
            network.refusal(options.kind).map_or(Ok(()), |cause| Err(SolveError::Unsuitable(cause)))
        }
    }
}

/// How far these bounds answer the question for the index, or for the number of colors `asked`.
fn status(asked: Option<u32>, lower: u32, upper: u32) -> Status {
    match asked {
        None if lower == upper => Status::Optimal,
        None => Status::Bounded,
        Some(colors) if upper <= colors => Status::Colorable,
        Some(colors) if lower > colors => Status::NotColorable,
        Some(_) => Status::Unknown,
    }
}

/// Passes on the number of colors only if the coloring is valid and respects the lower bound.
pub(crate) fn check(
    checker: &mut Checker,
    network: Network,
    kind: Kind,
    lower: u32,
    coloring: &Coloring,
) -> Result<u32, SolveError> {
    checker.coloring(network, kind, coloring)?;
    let upper = coloring.color_count();
    if lower > upper { Err(SolveError::Crossed(lower, upper)) } else { Ok(upper) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use semistrong_graph::generate;

    fn solver(kind: Kind) -> Solver {
        Solver::new(Options { kind, threads: 1, ..Options::default() })
    }

    #[test]
    fn crossed_bounds_are_refused() {
        let graph = generate::star(3).unwrap();
        let coloring = Coloring::from(vec![0, 1, 2]);
        let with =
            |lower| check(&mut Checker::default(), (&graph).into(), Kind::Proper, lower, &coloring);
        assert_eq!((with(3), with(4)), (Ok(3), Err(SolveError::Crossed(4, 3))));
    }

    #[test]
    fn bounds_start_no_search_after_an_interrupt() {
        let (graph, mut solver) = (generate::petersen(), solver(Kind::Semistrong));
        assert_eq!(solver.bounds(&graph), Ok((5, 5)));
        solver.options.interrupt.raise();
        let (lower, upper) = solver.bounds(&graph).unwrap();
        assert!(lower < 5 && upper >= 5);
        assert_eq!(solver.small.searches, 1);
    }

    #[test]
    fn bounds_search_a_small_graph_once_and_agree_with_solve() {
        let mut left_open = 0;
        for seed in 0..30 {
            let graph = generate::regular(12, 5, seed).unwrap();
            let mut solver = solver(Kind::Semistrong);
            left_open +=
                usize::from(!Small::<u64>::new().solve((&graph).into(), &solver.options, 0));
            let bounds = solver.bounds(&graph).unwrap();
            assert_eq!(solver.small.searches, 1);
            let index = solver.solve(&graph).unwrap().lower.value;
            assert_eq!(bounds, (index, index));
        }
        assert!(left_open > 0);
    }

    #[test]
    fn bounds_search_again_by_component_or_from_a_better_bound() {
        let hard = generate::icosahedron();
        let with_an_edge = Graph::from_edges(14, hard.edges().iter().copied().chain([[12, 13]]));
        assert_eq!(solver(Kind::Semistrong).bounds(&with_an_edge), Ok((11, 11)));
        assert_eq!(solver(Kind::Proper).bounds(&generate::complete(11).unwrap()), Ok((11, 11)));
    }
}
