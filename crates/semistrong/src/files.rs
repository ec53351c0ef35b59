//! Reading, writing and drawing graphs.
//!
//! ```
//! use semistrong::files::{self, DrawOptions, Format, ReadOptions};
//!
//! let text = "source,target\nhub,a\nhub,b\n";
//! let graph = files::read_from(text.as_bytes(), &ReadOptions::default())?.next().unwrap()?.graph;
//! let solution = semistrong::solve(&graph, &semistrong::Options::new())?;
//!
//! let (mut graphml, mut svg) = (Vec::new(), Vec::new());
//! files::write(&graph, Some(&solution), Format::GraphMl, &mut graphml)?;
//! files::draw(&graph, &solution, &DrawOptions::default(), &mut svg)?;
//! assert!(graphml.starts_with(b"<?xml") && svg.starts_with(b"<svg"));
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::{Claims, Error, Graph, Kind, Solution};
use semistrong_draw::Picture;
use semistrong_formats::{ReadError, Reader};
use semistrong_graph::{Coloring, NamedGraph};
use std::io::{self, Read, Write};
use std::path::Path;

pub use semistrong_draw::PictureFormat;
#[doc(inline)]
pub use semistrong_formats::{Format, ReadOptions};

/// Opens a graph file in any [`Format`].
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Graphs, Error> {
    Ok(Graphs(Reader::open(path.as_ref(), options)?))
}

/// As [`read`], from a pipe or from memory.
pub fn read_from(
    input: impl Read + Send + 'static,
    options: &ReadOptions,
) -> Result<Graphs, Error> {
    Ok(Graphs(Reader::new(input, "input", options)?))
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
    /// The format in words, with the columns of a table.
    pub read_as: String,
}

impl Iterator for Graphs {
    type Item = Result<Loaded, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let parsed = self.0.next()?.map_err(Error::from);
        Some(parsed.map(|parsed| Loaded {
            graph: Graph::from_named(parsed.graph),
            warnings: parsed.warnings,
            read_as: parsed.read_as.into(),
        }))
    }
}

#[doc(hidden)]
impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error.io_kind() {
            Some(kind) => Self::Io(io::Error::new(kind, error)),
            None => Self::Input(error.to_string()),
        }
    }
}

/// Writes a graph, with the solution's coloring if the format has a place for one.
///
/// A coloring that fails the checker is an [`Error::Invalid`].
pub fn write(
    graph: &Graph,
    solution: Option<&Solution>,
    format: Format,
    mut out: impl Write,
) -> Result<(), Error> {
    let coloring = solution.map(|solution| checked(graph.named(), solution)).transpose()?;
    Ok(semistrong_formats::write_graph(graph.named(), coloring.as_ref(), format, &mut out)?)
}

/// How to draw. The default is SVG with a computed layout.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The language of the picture.
    pub format: PictureFormat,
    /// Seeds the layout.
    pub seed: u64,
    /// Adds a small copy of the graph for each color.
    pub panels: bool,
    /// x, y and z of each vertex, in the graph's order, instead of a layout.
    pub positions: Option<Vec<[f64; 3]>>,
}

/// Draws a solution's coloring. One that fails the checker is an [`Error::Invalid`].
pub fn draw(
    graph: &Graph,
    solution: &Solution,
    options: &DrawOptions,
    mut out: impl Write,
) -> Result<(), Error> {
    let coloring = checked(graph.named(), solution)?;
    let picture = Picture {
        title: caption(solution.kind, &coloring, solution.lower, "color"),
        positions: options.positions.as_deref(),
        seed: options.seed,
        panels: options.panels,
        ..Picture::new(graph.named(), &coloring)
    };
    picture.write(options.format, &mut out).map_err(|error| match error.kind() {
        io::ErrorKind::InvalidInput => Error::Input(error.to_string()),
        _ => Error::Io(error),
    })
}

/// A picture's title: how many of `class_word` a coloring has, and whether that is the fewest.
#[doc(hidden)]
pub fn caption(kind: Kind, coloring: &Coloring, lower: u32, class_word: &str) -> String {
    let count = coloring.color_count();
    let classes = format!("{count} {class_word}{}", if count == 1 { "" } else { "s" });
    let proof = match lower {
        _ if lower == count => " (optimal)".to_owned(),
        0 => String::new(),
        _ => format!(" (at least {lower} needed)"),
    };
    match (class_word, kind) {
        ("slot", Kind::Semistrong) => format!("schedule with {classes}{proof}"),
        _ => format!("{kind} coloring with {classes}{proof}"),
    }
}

fn checked(named: &NamedGraph, solution: &Solution) -> Result<Coloring, Error> {
    let coloring = solution.coloring.as_deref().map(Into::into);
    Ok(Claims { kind: Some(solution.kind), coloring, ..Claims::default() }.check(named)?)
}
