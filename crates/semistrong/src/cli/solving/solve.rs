//! `semistrong solve`.

use crate::cli::exit::Exit;
use crate::cli::files;
use crate::cli::input::{Input, InputArgs, warn};
use crate::cli::report::{ReportArgs, exit_for};
use crate::cli::search::{KindArg, MethodArgs, SearchArgs, color_count};
use crate::cli::stream;
use anyhow::Result;
use semistrong_formats::AtomicFile;
use semistrong_graph::NamedGraph;
use semistrong_solve::certificate::Writer;
use semistrong_solve::{Options, Reason, Solver};
use std::io::Write;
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
    /// Write both bounds with their evidence to FILE, for `semistrong verify`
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
        // Opening the file first means that a bad path costs no search.
        let open = |path: &PathBuf| -> Result<_> {
            files::keep_input(self.input.path(), path)?;
            Ok(Writer::new(AtomicFile::create(path)?, options.backend)?)
        };
        let mut certificate = self.certificate.as_ref().map(open).transpose()?;
        let hire = |options| {
            let mut solver = Solver::new(options);
            move |named: &NamedGraph| Ok(solver.solve(&named.graph)?)
        };
        let exit = stream::run(
            self.input.graphs(),
            &options,
            hire,
            |out, Input { named, read_as }, outcome| {
                self.report.write(out, &named, &outcome, self.colors, Some(&read_as))?;
                if let Some(certificate) = &mut certificate {
                    // A proof can take a while, and the answer need not wait for it.
                    if matches!(outcome.lower.reason, Reason::Sat(_)) {
                        out.flush()?;
                    }
                    certificate.add(&named, &outcome)?;
                }
                Ok(exit_for(&outcome))
            },
        );
        if exit.is_err() && certificate.is_some() {
            warn("the run did not finish, so no certificate was written");
        }
        let exit = exit?;
        if let Some(certificate) = certificate {
            certificate.finish()?.commit()?;
        }
        Ok(exit)
    }
}
