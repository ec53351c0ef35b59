//! Pieces of text for people.

use super::terminal::harmless;
use semistrong::files::Printable;
use semistrong::{Coloring, Graph, Outcome};
use std::fmt::Display;
use std::io::{self, Write};

/// Prints a warning on standard error.
pub fn warn(text: &str) {
    let _ = writeln!(io::stderr(), "warning: {}", harmless(text));
}

/// A count with its noun.
pub fn counted(count: impl TryInto<u64>, one: &str, several: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{count} {}", if count == 1 { one } else { several })
}

/// The size of a graph.
pub fn describe_graph(graph: &Graph) -> String {
    let vertices = counted(graph.vertex_count(), "vertex", "vertices");
    let edges = counted(graph.edge_count(), "edge", "edges");
    format!("{vertices}, {edges}, maximum degree {}", graph.max_degree())
}

/// The size of what is to be colored in a graph with links.
pub fn describe_links(graph: &Graph) -> String {
    let links = counted(graph.link_count(), "link", "links");
    let (calls, hops) = (graph.calls().len(), graph.interference_hops());
    let details = [
        (calls != graph.link_count()).then(|| format!(" with a demand of {calls}")),
        graph.is_convergecast().then(|| ", in the order of their routes".into()),
        graph.channels().map(|count| format!(", on {}", counted(count, "channel", "channels"))),
        (hops > 1).then(|| format!(", with interference over {hops} hops")),
    ];
    details.into_iter().flatten().fold(links, |text, detail| text + &detail)
}

/// Lists the links of the lower bound's witness, such as those that cannot all be served.
pub fn write_witness_links(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    /// JSON has them all.
    const NAMED_LINKS: usize = 30;
    let mut links = outcome.each_witness_link();
    for link in links.by_ref().take(NAMED_LINKS) {
        writeln!(out, "    {}", Printable(link))?;
    }
    match links.len() {
        0 => Ok(()),
        more => writeln!(out, "    and {more} more"),
    }
}

/// Whether the edges of a coloring lead from one end to the other.
pub fn has_direction(coloring: &Coloring) -> bool {
    coloring.callees().is_some() || coloring.graph().is_convergecast()
}

/// What follows a call to name its channel, if it has one.
pub fn on_channel(channel: Option<u32>) -> String {
    channel.map_or_else(String::new, |channel| format!(" (channel {channel})"))
}

/// An edge, as an arrow to its callee if it has one.
pub fn describe_call([u, v]: [&str; 2], callee: Option<&str>) -> String {
    describe_edge(if callee == Some(u) { [v, u] } else { [u, v] }, callee.is_some())
}

/// An edge, as an arrow if its second end is a callee.
pub fn describe_edge(ends: [impl Display; 2], has_callee: bool) -> String {
    let [u, v] = ends.map(Printable);
    format!("{u} {} {v}", if has_callee { "->" } else { "--" })
}
