//! `reduce`: H from a regular G, and colorings carried between them.

use crate::cli::exit::Exit;
use crate::cli::flags::{InputArgs, TargetArg};
use crate::cli::input::open_beside;
use crate::cli::report::ReportArgs;
use crate::cli::words::warn;
use anyhow::{Context, Result, ensure};
use semistrong::files::{Format, Writer};
use semistrong::reductions::{Gadget, Reduction};
use semistrong::{Coloring, Kind};
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  semistrong reduce instances/petersen.edges | semistrong solve --colors 3
  semistrong solve instances/heawood.edges --kind proper --json > proper.json
  semistrong reduce instances/heawood.edges --gadget tree --lift proper.json --json";

/// From a k-regular G, build an H with a semistrong k-coloring exactly when G has a proper one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// paper (B_k, Q_k or R), or tree (T_k, for a bipartite H of girth at least 12)
    #[arg(long, default_value_t)]
    gadget: Gadget,
    /// Print the coloring of H that comes from this --json result, a proper k-coloring of G
    #[arg(long, value_name = "FILE", conflicts_with = "project")]
    lift: Option<PathBuf>,
    /// Print the coloring of G that comes from this --json result, a semistrong k-coloring of H
    #[arg(long, value_name = "FILE")]
    project: Option<PathBuf>,
    /// The format of H [default: by the file's extension, or edgelist]
    #[arg(long, value_name = "FORMAT", conflicts_with_all = ["lift", "project"])]
    to: Option<Format>,
    #[command(flatten)]
    target: TargetArg,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let lift = args.lift.as_deref().map(|file| (file, Kind::Proper));
    let given = lift.or(args.project.as_deref().map(|file| (file, Kind::Semistrong)));
    ensure!(
        given.is_some() || !(args.report.json || args.report.show_coloring),
        "--json and --show-coloring print a coloring, and so need --lift or --project"
    );
    let target = args.target.sparing([Some(args.input.path()), given.map(|(file, _)| file)])?;
    let mut writer = Writer::new(args.to.or(target.format_by_name()).unwrap_or(Format::EdgeList))?;
    let regular = args.input.single()?.graph;
    let reduction = Reduction::new(&regular, args.gadget)?;
    target.open()?.write_with(|out| {
        let Some((path, kind)) = given else {
            writer.write(&reduction.to_graph(), out)?.iter().for_each(|text| warn(text));
            return Ok(());
        };
        let file = open_beside(args.input.path(), path)?;
        let (name, edges) = (file.name().to_owned(), file.results()?.into_edges()?);
        let graph = if kind == Kind::Proper { regular } else { reduction.to_graph() };
        let carried =
            Coloring::check(&graph, kind, &edges).and_then(|given| reduction.carry(&given));
        ReportArgs { show_coloring: true, ..args.report }.write(
            out,
            &carried.context(name)?,
            None,
            None,
        )
    })?;
    Ok(Exit::Answered)
}
