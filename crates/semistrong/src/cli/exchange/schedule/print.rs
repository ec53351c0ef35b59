//! Prints a schedule as a table, CSV or JSON.

use crate::cli::report::{counted, write_json_fields};
use semistrong::schedule::{bottleneck, savings, slots};
use semistrong_formats::{CsvField, Printable};
use semistrong_graph::{Name, NamedGraph, Vertex};
use semistrong_solve::{Outcome, Reason};
use serde::Serialize;
use serde_json::json;
use std::io::{self, Write};

/// The summary names no more devices than this; JSON has them all.
const NAMED_DEVICES: usize = 30;
const TABLE_WIDTH: usize = 100;

/// A schedule, and what was asked about it.
pub struct Plan {
    pub outcome: Outcome,
    pub strong: Option<Outcome>,
    pub device: Option<Vertex>,
    /// In seconds.
    pub time_limit: f64,
}

#[derive(Serialize)]
struct Call<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    slot: Option<usize>,
    caller: Name<'a>,
    callee: Name<'a>,
}

/// Why no schedule is shorter than the lower bound, in terms of devices and links.
pub fn describe_bottleneck(named: &NamedGraph, outcome: &Outcome) -> String {
    let needed = outcome.lower.value;
    match &outcome.lower.reason {
        Reason::Degree(None) => "none, since there are no links".into(),
        Reason::Degree(Some(v)) => {
            format!("device {} has {}", Printable(named.name(*v)), counted(needed, "link", "links"))
        }
        Reason::Clique(_) => format!("{needed} links of which no two can share a slot"),
        reason => format!(
            "{} links that together need {needed} slots",
            reason.witness(&named.graph).len()
        ),
    }
}

impl Plan {
    /// Each call with its slot, counted from 1; with a device, only its own.
    fn calls(&self, named: &NamedGraph) -> impl Iterator<Item = (usize, [Vertex; 2])> {
        let all = (1..)
            .zip(slots(named, &self.outcome))
            .flat_map(|(slot, calls)| calls.into_iter().map(move |call| (slot, call)));
        all.filter(|(_, call)| self.device.is_none_or(|device| call.contains(&device)))
    }

    fn length(&self) -> u32 {
        self.outcome.upper().unwrap_or(0)
    }

    pub fn write_summary(
        &self,
        named: &NamedGraph,
        read_as: &str,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (graph, length) = (&named.graph, counted(self.length(), "slot", "slots"));
        match self.outcome.status.is_exact() {
            true => writeln!(out, "{length}, proved optimal")?,
            false => writeln!(
                out,
                "{length}, not proved optimal: at least {} are needed",
                self.outcome.lower.value
            )?,
        }
        let (devices, links) = (
            counted(graph.vertex_count(), "device", "devices"),
            counted(graph.edge_count(), "link", "links"),
        );
        writeln!(
            out,
            "  network: {devices}, {links}, at most {} at one device",
            graph.max_degree()
        )?;
        writeln!(out, "  time limit: {} s (--time-limit changes it)", self.time_limit)?;
        writeln!(out, "  bottleneck: {}", describe_bottleneck(named, &self.outcome))?;
        let devices = bottleneck(named, &self.outcome);
        let mut shown: Vec<_> = devices
            .iter()
            .take(NAMED_DEVICES)
            .map(|&v| Printable(named.name(v)).to_string())
            .collect();
        shown.extend(
            (devices.len() > NAMED_DEVICES)
                .then(|| format!("and {} more", devices.len() - NAMED_DEVICES)),
        );
        if !shown.is_empty() {
            writeln!(out, "  its devices: {}", shown.join(", "))?;
        }
        if let Some(strong) = &self.strong {
            let span = |[least, most]: [u32; 2]| match least == most {
                true => counted(least, "slot", "slots"),
                false => format!("{least} to {most} slots"),
            };
            let [needs, saved] = [0, self.length()].map(|slots| span(savings(slots, strong)));
            writeln!(out, "  strong coloring needs {needs}: this schedule saves {saved}")?;
        }
        writeln!(out, "  read as: {read_as}")
    }

    pub fn write_table(&self, named: &NamedGraph, out: &mut dyn Write) -> io::Result<()> {
        let name = |v| Printable(named.name(v));
        if let Some(device) = self.device {
            let mut actions = vec!["idle".to_owned(); self.length() as usize];
            for (slot, [caller, callee]) in self.calls(named) {
                actions[slot - 1] = match caller == device {
                    true => format!("calls {}", name(callee)),
                    false => format!("is called by {}", name(caller)),
                };
            }
            writeln!(out, "\nslot  device {}", name(device))?;
            return (1..)
                .zip(actions)
                .try_for_each(|(slot, action)| writeln!(out, "{slot:>4}  {action}"));
        }
        write!(out, "\nslot  caller -> callee")?;
        let (mut current, mut width) = (0, 0);
        for (slot, [caller, callee]) in self.calls(named) {
            let call = format!("{} -> {}", name(caller), name(callee));
            width += call.len() + 2;
            if std::mem::replace(&mut current, slot) != slot {
                write!(out, "\n{slot:>4}  {call}")?;
            } else if width > TABLE_WIDTH {
                write!(out, ",\n      {call}")?;
            } else {
                write!(out, ", {call}")?;
                continue;
            }
            width = call.len() + 7;
        }
        writeln!(out)
    }

    pub fn write_csv(&self, named: &NamedGraph, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "slot,caller,callee")?;
        self.calls(named).try_for_each(|(slot, call)| {
            let [caller, callee] = call.map(|v| CsvField(named.name(v)));
            writeln!(out, "{slot},{caller},{callee}")
        })
    }

    /// The fields of a [`semistrong::schedule::Schedule`], and those that flags ask for.
    pub fn write_json(&self, named: &NamedGraph, mut out: &mut dyn Write) -> io::Result<()> {
        let call = |slot, [caller, callee]: [Vertex; 2]| Call {
            slot,
            caller: named.name(caller),
            callee: named.name(callee),
        };
        write_json_fields(&mut out, named, &self.outcome)?;
        let slots = slots(named, &self.outcome)
            .into_iter()
            .map(|calls| Vec::from_iter(calls.into_iter().map(|ends| call(None, ends))));
        write_field(out, "slots", &Vec::from_iter(slots))?;
        write_field(
            out,
            "bottleneck",
            &Vec::from_iter(bottleneck(named, &self.outcome).into_iter().map(|v| named.name(v))),
        )?;
        write_field(out, "time_limit", &self.time_limit)?;
        if let Some(strong) = &self.strong {
            write_field(
                out,
                "strong",
                &json!({"status": strong.status, "lower": strong.lower.value, "upper": strong.upper()}),
            )?;
            write_field(out, "slots_saved", &savings(self.length(), strong)[0])?;
        }
        if let Some(device) = self.device {
            write_field(out, "device", &named.name(device))?;
            write_field(
                out,
                "calls",
                &Vec::from_iter(self.calls(named).map(|(slot, ends)| call(Some(slot), ends))),
            )?;
        }
        writeln!(out, "}}")
    }
}

fn write_field(out: &mut dyn Write, key: &str, value: &impl Serialize) -> io::Result<()> {
    write!(out, ",\"{key}\":")?;
    Ok(serde_json::to_writer(out, value)?)
}
