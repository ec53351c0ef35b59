//! `semistrong solve`.

use crate::cli::exit::{ClosedPipe, Exit};
use crate::cli::input::{Input, InputArgs, warn};
use crate::cli::output::Destinations;
use crate::cli::report::{ReportArgs, exit_for};
use crate::cli::search::{KindArg, MethodArgs, SearchArgs, color_count};
use crate::cli::stream;
use anyhow::{Result, ensure};
use semistrong_graph::NamedGraph;
use semistrong_solve::certificate::Writer;
use semistrong_solve::{Options, Solver};
use std::path::PathBuf;

/// Find the index of each graph, or decide whether N colors suffice
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong solve instances/petersen.edges --show-coloring
  nauty-geng -c 8 | semistrong solve --json
  semistrong solve network.graphml --time-limit 60 --certificate network.cert")]
pub struct Args {
    #[command(flatten)]
    kind: KindArg,
    /// Decide whether N colors suffice, instead of finding the least number
    #[arg(long, value_name = "N", value_parser = color_count)]
    colors: Option<u32>,
    /// Write both bounds with their evidence to FILE, for `semistrong verify`; with `-`, the results move to standard error
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    method: MethodArgs,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let options = Options {
            kind: self.kind.kind,
            colors: self.colors,
            certifiable: self.certificate.is_some(),
            ..self.method.apply(self.search.options())
        };
        let (certificate, results) = Destinations::sparing([self.input.path()])
            .beside_results(self.certificate.as_deref())?;
        let mut certificate = certificate.map(Writer::new).transpose()?;
        let hire = |options| {
            let mut solver = Solver::new(options);
            move |named: &NamedGraph| Ok(solver.solve(&named.graph)?)
        };
        let ended = results.write_with(|out| {
            stream::run(self.input.graphs(), &options, out, hire, |out, input, outcome| {
                let Input { named, read_as } = input;
                self.report.write(out, &named, &outcome, self.colors, Some(&read_as))?;
                if let Some(certificate) = &mut certificate {
                    certificate.add(&named, &outcome)?;
                    ensure!(!certificate.output().is_closed(), ClosedPipe(Exit::Unfinished));
                }
                Ok(exit_for(&outcome))
            })
        });
        match (ended, certificate) {
            (ended, None) => ended,
            (Ok(exit), Some(certificate)) => certificate.finish()?.commit_whole().map(|()| exit),
            (Err(error), Some(_)) => {
                warn("the run did not finish, so no certificate was written");
                if error.is::<ClosedPipe>() { Ok(Exit::Unfinished) } else { Err(error) }
            }
        }
    }
}
