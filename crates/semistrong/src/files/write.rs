//! Writes graphs.

use super::results::checked;
use crate::{Coloring, Error, Graph, Solution};
use semistrong_formats::{Format, loss, write_graph};
use std::io::Write;

/// Writes a graph, with the solution's coloring if the format has a place for one.
///
/// A coloring that fails the checker is an [`Error::Invalid`].
pub fn write(
    graph: &Graph,
    solution: Option<&Solution>,
    format: Format,
    mut out: impl Write,
) -> Result<(), Error> {
    if solution.is_some() {
        graph.require_no_links("a graph file with colors")?;
    }
    let coloring = solution.map(|solution| checked(graph, solution)).transpose()?;
    Ok(write_graph(graph.named(), coloring.as_ref().map(|own| &own.inner), format, &mut out)?)
}

/// Writes graphs one after another. The first that loses something to the format returns a warning.
#[derive(Debug)]
pub struct Writer {
    format: Format,
    has_warned: bool,
}

impl Writer {
    /// A format that is only read is an [`Error::Input`].
    pub fn new(format: Format) -> Result<Self, Error> {
        match Format::ALL.contains(&format) {
            true => Ok(Self { format, has_warned: false }),
            false => Err(Error::Input(format!("{format} is only read: choose another with --to"))),
        }
    }

    /// Whether it matters, before the first graph is written, that others will follow.
    pub fn must_know_of_several(&self) -> bool {
        !self.format.holds_many() || self.format == Format::AdjacencyList
    }

    /// Prepares for more than one graph, and returns whether the format allows that.
    pub fn expect_several(&mut self) -> bool {
        // networkx reads one graph from a file, so a stream of lists keeps their colons.
        if self.format == Format::AdjacencyList {
            self.format = Format::HouseOfGraphs;
        }
        self.format.holds_many()
    }

    /// Writes a graph. `out` should be buffered.
    pub fn write(&mut self, graph: &Graph, mut out: impl Write) -> Result<Option<String>, Error> {
        write_graph(graph.named(), None, self.format, &mut out)?;
        Ok(self.warning(graph))
    }

    /// Writes a coloring's graph, with the colors if the format has a place for them.
    pub fn write_colored(
        &mut self,
        coloring: &Coloring,
        mut out: impl Write,
    ) -> Result<Option<String>, Error> {
        coloring.graph.require_no_links("a graph file with colors")?;
        write_graph(coloring.graph.named(), Some(&coloring.inner), self.format, &mut out)?;
        Ok(self.warning(&coloring.graph))
    }

    fn warning(&mut self, graph: &Graph) -> Option<String> {
        let warning = if self.has_warned { None } else { loss(graph.named(), self.format) };
        warning.inspect(|_| self.has_warned = true)
    }
}
