//! `semistrong schedule`.

mod print;

use crate::cli::exit::Exit;
use crate::cli::flags::{
    InputArgs, PositionArgs, SearchArgs, StartArg, Started, TargetArg, range, with_default_limit,
};
use crate::cli::stream;
use anyhow::{Context, Result};
use semistrong::Options;
use semistrong::schedule::Timetable;
use std::io::{self, Write};
use std::iter::once;
use std::path::PathBuf;

/// Give wireless links the fewest time slots, each link with a caller and a callee
#[derive(clap::Args)]
#[command(
    mut_arg("time_limit", with_default_limit),
    after_help = "Examples:
  semistrong schedule links.csv --compare-strong
  semistrong schedule --positions motes.txt --range 7 --csv > slots.csv
  semistrong schedule --positions motes.txt --range 7 --device 12"
)]
pub struct Args {
    /// Instead of links, read device positions: rows of ID X Y [Z], GeoJSON, KML, GPX or TSPLIB
    #[arg(long, value_name = "FILE", requires = "range", conflicts_with = "graph")]
    positions: Option<PathBuf>,
    /// Link the devices that are at most R apart
    #[arg(long, value_name = "R", requires = "positions", value_parser = range)]
    range: Option<f64>,
    /// Show only what this device does in each slot
    #[arg(long, value_name = "ID")]
    device: Option<String>,
    /// Also find the shortest strong coloring, with a time limit of its own, and give the slots saved
    #[arg(long)]
    compare_strong: bool,
    /// Print one JSON object, as solve does, with the slots and the bottleneck
    #[arg(long)]
    json: bool,
    /// Print slot,caller,callee rows; the summary goes to standard error
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    #[command(flatten)]
    target: TargetArg,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    reading: PositionArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    start: StartArg,
}

pub fn run(args: &Args) -> Result<Exit> {
    let target = args.target.sparing([
        Some(args.input.path()),
        args.positions.as_deref(),
        args.start.path(),
    ])?;
    let extension = target.extension().filter(|_| !args.json && !args.csv).unwrap_or_default();
    let (json, csv) = (args.json || extension == "json", args.csv || extension == "csv");
    let networks: Box<dyn Iterator<Item = _> + Send> =
        match args.positions.as_deref().zip(args.range) {
            Some((path, range)) => {
                Box::new(once(Ok(args.reading.links(path, &args.input.flags, range)?.0)))
            }
            // Rows do not say which network they belong to.
            None if csv => Box::new(once(Ok(args.input.single()?))),
            None => Box::new(args.input.inputs()),
        };
    let networks =
        args.start.pair(args.positions.as_deref().unwrap_or(args.input.path()), networks)?;
    let new_worker = |options: &Options| {
        let options = options.clone();
        move |input: &Started| args.solve(input, &options)
    };
    let time_limit = args.search.time_limit.unwrap_or_default();
    target.open()?.write_with(|out| {
        stream::run(networks, args.search.options(), out, new_worker, |out, input, timetable| {
            if json {
                out.write_json(&timetable)?;
            } else if csv {
                print::csv(&timetable, out)?;
                let _ = print::summary(
                    &timetable,
                    time_limit,
                    &input.loaded.read_as,
                    &mut io::stderr(),
                );
            } else {
                print::summary(&timetable, time_limit, &input.loaded.read_as, out)?;
                print::table(&timetable, out)?;
            }
            out.flush()?;
            let searches = once(timetable.outcome()).chain(timetable.strong());
            Ok(searches.map(|outcome| outcome.status().into()).fold(Exit::Answered, Exit::max))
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
            Some(start) => Timetable::solve_from(start, options)?,
            None => Timetable::solve(links, options)?,
        };
        device.into_iter().for_each(|device| timetable.focus_on(device));
        if self.compare_strong {
            timetable.compare_strong(options)?;
        }
        Ok(timetable)
    }
}
