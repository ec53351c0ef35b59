//! Time slots for wireless links.
//!
//! Each link is used once, in one direction. In its slot a callee hears its caller and no other
//! busy device. The fewest slots are the semistrong chromatic index of the links. For chosen links
//! with directions, demands and fixed slots, give the graph [links](crate::links).
//!
//! ```
//! use semistrong::{Options, schedule};
//!
//! let devices = [("a", [0.0, 0.0, 0.0]), ("b", [3.0, 4.0, 0.0]), ("c", [6.0, 8.0, 0.0])];
//! let graph = schedule::graph_within(devices, 5.0)?;
//! let schedule = schedule::solve(&graph, &Options::new())?;
//! assert_eq!((schedule.slots.len(), schedule.calls_of("a").count()), (2, 1));
//! # Ok::<(), semistrong::Error>(())
//! ```
//!
//! Here five devices in a row send a packet each to a sink, on two channels, and under the protocol
//! model of interference. All packets arrive within the frame.
//!
//! ```
//! use semistrong::links::Links;
//! use semistrong::{Graph, Kind, Options, schedule};
//!
//! let row = Graph::from_edges((0..5).map(|device| (device, device + 1)))?;
//! let network = row.with_links(&Links::toward(&row, &["0"])?)?.with_channels(2)?;
//! let frame = schedule::solve(&network, &Options::new().kind(Kind::Protocol))?;
//! assert_eq!((frame.slots.len(), frame.latency.unwrap().worst), (9, 9));
//! # Ok::<(), semistrong::Error>(())
//! ```

mod changes;
mod network;
mod plain;
mod timetable;

pub use changes::Changes;
pub use plain::{Call, Cell, Latency, Schedule};
pub use timetable::Timetable;

use crate::files::Positions;
use crate::{Error, Graph, Options};
use std::fmt::Display;

/// Schedules the links of a graph, which are all its edges unless it has been given others. Like
/// [`crate::solve`], it has no time limit unless `options` sets one.
///
/// The kind of `options` must be semistrong, protocol, strong or proper. With a number of colors, it
/// decides whether a frame of so many slots suffices.
pub fn solve(graph: &Graph, options: &Options) -> Result<Schedule, Error> {
    Ok(Timetable::solve(graph, options)?.to_schedule())
}

/// The graph of the devices at a distance of at most `range`. In the plane, let z be 0.
///
/// A distance that passes the range only by the rounding of decimal coordinates is within it.
pub fn graph_within<N: Display>(
    devices: impl IntoIterator<Item = (N, [f64; 3])>,
    range: f64,
) -> Result<Graph, Error> {
    let (names, points): (Vec<_>, Vec<_>) =
        devices.into_iter().map(|(name, point)| (name.to_string(), point)).unzip();
    Positions::new(&names, points, false)?.graph_within(range)
}

/// The old name of [`graph_within`].
#[deprecated(note = "use `graph_within`")]
pub fn links_within<N: Display>(
    devices: impl IntoIterator<Item = (N, [f64; 3])>,
    range: f64,
) -> Result<Graph, Error> {
    graph_within(devices, range)
}
