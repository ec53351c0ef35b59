//! Forests, solved without search. The semistrong index of a forest is always Δ or Δ+1.
//!
//! ```
//! use semistrong::trees::{self, Algorithm};
//! use semistrong::{Graph, Options};
//!
//! let path = Graph::from_edges((1..6).map(|v| (v - 1, v)))?;
//! assert_eq!(trees::solve(&path, Algorithm::Paper, &Options::new())?.upper, Some(3));
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::{Error, Graph, Kind, Options, Solution, Status};
use semistrong_graph::{NamedGraph, Stop, Vertex};
use semistrong_solve::{LowerBound, Outcome, Reason, SolveError};
use semistrong_tree::paper::{Table, Unfinished};
use semistrong_tree::{Rooted, linear};
use std::{fmt, str::FromStr};

/// The most vertices of a cycle that an error spells out.
const SHOWN_VERTICES: usize = 100;

/// How to solve a forest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Linear time, whatever the degrees.
    #[default]
    Linear,
    /// Lin and Lin's O(Δ⁶n) dynamic program, for Δ up to 100.
    Paper,
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Linear { "linear" } else { "paper" })
    }
}

impl FromStr for Algorithm {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = [Self::Linear, Self::Paper].into_iter().find(|known| known.to_string() == text);
        found.ok_or_else(|| format!("unknown algorithm {text:?}: choose linear or paper"))
    }
}

/// The semistrong index of a forest, with a checked coloring.
///
/// The time limit and the interrupt of `options` can end [`Algorithm::Paper`] early, with the
/// bounds Δ and Δ+1. It is an [`Error::Input`] if the graph has a cycle, which the message shows,
/// or if `options` sets a kind or a number of colors.
pub fn solve(graph: &Graph, algorithm: Algorithm, options: &Options) -> Result<Solution, Error> {
    let (named, options) = (graph.named(), options.inner());
    if options.kind != Kind::Semistrong || options.colors.is_some() {
        return Err(Error::Input("the tree algorithms find only the semistrong index".into()));
    }
    let stop = options.stop(&named.graph);
    Ok(Solution::from_outcome(named, &run(named, 0, algorithm, &stop, |_| ())?))
}

/// Solves from a chosen root, and shows `inspect` the paper's table if one is completed.
#[doc(hidden)]
pub fn run(
    named: &NamedGraph,
    root: Vertex,
    algorithm: Algorithm,
    stop: &Stop,
    inspect: impl FnOnce(&Table),
) -> Result<Outcome, Error> {
    let graph = &named.graph;
    let forest = Rooted::new(graph, root).map_err(|error| cycle_error(named, &error.cycle))?;
    let (coloring, obstruction) = match algorithm {
        Algorithm::Linear => {
            (linear::solve(&forest), linear::obstruction(&forest, forest.max_degree()))
        }
        Algorithm::Paper => match Table::compute(&forest, stop).inspect(inspect) {
            Ok(table) => (table.coloring(), table.obstruction()),
            Err(Unfinished::Stopped) => (linear::color_with_spare(&forest), None),
            Err(limit) => return Err(Error::Input(format!("{limit}: use the linear algorithm"))),
        },
    };
    let lower = obstruction.map_or_else(
        || LowerBound::degree(graph),
        |vertex| LowerBound { value: forest.max_degree() + 1, reason: Reason::Tree(vertex) },
    );
    drop(forest);
    semistrong_check::check_coloring(graph, Kind::Semistrong, &coloring)
        .map_err(SolveError::from)?;
    let status = match coloring.color_count() {
        upper if upper < lower.value => return Err(SolveError::Crossed(lower.value, upper).into()),
        upper if upper == lower.value => Status::Optimal,
        _ => Status::Bounded,
    };
    Ok(Outcome { kind: Kind::Semistrong, status, lower, coloring: Some(coloring) })
}

/// The error for a graph that has this cycle.
#[doc(hidden)]
pub fn cycle_error(named: &NamedGraph, cycle: &[Vertex]) -> Error {
    let name = |&v: &Vertex| named.name(v).to_string().escape_debug().to_string();
    let mut shown: Vec<_> = cycle.iter().take(SHOWN_VERTICES).map(name).collect();
    if cycle.len() > SHOWN_VERTICES {
        shown.push(format!("({} more)", cycle.len() - SHOWN_VERTICES));
    }
    shown.extend(cycle.first().map(name));
    Error::Input(format!("the graph is not a forest: it has the cycle {}", shown.join(" -- ")))
}
