//! `reduce`: H from a regular G, and colorings carried between them.

use crate::cli::exit::Exit;
use crate::cli::files;
use crate::cli::input::InputArgs;
use crate::cli::report::ReportArgs;
use crate::cli::target::{GraphWriter, TargetArg, format_by_name};
use anyhow::{Context, Result, ensure};
use semistrong::reductions::{Gadget, Reduction};
use semistrong::{Claims, ColoredEdge, Graph, Kind};
use semistrong_formats::Format;
use std::io::Read;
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
    let mut writer =
        GraphWriter::new(args.to.or(format_by_name(&target)).unwrap_or(Format::EdgeList))?;
    let reduction = Reduction::new(&Graph::from_named(args.input.single()?), args.gadget)?;
    target.open()?.write_with(|out| {
        let Some((file, kind)) = given else {
            return writer.write(reduction.target(), None, out);
        };
        let input = files::open_beside(args.input.path(), file)?;
        let carried = read_coloring(input).and_then(|given| Ok(reduction.carry(&given, kind)?));
        let (named, outcome) = carried.with_context(|| file.display().to_string())?;
        let report = ReportArgs { show_coloring: true, ..args.report };
        Ok(report.write(out, named, &outcome, None, None)?)
    })?;
    Ok(Exit::Answered)
}

fn read_coloring(input: impl Read) -> Result<Vec<ColoredEdge>> {
    let claims: Claims = serde_json::from_reader(input).context("this is not one --json result")?;
    Ok(claims.coloring.context("the result holds no coloring")?.into_owned())
}
