//! What a schedule comes to, for people.

use crate::cli::words::{
    counted, describe_edge, describe_links, has_direction, on_channel, write_witness_links,
};
use semistrong::Status;
use semistrong::files::Printable;
use semistrong::schedule::{Cell, Timetable};
use std::io::{self, Write};
use std::time::Duration;

/// It names no more devices than this; JSON has them all.
const NAMED_DEVICES: usize = 30;

pub const CHOSEN_ROUTES: &str =
    "routes: a tree of fewest hops; the lower bound holds only for this tree";

pub struct Summary<'a> {
    pub timetable: &'a Timetable,
    /// The value of `--slots`.
    pub asked: Option<u32>,
    pub has_chosen_routes: bool,
    pub time_limit: Duration,
    pub read_as: &'a str,
}

fn slots(count: u32) -> String {
    counted(count, "slot", "slots")
}

impl Summary<'_> {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (timetable, graph) = (self.timetable, self.timetable.outcome().graph());
        writeln!(out, "{}", self.verdict())?;
        if self.has_chosen_routes {
            writeln!(out, "  {CHOSEN_ROUTES}")?;
        }
        if let Some(latency) = timetable.latency() {
            let packets = counted(latency.packets, "packet", "packets");
            writeln!(
                out,
                "  latency: mean {:.1} slots, worst {}, over {packets}",
                latency.mean, latency.worst
            )?;
        }
        self.moves(out)?;
        let devices = counted(graph.vertex_count(), "device", "devices");
        let links = match graph.has_links() {
            true => format!(
                "{} within hearing, {}",
                counted(graph.heard_pairs(), "pair", "pairs"),
                describe_links(graph)
            ),
            false => {
                format!("{}, at most {} at one device", describe_links(graph), graph.max_degree())
            }
        };
        writeln!(out, "  network: {devices}, {links}")?;
        writeln!(
            out,
            "  time limit: {} s (--time-limit changes it)",
            self.time_limit.as_secs_f64()
        )?;
        self.bottleneck(out)?;
        self.comparison(out)?;
        writeln!(out, "  read as: {}", self.read_as)?;
        self.changes(out)
    }

    fn verdict(&self) -> String {
        let (outcome, length) = (self.timetable.outcome(), slots(self.timetable.length()));
        let lower = outcome.lower();
        match (outcome.status(), self.asked.map(slots)) {
            _ if outcome.is_uncolorable() => "no schedule exists".into(),
            (Status::Colorable, Some(asked)) => {
                format!("a frame of {asked}: yes, found one with {length}")
            }
            (Status::NotColorable, Some(asked)) => {
                format!("a frame of {asked}: no, at least {lower} are needed")
            }
            (_, Some(asked)) => format!("a frame of {asked}: unknown (stopped before the answer)"),
            (Status::Optimal, None) => format!("{length}, proved optimal"),
            (Status::Unknown, None) => {
                "no schedule found: stopped before it was known whether the lists can be met".into()
            }
            _ if self.timetable.is_finished() => {
                format!("{length}, where a new schedule would take {lower}")
            }
            _ => format!("{length}, not proved optimal: at least {lower} are needed"),
        }
    }

    fn moves(&self, out: &mut dyn Write) -> io::Result<()> {
        let (timetable, graph) = (self.timetable, self.timetable.outcome().graph());
        let Some(moved) = timetable.moved().filter(|_| timetable.changes().is_some()) else {
            return Ok(());
        };
        let moved = match graph.calls().len() > graph.link_count() {
            true => counted(moved, "call", "calls"),
            false => counted(moved, "link", "links"),
        };
        let place = if graph.channels().is_some() { "slot or channel" } else { "slot" };
        let cost = timetable.keeping_cost().map(|cost| {
            format!(
                "; keeping the rest costs {}",
                if cost == 0 { "no slot".into() } else { slots(cost) }
            )
        });
        writeln!(out, "  moved: {moved} to another {place}{}", cost.unwrap_or_default())
    }

    fn bottleneck(&self, out: &mut dyn Write) -> io::Result<()> {
        let (outcome, devices) = (self.timetable.outcome(), self.timetable.bottleneck());
        writeln!(out, "  bottleneck: {}", outcome.explain_bottleneck())?;
        write_witness_links(out, outcome)?;
        let name = |&device: &u32| Printable(outcome.graph().name(device)).to_string();
        let mut shown: Vec<_> = devices.iter().take(NAMED_DEVICES).map(name).collect();
        if devices.len() > NAMED_DEVICES {
            shown.push(format!("and {} more", devices.len() - NAMED_DEVICES));
        }
        if shown.is_empty() { Ok(()) } else { writeln!(out, "  its devices: {}", shown.join(", ")) }
    }

    fn comparison(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some(strong) = self.timetable.strong() else { return Ok(()) };
        let span = |[least, most]: [u32; 2]| match least == most {
            _ if strong.upper().is_none() => format!("at least {}", slots(least)),
            true => slots(least),
            false => format!("{least} to {most} slots"),
        };
        match self.timetable.slots_saved() {
            Some(saved) => {
                let [needs, saved] =
                    [[strong.lower(), strong.upper().unwrap_or(u32::MAX)], saved].map(span);
                writeln!(out, "  strong coloring needs {needs}: this schedule saves {saved}")
            }
            None if strong.is_uncolorable() => writeln!(out, "  no strong coloring exists"),
            None => Ok(()),
        }
    }

    fn changes(&self, out: &mut dyn Write) -> io::Result<()> {
        let Some((changes, coloring)) =
            self.timetable.changes().zip(self.timetable.outcome().coloring())
        else {
            return Ok(());
        };
        for (verb, cells) in [("remove", &changes.removed), ("add", &changes.added)] {
            writeln!(out, "  to {verb}: {}", counted(cells.len(), "cell", "cells"))?;
            for Cell { slot, call, .. } in cells {
                let edge = describe_edge([&call.caller, &call.callee], has_direction(coloring));
                writeln!(out, "    slot {slot}: {edge}{}", on_channel(call.channel))?;
            }
        }
        Ok(())
    }
}
