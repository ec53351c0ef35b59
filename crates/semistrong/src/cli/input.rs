//! The GRAPH argument and its flags.

use super::files::is_dash;
use anyhow::{Context, Result, bail};
use semistrong_formats::{Format, Printable, ReadOptions, Reader};
use semistrong_graph::NamedGraph;
use std::borrow::Cow;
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
        self.flags.inputs(self.path())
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
    /// dot, pajek, mtx, metis, json, netjson, adjlist, hog-adjlist or matrix; and, only for reading,
    /// planar_code, plantri, multicode, genreg, showg, literal or xlsx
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
    /// The sheet of a workbook, by name or by number from 1
    #[arg(long, help_heading = "Input", value_name = "NAME")]
    sheet: Option<String>,
    /// How the table spells a missing end, such as NA; such a row gives a vertex and no edge
    #[arg(long, help_heading = "Input", value_name = "TEXT", allow_hyphen_values = true)]
    missing: Option<String>,
    /// Make one vertex of names that spell the same whole number, such as 1, 01 and 1.0
    #[arg(long, help_heading = "Input")]
    numeric_ids: bool,
}

/// A graph, and how its file was understood.
pub struct Input {
    pub named: NamedGraph,
    pub read_as: Cow<'static, str>,
}

impl ReadArgs {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.strict = self.strict;
        options.header = (self.header || self.no_header).then_some(self.header);
        options.columns = Some(self.columns.clone()).filter(|columns| !columns.is_empty());
        options.labels = self.labels;
        options.encoding.clone_from(&self.encoding);
        options.sheet.clone_from(&self.sheet);
        options.missing.clone_from(&self.missing);
        options.numeric_ids = self.numeric_ids;
        options
    }

    /// Opens `path`, or standard input for `-`. On a pipe, it waits for the first line.
    fn reader(&self, path: &Path) -> Result<Reader> {
        let (bytes, file) = open(path)?;
        Ok(Reader::new(bytes, &file, &self.options())?)
    }

    /// Only the flags that can apply to a second file of another layout.
    pub fn for_other_file(&self) -> Self {
        Self { encoding: self.encoding.clone(), ..Self::default() }
    }

    /// Each graph of `path` as it arrives. Nothing is opened before the first is asked for.
    pub fn graphs(&self, path: &Path) -> impl Iterator<Item = Result<NamedGraph>> + Send + use<> {
        self.inputs(path).map(|input| Ok(input?.named))
    }

    /// As [`ReadArgs::graphs`], with how each was read.
    pub fn inputs(&self, path: &Path) -> Graphs {
        Graphs { unopened: Some((self.clone(), path.to_owned())), reader: None }
    }

    /// The only graph of `path`.
    pub fn single(&self, path: &Path) -> Result<NamedGraph> {
        Ok(self.single_input(path)?.named)
    }

    /// As [`ReadArgs::single`], with how it was read.
    pub fn single_input(&self, path: &Path) -> Result<Input> {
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
    if !is_dash(path) {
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
    type Item = Result<Input>;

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
fn next_graph(reader: &mut Reader) -> Option<Result<Input>> {
    let parsed =
        reader.next()?.inspect(|parsed| parsed.warnings.iter().for_each(|text| warn(text)));
    Some(
        parsed
            .map(|parsed| Input { named: parsed.graph, read_as: parsed.read_as })
            .map_err(Into::into),
    )
}

/// Prints a warning on standard error.
pub fn warn(text: &str) {
    let _ = writeln!(io::stderr(), "warning: {text}");
}
