//! Numbers the nodes of users' graphs. In Python this would take longer than solving a small one.

use crate::graph::Graph;
use crate::run::exception;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyRange, PyString, PyTuple};

/// With fewer edges, giving up the GIL costs more than building the graph.
const EDGES_WORTH_DETACHING: usize = 10_000;

/// Room for a small graph's edges from the start saves growing their list several times.
const SMALL_GRAPH_EDGES: usize = 32;
/// How many nodes are found by their address. A small graph's nodes seldom share a place.
const REMEMBERED: usize = 64;
/// Objects lie at least this far apart.
const OBJECT_BYTES: usize = 32;

/// The graph, its nodes in order, and the numbers of loops and of repeated edges that it dropped.
type Numbered<'py> = (Graph, Bound<'py, PyAny>, usize, usize);

/// Gives each node a number when it is first seen.
struct Numbering<'py> {
    numbers: Bound<'py, PyDict>,
    nodes: Vec<Bound<'py, PyAny>>,
    /// For each address, by its remainder, the number of a node that may lie there. Edges mostly
    /// hold the very objects that came first, and then need no hashing.
    by_address: [u32; REMEMBERED],
}

impl<'py> Numbering<'py> {
    fn new(py: Python<'py>) -> Self {
        let nodes = Vec::with_capacity(REMEMBERED);
        Self { numbers: PyDict::new(py), nodes, by_address: [0; REMEMBERED] }
    }

    fn number(&mut self, node: &Bound<'py, PyAny>) -> PyResult<u32> {
        let guess = &mut self.by_address[node.as_ptr().addr() / OBJECT_BYTES % REMEMBERED];
        if self.nodes.get(*guess as usize).is_some_and(|known| known.is(node)) {
            return Ok(*guess);
        }
        if let Some(number) = self.numbers.get_item(node)? {
            return number.extract();
        }
        *guess = self.nodes.len() as u32;
        self.nodes.push(node.clone());
        self.numbers.set_item(node, *guess).map(|()| *guess)
    }

    /// `name_all` finds distinct names for nodes that are not plainly their own.
    fn finish(self, edges: Vec<[u32; 2]>, name_all: &Bound<'py, PyAny>) -> PyResult<Numbered<'py>> {
        let (py, given, vertices) = (name_all.py(), edges.len(), self.nodes.len());
        let loops = edges.iter().filter(|[u, v]| u == v).count();
        let whole =
            |node: &Bound<'_, PyAny>| node.cast_exact::<PyInt>().ok()?.extract::<usize>().ok();
        let text = |node: &Bound<'_, PyAny>| node.cast_exact::<PyString>().ok()?.extract().ok();
        let numbers = || self.nodes.iter().map(whole);
        // The garbage collector soon leaves a range or a tuple alone, and never a list.
        let (nodes, names) = if numbers().eq((0..vertices).map(Some)) {
            (PyRange::new(py, 0, vertices as isize)?.into_any(), None)
        } else {
            let nodes = PyTuple::new(py, &self.nodes)?.into_any();
            let spelled = || numbers().map(|number| Some(number?.to_string())).collect();
            let plain =
                self.nodes.iter().map(text).collect::<Option<Vec<String>>>().or_else(spelled);
            let names = plain.map_or_else(|| name_all.call1((&nodes,))?.extract(), Ok)?;
            (nodes, Some(names))
        };
        let build = || match names {
            Some(names) => semistrong::Graph::from_names_and_numbers(&names, edges),
            None => semistrong::Graph::from_numbers(vertices, edges),
        };
        let graph = if given < EDGES_WORTH_DETACHING { build() } else { py.detach(build) };
        let graph = graph.map_err(exception)?;
        let repeats = given - loops - graph.edge_count();
        Ok((graph.into(), nodes, loops, repeats))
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
    let (mut numbering, mut ends) =
        (Numbering::new(nodes.py()), Vec::with_capacity(SMALL_GRAPH_EDGES));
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
/// `see` is shown the attributes of the first edge that has one of the `traffic` names.
#[pyfunction]
pub fn from_adjacency<'py>(
    adjacency: &Bound<'py, PyAny>,
    traffic: &Bound<'py, PyTuple>,
    see: &Bound<'py, PyAny>,
    name_all: &Bound<'py, PyAny>,
) -> PyResult<Numbered<'py>> {
    let (mut numbering, mut rows, mut ends) =
        (Numbering::new(adjacency.py()), Vec::new(), Vec::with_capacity(SMALL_GRAPH_EDGES));
    for row in adjacency.try_iter()? {
        let (node, neighbors): (_, Bound<'py, PyAny>) = row?.extract()?;
        rows.push((numbering.number(&node)?, neighbors));
    }
    let mut is_seen = false;
    for (u, neighbors) in rows {
        // Only a view or a subclass of a graph has other mappings.
        let neighbors = neighbors.cast_into::<PyDict>().or_else(|other| {
            adjacency
                .py()
                .get_type::<PyDict>()
                .call1((other.into_inner(),))?
                .cast_into()
                .map_err(PyErr::from)
        })?;
        for (neighbor, attributes) in neighbors {
            let v = numbering.number(&neighbor)?;
            ends.extend((u <= v).then_some([u, v]));
            if u <= v && !is_seen && attributes.is_truthy()? {
                for name in traffic {
                    is_seen |= attributes.contains(name)?;
                }
                is_seen.then(|| see.call1((attributes,))).transpose()?;
            }
        }
    }
    numbering.finish(ends, name_all)
}
