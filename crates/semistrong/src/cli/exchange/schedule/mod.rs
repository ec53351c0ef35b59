//! `semistrong schedule`.

mod print;

pub use print::describe_bottleneck;

use super::{radio, with_default_limit};
use crate::cli::exit::Exit;
use crate::cli::input::{Input, InputArgs};
use crate::cli::report::exit_for;
use crate::cli::search::SearchArgs;
use crate::cli::stream;
use crate::cli::target::TargetArg;
use anyhow::{Context, Result};
use print::Plan;
use semistrong_graph::{Kind, NamedGraph};
use semistrong_solve::{Options, solve};
use std::io::{self, Write};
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
    #[arg(long, value_name = "R", requires = "positions", value_parser = radio::range)]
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
    reading: radio::PositionArgs,
    #[command(flatten)]
    search: SearchArgs,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let target = self.target.sparing([Some(self.input.path()), self.positions.as_deref()])?;
        let extension = target.extension().filter(|_| !self.json && !self.csv).unwrap_or_default();
        let (json, csv) = (self.json || extension == "json", self.csv || extension == "csv");
        let graphs: Box<dyn Iterator<Item = _> + Send> =
            match self.positions.as_deref().zip(self.range) {
                Some((path, range)) => {
                    let positions = self.reading.read(path, &self.input.flags)?;
                    Box::new(std::iter::once(Ok(radio::links(positions, range)?.0)))
                }
                // Rows do not say which network they belong to.
                None if csv => Box::new(std::iter::once(Ok(self
                    .input
                    .flags
                    .single_input(self.input.path())?))),
                None => Box::new(self.input.graphs()),
            };
        let this = &self;
        let hire = |options: Options| move |named: &NamedGraph| this.plan(named, &options);
        target.open()?.write_with(|out| {
            stream::run(
                graphs,
                &self.search.options(),
                out,
                hire,
                |out, Input { named, read_as }, plan| {
                    if json {
                        plan.write_json(&named, out)?;
                    } else if csv {
                        plan.write_csv(&named, out)?;
                        let _ = plan.write_summary(&named, &read_as, &mut io::stderr());
                    } else {
                        plan.write_summary(&named, &read_as, out)?;
                        plan.write_table(&named, out)?;
                    }
                    out.flush()?;
                    Ok(plan.strong.iter().map(exit_for).fold(exit_for(&plan.outcome), Exit::max))
                },
            )
        })
    }

    fn plan(&self, named: &NamedGraph, options: &Options) -> Result<Plan> {
        let find = |id: &str| {
            named.name_index().find(id).with_context(|| format!("no device is called {id:?}"))
        };
        let device = self.device.as_deref().map(find).transpose()?;
        let outcome = solve(&named.graph, options)?;
        let strong = self
            .compare_strong
            .then(|| solve(&named.graph, &Options { kind: Kind::Strong, ..options.clone() }));
        let time_limit = options.time_limit.unwrap_or_default().as_secs_f64();
        Ok(Plan { outcome, strong: strong.transpose()?, device, time_limit })
    }
}
