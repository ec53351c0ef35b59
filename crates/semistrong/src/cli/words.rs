//! Pieces of text for people.

use semistrong::Graph;
use semistrong::files::Printable;
use std::fmt::Display;
use std::io::{self, Write};

/// Prints a warning on standard error.
pub fn warn(text: &str) {
    let _ = writeln!(io::stderr(), "warning: {text}");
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

/// An edge, as an arrow if its second end is a callee.
pub fn describe_edge(ends: [impl Display; 2], has_callee: bool) -> String {
    let [u, v] = ends.map(Printable);
    format!("{u} {} {v}", if has_callee { "->" } else { "--" })
}
