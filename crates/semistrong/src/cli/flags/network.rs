//! The flags that say who hears whom, and what is to be colored.

use super::links::LinkArgs;
use super::positions::{PositionArgs, range};
use super::read::ReadArgs;
use super::second_file::{first_options, second_options, warn_if_idle};
use crate::cli::input::{check_standard_input, is_dash};
use anyhow::{Result, ensure};
use semistrong::files::{Loaded, Positions, ReadOptions, Settings};
use semistrong::{Error, Graph};
use std::iter::once;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct NetworkArgs {
    #[command(flatten)]
    pub links: LinkArgs,
    /// The positions of devices: rows of ID X Y [Z], JSON, GeoJSON, KML, GPX or TSPLIB
    #[arg(long, value_name = "FILE", help_heading = "Links")]
    pub positions: Option<PathBuf>,
    /// Instead of reading a graph, link the devices that are at most R apart
    #[arg(long, value_name = "R", requires = "positions", value_parser = range, help_heading = "Links")]
    pub range: Option<f64>,
    /// Devices that are at most R apart hear each other [default: the range]
    #[arg(long, value_name = "R", requires = "range", conflicts_with = "interference_hops", value_parser = range, help_heading = "Links")]
    interference_range: Option<f64>,
    #[command(flatten)]
    reading: PositionArgs,
}

/// Graphs with their links, each as it arrives.
pub type Networks = Box<dyn Iterator<Item = Result<Loaded, Error>> + Send>;

impl NetworkArgs {
    /// The files that the network is read from, given the GRAPH argument.
    pub fn paths<'a>(&'a self, graph: Option<&'a Path>) -> impl Iterator<Item = &'a Path> {
        // Positions on standard input leave no doubt that a range is missing, rather than a graph.
        let needs_graph = self.range.is_none() && !self.positions.as_deref().is_some_and(is_dash);
        let graph = graph.or(needs_graph.then_some(Path::new("-")));
        graph.into_iter().chain(self.positions.as_deref()).chain(self.links.links.as_deref())
    }

    /// Refuses to read standard input twice: for the network, or for the `other` file of a command.
    pub fn check_inputs(&self, graph: Option<&Path>, other: Option<&Path>) -> Result<()> {
        check_standard_input(self.paths(graph).chain(other))
    }

    /// The GRAPH argument and the one after it, of which positions take the place of the first.
    pub fn arguments<'a>(&self, [first, second]: [Option<&'a Path>; 2]) -> [Option<&'a Path>; 2] {
        if self.range.is_some() && second.is_none() { [None, first] } else { [first, second] }
    }

    /// Each graph of the GRAPH argument, or the one that the positions give, after its warnings.
    pub fn all(&self, graph: Option<&Path>, flags: &ReadArgs) -> Result<Networks> {
        if self.positions.is_some() {
            return Ok(Box::new(once(Ok(self.single(graph, flags)?))));
        }
        self.check_inputs(graph, None)?;
        Ok(Box::new(self.links.all(graph.unwrap_or(Path::new("-")), flags.options())))
    }

    /// The only graph, after its warnings.
    pub fn single(&self, graph: Option<&Path>, flags: &ReadArgs) -> Result<Loaded> {
        ensure!(self.positions.is_some() == self.range.is_some(), "--positions needs --range");
        Ok(self.placed(graph, flags.options())?.0)
    }

    /// The only graph, or the one that is `given`, and the point of each vertex if there are
    /// positions. Beside a graph they are a second file, with options of its `own`.
    pub fn with_points(
        &self,
        (graph, given): (Option<&Path>, Option<Graph>),
        flags: &ReadArgs,
        own: ReadOptions,
    ) -> Result<(Graph, Option<Vec<[f64; 3]>>)> {
        let beside = self.positions.as_deref().filter(|_| self.range.is_none());
        let first =
            if beside.is_some() { first_options(flags.options(), &own) } else { flags.options() };
        let (graph, used, positions) = match given {
            Some(graph) => (graph, Settings::default(), None),
            None => self
                .placed(graph, first.clone())
                .map(|(own, positions)| (own.graph, own.settings, positions))?,
        };
        let points = match beside {
            Some(path) => {
                let read = self.reading.read(path, second_options(own, &first, used, false))?;
                warn_if_idle(&first, [used, read.settings()]);
                Some(read.of_vertices(&graph)?)
            }
            None => positions.map(|own| own.points().to_vec()),
        };
        Ok((graph, points))
    }

    /// The only graph, and the positions if it was made from them.
    fn placed(
        &self,
        graph: Option<&Path>,
        options: ReadOptions,
    ) -> Result<(Loaded, Option<Positions>)> {
        self.check_inputs(graph, None)?;
        let Some((path, range)) = self.positions.as_deref().zip(self.range) else {
            ensure!(
                graph.is_some() || !self.positions.as_deref().is_some_and(is_dash),
                "--positions - needs a GRAPH or --range"
            );
            return Ok((self.links.single(graph.unwrap_or(Path::new("-")), options)?, None));
        };
        ensure!(
            graph.is_none(),
            "--positions and --range cannot be used with a GRAPH: to color only its edges, give it as --links"
        );
        let options = self.links.for_first_file(options);
        let (loaded, positions) = self.reading.links(path, options.clone(), range)?;
        let mut loaded = self.links.among(loaded, options)?;
        if let Some(interference) = self.interference_range {
            loaded.graph = positions.with_interference(&loaded.graph, range, interference)?;
        }
        Ok((loaded, Some(positions)))
    }
}
