//! The `-o` flag.

use super::input::warn;
use super::output::{Destination, Destinations, Output};
use anyhow::{Result, ensure};
use semistrong_formats::{Format, loss, write_graph};
use semistrong_graph::{Coloring, NamedGraph};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct TargetArg {
    /// Write to this file instead of standard output; a name ending in .gz compresses it
    #[arg(short, long, value_name = "FILE", global = true)]
    output: Option<PathBuf>,
}

impl TargetArg {
    /// The file or standard output, unless it is one of these inputs.
    pub fn sparing<'a>(
        &self,
        inputs: impl IntoIterator<Item = Option<&'a Path>>,
    ) -> Result<Destination> {
        let path = self.output.as_deref().unwrap_or(Path::new("-"));
        Destinations::sparing(inputs.into_iter().flatten()).take(path)
    }
}

/// The graph format that a file's name asks for, if it is one that can be written.
pub fn format_by_name(destination: &Destination) -> Option<Format> {
    destination.extension()?.parse().ok().filter(|format| Format::ALL.contains(format))
}

/// Writes graphs one after another, and warns once of what their format loses.
pub struct GraphWriter {
    format: Format,
    has_warned: bool,
}

impl GraphWriter {
    pub fn new(format: Format) -> Result<Self> {
        ensure!(Format::ALL.contains(&format), "{format} is only read: choose another with --to");
        Ok(Self { format, has_warned: false })
    }

    /// Prepares for more than one graph, and returns whether the format allows that.
    pub fn expect_several(&mut self) -> bool {
        // networkx reads one graph from a file, so a stream of lists keeps their colons.
        if self.format == Format::AdjacencyList {
            self.format = Format::HouseOfGraphs;
        }
        self.format.holds_many()
    }

    pub fn write(
        &mut self,
        named: &NamedGraph,
        coloring: Option<&Coloring>,
        out: &mut Output,
    ) -> Result<()> {
        self.has_warned =
            self.has_warned || loss(named, self.format).inspect(|text| warn(text)).is_some();
        Ok(write_graph(named, coloring, self.format, out)?)
    }
}
