//! Prints one graph's result, for people or as JSON.

use super::exit::Exit;
use semistrong_formats::Printable;
use semistrong_graph::{Coloring, Name, NamedGraph};
use semistrong_solve::{Outcome, Reason, Status};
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
        out: &mut impl Write,
        named: &NamedGraph,
        outcome: &Outcome,
        asked: Option<u32>,
        read_as: Option<&str>,
    ) -> io::Result<()> {
        if self.json {
            write_json_fields(out, named, outcome)?;
            return out.write_all(b"}\n");
        }
        write_summary(out, named, outcome, asked)?;
        read_as.map_or(Ok(()), |read_as| writeln!(out, "  read as: {read_as}"))?;
        match &outcome.coloring {
            Some(coloring) if self.show_coloring => write_classes(out, named, coloring),
            _ => Ok(()),
        }
    }
}

/// The exit status that a result calls for.
pub fn exit_for(outcome: &Outcome) -> Exit {
    if outcome.status.is_exact() { Exit::Answered } else { Exit::Unfinished }
}

/// Writes a [`semistrong::Solution`] without building one, and without its closing brace.
pub fn write_json_fields(
    out: &mut impl Write,
    named: &NamedGraph,
    outcome: &Outcome,
) -> io::Result<()> {
    let graph = &named.graph;
    write!(
        out,
        r#"{{"kind":"{}","vertices":{},"edges":{},"max_degree":{},"status":"{}","lower":{},"upper":{},"lower_reason":"{}","coloring":"#,
        outcome.kind,
        graph.vertex_count(),
        graph.edge_count(),
        graph.max_degree(),
        outcome.status.name(),
        outcome.lower.value,
        outcome.upper().map_or("null".into(), |upper| upper.to_string()),
        outcome.lower.reason.name(),
    )?;
    let Some(coloring) = &outcome.coloring else { return out.write_all(b"null") };
    out.write_all(b"[")?;
    for (edge, &[u, v]) in graph.edges().iter().enumerate() {
        out.write_all(if edge == 0 { br#"{"u":"# } else { br#",{"u":"# })?;
        serde_json::to_writer(&mut *out, &named.name(u))?;
        out.write_all(br#","v":"#)?;
        serde_json::to_writer(&mut *out, &named.name(v))?;
        out.write_all(br#","color":"#)?;
        out.write_all(itoa::Buffer::new().format(coloring.colors[edge] + 1).as_bytes())?;
        if let Some(callees) = &coloring.callees {
            out.write_all(br#","callee":"#)?;
            serde_json::to_writer(&mut *out, &named.name(callees[edge]))?;
        }
        out.write_all(b"}")?;
    }
    out.write_all(b"]")
}

/// A count with its noun.
pub fn counted(count: impl TryInto<u64>, one: &str, several: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {}", if count == 1 { one } else { several })
}

/// A name with control characters spelled out, so that it cannot steer a terminal.
pub fn plain(name: Name) -> String {
    Printable(name).to_string()
}

/// The size of a graph in words.
pub fn describe_graph(named: &NamedGraph) -> String {
    let graph = &named.graph;
    let (vertices, edges) = (
        counted(graph.vertex_count(), "vertex", "vertices"),
        counted(graph.edge_count(), "edge", "edges"),
    );
    format!("{vertices}, {edges}, maximum degree {}", graph.max_degree())
}

/// Why the lower bound holds, in words.
pub fn describe_reason(named: &NamedGraph, outcome: &Outcome) -> String {
    let (value, fewer) = (outcome.lower.value, outcome.lower.value.saturating_sub(1));
    let part = |count: usize| match named.graph.edge_count() {
        all if all == count => format!("all {all} edges"),
        _ => format!("{count} of the edges"),
    };
    match &outcome.lower.reason {
        Reason::Degree(None) => "there are no edges".into(),
        Reason::Degree(Some(v)) => {
            format!("vertex {} has {}", plain(named.name(*v)), counted(value, "edge", "edges"))
        }
        Reason::Clique(_) => format!("no two of some {value} edges can share a color"),
        Reason::Overfull(vertices) => {
            format!("some {} vertices span more edges than {fewer} colors can hold", vertices.len())
        }
        Reason::Reported => {
            format!("the outside solver reports that {fewer} colors are too few (not checked)")
        }
        Reason::Path(_) => "two colors suffice only for paths on at most 5 vertices".into(),
        Reason::Tree(_) => {
            format!("the exact tree algorithm shows that {fewer} colors are too few")
        }
        Reason::Weights(weighting) if weighting.weights.iter().all(|&weight| weight == 1) => {
            format!(
                "one color fits at most {} among {}",
                weighting.heaviest,
                part(weighting.edges.len())
            )
        }
        Reason::Weights(weighting) => format!(
            "weights on {} total {}, and one color holds at most {}",
            part(weighting.edges.len()),
            weighting.weights.iter().sum::<u32>(),
            weighting.heaviest
        ),
        Reason::Cover(_) => format!(
            "{fewer} color classes would all be heavy, and no {fewer} heavy ones cover the edges"
        ),
        Reason::Sat(refutation) => {
            format!("SAT refutes {fewer} colors for {}", part(refutation.question.edges.len()))
        }
        Reason::Search(edges) => {
            format!("exhaustive search refutes {fewer} colors for {}", part(edges.len()))
        }
    }
}

fn write_summary(
    out: &mut impl Write,
    named: &NamedGraph,
    outcome: &Outcome,
    asked: Option<u32>,
) -> io::Result<()> {
    let (kind, lower, upper) = (outcome.kind, outcome.lower.value, outcome.upper().unwrap_or(0));
    let asked = counted(asked.unwrap_or(upper), "color", "colors");
    match outcome.status {
        Status::Optimal => writeln!(out, "{kind} chromatic index: {upper} (optimal)"),
        Status::Bounded => writeln!(
            out,
            "{kind} chromatic index: between {lower} and {upper} (stopped before the bounds met)"
        ),
        Status::Colorable => {
            writeln!(out, "{kind} coloring with {asked}: yes, found one with {upper}")
        }
        Status::NotColorable => writeln!(out, "{kind} coloring with {asked}: no"),
        _ => writeln!(out, "{kind} coloring with {asked}: unknown (stopped before the answer)"),
    }?;
    writeln!(out, "  graph: {}", describe_graph(named))?;
    writeln!(out, "  lower bound {lower}: {}", describe_reason(named, outcome))
}

fn write_classes(out: &mut impl Write, named: &NamedGraph, coloring: &Coloring) -> io::Result<()> {
    let mut sorted: Vec<(u32, u32)> = coloring.colors.iter().copied().zip(0..).collect();
    sorted.sort_unstable();
    for class in sorted.chunk_by(|a, b| a.0 == b.0) {
        let pair = |&(_, edge): &(u32, u32)| match coloring
            .callees
            .as_ref()
            .map(|callees| callees[edge as usize])
        {
            Some(callee) => [named.graph.other_end(edge, callee), callee]
                .map(|v| plain(named.name(v)))
                .join(" -> "),
            None => named.graph.ends(edge).map(|v| plain(named.name(v))).join(" -- "),
        };
        writeln!(
            out,
            "  color {}: {}",
            class[0].0 + 1,
            class.iter().map(pair).collect::<Vec<_>>().join(", ")
        )?;
    }
    Ok(())
}
