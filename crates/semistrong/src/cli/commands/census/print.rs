//! The totals of a census or a pick.

use crate::cli::output::Output;
use crate::cli::words::counted;
use anyhow::Result;
use semistrong::census::{Record, Tally};
use std::io::{self, Write};

/// The length of the longest bar.
const BAR: u128 = 40;

pub fn report(record: &Record, json: bool, out: Output) -> Result<()> {
    out.write_with(|out| if json { out.write_json(record) } else { Ok(summary(record, out)?) })
}

fn summary(record: &Record, out: &mut dyn Write) -> io::Result<()> {
    for group in &record.groups {
        let order = group.order.map(|order| format!("order {order}"));
        let delta = group.delta.map(|delta| format!("Δ = {delta}"));
        let title: Vec<_> = order.into_iter().chain(delta).collect();
        histogram(&title.join(", "), &group.tally, out)?;
        writeln!(out)?;
    }
    let shard = record.shard.map(|shard| format!(", shard {shard}")).unwrap_or_default();
    let title =
        if record.plan.pick { "pick".into() } else { format!("{} index", record.plan.kind) };
    histogram(&format!("{title}{shard}"), &record.total, out)?;
    if let Some(filter) = &record.plan.filter {
        writeln!(out, "matched: {} ({filter})", record.matched)?;
    }
    if record.has_stopped_at_first() {
        writeln!(out, "stopped at the first hit, as asked")?;
    }
    for file in &record.unresolved_files {
        writeln!(out, "unresolved graphs saved in {file}")?;
    }
    if !record.finished {
        writeln!(out, "UNFINISHED: these are the totals of only the start of the input")?;
    }
    Ok(())
}

fn histogram(title: &str, tally: &Tally, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "{title}: {}, {} unresolved",
        counted(tally.graphs, "graph", "graphs"),
        tally.unresolved
    )?;
    let Some((lowest, highest)) = tally.extremes() else { return Ok(()) };
    let most = tally.histogram.values().copied().max().unwrap_or(0).max(1);
    let width = most.to_string().len().max("graphs".len());
    writeln!(out, "index  {:>width$}", "graphs")?;
    for (index, &count) in &tally.histogram {
        let bar = "#".repeat((BAR * u128::from(count)).div_ceil(most.into()) as usize);
        writeln!(out, "{index:>5}  {count:>width$}  {bar}")?;
    }
    let ends =
        [("lowest", lowest, &tally.lowest_examples), ("highest", highest, &tally.highest_examples)];
    for (end, index, examples) in ends.into_iter().filter(|end| !end.2.is_empty()) {
        writeln!(out, "{end} ({index}): {}", examples.join(" "))?;
    }
    Ok(())
}
