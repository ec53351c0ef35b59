//! `semistrong schedule`.

mod summary;
mod table;

use crate::cli::exit::Exit;
use crate::cli::flags::{
    CertificateArg, InputArgs, KindArg, NetworkArgs, PictureArgs, PositionColumnsArg, SearchArgs,
    StartArg, Started, TargetArg, color_count, with_default_limit,
};
use crate::cli::stream;
use anyhow::{Context, Result};
use semistrong::files::{OutputFile, check_drawable_with};
use semistrong::schedule::Timetable;
use semistrong::{Options, Start};
use std::io::{self, Write};
use std::iter::once;
use std::path::PathBuf;
use summary::{CHOSEN_ROUTES, Summary};

/// Give wireless links the fewest time slots, each link with a caller and a callee
#[derive(clap::Args)]
#[command(
    mut_arg("time_limit", with_default_limit),
    mut_arg("kind", |arg| arg.help("The rule of interference: semistrong, protocol, strong or proper")),
    mut_arg("output", |arg| arg.help("Write to this file: JSON for .json, rows for .csv, a picture for .svg, .tikz, .tex or .dot, and a page for .html")),
    after_help = "Examples:
  semistrong schedule --positions motes.txt --range 7 --sink 1 --kind protocol --channels 4 -o frame.csv
  semistrong schedule hearing.csv --links routes.csv --convergecast --slots 101
  semistrong schedule chip.csv --kind strong --interference-hops 2
  semistrong schedule links.csv --positions places.csv -o frame.html
  semistrong schedule links.csv --compare-strong
  semistrong schedule --positions motes.txt --range 7 --device 12
  semistrong schedule --positions motes.txt --range 7 --interference-range 14 --links tree.csv --directed
  semistrong schedule links.csv --both-ways --keep old.json -o new.json"
)]
pub struct Args {
    #[command(flatten)]
    kind: KindArg,
    /// Decide whether a frame of N slots suffices, instead of finding the shortest
    #[arg(long, value_name = "N", value_parser = color_count, conflicts_with = "compare_strong")]
    slots: Option<u32>,
    /// As --start, and move few calls, even if that costs slots; lists the cells to add and to remove
    #[arg(long, value_name = "FILE", conflicts_with = "start")]
    keep: Option<PathBuf>,
    /// Show only what this device does in each slot
    #[arg(long, value_name = "ID")]
    device: Option<String>,
    /// Also find the shortest strong coloring, with a time limit of its own, and give the slots saved
    #[arg(long)]
    compare_strong: bool,
    /// Print one JSON object, as solve does, with the slots and the bottleneck
    #[arg(long)]
    json: bool,
    /// Print rows of slot,caller,callee and any channel; the summary goes to standard error
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    certificate: CertificateArg,
    #[command(flatten)]
    target: TargetArg,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    network: NetworkArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    start: StartArg,
    #[command(flatten)]
    position_columns: PositionColumnsArg,
    #[command(flatten)]
    picture: PictureArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let (graph, earlier) =
        (args.input.graph.as_deref(), args.keep.as_deref().or(args.start.path()));
    args.network.check_inputs(graph, earlier)?;
    let outputs =
        args.certificate.open(args.network.paths(graph).chain(earlier), args.target.path())?;
    let extension = OutputFile::extension(args.target.path())
        .filter(|_| !args.json && !args.csv)
        .unwrap_or_default();
    let (json, csv) = (args.json || extension == "json", args.csv || extension == "csv");
    let mut drawing =
        extension.parse().ok().map(|format| args.picture.options(format, args.search.seed));
    let networks = match &mut drawing {
        Some(drawing) => {
            let loaded;
            (loaded, drawing.positions) =
                args.network.with_points(graph, &args.input.flags, &args.position_columns)?;
            check_drawable_with(&loaded.graph, drawing)?;
            Box::new(once(Ok(loaded)))
        }
        // Rows do not say which network they belong to.
        None if csv => Box::new(once(Ok(args.network.single(graph, &args.input.flags)?))),
        None => args.network.all(graph, &args.input.flags)?,
    };
    if drawing.is_none() {
        args.picture.warn_if_given("an output such as -o frame.svg");
    }
    let networks = Started::pair(earlier, networks)?;
    let new_worker = |options: &Options| {
        let options = options.clone();
        move |input: &Started| args.solve(input, &options)
    };
    let options = args.search.options().kind(args.kind.kind);
    let options = args.certificate.apply(args.slots.into_iter().fold(options, Options::colors));
    outputs.write_with(|out, certificate| {
        stream::run(networks, options, out, new_worker, |out, input, timetable| {
            let summary = Summary {
                timetable: &timetable,
                asked: args.slots,
                has_chosen_routes: args.network.links.chooses_routes(),
                time_limit: args.search.time_limit.unwrap_or_default(),
                read_as: &input.loaded.read_as,
            };
            if let Some(drawing) = &drawing {
                timetable.draw(drawing, &mut *out)?;
                let _ = summary.write(&mut io::stderr());
            } else if json {
                timetable.write_json(&mut *out)?;
                out.write_all(b"\n")?;
                if summary.has_chosen_routes {
                    let _ = writeln!(io::stderr(), "{CHOSEN_ROUTES}");
                }
            } else if csv {
                table::csv(&timetable, out)?;
                let _ = summary.write(&mut io::stderr());
            } else {
                summary.write(out)?;
                table::for_people(&timetable, out)?;
            }
            out.flush()?;
            certificate.add(timetable.outcome())?;
            let is_finished = timetable.is_finished()
                && timetable.strong().is_none_or(|strong| strong.status().is_exact());
            Ok(if is_finished { Exit::Answered } else { Exit::Unfinished })
        })
    })
}

impl Args {
    fn solve(&self, input: &Started, options: &Options) -> Result<Timetable> {
        let links = &input.loaded.graph;
        let find =
            |id: &str| links.vertex(id).with_context(|| format!("no device is called {id:?}"));
        let device = self.device.as_deref().map(find).transpose()?;
        let mut timetable = match &input.start {
            Some(start) if self.keep.is_some() => Timetable::solve_keeping(start, options)?,
            Some(start) => Timetable::solve_from(start, options)?,
            None if self.keep.is_some() => {
                Timetable::solve_keeping(&Start::new(links, &[]), options)?
            }
            None => Timetable::solve(links, options)?,
        };
        device.into_iter().for_each(|device| timetable.focus_on(device));
        if self.compare_strong {
            timetable.compare_strong(options)?;
        }
        Ok(timetable)
    }
}
