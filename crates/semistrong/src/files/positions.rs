//! Reads the positions of devices.

use super::{Input, Loaded};
use crate::links::Links;
use crate::{Error, Graph};
use semistrong_formats::{ReadOptions, read_positions};
use semistrong_graph::generate::GenerateError;
use semistrong_graph::generate::geometry::{Point, pairs_within};
use semistrong_graph::{MAX_EDGES, Names};

/// Named points from a table, GeoJSON, KML, GPX or TSPLIB.
#[derive(Clone, Debug)]
pub struct Positions {
    file: String,
    inner: semistrong_formats::Positions,
}

impl Input {
    /// Reads it as positions.
    pub fn positions(self, options: &ReadOptions) -> Result<Positions, Error> {
        let inner = read_positions((self.open)()?, &self.name, options).map_err(Error::of)?;
        Ok(Positions { file: self.name, inner })
    }
}

impl Positions {
    /// x, y and z of each device. Latitudes and longitudes become meters east, north and up.
    pub fn points(&self) -> &[[f64; 3]] {
        &self.inner.points
    }

    /// What was guessed in reading them. Show these to the user.
    pub fn warnings(&self) -> &[String] {
        &self.inner.warnings
    }

    /// The devices, linked where they are at most `range` apart. It warns of any without a link.
    pub fn links_within(&self, range: f64) -> Result<Loaded, Error> {
        self.inner.check_range(range).map_err(Error::of)?;
        let graph = link_points(self.inner.names.clone(), self.points(), range)?;
        let alone = graph.bare().vertices().filter(|&v| graph.bare().degree(v) == 0).count();
        let devices = graph.vertex_count();
        let warning = format!("{alone} of the {devices} devices have no other within range");
        let warnings = if alone > 0 { vec![warning] } else { Vec::new() };
        Ok(Loaded { graph, warnings, read_as: self.inner.read_as.clone() })
    }

    /// The point of each vertex, found by its name.
    pub fn of_vertices(&self, graph: &Graph) -> Result<Vec<[f64; 3]>, Error> {
        let devices = Graph::simplified(self.points().len(), self.inner.names.clone(), Vec::new())?;
        let index = devices.named().name_index();
        let point = |name: String| match index.find(&name) {
            Some(device) => Ok(self.points()[device as usize]),
            None => Err(Error::Input(format!("there is no position for the vertex {name:?}"))
                .at(&self.file)),
        };
        graph.bare().vertices().map(|v| point(graph.name(v).to_string())).collect()
    }
}

/// The graph that joins points at most `range` apart.
pub(crate) fn link_points(names: Names, points: &[Point], range: f64) -> Result<Graph, Error> {
    let pairs = pairs_within(points, range).map_err(|error| match error {
        GenerateError::TooManyEdges => Error::Input(format!(
            "a range of {range} gives more than the limit of {MAX_EDGES} links: is it in the unit of the positions?"
        )),
        _ => Error::input(error),
    })?;
    Graph::simplified(points.len(), names, pairs)
}

impl Graph {
    /// The same links, among devices that hear each other as far as `interference`.
    ///
    /// `points` has the position of each vertex, and `range` is how far the links reach, which
    /// `interference` may not be below.
    pub fn with_interference(
        &self,
        points: &[[f64; 3]],
        range: f64,
        interference: f64,
    ) -> Result<Self, Error> {
        if interference < range {
            return Err(Error::Input(format!(
                "the interference range {interference} is below the link range {range}: devices that are linked hear each other"
            )));
        } else if points.len() != self.vertex_count() {
            return Err(Error::input("each device needs one position"));
        }
        link_points(self.named().names.clone(), points, interference)?.with_links(&Links::of(self))
    }
}
