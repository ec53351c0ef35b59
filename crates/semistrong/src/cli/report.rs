//! Prints one graph's result, for people or as JSON.

use super::output::Output;
use super::words::{
    counted, describe_edge, describe_graph, describe_links, has_direction, on_channel,
    write_witness_links,
};
use anyhow::Result;
use semistrong::{Coloring, Outcome, Status};
use std::io::{self, Write};

/// How to print results.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub struct ReportArgs {
    /// Print one JSON object for each graph, with the coloring
    #[arg(long)]
    pub json: bool,
    /// Print the color classes under the summary, as caller -> callee
    #[arg(long, conflicts_with = "json")]
    pub show_coloring: bool,
}

impl ReportArgs {
    /// Prints a result. `asked` is the value of `--colors`, and `read_as` is for a graph from a file.
    pub fn write(
        self,
        out: &mut Output,
        outcome: &Outcome,
        asked: Option<u32>,
        read_as: Option<&str>,
    ) -> Result<()> {
        if self.json {
            outcome.write_json(&mut *out)?;
            return Ok(out.write_all(b"\n")?);
        }
        write_summary(out, outcome, asked)?;
        read_as.map_or(Ok(()), |read_as| writeln!(out, "  read as: {read_as}"))?;
        match outcome.coloring() {
            Some(coloring) if self.show_coloring => Ok(write_classes(out, coloring)?),
            _ => Ok(()),
        }
    }
}

fn write_summary(out: &mut impl Write, outcome: &Outcome, asked: Option<u32>) -> io::Result<()> {
    let (kind, lower, upper) = (outcome.kind(), outcome.lower(), outcome.upper().unwrap_or(0));
    let (is_index, graph) = (asked.is_none(), outcome.graph());
    let asked = counted(asked.unwrap_or(upper), "color", "colors");
    let is_frame = graph.is_convergecast() || graph.channels().is_some_and(|count| count > 1);
    let sought = if is_frame { "frame length" } else { "chromatic index" };
    match outcome.status() {
        Status::Optimal => writeln!(out, "{kind} {sought}: {upper} (optimal)"),
        Status::Bounded => writeln!(
            out,
            "{kind} {sought}: between {lower} and {upper} (stopped before the bounds met)"
        ),
        Status::Colorable => {
            writeln!(out, "{kind} coloring with {asked}: yes, found one with {upper}")
        }
        Status::NotColorable if is_index => writeln!(out, "{kind} coloring: none exists"),
        Status::Unknown if is_index => {
            writeln!(out, "{kind} coloring: unknown (stopped before the lists were met)")
        }
        Status::NotColorable => writeln!(out, "{kind} coloring with {asked}: no"),
        _ => writeln!(out, "{kind} coloring with {asked}: unknown (stopped before the answer)"),
    }?;
    writeln!(out, "  graph: {}", describe_graph(graph))?;
    if graph.has_links() {
        writeln!(out, "  to color: {}", describe_links(graph))?;
    }
    if outcome.is_uncolorable() {
        writeln!(out, "  {}:", outcome.explain_lower())?;
        return write_witness_links(out, outcome);
    }
    writeln!(out, "  lower bound {lower}: {}", outcome.explain_lower())
}

fn write_classes(out: &mut impl Write, coloring: &Coloring) -> io::Result<()> {
    let edge = |(ends, channel): ([u32; 2], _)| {
        describe_edge(ends.map(|v| coloring.graph().name(v)), has_direction(coloring))
            + &on_channel(channel)
    };
    (1..).zip(coloring.classes_with_channels()).filter(|(_, class)| !class.is_empty()).try_for_each(
        |(color, class)| {
            writeln!(
                out,
                "  color {color}: {}",
                Vec::from_iter(class.into_iter().map(edge)).join(", ")
            )
        },
    )
}
