//! The GRAPH argument and its flags.

use anyhow::{Context, Result, bail};
use semistrong_formats::{Format, Positions, Printable, ReadOptions, Reader, read_positions};
use semistrong_graph::NamedGraph;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

/// A graph file and how to read it.
#[derive(Clone, Debug, clap::Args)]
pub struct InputArgs {
    /// The graph file; `-` or nothing reads standard input
    #[arg(value_name = "GRAPH")]
    pub graph: Option<PathBuf>,
    #[command(flatten)]
    pub flags: ReadArgs,
}

impl InputArgs {
    /// The file, or `-`.
    pub fn path(&self) -> &Path {
        self.graph.as_deref().unwrap_or(Path::new("-"))
    }

    /// Each graph as it arrives.
    pub fn graphs(&self) -> Graphs {
        self.flags.graphs(self.path())
    }

    /// The input's only graph.
    pub fn single(&self) -> Result<NamedGraph> {
        self.flags.single(self.path())
    }
}

/// How to read graph files, for commands that name their files themselves.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct ReadArgs {
    /// Overrule the detected format: edgelist, csv, tsv, graph6, sparse6, dimacs, pace, graphml, gml,
    /// dot, pajek, mtx, metis, json, netjson, adjlist or matrix
    #[arg(long, help_heading = "Input")]
    format: Option<Format>,
    /// Refuse loops and repeated edges instead of dropping them
    #[arg(long, help_heading = "Input")]
    strict: bool,
    /// The first row of the table is a header
    #[arg(long, help_heading = "Input", conflicts_with = "no_header")]
    header: bool,
    /// The first row of the table is data
    #[arg(long, help_heading = "Input")]
    no_header: bool,
    /// The table's columns to read, by name or by number from 1
    #[arg(long, help_heading = "Input", value_name = "A,B", value_delimiter = ',')]
    columns: Vec<String>,
    /// Name vertices by their labels instead of their ids
    #[arg(long, help_heading = "Input")]
    labels: bool,
    /// The character encoding, such as windows-1250 or shift_jis
    #[arg(long, help_heading = "Input", value_name = "NAME")]
    encoding: Option<String>,
}

impl ReadArgs {
    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.strict = self.strict;
        options.header = (self.header || self.no_header).then_some(self.header);
        options.columns = Some(self.columns.clone()).filter(|columns| !columns.is_empty());
        options.labels = self.labels;
        options.encoding.clone_from(&self.encoding);
        options
    }

    /// Opens `path`, or standard input for `-`. On a pipe, it waits for the first line.
    pub fn reader(&self, path: &Path) -> Result<Reader> {
        let (bytes, file) = open(path)?;
        Ok(Reader::new(bytes, &file, &self.options())?)
    }

    /// The positions in `path`, after printing their warnings.
    pub fn positions(&self, path: &Path) -> Result<Positions> {
        let (bytes, file) = open(path)?;
        let positions = read_positions(bytes, &file, &self.options())?;
        positions.warnings.iter().for_each(|text| warn(text));
        Ok(positions)
    }

    /// Only the flags that can apply to a second file of another layout.
    pub fn for_other_file(&self) -> Self {
        Self { encoding: self.encoding.clone(), ..Self::default() }
    }

    /// Each graph of `path` as it arrives. Nothing is opened before the first is asked for.
    pub fn graphs(&self, path: &Path) -> Graphs {
        Graphs { unopened: Some((self.clone(), path.to_owned())), reader: None }
    }

    /// The only graph of `path`.
    pub fn single(&self, path: &Path) -> Result<NamedGraph> {
        let mut reader = self.reader(path)?;
        let Some(graph) = next_graph(&mut reader).transpose()? else {
            bail!("{}: the input holds no graph", reader.file());
        };
        if reader.next().transpose()?.is_some() {
            bail!("{}: the input holds several graphs, and this command takes one", reader.file());
        }
        Ok(graph)
    }
}

/// A file, or standard input for `-`, and what messages call it.
pub fn open(path: &Path) -> Result<(Box<dyn Read + Send>, String)> {
    if path != Path::new("-") {
        let file = Printable(path.display()).to_string();
        return Ok((Box::new(File::open(path).with_context(|| file.clone())?), file));
    }
    if io::stdin().is_terminal() {
        let _ = writeln!(io::stderr(), "Reading from the keyboard; Ctrl-D ends the input.");
    }
    Ok((Box::new(io::stdin()), "standard input".into()))
}

/// The graphs of one input. It prints their warnings, and ends after its first error.
pub struct Graphs {
    unopened: Option<(ReadArgs, PathBuf)>,
    reader: Option<Reader>,
}

impl Iterator for Graphs {
    type Item = Result<NamedGraph>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some((flags, path)) = self.unopened.take() else {
            return next_graph(self.reader.as_mut()?);
        };
        let reader = match flags.reader(&path) {
            Ok(reader) => self.reader.insert(reader),
            Err(error) => return Some(Err(error)),
        };
        let first = next_graph(reader);
        if first.is_none() {
            warn(&format!("{}: the input holds no graph", reader.file()));
        }
        first
    }
}

/// The reader's next graph, after printing its warnings.
pub fn next_graph(reader: &mut Reader) -> Option<Result<NamedGraph>> {
    let parsed =
        reader.next()?.inspect(|parsed| parsed.warnings.iter().for_each(|text| warn(text)));
    Some(parsed.map(|parsed| parsed.graph).map_err(Into::into))
}

/// Prints a warning on standard error.
pub fn warn(text: &str) {
    let _ = writeln!(io::stderr(), "warning: {text}");
}
