//! Pictures of colored graphs.
//!
//! `layout` places the vertices, `compose` turns them into a `scene` of lines, discs and text,
//! and `svg` and `tikz` write that down. `graphviz` leaves the drawing itself to Graphviz.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod compose;
mod format;
mod graphviz;
mod layout;
mod network;
mod palette;
mod picture;
mod scene;
mod strokes;
mod svg;
mod tikz;
mod write;

pub use format::PictureFormat;
pub use picture::Picture;
