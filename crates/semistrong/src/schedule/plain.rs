//! A schedule as plain data.

use crate::links::Link;
use crate::{Graph, Solution};
use serde::{Deserialize, Serialize, Serializer};

/// The fewest slots found, with the proof's verdict.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(from = "Json<Solution, Vec<Vec<Call>>>")]
#[non_exhaustive]
pub struct Schedule {
    /// The same answer as a coloring, with its status and bounds. Color c is slot c.
    pub solution: Solution,
    /// The calls of slot 1, of slot 2, and so on. There are none if the solution has no coloring.
    pub slots: Vec<Vec<Call>>,
    /// Devices at links that together need as many slots as the lower bound says.
    pub bottleneck: Vec<String>,
    /// Those links.
    pub bottleneck_links: Vec<Link>,
    /// On routes, when the packets reach their sinks.
    pub latency: Option<Latency>,
}

/// The slots in which packets reach their sinks. All are at their devices when the frame begins.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Latency {
    /// How many packets there are.
    pub packets: u32,
    /// The mean of their slots, which count from 1.
    pub mean: f64,
    /// The last of them.
    pub worst: u32,
}

/// The mean is that of whole numbers, and so always a number.
impl Eq for Latency {}

/// One link in use. For the kinds without callees the ends are in the link's own order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Call {
    /// The device that calls.
    pub caller: String,
    /// The device that is called.
    pub callee: String,
    /// The channel, counted from 1, if there are channels.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub channel: Option<u32>,
}

/// A call with its slot.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// Counted from 1.
    pub slot: u32,
    /// Who calls whom, and on which channel.
    #[serde(flatten)]
    pub call: Call,
}

impl Call {
    pub(super) fn new(graph: &Graph, ends: [u32; 2], channel: Option<u32>) -> Self {
        let [caller, callee] = ends.map(|device| graph.name(device).to_string());
        Self { caller, callee, channel }
    }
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

/// The one definition of a schedule's JSON. It takes any solution `S`, list of slots `L` and list of
/// links `B`, so that a large schedule can be written without being spelled out in memory.
#[derive(Serialize, Deserialize)]
pub(super) struct Json<S, L, B = Vec<Link>> {
    #[serde(flatten)]
    pub solution: S,
    pub slots: L,
    pub bottleneck: Vec<String>,
    #[serde(default)]
    pub bottleneck_links: B,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub latency: Option<Latency>,
}

impl From<Json<Solution, Vec<Vec<Call>>>> for Schedule {
    fn from(json: Json<Solution, Vec<Vec<Call>>>) -> Self {
        let Json { solution, slots, bottleneck, bottleneck_links, latency } = json;
        Self { solution, slots, bottleneck, bottleneck_links, latency }
    }
}

impl Serialize for Schedule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { solution, slots, bottleneck, bottleneck_links, latency } = self;
        let bottleneck = bottleneck.clone();
        Json { solution, slots, bottleneck, bottleneck_links, latency: *latency }
            .serialize(serializer)
    }
}
