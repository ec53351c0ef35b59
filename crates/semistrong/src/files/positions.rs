//! Reads the positions of devices.

use super::{Input, Loaded};
use crate::graph::distinct_names;
use crate::links::Links;
use crate::{Error, Graph};
use semistrong_formats::{ReadOptions, Settings, is_within_on_globe, read_positions};
use semistrong_graph::generate::GenerateError;
use semistrong_graph::generate::geometry::{Point, pairs_within};
use semistrong_graph::{MAX_EDGES, Names};

/// Named points from a table, JSON, GeoJSON, KML, GPX or TSPLIB.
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
    /// Devices with distinct names. With `is_on_globe`, the points are those that
    /// [`Positions::points`] gave for latitudes and longitudes.
    pub fn new(
        names: &[impl AsRef<str>],
        points: Vec<[f64; 3]>,
        is_on_globe: bool,
    ) -> Result<Self, Error> {
        Self::named(distinct_names(names, "devices")?, names.len(), points, is_on_globe)
    }

    fn named(
        names: Names,
        count: usize,
        points: Vec<Point>,
        is_on_globe: bool,
    ) -> Result<Self, Error> {
        if points.len() != count {
            return Err(Error::input("each device needs one position"));
        }
        Ok(Self {
            file: "the positions".into(),
            inner: semistrong_formats::Positions::new(names, points, is_on_globe),
        })
    }

    /// Whether they were latitudes and longitudes, so that distances run along the globe.
    pub fn is_on_globe(&self) -> bool {
        self.inner.is_on_globe
    }

    /// x, y and z of each device. Latitudes and longitudes become meters east, north and up.
    pub fn points(&self) -> &[[f64; 3]] {
        &self.inner.points
    }

    /// What was guessed in reading them. Show these to the user.
    pub fn warnings(&self) -> &[String] {
        &self.inner.warnings
    }

    /// The settings that their file has a use for.
    pub fn settings(&self) -> Settings {
        self.inner.settings
    }

    /// The old name of [`Positions::load_within`].
    #[deprecated(note = "use `load_within`")]
    pub fn links_within(&self, range: f64) -> Result<Loaded, Error> {
        self.load_within(range)
    }

    /// The graph of the devices that are at most `range` apart. It warns of any that are alone.
    pub fn load_within(&self, range: f64) -> Result<Loaded, Error> {
        self.inner.check_range(range).map_err(Error::of)?;
        let graph = self.graph_within(range)?;
        let alone = graph.bare().vertices().filter(|&v| graph.bare().degree(v) == 0).count();
        let devices = graph.vertex_count();
        let warning = format!("{alone} of the {devices} devices have no other within range");
        let warnings = if alone > 0 { vec![warning] } else { Vec::new() };
        Ok(Loaded {
            graph,
            warnings,
            read_as: self.inner.read_as.clone(),
            settings: self.inner.settings,
        })
    }

    /// The links of a graph on these devices, which hear each other as far as `interference`. That
    /// may not be below `range`, which is how far the links reach.
    pub fn with_interference(
        &self,
        links: &Graph,
        range: f64,
        interference: f64,
    ) -> Result<Graph, Error> {
        if interference < range {
            return Err(Error::Input(format!(
                "the interference range {interference} is below the link range {range}: devices that are linked hear each other"
            )));
        }
        if links.interference_hops() > 1 {
            return Err(Error::input(
                "interference reaches over a range or over several hops, but not both",
            ));
        }
        let heard = self.graph_within(interference)?.with_links(&Links::of(links))?;
        links.channels().map_or(Ok(heard.clone()), |channels| heard.with_channels(channels))
    }

    /// The graph that joins the devices at most `range` apart.
    pub(crate) fn graph_within(&self, range: f64) -> Result<Graph, Error> {
        let points = self.points();
        let mut pairs = pairs_within(points, range).map_err(|error| match error {
            GenerateError::TooManyEdges => Error::Input(format!(
                "a range of {range} gives more than the limit of {MAX_EDGES} links: is it in the unit of the positions?"
            )),
            _ => Error::input(error),
        })?;
        // The straight line is the shorter way, so no pair is missing.
        if self.is_on_globe() {
            pairs.retain(|&[u, v]| {
                is_within_on_globe(points[u as usize], points[v as usize], range)
            });
        }
        Graph::simplified(points.len(), self.inner.names.clone(), pairs)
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

impl Graph {
    /// The same links, among devices that hear each other as far as `interference`.
    ///
    /// `points` has the position of each vertex, and `range` is how far the links reach, which
    /// `interference` may not be below. Distances are straight lines, unlike those of
    /// [`Positions::with_interference`] on the globe.
    pub fn with_interference(
        &self,
        points: &[[f64; 3]],
        range: f64,
        interference: f64,
    ) -> Result<Self, Error> {
        Positions::named(self.named().names.clone(), self.vertex_count(), points.to_vec(), false)?
            .with_interference(self, range, interference)
    }
}
