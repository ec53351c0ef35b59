//! A schedule by vertex numbers, and what can be asked about it.

use super::changes::Changes;
use super::plain::{Call, Cell, Json, Latency, Schedule};
use crate::files::{DrawOptions, write_picture};
use crate::{Coloring, Error, Graph, Kind, Name, Options, Outcome, Solver, Start, Status, json};
use semistrong_draw::Picture;
use semistrong_solve::Kept;
use serde::{Serialize, Serializer};
use std::time::Duration;

/// The calls of a slot, each with any channel.
type Slot = Vec<([u32; 2], Option<u32>)>;

/// A [`Schedule`] in compact form. It serializes as what `schedule --json` prints.
#[derive(Clone, Debug)]
pub struct Timetable {
    outcome: Outcome,
    time_limit: Option<Duration>,
    strong: Option<Outcome>,
    device: Option<u32>,
    kept: Option<Kept>,
    changes: Option<Changes>,
}

impl Timetable {
    /// As [`solve`](super::solve).
    pub fn solve(graph: &Graph, options: &Options) -> Result<Self, Error> {
        Self::found(options, |solver| Ok((solver.solve(graph)?, None)))
    }

    /// As [`Timetable::solve`], beginning with earlier slots. Any link may move to another.
    pub fn solve_from(start: &Start, options: &Options) -> Result<Self, Error> {
        Self::found(options, |solver| Ok((solver.solve_from(start)?, None)))
    }

    /// As [`Timetable::solve_from`], but few links move to another slot, even if that costs slots.
    ///
    /// Beyond the calls whose slots no longer fit, up to 3% move where that saves a slot. The status is
    /// [`Status::Bounded`] if it has more slots than the lower bound, for whatever reason. With a
    /// number of colors, as many move as it takes to stay within that.
    pub fn solve_keeping(start: &Start, options: &Options) -> Result<Self, Error> {
        let timetable = Self::found(options, |solver| {
            solver.solve_keeping(start).map(|(outcome, kept)| (outcome, Some(kept)))
        })?;
        let changes = timetable.outcome.coloring().map(|now| Changes::between(start, now));
        Ok(Self { changes, ..timetable })
    }

    fn found(
        options: &Options,
        search: impl FnOnce(&mut Solver) -> Result<(Outcome, Option<Kept>), Error>,
    ) -> Result<Self, Error> {
        let kind = options.inner.kind;
        if !kind.is_pairwise() {
            return Err(Error::Input(format!(
                "a schedule can be semistrong, protocol, strong or proper, but not {kind}"
            )));
        }
        let (outcome, kept) = search(&mut Solver::new(options))?;
        Ok(Self {
            outcome,
            time_limit: options.inner.time_limit,
            strong: None,
            device: None,
            kept,
            changes: None,
        })
    }

    /// Also finds the shortest strong coloring, with a time limit of its own.
    pub fn compare_strong(&mut self, options: &Options) -> Result<(), Error> {
        let mut options = options.clone().kind(Kind::Strong);
        options.inner.colors = None;
        self.strong = Some(Solver::new(&options).solve(&self.outcome.graph().without_callees())?);
        Ok(())
    }

    /// Narrows [`Timetable::calls`] to one device, which the JSON then lists too.
    ///
    /// # Panics
    /// If there is no such vertex.
    pub fn focus_on(&mut self, device: u32) {
        assert!(
            (device as usize) < self.outcome.graph().vertex_count(),
            "there is no device {device}"
        );
        self.device = Some(device);
    }

    /// The device in focus, if there is one.
    pub fn device(&self) -> Option<u32> {
        self.device
    }

    /// The same answer as a coloring, with its status and bounds. Color c is slot c.
    pub fn outcome(&self) -> &Outcome {
        &self.outcome
    }

    /// The strong coloring, if one was compared.
    pub fn strong(&self) -> Option<&Outcome> {
        self.strong.as_ref()
    }

    /// After [`Timetable::solve_keeping`], how many calls that had a slot and a channel now have another.
    pub fn moved(&self) -> Option<usize> {
        self.kept.map(|kept| kept.moved)
    }

    /// After [`Timetable::solve_keeping`], how many slots fewer the shortest schedule found has.
    pub fn keeping_cost(&self) -> Option<u32> {
        Some(self.length() - self.kept?.shortest?)
    }

    /// After [`Timetable::solve_keeping`], the cells to add and to remove, if there is a schedule.
    pub fn changes(&self) -> Option<&Changes> {
        self.changes.as_ref()
    }

    /// On routes, when the packets reach their sinks, if there are any and a schedule.
    pub fn latency(&self) -> Option<Latency> {
        let (network, slots) = (self.outcome.graph().network(), self.outcome.coloring()?.colors());
        let traffic = network.traffic.filter(|_| network.is_ordered())?;
        let is_delivery = |&(call, _): &(u32, u32)| {
            traffic.routes().onward[traffic.link_of(call) as usize].is_none()
        };
        let arrivals = Vec::from_iter((0..).zip(slots).filter(is_delivery).map(|(_, slot)| slot));
        let mean =
            arrivals.iter().map(|&slot| f64::from(slot)).sum::<f64>() / arrivals.len() as f64;
        Some(Latency { packets: arrivals.len() as u32, mean, worst: *arrivals.iter().max()? })
    }

    /// Whether no limit has cut the search for the fewest slots short.
    pub fn is_finished(&self) -> bool {
        self.outcome.status().is_exact()
            || self.kept.is_some_and(|kept| kept.shortest == Some(self.outcome.lower()))
    }

