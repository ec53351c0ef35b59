//! `semistrong draw`.

use crate::cli::exit::Exit;
use crate::cli::flags::{
    InputArgs, KindArg, NetworkArgs, PictureArgs, PositionColumnsArg, SearchArgs, TargetArg,
    with_default_limit,
};
use crate::cli::input;
use crate::cli::live::LiveLine;
use anyhow::{Result, anyhow};
use semistrong::Solver;
use semistrong::files::{PictureFormat, Settings, check_drawable_with};
use semistrong::gadgets::BuiltIn;
use std::path::PathBuf;
use std::time::Instant;

/// Draw a colored graph, a schedule or a gadget as SVG, TikZ, DOT or a web page
#[derive(clap::Args)]
#[command(
    mut_arg("time_limit", with_default_limit),
    mut_arg("positions", |arg| arg.help("Put the vertices at these positions: rows of ID X Y, or ID X Y Z")),
    after_help = "Examples:
  semistrong generate petersen | semistrong draw --panels -o petersen.svg
  semistrong draw --positions motes.txt --range 7 -o schedule.html
  semistrong draw graph.edges --bare --monochrome -o figure.tikz
  semistrong draw --gadget R -o gadget.tikz"
)]
pub struct Args {
    #[command(flatten)]
    target: TargetArg,
    /// svg, tikz, tex (a whole document), dot or html [default: by the file's extension, or svg]
    #[arg(long, value_name = "FORMAT")]
    to: Option<PictureFormat>,
    /// Instead of reading a graph, draw a built-in gadget, such as R, B5, Q6 or T4
    #[arg(long, value_name = "NAME", conflicts_with_all = ["graph", "range", "coloring", "kind", "links", "directed", "both_ways", "sink", "channels", "interference_hops"])]
    gadget: Option<BuiltIn>,
    /// Instead of solving, check and draw the coloring in this output of solve --json
    #[arg(long, value_name = "FILE", conflicts_with = "kind")]
    coloring: Option<PathBuf>,
    /// Instead of the coloring, draw the simplest reason for the lower bound, such as weights on the edges
    #[arg(long, conflicts_with_all = ["gadget", "coloring"])]
    explain: bool,
    #[command(flatten)]
    position_columns: PositionColumnsArg,
    #[command(flatten)]
    kind: KindArg,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let inputs =
        args.network.paths(args.input.graph.as_deref()).map(Some).chain([args.coloring.as_deref()]);
    let (target, flags, columns) =
        (args.target.sparing(inputs)?, &args.input.flags, &args.position_columns);
    let format = args
        .to
        .map_or_else(|| target.picture_format(), Ok)
        .map_err(|cause| anyhow!("{cause}, with --to"))?;
    let mut drawing = args.picture.options(format, args.search.seed);
    let graph;
    if let Some(gadget) = &args.gadget {
        graph = gadget.to_graph();
        drawing.positions =
            args.network.points_beside(&graph, Settings::default(), flags, columns)?;
    } else {
        let (loaded, points) =
            args.network.with_points(args.input.graph.as_deref(), flags, columns)?;
        (graph, drawing.positions) = (loaded.graph, points);
    }
    drawing.as_schedule =
        args.network.range.is_some() || graph.is_convergecast() || graph.channels().is_some();
    check_drawable_with(&graph, &drawing)?;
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
                let (started, outcome) = (Instant::now(), Solver::new(&options).solve(&graph)?);
                live.clear();
                let exit = Exit::from(outcome.status());
                if !args.explain {
                    return Ok(outcome.draw(&drawing, out).map(|()| exit)?);
                }
                let explanation = outcome.explain(&args.search.remaining(options, started));
                explanation.draw(&drawing, out)?;
                return Ok(if explanation.is_finished() { exit } else { Exit::Unfinished });
            }
        }
        Ok(Exit::Answered)
    })
}
