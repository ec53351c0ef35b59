//! `semistrong draw`.

use crate::cli::exit::Exit;
use crate::cli::flags::{
    InputArgs, KindArg, PositionArgs, SearchArgs, TargetArg, range, with_default_limit,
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
    /// Put the vertices at these positions: rows of ID X Y, or ID X Y Z
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// Instead of reading a graph, link the positions that are at most R apart
    #[arg(long, value_name = "R", requires = "positions", conflicts_with = "graph", value_parser = range)]
    range: Option<f64>,
    /// Instead of reading a graph, draw a built-in gadget, such as R, B5, Q6 or T4
    #[arg(long, value_name = "NAME", conflicts_with_all = ["graph", "range", "coloring", "kind"])]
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
    reading: PositionArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let inputs = [Some(args.input.path()), args.coloring.as_deref(), args.positions.as_deref()];
    let (target, mut drawing) = (args.target.sparing(inputs)?, DrawOptions::default());
    drawing.format = match (args.to, target.extension()) {
        (None, Some(extension)) => {
            extension.parse().map_err(|cause| anyhow!("{cause}, with --to"))?
        }
        (given, _) => given.unwrap_or_default(),
    };
    (drawing.seed, drawing.panels) = (args.search.seed, args.panels);
    (drawing.title, drawing.no_highlight) = (args.title.clone(), args.no_highlight);
    drawing.as_schedule = args.range.is_some();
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
        if let Some((path, range)) = self.positions.as_deref().zip(self.range) {
            let (links, positions) = self.reading.links(path, &self.input.flags, range)?;
            drawing.positions = Some(positions.points().to_vec());
            return Ok(links.graph);
        }
        let graph = match &self.gadget {
            Some(gadget) => gadget.to_graph(),
            None => self.input.single()?.graph,
        };
        if let Some(path) = &self.positions {
            let positions = self.reading.read(path, &self.input.flags.for_other_file())?;
            drawing.positions = Some(positions.of_vertices(&graph)?);
        }
        Ok(graph)
    }
}
