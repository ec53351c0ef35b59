//! The flags that say who hears whom, and what is to be colored.

use super::positions::{PositionArgs, range};
use super::read::ReadArgs;
use crate::cli::input::{is_dash, open};
use crate::cli::words::warn;
use anyhow::{Result, bail, ensure};
use semistrong::files::{Loaded, Positions};
use semistrong::links::Links;
use semistrong::{Error, Graph};
use std::iter::once;
use std::path::{Path, PathBuf};

#[derive(Clone, clap::Args)]
pub struct NetworkArgs {
    /// Color only these links: a table with from and to, and perhaps callee, demand, and colors or slots
    #[arg(long, value_name = "FILE", help_heading = "Links")]
    links: Option<PathBuf>,
    /// The second end of each row is its callee. Without --links, the rows are the graph file's own
    #[arg(long, help_heading = "Links")]
    directed: bool,
    /// Each link once in each direction
    #[arg(long, conflicts_with = "directed", help_heading = "Links")]
    both_ways: bool,
    /// The positions of devices: rows of ID X Y [Z], GeoJSON, KML, GPX or TSPLIB
    #[arg(long, value_name = "FILE", help_heading = "Links")]
    pub positions: Option<PathBuf>,
    /// Instead of reading a graph, link the devices that are at most R apart
    #[arg(long, value_name = "R", requires = "positions", value_parser = range, help_heading = "Links")]
    pub range: Option<f64>,
    /// Devices that are at most R apart hear each other [default: the range]
    #[arg(long, value_name = "R", requires = "range", value_parser = range, help_heading = "Links")]
    interference_range: Option<f64>,
    #[command(flatten)]
    pub reading: PositionArgs,
}

/// Graphs with their links, each as it arrives.
pub type Networks = Box<dyn Iterator<Item = Result<Loaded, Error>> + Send>;

impl NetworkArgs {
    /// The files that the network is read from, given the GRAPH argument.
    pub fn paths<'a>(&'a self, graph: Option<&'a Path>) -> impl Iterator<Item = &'a Path> {
        // Positions on standard input leave no doubt that a range is missing, rather than a graph.
        let needs_graph = self.range.is_none() && !self.positions.as_deref().is_some_and(is_dash);
        let graph = graph.or(needs_graph.then_some(Path::new("-")));
        graph.into_iter().chain(self.positions.as_deref()).chain(self.links.as_deref())
    }

    /// Refuses to read standard input twice: for the network, or for the `other` file of a command.
    pub fn check_inputs(&self, graph: Option<&Path>, other: Option<&Path>) -> Result<()> {
        let from_stdin = self.paths(graph).chain(other).filter(|path| is_dash(path));
        ensure!(from_stdin.count() < 2, "only one of the two inputs can be standard input");
        Ok(())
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
        let (links, both_ways) = (self.read_links(flags)?, self.both_ways);
        let graphs = self.own_flags(flags).inputs(graph.unwrap_or(Path::new("-")));
        Ok(Box::new(graphs.map(move |loaded| with_links(loaded?, links.as_ref(), both_ways))))
    }

    /// The only graph, after its warnings.
    pub fn single(&self, graph: Option<&Path>, flags: &ReadArgs) -> Result<Loaded> {
        ensure!(self.positions.is_some() == self.range.is_some(), "--positions needs --range");
        Ok(self.placed(graph, flags)?.0)
    }

    /// The only graph, and the positions if it was made from them.
    pub fn placed(
        &self,
        graph: Option<&Path>,
        flags: &ReadArgs,
    ) -> Result<(Loaded, Option<Positions>)> {
        self.check_inputs(graph, None)?;
        let links = self.read_links(flags)?;
        let Some((path, range)) = self.positions.as_deref().zip(self.range) else {
            ensure!(
                graph.is_some() || !self.positions.as_deref().is_some_and(is_dash),
                "--positions - needs a GRAPH or --range"
            );
            let loaded = self.own_flags(flags).single(graph.unwrap_or(Path::new("-")))?;
            return Ok((with_links(loaded, links.as_ref(), self.both_ways)?, None));
        };
        if graph.is_some() {
            bail!(
                "--positions and --range cannot be used with a GRAPH: to color only its edges, give it as --links"
            );
        } else if self.directed && links.is_none() {
            bail!(
                "positions give links no direction: name the links with --links, or use --both-ways"
            );
        }
        let (loaded, positions) = self.reading.links(path, flags, range)?;
        let mut loaded = with_links(loaded, links.as_ref(), self.both_ways)?;
        if let Some(interference) = self.interference_range {
            loaded.graph =
                loaded.graph.with_interference(positions.points(), range, interference)?;
        }
        Ok((loaded, Some(positions)))
    }

    /// The flags for the graph file.
    fn own_flags(&self, flags: &ReadArgs) -> ReadArgs {
        flags.clone().directed(self.directed && self.links.is_none())
    }

    fn read_links(&self, flags: &ReadArgs) -> Result<Option<Links>, Error> {
        let Some(path) = &self.links else { return Ok(None) };
        let links = open(path).links(&flags.for_other_file().directed(self.directed).options())?;
        links.warnings().iter().for_each(|text| warn(text));
        if self.both_ways { links.both_ways().map(Some) } else { Ok(Some(links)) }
    }
}

fn with_links(mut loaded: Loaded, links: Option<&Links>, both_ways: bool) -> Result<Loaded, Error> {
    let graph: &Graph = &loaded.graph;
    if let Some(links) = links {
        loaded.graph = graph.with_links(links)?;
        loaded.read_as.extend(links.read_as().map(|read_as| format!("; links: {read_as}")));
    } else if both_ways {
        loaded.graph = graph.with_links(&Links::of(graph).both_ways()?)?;
    }
    Ok(loaded)
}
