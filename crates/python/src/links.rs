//! Gives a graph links.

use crate::graph::{Graph, Placed, Row};
use crate::read::{input, read_options};
use crate::run::detached;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use semistrong::files::Positions;
use semistrong::links::{Link, Links};

pub fn link((from, to, callee, demand, runs): Row) -> Link {
    let mut link = Link::new(from, to).demand(demand);
    link.callee = callee;
    link.colors = runs.map(|runs| runs.into_iter().map(|(first, last)| first..=last).collect());
    link
}

/// The graph with these links, or else with its own.
#[pyfunction]
pub fn with_links(
    py: Python<'_>,
    graph: &Graph,
    rows: Option<Vec<Row>>,
    both_ways: bool,
) -> PyResult<Graph> {
    detached(py, |_| {
        let links = match rows {
            Some(rows) => Links::new(&Vec::from_iter(rows.into_iter().map(link)))?,
            None => Links::of(&graph.inner),
        };
        graph.inner.with_links(&if both_ways { links.both_ways()? } else { links }).map(Graph::from)
    })
}

/// The graph with the links of a file, and any warnings.
#[pyfunction]
pub fn with_link_file(
    graph: &Graph,
    source: &Bound<'_, PyAny>,
    keywords: &Bound<'_, PyDict>,
    both_ways: bool,
) -> PyResult<(Graph, Vec<String>)> {
    let (input, options) = (input(source)?, read_options(keywords)?);
    detached(source.py(), |_| {
        let links = input.links(&options)?;
        let links = if both_ways { links.both_ways()? } else { links };
        Ok((graph.inner.with_links(&links)?.into(), links.warnings().to_vec()))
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
