//! `semistrong draw`.

use crate::cli::exit::Exit;
use crate::cli::flags::{
    InputArgs, KindArg, NetworkArgs, SearchArgs, TargetArg, with_default_limit,
};
use crate::cli::input;
use crate::cli::live::LiveLine;
use anyhow::{Result, anyhow};
use semistrong::files::{DrawOptions, PictureFormat, check_drawable};
use semistrong::gadgets::BuiltIn;
use semistrong::{Graph, Solver};
use std::path::PathBuf;

/// Draw a colored graph, a schedule or a gadget as SVG, TikZ or DOT
#[derive(clap::Args)]
#[command(
    mut_arg("time_limit", with_default_limit),
    mut_arg("positions", |arg| arg.help("Put the vertices at these positions: rows of ID X Y, or ID X Y Z")),
    after_help = "Examples:
  semistrong generate petersen | semistrong draw --panels -o petersen.svg
  semistrong draw --positions motes.txt --range 7 -o schedule.svg
  semistrong draw --gadget R -o gadget.tikz"
)]
pub struct Args {
    #[command(flatten)]
    target: TargetArg,
    /// svg, tikz, tex (a whole document) or dot [default: by the file's extension, or svg]
    #[arg(long, value_name = "FORMAT")]
    to: Option<PictureFormat>,
    /// Instead of reading a graph, draw a built-in gadget, such as R, B5, Q6 or T4
    #[arg(long, value_name = "NAME", conflicts_with_all = ["graph", "range", "coloring", "kind", "links", "directed", "both_ways"])]
    gadget: Option<BuiltIn>,
    /// Instead of solving, check and draw the coloring in this output of solve --json
    #[arg(long, value_name = "FILE", conflicts_with = "kind")]
    coloring: Option<PathBuf>,
    /// Add a small copy of the graph for each color
    #[arg(long)]
    panels: bool,
    /// Replace the line above the picture
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Leave out the highlight on the lower bound's witness
    #[arg(long)]
    no_highlight: bool,
    #[command(flatten)]
    kind: KindArg,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let inputs =
        args.network.paths(args.input.graph.as_deref()).map(Some).chain([args.coloring.as_deref()]);
    let (target, mut drawing) = (args.target.sparing(inputs)?, DrawOptions::default());
    drawing.format = match (args.to, target.extension()) {
        (None, Some(extension)) => {
            extension.parse().map_err(|cause| anyhow!("{cause}, with --to"))?
        }
        (given, _) => given.unwrap_or_default(),
    };
    (drawing.seed, drawing.panels) = (args.search.seed, args.panels);
    (drawing.title, drawing.no_highlight) = (args.title.clone(), args.no_highlight);
    drawing.as_schedule = args.network.range.is_some();
    let graph = args.read_and_place(&mut drawing)?;
    check_drawable(&graph)?;
    target.open()?.write_with(|out| {
        match (&args.gadget, &args.coloring) {
            (Some(gadget), _) => gadget.draw(&drawing, out)?,
            (_, Some(path)) => {
                input::open(path).results()?.next_for(&graph)?.draw(&drawing, out)?
            }
            (None, None) => {
                let (live, options) =
                    LiveLine::following(args.search.options().kind(args.kind.kind));
                live.show();
                let outcome = Solver::new(&options).solve(&graph)?;
                live.clear();
                outcome.draw(&drawing, out)?;
                return Ok(outcome.status().into());
            }
        }
        Ok(Exit::Answered)
    })
}

impl Args {
    /// The graph to draw. Its positions, if it has any, go into `drawing`.
    fn read_and_place(&self, drawing: &mut DrawOptions) -> Result<Graph> {
        let (network, flags) = (&self.network, &self.input.flags);
        let (graph, positions) = match &self.gadget {
            Some(gadget) => (gadget.to_graph(), None),
            None => network
                .placed(self.input.graph.as_deref(), flags)
                .map(|(loaded, positions)| (loaded.graph, positions))?,
        };
        drawing.positions = match (positions, &network.positions) {
            (Some(own), _) => Some(own.points().to_vec()),
            (None, Some(path)) => {
                Some(network.reading.read(path, &flags.for_other_file())?.of_vertices(&graph)?)
            }
            (None, None) => None,
        };
        Ok(graph)
    }
}
