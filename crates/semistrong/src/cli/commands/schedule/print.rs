//! Prints a schedule as a summary, a table or CSV.

use crate::cli::words::{counted, describe_links, write_unservable};
use semistrong::Status;
use semistrong::files::{CsvField, Printable};
use semistrong::schedule::Timetable;
use std::io::{self, Write};
use std::time::Duration;

/// The summary names no more devices than this; JSON has them all.
const NAMED_DEVICES: usize = 30;
const TABLE_WIDTH: usize = 100;

pub fn summary(
    timetable: &Timetable,
    time_limit: Duration,
    read_as: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (outcome, length) = (timetable.outcome(), counted(timetable.length(), "slot", "slots"));
    let lower = outcome.lower();
    match outcome.status() {
        Status::Optimal => writeln!(out, "{length}, proved optimal"),
        Status::NotColorable => writeln!(out, "no schedule exists"),
        Status::Unknown => writeln!(
            out,
            "no schedule found: stopped before it was known whether the lists can be met"
        ),
        _ if timetable.is_finished() => {
            writeln!(out, "{length}, where a new schedule would take {lower}")
        }
        _ => writeln!(out, "{length}, not proved optimal: at least {lower} are needed"),
    }?;
    if let Some((moved, cost)) = timetable.moved().zip(timetable.keeping_cost()) {
        let cost = if cost == 0 { "no slot".into() } else { counted(cost, "slot", "slots") };
        let unit = if outcome.graph().calls().len() > outcome.graph().link_count() {
            ["call", "calls"]
        } else {
            ["link", "links"]
        };
        writeln!(
            out,
            "  moved: {} to another slot; keeping the rest costs {cost}",
            counted(moved, unit[0], unit[1])
        )?;
    }
    let graph = outcome.graph();
    let devices = counted(graph.vertex_count(), "device", "devices");
    let links = counted(graph.edge_count(), "link", "links");
    match graph.has_links() {
        true => writeln!(
            out,
            "  network: {devices}, {} within hearing, {}",
            counted(graph.edge_count(), "pair", "pairs"),
            describe_links(graph)
        ),
        false => writeln!(
            out,
            "  network: {devices}, {links}, at most {} at one device",
            graph.max_degree()
        ),
    }?;
    writeln!(out, "  time limit: {} s (--time-limit changes it)", time_limit.as_secs_f64())?;
    writeln!(out, "  bottleneck: {}", outcome.explain_bottleneck())?;
    write_unservable(out, outcome)?;
    let devices = timetable.bottleneck();
    let name = |&device: &u32| Printable(graph.name(device)).to_string();
    let mut shown: Vec<_> = devices.iter().take(NAMED_DEVICES).map(name).collect();
    if devices.len() > NAMED_DEVICES {
        shown.push(format!("and {} more", devices.len() - NAMED_DEVICES));
    }
    if !shown.is_empty() {
        writeln!(out, "  its devices: {}", shown.join(", "))?;
    }
    if let Some((strong, saved)) = timetable.strong().zip(timetable.slots_saved()) {
        let span = |[least, most]: [u32; 2]| match least == most {
            _ if strong.upper().is_none() => {
                format!("at least {}", counted(least, "slot", "slots"))
            }
            true => counted(least, "slot", "slots"),
            false => format!("{least} to {most} slots"),
        };
        let [needs, saved] =
            [[strong.lower(), strong.upper().unwrap_or(u32::MAX)], saved].map(span);
        writeln!(out, "  strong coloring needs {needs}: this schedule saves {saved}")?;
    } else if timetable.strong().is_some_and(|strong| strong.is_uncolorable()) {
        writeln!(out, "  no strong coloring exists")?;
    }
    writeln!(out, "  read as: {read_as}")
}

pub fn table(timetable: &Timetable, out: &mut dyn Write) -> io::Result<()> {
    let name = |v| Printable(timetable.outcome().graph().name(v));
    if timetable.outcome().coloring().is_none() {
        return Ok(());
    } else if let Some(device) = timetable.device() {
        let mut actions = vec!["idle".to_owned(); timetable.length() as usize];
        for (slot, [caller, callee]) in timetable.calls() {
            actions[slot as usize - 1] = match caller == device {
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
    for (slot, [caller, callee]) in timetable.calls() {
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

pub fn csv(timetable: &Timetable, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "slot,caller,callee")?;
    timetable.calls().try_for_each(|(slot, call)| {
        let [caller, callee] = call.map(|v| CsvField(timetable.outcome().graph().name(v)));
        writeln!(out, "{slot},{caller},{callee}")
    })
}
