//! The calls of a schedule, as a table for people or as CSV.

use crate::cli::words::{describe_edge, has_direction, on_channel};
use semistrong::files::{CsvField, Printable};
use semistrong::schedule::Timetable;
use std::io::{self, Write};

const TABLE_WIDTH: usize = 100;

pub fn for_people(timetable: &Timetable, out: &mut dyn Write) -> io::Result<()> {
    let Some(coloring) = timetable.outcome().coloring() else { return Ok(()) };
    let (name, is_directed) = (|v| coloring.graph().name(v), has_direction(coloring));
    if let Some(device) = timetable.device() {
        let mut actions = vec!["idle".to_owned(); timetable.length() as usize];
        for (slot, [caller, callee], channel) in timetable.calls_with_channels() {
            let (verb, other) =
                if caller == device { ("calls", callee) } else { ("is called by", caller) };
            let verb = if is_directed { verb } else { "with" };
            actions[slot as usize - 1] =
                format!("{verb} {}{}", Printable(name(other)), on_channel(channel));
        }
        writeln!(out, "\nslot  device {}", Printable(name(device)))?;
        return (1..)
            .zip(actions)
            .try_for_each(|(slot, action)| writeln!(out, "{slot:>4}  {action}"));
    }
    write!(out, "\nslot  {}", if is_directed { "caller -> callee" } else { "links" })?;
    let (mut current, mut width) = (0, 0);
    for (slot, ends, channel) in timetable.calls_with_channels() {
        let call = describe_edge(ends.map(name), is_directed) + &on_channel(channel);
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
    let graph = timetable.outcome().graph();
    writeln!(
        out,
        "slot,caller,callee{}",
        if graph.channels().is_some() { ",channel" } else { "" }
    )?;
    timetable.calls_with_channels().try_for_each(|(slot, ends, channel)| {
        let [caller, callee] = ends.map(|v| CsvField(graph.name(v)));
        let channel = channel.map_or_else(String::new, |channel| format!(",{channel}"));
        writeln!(out, "{slot},{caller},{callee}{channel}")
    })
}
