//! Looks for gadgets.

use super::check_degree;
use crate::{Error, Graph, Options};
use semistrong_formats::write_graph6;
use semistrong_harness::gadget::Search;
use semistrong_reduce::Shape;
use serde::Serialize;

/// Each pair of vertices takes a SAT call, so larger graphs are a mistake.
const MAX_ORDER: usize = 500;

/// Which gadgets to look for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Criteria {
    /// The degree of the regular graphs that they are to serve.
    pub k: u32,
    /// Keep only those that make H bipartite, whatever G is.
    pub bipartite: bool,
    /// Keep only those that give H at least this girth, whatever G is.
    pub girth: usize,
}

impl Criteria {
    /// Any gadget for this k.
    pub fn new(k: u32) -> Self {
        Self { k, bipartite: false, girth: 3 }
    }
}

/// What one graph yields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// The gadgets.
    pub gadgets: Vec<Found>,
    /// How many placings of the terminals met the criteria.
    pub candidates: u64,
    /// How many of those were not decided within the limits.
    pub unknown: u64,
}

/// A proved gadget. It is what `gadget search --json` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Found {
    /// Its graph, with the terminals as the last two vertices.
    pub graph6: String,
    /// The number of colors.
    pub k: u32,
    /// The number of its vertices.
    pub vertices: usize,
    /// The number of its edges.
    pub edges: usize,
    /// The names of its terminals.
    pub terminals: [String; 2],
}

/// The gadgets that `inside` becomes with a terminal hung on each of two vertices. The limits of
/// `options` apply to each pair.
pub fn search(inside: &Graph, criteria: &Criteria, options: &Options) -> Result<Findings, Error> {
    check_degree(criteria.k)?;
    let (order, options) = (inside.vertex_count(), &options.inner);
    if order > MAX_ORDER {
        return Err(Error::Input(format!(
            "{order} vertices is past the search's limit of {MAX_ORDER}"
        )));
    }
    inside.require_no_links("a search for gadgets")?;
    let search = Search {
        degree: criteria.k,
        bipartite: criteria.bipartite,
        girth: criteria.girth,
        backend: options.backend,
        time_limit: options.time_limit,
        memory: options.memory.clone(),
        interrupt: options.interrupt.clone(),
    };
    let found = search.gadgets_on(inside.bare()).map_err(Error::of)?;
    let gadgets = found.gadgets.iter().map(describe).collect::<Result<_, _>>()?;
    Ok(Findings { gadgets, candidates: found.candidates, unknown: found.unknown })
}

fn describe(shape: &Shape) -> Result<Found, Error> {
    let (graph, mut line) = (shape.graph(), Vec::new());
    write_graph6(graph, &mut line)?;
    Ok(Found {
        graph6: String::from_utf8_lossy(line.trim_ascii_end()).into_owned(),
        k: shape.degree(),
        vertices: graph.vertex_count(),
        edges: graph.edge_count(),
        terminals: shape.terminals().map(|terminal| terminal.to_string()),
    })
}
