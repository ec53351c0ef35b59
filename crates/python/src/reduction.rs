//! The NP-hardness reduction.

use crate::answer::Answer;
use crate::graph::{Entry, Graph, colored_edges};
use crate::run::{choice, detached};
use pyo3::prelude::*;
use semistrong::Kind;
use std::sync::Arc;

#[pyclass(frozen, module = "semistrong._native")]
pub struct Reduction(semistrong::reductions::Reduction);

#[pymethods]
impl Reduction {
    #[new]
    fn new(py: Python<'_>, regular: &Graph, gadget: &str) -> PyResult<Self> {
        let gadget = choice(gadget)?;
        detached(py, |_| semistrong::reductions::Reduction::new(&regular.inner, gadget)).map(Self)
    }

    fn degree(&self) -> u32 {
        self.0.degree()
    }

    fn target(&self) -> Graph {
        self.0.target().clone().into()
    }

    /// Lifts a coloring of the kind "proper", or projects one of the kind "semistrong".
    fn carry(&self, py: Python<'_>, kind: &str, entries: Vec<Entry>) -> PyResult<Answer> {
        let kind: Kind = choice(kind)?;
        detached(py, |_| {
            let (named, outcome) = self.0.carry(&colored_edges(entries), kind)?;
            Ok(Answer { graph: Arc::new(semistrong::Graph::from_named(named.clone())), outcome })
        })
    }
}
