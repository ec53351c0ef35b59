//! Gives a graph links, channels and interference.

use crate::graph::{Graph, Placed, Row};
use crate::read::{input, read_options};
use crate::run::detached;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use semistrong::Error;
use semistrong::files::Positions;
use semistrong::links::{Link, Links};

pub fn link((from, to, callee, demand, runs): Row) -> Link {
    let mut link = Link::new(from, to).demand(demand);
    link.callee = callee;
    link.colors = runs.map(|runs| runs.into_iter().map(|(first, last)| first..=last).collect());
    link
}

/// What to make of the rows of links.
#[derive(FromPyObject)]
pub struct Turns {
    undirected: bool,
    both_ways: bool,
    convergecast: bool,
}

impl Turns {
    /// The graph with these links, and any warnings about them.
    fn give(&self, graph: &Graph, mut links: Links) -> Result<(Graph, Vec<String>), Error> {
        if self.undirected {
            links = links.undirected()?;
        }
        if self.both_ways {
            links = links.both_ways()?;
        }
        if self.convergecast {
            links = links.convergecast()?;
        }
        Ok((graph.inner.with_links(&links)?.into(), links.warnings().to_vec()))
    }
}

/// The graph with these links, each with any packets, or else with its own.
#[pyfunction]
pub fn with_links(
    py: Python<'_>,
    graph: &Graph,
    rows: Option<Vec<(Row, Option<u32>)>>,
    turns: Turns,
) -> PyResult<(Graph, Vec<String>)> {
    let with_packets =
        |(row, packets): (Row, Option<u32>)| packets.into_iter().fold(link(row), Link::packets);
    detached(py, |_| {
        let links = match rows {
            Some(rows) => Links::new(&Vec::from_iter(rows.into_iter().map(with_packets)))?,
            None => Links::of(&graph.inner),
        };
        turns.give(graph, links)
    })
}

#[pyfunction]
pub fn with_link_file(
    graph: &Graph,
    source: &Bound<'_, PyAny>,
    keywords: &Bound<'_, PyDict>,
    turns: Turns,
) -> PyResult<(Graph, Vec<String>)> {
    let (input, options) = (input(source)?, read_options(keywords)?);
    detached(source.py(), |_| turns.give(graph, input.links(&options)?))
}

#[pyfunction]
pub fn with_sinks(
    py: Python<'_>,
    graph: &Graph,
    sinks: Vec<String>,
    turns: Turns,
) -> PyResult<(Graph, Vec<String>)> {
    detached(py, |_| turns.give(graph, Links::toward(&graph.inner, &sinks)?))
}

/// The graph with these channels and this reach of interference, as far as they are given.
#[pyfunction]
pub fn with_radio(
    py: Python<'_>,
    graph: &Graph,
    channels: Option<u32>,
    hops: Option<u32>,
) -> PyResult<Graph> {
    detached(py, |_| {
        let graph = hops
            .into_iter()
            .try_fold(graph.inner.clone(), |graph, hops| graph.with_interference_hops(hops))?;
        channels
            .into_iter()
            .try_fold(graph, |graph, channels| graph.with_channels(channels))
            .map(Graph::from)
    })
}

#[pyfunction]
pub fn with_interference(
    py: Python<'_>,
    graph: &Graph,
    placed: Placed,
    range: f64,
    interference: f64,
) -> PyResult<Graph> {
    let positions = || Positions::new(&graph.names(), placed.0, placed.1);
    detached(py, |_| positions()?.with_interference(&graph.inner, range, interference))
        .map(Graph::from)
}
