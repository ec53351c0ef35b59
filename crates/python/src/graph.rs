//! A graph, and what can be asked of it.

use crate::run::{choice, detached};
use crate::search::Search;
use pyo3::prelude::*;
use semistrong::files::Positions;
use semistrong::generate::Family;
use semistrong::links::Link;
use semistrong::{ColoredEdge, Coloring, Kind, chain, critical, matching};

/// An edge by the names of its ends, its color from 1, and perhaps its callee and its channel.
pub type Entry = (String, String, u32, Option<String>, Option<u32>);
/// An edge by the names of its ends, and perhaps its callee.
type Matched = (String, String, Option<String>);

/// A link by the names of its ends and of its callee, with its demand and its runs of colors.
pub type Row = (String, String, Option<String>, u32, Option<Vec<(u32, u32)>>);

/// The point of each device, and whether they are on the globe.
pub type Placed = (Vec<[f64; 3]>, bool);

pub fn row(Link { from, to, callee, demand, colors, .. }: Link) -> Row {
    let runs = colors.map(|runs| runs.into_iter().map(|run| run.into_inner()).collect());
    (from, to, callee, demand, runs)
}

#[pyclass(frozen, module = "semistrong._native")]
pub struct Graph {
    pub inner: semistrong::Graph,
    /// How its file was understood.
    #[pyo3(get)]
    pub read_as: Option<String>,
}

impl From<semistrong::Graph> for Graph {
    fn from(inner: semistrong::Graph) -> Self {
        Self { inner, read_as: None }
    }
}

#[pymethods]
impl Graph {
    #[staticmethod]
    fn within(py: Python<'_>, names: Vec<String>, placed: Placed, range: f64) -> PyResult<Self> {
        let link = |_: &_| Positions::new(&names, placed.0, placed.1)?.load_within(range);
        detached(py, link).map(|loaded| loaded.graph.into())
    }

    #[staticmethod]
    fn generate(py: Python<'_>, family: &str, arguments: Vec<f64>, seed: u64) -> PyResult<Self> {
        detached(py, |_| Family::named(family)?.make(&arguments, seed)).map(Self::from)
    }

    /// The numbers of vertices and of edges, and the maximum degree.
    fn size(&self) -> (usize, usize, usize) {
        (self.inner.vertex_count(), self.inner.edge_count(), self.inner.max_degree())
    }

    pub fn names(&self) -> Vec<String> {
        (0..self.inner.vertex_count() as u32).map(|v| self.inner.name(v).to_string()).collect()
    }

    fn edges(&self) -> Vec<(u32, u32)> {
        self.inner.edges().iter().map(|&ends| ends.into()).collect()
    }

    fn has_links(&self) -> bool {
        self.inner.has_links()
    }

    /// Any number of channels, the hops of interference, and whether the links are routes.
    fn frame(&self) -> (Option<u32>, u32, bool) {
        (self.inner.channels(), self.inner.interference_hops(), self.inner.is_convergecast())
    }

    fn links(&self) -> Vec<Row> {
        self.inner.links().into_iter().map(row).collect()
    }

    /// The ends of all that gets a color.
    fn calls(&self) -> Vec<(u32, u32)> {
        self.inner.calls().iter().map(|&ends| ends.into()).collect()
    }

    /// The status, the upper bound and the edges.
    fn matching(&self, py: Python<'_>, search: Search) -> PyResult<(&str, usize, Vec<Matched>)> {
        let found = search.run(py, |options| matching::solve(&self.inner, options))?;
        let edges = found.matching.into_iter().map(|edge| (edge.u, edge.v, edge.callee));
        Ok((found.status.name(), found.upper, edges.collect()))
    }

    /// Both bounds on the index, the numbers of the subgraph's edges, and how many are needed.
    fn critical(&self, py: Python<'_>, search: Search) -> PyResult<(u32, u32, Vec<u32>, usize)> {
        let found = search.run(py, |options| critical::solve(&self.inner, options))?;
        Ok((found.lower, found.upper, found.edges, found.needed))
    }

    /// Each kind with both bounds.
    fn chain(&self, py: Python<'_>, search: Search) -> PyResult<Vec<(&str, u32, u32)>> {
        let found = search.run(py, |options| chain::solve(&self.inner, options))?;
        Ok(found.chain.iter().map(|index| (index.kind.name(), index.lower, index.upper)).collect())
    }

    /// The number of colors, if the checker accepts the coloring.
    fn verify(&self, py: Python<'_>, kind: &str, entries: Vec<Entry>) -> PyResult<u32> {
        Ok(self.checked(py, kind, entries)?.color_count())
    }
}

pub fn colored_edges(entries: Vec<Entry>) -> Vec<ColoredEdge> {
    let edge = |(u, v, color, callee, channel): Entry| {
        let mut edge = ColoredEdge::new(u, v, color);
        (edge.callee, edge.channel) = (callee, channel);
        edge
    };
    entries.into_iter().map(edge).collect()
}

impl Graph {
    pub fn checked(&self, py: Python<'_>, kind: &str, entries: Vec<Entry>) -> PyResult<Coloring> {
        let (kind, edges): (Kind, _) = (choice(kind)?, colored_edges(entries));
        detached(py, |_| Coloring::check(&self.inner, kind, &edges))
    }
}
