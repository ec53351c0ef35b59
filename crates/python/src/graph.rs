//! A graph, and what can be asked of it.

use crate::answer::Answer;
use crate::run::{choice, detached, exception};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use semistrong::{Claims, ColoredEdge};
use semistrong_graph::generate::geometry::Point;
use semistrong_graph::{MemoryBudget, NamedGraph, Stop, Vertex};
use semistrong_solve::Options;
use std::sync::Arc;
use std::time::Duration;

/// An edge by the names of its ends, its color from 1, and perhaps its callee.
pub type Entry = (String, String, u32, Option<String>);

pub fn colored_edges(entries: Vec<Entry>) -> Vec<ColoredEdge> {
    let edge = |(u, v, color, callee): Entry| {
        let mut edge = ColoredEdge::new(u, v, color);
        edge.callee = callee;
        edge
    };
    entries.into_iter().map(edge).collect()
}

/// The keyword arguments of a search, whose ranges Python has checked.
#[derive(FromPyObject)]
struct Search {
    kind: String,
    colors: Option<u32>,
    time_limit: Option<f64>,
    memory_limit: Option<u64>,
    threads: usize,
    seed: u64,
    engine: String,
    backend: Option<String>,
}

/// A limit too long to represent is no limit.
fn duration(seconds: Option<f64>) -> Option<Duration> {
    Duration::try_from_secs_f64(seconds?).ok()
}

#[pyclass(frozen, module = "semistrong._native")]
pub struct Graph {
    pub inner: Arc<semistrong::Graph>,
    /// The numbers of loops and of repeated edges that were left out.
    #[pyo3(get)]
    dropped: (usize, usize),
}

impl From<NamedGraph> for Graph {
    fn from(named: NamedGraph) -> Self {
        Self { inner: Arc::new(semistrong::Graph::from_named(named)), dropped: (0, 0) }
    }
}

#[pymethods]
impl Graph {
    #[new]
    fn new(py: Python<'_>, names: Vec<String>, edges: Vec<[Vertex; 2]>) -> PyResult<Self> {
        let (graph, dropped) = py
            .detach(|| semistrong_graph::Graph::simplify(names.len(), edges))
            .map_err(exception)?;
        Ok(Self {
            dropped: (dropped.loops, dropped.repeats),
            ..NamedGraph { graph, names: names.iter().collect() }.into()
        })
    }

    #[staticmethod]
    fn within(
        py: Python<'_>,
        names: Vec<String>,
        points: Vec<Point>,
        range: f64,
    ) -> PyResult<Self> {
        if names.len() != points.len() {
            return Err(PyValueError::new_err("each device needs one position"));
        }
        detached(py, |_| semistrong::schedule::link_points(names.iter().collect(), &points, range))
            .map(Self::from)
    }

    fn names(&self) -> Vec<String> {
        let named = self.inner.named();
        named.graph.vertices().map(|v| named.name(v).to_string()).collect()
    }

    fn edges(&self) -> Vec<(Vertex, Vertex)> {
        self.inner.named().graph.edges().iter().map(|&ends| ends.into()).collect()
    }

    fn max_degree(&self) -> usize {
        self.inner.max_degree()
    }

    fn solve(&self, py: Python<'_>, search: Search) -> PyResult<Answer> {
        let options = Options {
            kind: choice(&search.kind)?,
            colors: search.colors,
            time_limit: duration(search.time_limit),
            memory: search.memory_limit.map(MemoryBudget::of_megabytes).unwrap_or_default(),
            threads: search.threads,
            seed: search.seed,
            engine: choice(&search.engine)?,
            backend: search.backend.as_deref().map(choice).transpose()?.unwrap_or_default(),
            ..Options::default()
        };
        let outcome = detached(py, |interrupt| {
            Ok(semistrong_solve::solve(
                &self.inner.named().graph,
                &Options { interrupt: interrupt.clone(), ..options },
            )?)
        })?;
        Ok(Answer { graph: self.inner.clone(), outcome })
    }

    fn solve_tree(
        &self,
        py: Python<'_>,
        algorithm: &str,
        time_limit: Option<f64>,
    ) -> PyResult<Answer> {
        let algorithm = choice(algorithm)?;
        let outcome = detached(py, |interrupt| {
            semistrong::trees::run(
                self.inner.named(),
                0,
                algorithm,
                &Stop::new(duration(time_limit), interrupt),
                |_| (),
            )
        })?;
        Ok(Answer { graph: self.inner.clone(), outcome })
    }

    /// The number of colors, if the checker accepts the coloring.
    fn verify(&self, py: Python<'_>, kind: &str, entries: Vec<Entry>) -> PyResult<u32> {
        let claims = Claims {
            kind: Some(choice(kind)?),
            coloring: Some(colored_edges(entries).into()),
            ..Claims::default()
        };
        detached(py, |_| Ok(claims.check(self.inner.named())?.color_count()))
    }
}