    /// The number of slots, or 0 without a schedule.
    pub fn length(&self) -> u32 {
        self.outcome.upper().unwrap_or(0)
    }

    /// The least and the most by which this is shorter than the best strong coloring.
    pub fn slots_saved(&self) -> Option<[u32; 2]> {
        let strong = self
            .strong()
            .filter(|strong| self.outcome.upper().is_some() && !strong.is_uncolorable())?;
        let bounds = [strong.lower(), strong.upper().unwrap_or(u32::MAX)];
        Some(bounds.map(|bound| bound.saturating_sub(self.length())))
    }

    /// Each slot, counted from 1, with a `[caller, callee]` in it.
    pub fn calls(&self) -> impl Iterator<Item = (u32, [u32; 2])> + '_ {
        self.calls_with_channels().map(|(slot, ends, _)| (slot, ends))
    }

    /// The same, each with its channel if there are channels.
    pub fn calls_with_channels(&self) -> impl Iterator<Item = (u32, [u32; 2], Option<u32>)> + '_ {
        let numbered = |(slot, calls): (u32, Slot)| {
            calls.into_iter().map(move |(ends, channel)| (slot, ends, channel))
        };
        let all = (1..).zip(self.slots()).flat_map(numbered);
        all.filter(|(_, ends, _)| self.device.is_none_or(|device| ends.contains(&device)))
    }

    /// The devices at the witness of the lower bound, ascending.
    pub fn bottleneck(&self) -> Vec<u32> {
        let ends = |edge: u32| self.outcome.graph().calls()[edge as usize];
        let mut devices: Vec<_> = self.outcome.witness().into_iter().flat_map(ends).collect();
        devices.sort_unstable();
        devices.dedup();
        devices
    }

    /// Draws it in the words of a schedule. A chart has only the [device in focus](Timetable::focus_on), if there is one.
    pub fn draw(&self, options: &DrawOptions, out: impl std::io::Write) -> Result<(), Error> {
        let mut options = options.clone();
        options.as_schedule = true;
        write_picture(&Picture { focus: self.device, ..self.outcome.picture(&options) }, out)
    }

    /// The same as plain data, with every name spelled out.
    pub fn to_schedule(&self) -> Schedule {
        let slots = self.slots().iter().map(|calls| self.spell(calls)).collect();
        self.json(self.outcome.to_solution(), slots, self.outcome.witness_links()).into()
    }

    fn slots(&self) -> Vec<Slot> {
        self.outcome.coloring().map(Coloring::classes_with_channels).unwrap_or_default()
    }

    fn name(&self, device: u32) -> Name<'_> {
        self.outcome.graph().name(device)
    }

    fn spell(&self, calls: &Slot) -> Vec<Call> {
        calls
            .iter()
            .map(|&(ends, channel)| Call::new(self.outcome.graph(), ends, channel))
            .collect()
    }

    fn json<S, L, B>(&self, solution: S, slots: L, bottleneck_links: B) -> Json<S, L, B> {
        let bottleneck = self.bottleneck().into_iter().map(|device| self.name(device).to_string());
        Json {
            solution,
            slots,
            bottleneck: bottleneck.collect(),
            bottleneck_links,
            latency: self.latency(),
        }
    }
}

/// The slots, spelled out one at a time.
struct Slots<'a>(&'a Timetable);

impl Serialize for Slots<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.slots().iter().map(|calls| self.0.spell(calls)))
    }
}

/// The links of the bottleneck, spelled out one at a time.
struct WitnessLinks<'a>(&'a Outcome);

impl Serialize for WitnessLinks<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.each_witness_link())
    }
}

/// A schedule's JSON, with the answers to what was asked about it.
#[derive(Serialize)]
struct Extended<'a, S> {
    #[serde(flatten)]
    schedule: Json<S, Slots<'a>, WitnessLinks<'a>>,
    time_limit: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    strong: Option<Bounds>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slots_saved: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    moved: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    keeping_cost: Option<u32>,
    #[serde(flatten)]
    changes: Option<&'a Changes>,
    #[serde(skip_serializing_if = "Option::is_none")]
    device: Option<Name<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    calls: Option<Vec<Cell>>,
}

#[derive(Serialize)]
struct Bounds {
    lower: u32,
    status: Status,
    upper: Option<u32>,
}

impl Serialize for Timetable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.extended(&self.outcome).serialize(serializer)
    }
}

impl Timetable {
    /// Writes what it serializes as in JSON, only faster. `out` should be buffered.
    pub fn write_json(&self, out: impl std::io::Write) -> Result<(), Error> {
        let coloring = self.outcome.coloring();
        let solution = self.outcome.json(coloring.map(|_| json::Marker));
        Ok(json::write(out, &self.extended(solution), coloring)?)
    }

    fn extended<S>(&self, solution: S) -> Extended<'_, S> {
        let bounds =
            |of: &Outcome| Bounds { lower: of.lower(), status: of.status(), upper: of.upper() };
        let in_slot = |(slot, ends, channel)| Cell {
            slot,
            call: Call::new(self.outcome.graph(), ends, channel),
        };
        Extended {
            schedule: self.json(solution, Slots(self), WitnessLinks(&self.outcome)),
            time_limit: self.time_limit.map(|limit| limit.as_secs_f64()),
            strong: self.strong().map(bounds),
            slots_saved: self.slots_saved().map(|[least, _]| least),
            moved: self.moved(),
            keeping_cost: self.keeping_cost(),
            changes: self.changes(),
            device: self.device.map(|device| self.name(device)),
            calls: self.device.map(|_| self.calls_with_channels().map(in_slot).collect()),
        }
    }
}
