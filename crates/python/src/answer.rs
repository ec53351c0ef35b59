//! The outcome of a search.

use crate::graph::{Graph, Row, row};
use crate::picture::{Drawing, written};
use crate::search::Search;
use pyo3::prelude::*;
use semistrong::{Coloring, Outcome};

#[pyclass(frozen, module = "semistrong._native")]
pub struct Answer(pub Outcome);

#[pymethods]
impl Answer {
    /// The kind, the status, both bounds and the reason for the lower one.
    fn summary(&self) -> (&str, &str, u32, Option<u32>, &str) {
        let Self(outcome) = self;
        let (kind, status) = (outcome.kind().name(), outcome.status().name());
        (kind, status, outcome.lower(), outcome.upper(), outcome.lower_reason())
    }

    fn graph(&self) -> Graph {
        self.0.graph().clone().into()
    }

    /// The color of each edge, counted from 1.
    fn colors(&self) -> Option<Vec<u32>> {
        Some(self.0.coloring()?.colors().collect())
    }

    fn callees(&self) -> Option<&[u32]> {
        self.0.coloring()?.callees()
    }

    fn channels(&self) -> Option<Vec<u32>> {
        Some(self.0.coloring()?.channels()?.collect())
    }

    /// The edges of each color, with the callee last, and each with any channel.
    fn classes(&self) -> Vec<Vec<([u32; 2], Option<u32>)>> {
        self.0.coloring().map(Coloring::classes_with_channels).unwrap_or_default()
    }

    fn witness(&self) -> Vec<u32> {
        self.0.witness()
    }

    fn witness_links(&self) -> Vec<Row> {
        self.0.each_witness_link().map(row).collect()
    }

    /// If the lists allow no coloring, a few links that cannot all be served.
    fn unservable(&self) -> Option<Vec<Row>> {
        self.0.is_uncolorable().then(|| self.witness_links())
    }

    fn draw(&self, py: Python<'_>, drawing: Drawing) -> PyResult<String> {
        drawing.text(py, |options, out| self.0.draw(options, out))
    }

    /// A picture of the simplest reason for the lower bound.
    fn draw_bound(&self, py: Python<'_>, search: Search, drawing: Drawing) -> PyResult<String> {
        let drawing = drawing.options()?;
        search.run(py, |options| written(|out| self.0.clone().explain(options).draw(&drawing, out)))
    }

    /// The proof of the lower bound in words.
    fn explain(&self, py: Python<'_>, search: Search) -> PyResult<String> {
        search.run(py, |options| Ok(self.0.clone().explain(options).to_string()))
    }
}
