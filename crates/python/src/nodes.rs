//! Numbers the nodes of users' graphs. In Python this would take longer than solving a small one.

use crate::graph::Graph;
use crate::run::exception;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyList, PyString, PyTuple};

/// With fewer edges, giving up the GIL costs more than building the graph.
const EDGES_WORTH_DETACHING: usize = 10_000;

/// The nodes in order, the graph, and the numbers of loops and of repeated edges that it dropped.
type Numbered<'py> = (Bound<'py, PyList>, Graph, usize, usize);

/// Gives each node a number when it is first seen.
struct Numbering<'py>(Bound<'py, PyDict>);

impl<'py> Numbering<'py> {
    fn number(&self, node: &Bound<'py, PyAny>) -> PyResult<u32> {
        match self.0.get_item(node)? {
            Some(number) => number.extract(),
            None => {
                let number = self.0.len() as u32;
                self.0.set_item(node, number).map(|()| number)
            }
        }
    }

    /// `name_all` finds distinct names for nodes that are not plainly their own.
    fn finish(self, edges: Vec<[u32; 2]>, name_all: &Bound<'py, PyAny>) -> PyResult<Numbered<'py>> {
        let (nodes, given) = (self.0.keys(), edges.len());
        let loops = edges.iter().filter(|[u, v]| u == v).count();
        let whole =
            |node: Bound<'_, PyAny>| node.cast_exact::<PyInt>().ok()?.extract::<usize>().ok();
        let text = |node: Bound<'_, PyAny>| node.cast_exact::<PyString>().ok()?.extract().ok();
        let names: Option<Vec<String>> = if nodes.iter().map(whole).eq((0..nodes.len()).map(Some)) {
            None
        } else {
            let numbers = || nodes.iter().map(|node| Some(whole(node)?.to_string())).collect();
            let plain = nodes.iter().map(text).collect::<Option<_>>().or_else(numbers);
            Some(plain.map_or_else(|| name_all.call1((&nodes,))?.extract(), Ok)?)
        };
        let vertices = nodes.len();
        let build = || match names {
            Some(names) => semistrong::Graph::from_names_and_numbers(&names, edges),
            None => semistrong::Graph::from_numbers(vertices, edges),
        };
        let graph = if given < EDGES_WORTH_DETACHING { build() } else { nodes.py().detach(build) };
        let graph = graph.map_err(exception)?;
        let repeats = given - loops - graph.edge_count();
        Ok((nodes, graph.into(), loops, repeats))
    }
}

/// The graph of some edges, with `nodes` first. `as_pair` checks each edge that is no plain pair.
#[pyfunction]
pub fn from_pairs<'py>(
    nodes: &Bound<'py, PyAny>,
    edges: &Bound<'py, PyAny>,
    as_pair: &Bound<'py, PyAny>,
    name_all: &Bound<'py, PyAny>,
) -> PyResult<Numbered<'py>> {
    let (numbering, mut ends) = (Numbering(PyDict::new(nodes.py())), Vec::new());
    nodes.try_iter()?.try_for_each(|node| numbering.number(&node?).map(drop))?;
    for edge in edges.try_iter()? {
        let edge = edge?;
        let is_plain = edge.cast::<PyTuple>().is_ok_and(|tuple| tuple.len() == 2);
        let (u, v) = if is_plain { edge } else { as_pair.call1((edge,))? }.extract()?;
        ends.push([numbering.number(&u)?, numbering.number(&v)?]);
        // An iterator that is written in C would never look.
        if ends.len() % EDGES_WORTH_DETACHING == 0 {
            nodes.py().check_signals()?;
        }
    }
    numbering.finish(ends, name_all)
}

/// The graph in which each node has these neighbors, each edge being listed from both ends.
#[pyfunction]
pub fn from_adjacency<'py>(
    adjacency: &Bound<'py, PyAny>,
    name_all: &Bound<'py, PyAny>,
) -> PyResult<Numbered<'py>> {
    let (numbering, mut rows, mut ends) =
        (Numbering(PyDict::new(adjacency.py())), Vec::new(), Vec::new());
    for row in adjacency.try_iter()? {
        let (node, neighbors): (_, Bound<'py, PyAny>) = row?.extract()?;
        rows.push((numbering.number(&node)?, neighbors));
    }
    for (u, neighbors) in rows {
        for neighbor in neighbors.try_iter()? {
            let v = numbering.number(&neighbor?)?;
            ends.extend((u <= v).then_some([u, v]));
        }
    }
    numbering.finish(ends, name_all)
}
