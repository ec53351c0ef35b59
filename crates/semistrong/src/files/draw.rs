//! Draws colorings.

use super::results::checked;
use crate::{Coloring, Error, Graph, Kind, Outcome, Solution};
use semistrong_draw::{Picture, PictureFormat};
use semistrong_formats::counted;
use std::io::{self, Write};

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
    /// Replaces the line above the picture.
    pub title: Option<String>,
    /// Leaves out the highlight on a lower bound's witness, or on a gadget's terminal edges.
    pub no_highlight: bool,
    /// Speaks of slots and a bottleneck, instead of colors and a lower bound.
    pub as_schedule: bool,
}

/// Refuses a graph that is too large to draw, so that this is known before it is solved.
pub fn check_drawable(graph: &Graph) -> Result<(), Error> {
    Picture::check_size(graph.network().larger_graph(), 1).map_err(Error::input)
}

/// Draws a solution's coloring. One that fails the checker is an [`Error::Invalid`].
pub fn draw(
    graph: &Graph,
    solution: &Solution,
    options: &DrawOptions,
    out: impl Write,
) -> Result<(), Error> {
    let coloring = checked(graph, solution)?;
    options.draw(&coloring, options.caption(&coloring, solution.lower), None, out)
}

impl Coloring {
    /// Draws it, with a title that claims no lower bound.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        options.draw(self, options.caption(self, 0), None, out)
    }
}

impl Outcome {
    /// Draws the coloring, and highlights the witness of the lower bound.
    pub fn draw(&self, options: &DrawOptions, out: impl Write) -> Result<(), Error> {
        let coloring = self.coloring().ok_or_else(|| match self.is_uncolorable() {
            true => Error::Input(format!("there is no coloring to draw: {}", self.explain_lower())),
            false => Error::input("there is no coloring to draw"),
        })?;
        let note = match options.as_schedule {
            true => format!("bottleneck: {}", self.explain_bottleneck()),
            false => format!("lower bound {}: {}", self.lower(), self.explain_lower()),
        };
        options.draw(
            coloring,
            options.caption(coloring, self.lower()),
            Some((self.witness(), note)),
            out,
        )
    }
}

impl DrawOptions {
    /// `highlight` is some edges, and what the legend says of them.
    pub(crate) fn draw(
        &self,
        coloring: &Coloring,
        title: String,
        highlight: Option<(Vec<u32>, String)>,
        mut out: impl Write,
    ) -> Result<(), Error> {
        let picture = Picture {
            title: self.title.clone().unwrap_or(title),
            highlight: highlight.filter(|(edges, _)| !self.no_highlight && !edges.is_empty()),
            positions: self.positions.as_deref(),
            seed: self.seed,
            class_word: self.class_word(),
            panels: self.panels,
            ..Picture::new(coloring.graph.named(), &coloring.inner)
        };
        picture.write(self.format, &mut out).map_err(|error| match error.kind() {
            io::ErrorKind::InvalidInput => Error::input(error),
            _ => Error::Io(error),
        })
    }

    fn class_word(&self) -> &'static str {
        if self.as_schedule { "slot" } else { "color" }
    }

    /// How many classes a coloring has, and whether that is the fewest.
    fn caption(&self, coloring: &Coloring, lower: u32) -> String {
        let (kind, count) = (coloring.kind, coloring.color_count());
        let channels = coloring
            .graph
            .channels()
            .map(|count| format!(" on {}", counted(count as usize, "channel")));
        let classes = counted(count as usize, self.class_word()) + &channels.unwrap_or_default();
        let proof = match lower {
            _ if lower == count => " (optimal)".to_owned(),
            0 => String::new(),
            _ => format!(" (at least {lower} needed)"),
        };
        match self.as_schedule {
            true if kind == Kind::Semistrong => format!("schedule with {classes}{proof}"),
            true => format!("{kind} schedule with {classes}{proof}"),
            false => format!("{kind} coloring with {classes}{proof}"),
        }
    }
}
