//! Pictures of colored graphs.
//!
//! `layout` places the vertices, and `network` gives the edges their courses. `compose` turns the `figure` of those
//! and the `chart` into a `scene` of lines, discs and text, which `svg` and `tikz` write down. `graphviz` leaves
//! the drawing itself to Graphviz, and `page` to a script in the browser.
//! This crate is internal to the `semistrong` workspace: use the `semistrong` crate.

mod chart;
mod compose;
mod figure;
mod geometry;
mod graphviz;
mod layout;
mod legend;
mod network;
mod options;
mod page;
mod palette;
mod picture;
mod scene;
mod strokes;
mod svg;
mod tikz;
mod write;

pub use options::{DrawOptions, Layout, PictureFormat, View};
pub use picture::{Mark, Notes, Picture};
pub use write::check_drawable;
