//! Time slots for wireless links.
//!
//! Each link is used once, in one direction. In its slot a callee hears its caller and no other
//! busy device. The fewest slots are the semistrong chromatic index of the links.
//!
//! ```
//! use semistrong::{Options, schedule};
//!
//! let devices = [("a", [0.0, 0.0, 0.0]), ("b", [3.0, 4.0, 0.0]), ("c", [6.0, 8.0, 0.0])];
//! let links = schedule::links_within(devices, 5.0)?;
//! let schedule = schedule::solve(&links, &Options::new())?;
//! assert_eq!((schedule.slots.len(), schedule.calls_of("a").count()), (2, 1));
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::{Error, Graph, Kind, Options, Solution};
use semistrong_graph::generate::GenerateError;
use semistrong_graph::generate::geometry::{Point, pairs_within};
use semistrong_graph::{MAX_EDGES, NamedGraph, Names, Vertex};
use semistrong_solve::Outcome;
use serde::{Deserialize, Serialize};
use std::collections::HashSet;
use std::fmt::Display;

/// The fewest slots found, with the proof's verdict.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Schedule {
    /// The same answer as a coloring, with its status and bounds. Color c is slot c.
    #[serde(flatten)]
    pub solution: Solution,
    /// The calls of slot 1, of slot 2, and so on.
    pub slots: Vec<Vec<Call>>,
    /// Devices at links that together need as many slots as the lower bound says.
    pub bottleneck: Vec<String>,
}

/// One link in use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Call {
    /// The device that calls.
    pub caller: String,
    /// The device that is called.
    pub callee: String,
}

impl Schedule {
    /// The calls in which a device takes part, each with its slot, counted from 1.
    pub fn calls_of<'a>(&'a self, device: &'a str) -> impl Iterator<Item = (u32, &'a Call)> {
        let own = move |calls: &'a Vec<Call>| {
            calls.iter().find(|call| call.caller == device || call.callee == device)
        };
        (1..).zip(&self.slots).filter_map(move |(slot, calls)| Some((slot, own(calls)?)))
    }
}

/// Schedules every link. Like [`crate::solve`], it has no time limit unless `options` sets one.
///
/// It is an [`Error::Input`] if `options` sets a kind or a number of colors.
pub fn solve(links: &Graph, options: &Options) -> Result<Schedule, Error> {
    let (named, options) = (links.named(), options.inner());
    if options.kind != Kind::Semistrong || options.colors.is_some() {
        return Err(Error::Input(
            "a schedule is a semistrong coloring with the fewest colors".into(),
        ));
    }
    let outcome = semistrong_solve::solve(&named.graph, options)?;
    let name = |v| named.name(v).to_string();
    let call = |[caller, callee]: [Vertex; 2]| Call { caller: name(caller), callee: name(callee) };
    Ok(Schedule {
        solution: Solution::from_outcome(named, &outcome),
        slots: slots(named, &outcome)
            .into_iter()
            .map(|calls| calls.into_iter().map(call).collect())
            .collect(),
        bottleneck: bottleneck(named, &outcome).into_iter().map(name).collect(),
    })
}

/// Links the devices at a distance of at most `range`. In the plane, let z be 0.
///
/// A distance that passes the range only by the rounding of decimal coordinates is within it.
pub fn links_within<N: Display>(
    devices: impl IntoIterator<Item = (N, [f64; 3])>,
    range: f64,
) -> Result<Graph, Error> {
    let (names, points): (Vec<_>, Vec<_>) =
        devices.into_iter().map(|(name, point)| (name.to_string(), point)).unzip();
    let mut seen = HashSet::new();
    if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
        return Err(Error::Input(format!("two devices are called {name:?}")));
    }
    Ok(Graph::from_named(link_points(names.iter().collect(), &points, range)?))
}

#[doc(hidden)]
pub fn link_points(names: Names, points: &[Point], range: f64) -> Result<NamedGraph, Error> {
    let pairs = pairs_within(points, range).map_err(|error| match error {
        GenerateError::TooManyEdges => Error::Input(format!(
            "a range of {range} gives more than the limit of {MAX_EDGES} links: is it in the unit of the positions?"
        )),
        _ => Error::Input(error.to_string()),
    })?;
    Ok(NamedGraph { graph: semistrong_graph::Graph::simplify(points.len(), pairs)?.0, names })
}

/// For each slot, its `[caller, callee]` pairs in the order of the links.
#[doc(hidden)]
pub fn slots(named: &NamedGraph, outcome: &Outcome) -> Vec<Vec<[Vertex; 2]>> {
    let mut slots = vec![Vec::new(); outcome.upper().unwrap_or(0) as usize];
    if let Some(coloring) = &outcome.coloring {
        for ((edge, &slot), &callee) in
            (0..).zip(&coloring.colors).zip(coloring.callees.iter().flatten())
        {
            slots[slot as usize].push([named.graph.other_end(edge, callee), callee]);
        }
    }
    slots
}

/// The ends of the lower bound's witness, ascending.
#[doc(hidden)]
pub fn bottleneck(named: &NamedGraph, outcome: &Outcome) -> Vec<Vertex> {
    let witness = outcome.lower.reason.witness(&named.graph);
    let mut devices: Vec<_> = witness.into_iter().flat_map(|edge| named.graph.ends(edge)).collect();
    devices.sort_unstable();
    devices.dedup();
    devices
}

/// The least and the most by which `slots` can be shorter than the best strong coloring.
#[doc(hidden)]
pub fn savings(slots: u32, strong: &Outcome) -> [u32; 2] {
    [strong.lower.value, strong.upper().unwrap_or(u32::MAX)]
        .map(|bound| bound.saturating_sub(slots))
}
