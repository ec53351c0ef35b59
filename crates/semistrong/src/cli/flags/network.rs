//! The flags that say who hears whom, and what is to be colored.

use super::links::LinkArgs;
use super::positions::{PositionArgs, range};
use super::read::ReadArgs;
use super::second_file::{first_options, second_options, warn_if_idle};
use crate::cli::input::{check_standard_input, is_dash};
use anyhow::{Result, ensure};
use semistrong::files::{Hint, Loaded, Positions, ReadOptions, Setting, Settings, Wording};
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

/// For a command that can draw a graph at positions.
#[derive(clap::Args)]
pub struct PositionColumnsArg {
    /// The columns of --positions, where a graph has --columns for itself
    #[arg(
        long,
        value_name = "ID,X,Y",
        value_delimiter = ',',
        requires = "positions",
        conflicts_with = "range"
    )]
    position_columns: Vec<String>,
}

impl PositionColumnsArg {
    /// What the flags say of positions that stand beside a graph.
    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.columns = Some(self.position_columns.clone()).filter(|own| !own.is_empty());
        options.wording = Wording::new(|hint: &Hint| match hint.setting {
            Setting::Columns => hint.to_string().replacen("--", "--position-", 1),
            _ => hint.to_string(),
        });
        options
    }
}

/// Graphs with their links, each as it arrives.
pub type Networks = Box<dyn Iterator<Item = Result<Loaded, Error>> + Send>;

type Points = Vec<[f64; 3]>;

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

    /// The only graph, and the point of each vertex if there are positions. Beside a graph they are a second file.
    pub fn with_points(
        &self,
        graph: Option<&Path>,
        flags: &ReadArgs,
        columns: &PositionColumnsArg,
    ) -> Result<(Loaded, Option<Points>)> {
        let (loaded, positions) = self.placed(graph, self.graph_options(flags, columns))?;
        let points = match positions {
            Some(own) => Some(own.points().to_vec()),
            None => self.points_beside(&loaded.graph, loaded.settings, flags, columns)?,
        };
        Ok((loaded, points))
    }

    /// The points of a graph's vertices, from any positions. Its own file has `used` some settings.
    pub fn points_beside(
        &self,
        graph: &Graph,
        used: Settings,
        flags: &ReadArgs,
        columns: &PositionColumnsArg,
    ) -> Result<Option<Points>> {
        let Some(path) = &self.positions else { return Ok(None) };
        let first = self.graph_options(flags, columns);
        let read =
            self.reading.read(path, second_options(columns.options(), &first, used, false))?;
        warn_if_idle(&first, [used, read.settings()]);
        Ok(Some(read.of_vertices(graph)?))
    }

    fn graph_options(&self, flags: &ReadArgs, columns: &PositionColumnsArg) -> ReadOptions {
        match self.positions.is_some() && self.range.is_none() {
            true => first_options(flags.options(), &columns.options()),
            false => flags.options(),
        }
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
