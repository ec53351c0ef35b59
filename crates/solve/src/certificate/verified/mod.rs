//! Restates a certificate for the checker in `lean/`, which has fewer rules.
//!
//! Nothing here is trusted, and nothing is judged: a false certificate gives a proof that the checker
//! rejects. `docs/reference/verified-format.md` describes what is written.

mod lrat;
mod part;
mod reason;
mod sat;
mod weights;

use crate::options::Options;
use part::Part;
use semistrong_check::Rejection;
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::{Claim, Entry};
use semistrong_graph::{Graph, Kind, color_count, color_ranks};
use std::io::{self, BufRead, Write};

/// The first line of a proof, with the version of its format.
const HEADER: &str = "semistrong-proof 1";

/// Why no proof was written.
#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    /// The certificate is unreadable or false, or the checker cannot take it.
    #[error(transparent)]
    Certificate(#[from] Rejection),
    /// Writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

type Exported<T = ()> = Result<T, ExportError>;

fn malformed(cause: impl ToString) -> ExportError {
    Rejection::False(cause.to_string()).into()
}

fn untranslatable(cause: impl ToString) -> ExportError {
    Rejection::Unfinished(cause.to_string()).into()
}

/// Writes the proof for an entry, whose further lines come next. A reason that the checker has no rule
/// for is replaced by a search within the limits of `options`.
pub fn export(
    entry: Entry,
    lines: &mut Lines<impl BufRead>,
    options: &Options,
    out: &mut dyn Write,
) -> Exported {
    let lower = covered_bound(&entry)?;
    let Entry { kind, vertices, edges, colors, reason, .. } = entry;
    let count = edges.len();
    let (graph, _) = Graph::simplify(vertices.len(), edges).map_err(malformed)?;
    if graph.edge_count() != count {
        return Err(malformed("the graph has loops or repeated edges"));
    } else if colors.as_ref().is_some_and(|colors| colors.len() != count) {
        return Err(malformed("there is not one color for each edge"));
    }
    writeln!(out, "{HEADER}\nkind {kind}\nlower {lower}")?;
    write_graph(&graph, &vertices, colors, out)?;
    let options = Options { kind, ..options.clone() };
    let (stop, vertices) = (options.stop(&graph), graph.vertices().collect());
    let whole = Part { graph: &graph, vertices, options: &options, stop: &stop };
    reason::write(&whole, lower, reason, lines, out)?;
    Ok(writeln!(out, "end")?)
}

/// The entry's lower bound, if the checker's theorem speaks of its question.
fn covered_bound(entry: &Entry) -> Exported<u32> {
    let not_covered =
        |what: &str| untranslatable(format!("the verified checker does not cover {what}"));
    match (entry.kind, &entry.claim) {
        _ if entry.links.is_some() || entry.frame.is_some() => Err(not_covered("links")),
        (Kind::Proper | Kind::Semistrong | Kind::Strong, &Claim::Lower(lower)) => Ok(lower),
        (Kind::Proper | Kind::Semistrong | Kind::Strong, _) => {
            Err(not_covered("gadgets or lemmas"))
        }
        (kind, _) => Err(not_covered(&format!("the {kind} kind"))),
    }
}

/// Writes the upper bound, the names, and the edges with their colors numbered from 0.
fn write_graph(
    graph: &Graph,
    names: &[String],
    colors: Option<Vec<u32>>,
    out: &mut dyn Write,
) -> Exported {
    let is_word = |name: &&String| {
        !name.is_empty() && !name.starts_with('#') && name.bytes().all(|byte| byte > b' ')
    };
    if let Some(name) = names.iter().find(|name| !is_word(name)) {
        return Err(untranslatable(format!(
            "a plain edge list cannot have the name {name:?}; convert the graph to graph6, and solve that"
        )));
    }
    let colors = colors.as_deref().map(color_ranks);
    if let Some(colors) = &colors {
        writeln!(out, "upper {}", color_count(colors))?;
    }
    writeln!(out, "names {} {}\nedges {}", names.len(), names.join(" "), graph.edge_count())?;
    let colors = colors.into_iter().flatten().chain(std::iter::repeat(0));
    for ([u, v], color) in graph.edges().iter().zip(colors) {
        writeln!(out, "{u} {v} {color}")?;
    }
    Ok(())
}
