//! What a user can choose about a picture.

use std::str::FromStr;

/// How to draw. The default is SVG with a computed layout.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// The language of the picture.
    pub format: PictureFormat,
    /// Whether to show the graph, a chart of its colors, or both. A page always has both.
    pub view: View,
    /// How to place the vertices, unless there are `positions`.
    pub layout: Layout,
    /// Seeds the layout.
    pub seed: u64,
    /// Adds a small copy of the graph for each color.
    pub panels: bool,
    /// x, y and z of each vertex, in the graph's order, instead of a layout.
    pub positions: Option<Vec<[f64; 3]>>,
    /// Replaces the line above the picture. An empty one leaves it out.
    pub title: Option<String>,
    /// Leaves out the legend.
    pub no_legend: bool,
    /// Leaves out the arrowheads.
    pub no_arrows: bool,
    /// Leaves out the names of the vertices, except in a chart.
    pub no_names: bool,
    /// Leaves out the highlight on a lower bound's witness, or on a gadget's terminal edges.
    pub no_highlight: bool,
    /// Uses only black and gray, and gives each color a dash pattern of its own.
    pub monochrome: bool,
    /// Speaks of slots and a bottleneck, instead of colors and a lower bound.
    pub as_schedule: bool,
}

/// The language of a picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// An SVG image.
    #[default]
    Svg,
    /// A `tikzpicture` to put in a LaTeX document.
    Tikz,
    /// A whole LaTeX document around the `tikzpicture`.
    Tex,
    /// Graphviz DOT, with the vertices placed.
    Dot,
    /// A web page on which one can step through the colors. It needs no other file.
    Html,
}

/// How vertices are placed when no positions are given.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Planar for the planar components of a graph with up to 2,000 vertices. For others, the clearer of rings and stress.
    #[default]
    Auto,
    /// Without crossings. A graph that is not planar, or has more than 2,000 vertices, is refused.
    Planar,
    /// A rotational symmetry of each small component as concentric rings. Without one, a circle.
    Rings,
    /// Distances in the picture follow distances in the graph.
    Stress,
    /// All vertices on one circle, clockwise in their order.
    Circle,
}

/// What a picture of a coloring shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Both for a schedule, and otherwise the graph.
    #[default]
    Auto,
    /// The vertices and the edges.
    Graph,
    /// A chart with a row for each vertex and a column for each color.
    Chart,
    /// The chart under the graph.
    Both,
}

/// Accepts a format's name or its usual file extension.
impl FromStr for PictureFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let names = [
            ("svg", Self::Svg),
            ("tikz", Self::Tikz),
            ("tex", Self::Tex),
            ("dot", Self::Dot),
            ("html", Self::Html),
        ];
        let extensions = [("pgf", Self::Tikz), ("gv", Self::Dot), ("htm", Self::Html)];
        choose("", text, &extensions).or_else(|_| choose("picture format", text, &names))
    }
}

impl FromStr for Layout {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let names = [
            ("auto", Self::Auto),
            ("planar", Self::Planar),
            ("rings", Self::Rings),
            ("stress", Self::Stress),
            ("circle", Self::Circle),
        ];
        choose("layout", text, &names)
    }
}

impl FromStr for View {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        choose(
            "view",
            text,
            &[
                ("auto", Self::Auto),
                ("graph", Self::Graph),
                ("chart", Self::Chart),
                ("both", Self::Both),
            ],
        )
    }
}

fn choose<T: Copy>(what: &str, text: &str, names: &[(&str, T)]) -> Result<T, String> {
    names.iter().find(|own| own.0.eq_ignore_ascii_case(text)).map(|own| own.1).ok_or_else(|| {
        let all = Vec::from_iter(names.iter().map(|own| own.0));
        format!("unknown {what} {text:?}: choose from {}", all.join(", "))
    })
}
