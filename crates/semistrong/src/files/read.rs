//! Reads graphs.

use super::Input;
use crate::{Error, Graph};
use semistrong_formats::{ReadOptions, Reader, Settings};
use std::io::Read;
use std::path::Path;

/// Opens a graph file in any [`Format`](super::Format).
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Graphs, Error> {
    Input::file(path).graphs(options)
}

/// As [`read`], from a pipe or from memory.
pub fn read_from(
    input: impl Read + Send + 'static,
    options: &ReadOptions,
) -> Result<Graphs, Error> {
    Input::new("input", input).graphs(options)
}

impl Input {
    /// Opens it for its graphs. On a pipe, this waits for the first line.
    pub fn graphs(self, options: &ReadOptions) -> Result<Graphs, Error> {
        Reader::new((self.open)()?, &self.name, options).map(Graphs).map_err(Error::of)
    }

    /// Its only graph. None, or more than one, is an [`Error::Input`].
    pub fn graph(self, options: &ReadOptions) -> Result<Loaded, Error> {
        let mut graphs = self.graphs(options)?;
        let refusal = match (graphs.next().transpose()?, graphs.next().transpose()?) {
            (Some(only), None) => return Ok(only),
            (None, _) => "the input holds no graph",
            (Some(_), Some(_)) => "the input holds several graphs, where one is expected",
        };
        Err(Error::input(refusal).at(graphs.0.file()))
    }
}

/// The graphs of one input, each as soon as it has arrived. It ends after its first error.
pub struct Graphs(Reader);

/// One graph from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph, with the file's ids as names.
    pub graph: Graph,
    /// What was dropped or guessed in reading it. Show these to the user.
    pub warnings: Vec<String>,
    /// The format in words, with the columns of a table, and with all that was not used.
    pub read_as: String,
    /// The settings that its file has a use for. Any other that was given is among the warnings.
    pub settings: Settings,
}

impl Iterator for Graphs {
    type Item = Result<Loaded, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let parsed = self.0.next()?.map_err(Error::of);
        Some(parsed.map(|parsed| Loaded {
            graph: Graph::new(parsed.graph),
            warnings: parsed.warnings,
            read_as: parsed.read_as.into(),
            settings: parsed.settings,
        }))
    }
}

impl AsRef<Graph> for Loaded {
    fn as_ref(&self) -> &Graph {
        &self.graph
    }
}
