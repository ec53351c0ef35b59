//! Graph readers and writers for the semistrong solver.
//!
//! Bytes become lines of text in `source`, `detect` names their format, and `syntax` has a file
//! for each format. `codes` reads the streams of generators, and `table` decides what rows mean.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod atomic;
mod codes;
mod collect;
mod colored;
mod detect;
mod error;
mod escape;
mod field;
mod format;
mod links;
mod needs;
mod options;
mod positions;
mod reader;
mod source;
mod syntax;
mod table;
mod write;

pub use atomic::AtomicFile;
pub use codes::six::{LineDecoder, write_graph6, write_sparse6};
pub use error::{ReadError, counted};
pub use escape::{CsvField, Dot, Printable, Xml};
pub use format::Format;
pub use links::{LinkRow, LinkTable};
pub use options::{Coordinates, ReadOptions};
pub use positions::{Positions, read_positions};
pub use reader::{Parsed, Reader, read_links, read_text};
pub use syntax::edge_list::write_edge_list;
pub use write::{loss, write_graph};
