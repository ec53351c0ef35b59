//! A schedule as plain data.

use crate::Solution;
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

/// The one definition of a schedule's JSON. `S` and `L` are any solution and any list of slots, so
/// that a large schedule can be written without being spelled out in memory.
#[derive(Serialize, Deserialize)]
pub(super) struct Json<S, L> {
    #[serde(flatten)]
    pub solution: S,
    pub slots: L,
    pub bottleneck: Vec<String>,
}

impl From<Json<Solution, Vec<Vec<Call>>>> for Schedule {
    fn from(Json { solution, slots, bottleneck }: Json<Solution, Vec<Vec<Call>>>) -> Self {
        Self { solution, slots, bottleneck }
    }
}

impl Serialize for Schedule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { solution, slots, bottleneck } = self;
        Json { solution, slots, bottleneck: bottleneck.clone() }.serialize(serializer)
    }
}
