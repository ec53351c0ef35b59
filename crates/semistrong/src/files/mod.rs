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

mod draw;
mod input;
mod links;
mod output;
mod positions;
mod read;
mod results;
mod write;

pub(crate) use draw::{braced, write_picture};
pub use draw::{check_drawable, check_drawable_with, draw};
pub use input::Input;
pub use output::OutputFile;
pub use positions::Positions;
pub use read::{Graphs, Loaded, read, read_from};
pub use results::Results;
#[doc(inline)]
pub use semistrong_draw::{DrawOptions, Layout, PictureFormat, View};
#[doc(inline)]
pub use semistrong_formats::{
    Coordinates, CsvField, Format, Hint, Printable, ReadOptions, Setting, Settings, Wording,
};
pub use write::{Writer, write};
