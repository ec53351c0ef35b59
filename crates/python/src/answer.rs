//! The outcome of a search, with the graph that it is about.

use crate::run::{choice, detached};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use semistrong::Error;
use semistrong_draw::Picture;
use semistrong_graph::generate::geometry::Point;
use semistrong_graph::{Edge, Vertex};
use semistrong_solve::Outcome;
use std::sync::Arc;

#[pyclass(frozen, module = "semistrong._native")]
pub struct Answer {
    pub graph: Arc<semistrong::Graph>,
    pub outcome: Outcome,
}

#[pymethods]
impl Answer {
    /// The kind, the status, both bounds and the reason for the lower one.
    fn summary(&self) -> (&str, &str, u32, Option<u32>, &str) {
        let Outcome { kind, status, lower, .. } = &self.outcome;
        (kind.name(), status.name(), lower.value, self.outcome.upper(), lower.reason.name())
    }

    /// The color of each edge, counted from 1.
    fn colors(&self) -> Option<Vec<u32>> {
        Some(self.outcome.coloring.as_ref()?.colors.iter().map(|color| color + 1).collect())
    }

    fn callees(&self) -> Option<Vec<Vertex>> {
        self.outcome.coloring.as_ref()?.callees.clone()
    }

    fn witness(&self) -> Vec<Edge> {
        self.outcome.lower.reason.witness(&self.graph.named().graph)
    }

    fn draw(
        &self,
        py: Python<'_>,
        format: &str,
        points: Option<Vec<Point>>,
        panels: bool,
        seed: u64,
        class_word: &str,
    ) -> PyResult<String> {
        let (format, lower) = (choice(format)?, self.outcome.lower.value);
        let coloring = self
            .outcome
            .coloring
            .as_ref()
            .ok_or_else(|| PyValueError::new_err("there is no coloring to draw"))?;
        let note = format!(
            "edges that together need {lower} {class_word}{}",
            if lower == 1 { "" } else { "s" }
        );
        let picture = Picture {
            title: semistrong::files::caption(self.outcome.kind, coloring, lower, class_word),
            highlight: Some((self.witness(), note)).filter(|(edges, _)| !edges.is_empty()),
            positions: points.as_deref(),
            seed,
            class_word,
            panels,
            ..Picture::new(self.graph.named(), coloring)
        };
        detached(py, |_| {
            let mut text = Vec::new();
            // Writing to memory cannot fail, so every error is a refusal of the arguments.
            picture.write(format, &mut text).map_err(|error| Error::Input(error.to_string()))?;
            Ok(String::from_utf8_lossy(&text).into_owned())
        })
    }
}
