//! A graph that may be a gadget.

use crate::{Error, Graph};
use semistrong_graph::{Names, Vertex};
use semistrong_reduce::Shape;

/// Refuses a k for which there are no gadgets, or none within the limits.
pub fn check_degree(k: u32) -> Result<(), Error> {
    Shape::check_degree(k).map_err(Error::input)
}

/// A graph of maximum degree at most k with two pendant terminals, of which nothing is proved yet.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub(crate) name: String,
    pub(crate) shape: Shape,
}

impl Candidate {
    /// Takes a graph for k-regular graphs. Reports and errors call it `name`.
    ///
    /// Unless they are named, the terminals are `u` and `v`, or else its only two pendant vertices,
    /// or else its last two if it is numbered as [`search`](super::search) numbers it.
    pub fn new(
        name: &str,
        graph: &Graph,
        terminals: Option<[&str; 2]>,
        k: u32,
    ) -> Result<Self, Error> {
        graph.require_no_links("a gadget")?;
        let shape = find_terminals(graph, terminals).and_then(|terminals| {
            Shape::new(graph.named().clone(), terminals, k).map_err(Error::input)
        });
        Ok(Self { name: name.to_owned(), shape: shape.map_err(|error| error.at(name))? })
    }
}

fn find_terminals(graph: &Graph, named: Option<[&str; 2]>) -> Result<[Vertex; 2], Error> {
    let (bare, index) = (graph.bare(), graph.named().name_index());
    let find = |name: &str| {
        index.find(name).ok_or_else(|| Error::Input(format!("the gadget has no vertex {name:?}")))
    };
    let pendant: Vec<Vertex> = bare.vertices().filter(|&v| bare.degree(v) == 1).collect();
    let is_numbered = matches!(graph.named().names, Names::Counting { first: 0 });
    match (named, (find("u"), find("v")), &pendant[..]) {
        (Some([u, v]), ..) => Ok([find(u)?, find(v)?]),
        (_, (Ok(u), Ok(v)), _) | (_, _, &[u, v]) => Ok([u, v]),
        (_, _, &[.., u, v]) if is_numbered && u as usize + 2 == bare.vertex_count() => Ok([u, v]),
        _ => Err(Error::Input(format!(
            "the gadget has {} pendant vertices: name its two terminals with --terminals",
            pendant.len()
        ))),
    }
}
