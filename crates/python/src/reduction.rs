//! The NP-hardness reduction.

use crate::answer::Answer;
use crate::graph::{Entry, Graph};
use crate::run::{choice, detached};
use pyo3::prelude::*;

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
        self.0.to_graph().into()
    }

    /// Lifts a coloring of G of the kind "proper", or projects one of H of the kind "semistrong".
    fn carry(
        &self,
        py: Python<'_>,
        graph: &Graph,
        kind: &str,
        entries: Vec<Entry>,
    ) -> PyResult<Answer> {
        let given = graph.checked(py, kind, entries)?;
        detached(py, |_| self.0.carry(&given)).map(Answer)
    }
}
