//! The flags that say how a picture looks.

use crate::cli::words::warn;
use semistrong::files::{DrawOptions, Layout, PictureFormat, View};

#[derive(Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Picture")]
pub struct PictureArgs {
    /// auto, planar, rings, stress or circle; positions take its place [default: auto]
    #[arg(long, value_name = "NAME")]
    layout: Option<Layout>,
    /// graph, chart (of vertices by colors) or both [default: both for a schedule, or else graph]
    #[arg(long, value_name = "NAME")]
    view: Option<View>,
    /// Add a small copy of the graph for each color
    #[arg(long)]
    panels: bool,
    /// Replace the line above the picture
    #[arg(long, value_name = "TEXT", conflicts_with = "no_title")]
    title: Option<String>,
    /// Leave out the title, the legend, the arrowheads and the names
    #[arg(long)]
    bare: bool,
    /// Leave out the title
    #[arg(long)]
    no_title: bool,
    /// Leave out the legend
    #[arg(long)]
    no_legend: bool,
    /// Leave out the arrowheads
    #[arg(long)]
    no_arrows: bool,
    /// Leave out the names of the vertices
    #[arg(long)]
    no_names: bool,
    /// Leave out the glow, which marks the lower bound's witness
    #[arg(long)]
    no_highlight: bool,
    /// Use only black and gray, with a dash pattern for each color
    #[arg(long)]
    monochrome: bool,
}

impl PictureArgs {
    pub fn options(&self, format: PictureFormat, seed: u64) -> DrawOptions {
        let mut options = DrawOptions::default();
        (options.format, options.seed, options.panels) = (format, seed, self.panels);
        (options.layout, options.view) =
            (self.layout.unwrap_or_default(), self.view.unwrap_or_default());
        options.title = self.title.clone().or((self.no_title || self.bare).then(String::new));
        [options.no_legend, options.no_arrows, options.no_names] =
            [self.no_legend, self.no_arrows, self.no_names].map(|own| own || self.bare);
        (options.no_highlight, options.monochrome) = (self.no_highlight, self.monochrome);
        options
    }

    /// For a run that draws nothing. `remedy` is the flag that would.
    pub fn warn_if_given(&self, remedy: &str) {
        if *self != Self::default() {
            warn(&format!("the flags for a picture have no effect without {remedy}"));
        }
    }
}
