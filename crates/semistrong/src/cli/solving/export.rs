//! `semistrong export`.

use crate::cli::exit::Exit;
use crate::cli::files;
use crate::cli::output::{Destinations, Output};
use anyhow::{Context, Result};
use semistrong_solve::certificate::{Exports, export};
use std::io::{self, Write};
use std::path::PathBuf;

/// Take the CNF and its proof out of a certificate, for outside proof checkers
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong solve graph.edges --engine sat --certificate graph.cert
  semistrong export graph.cert --cnf graph.cnf --drat graph.drat
  rate graph.cnf graph.drat")]
pub struct Args {
    /// The certificate, or `-` for standard input
    certificate: PathBuf,
    /// Write the clauses here, as DIMACS
    #[arg(long, value_name = "FILE")]
    cnf: PathBuf,
    /// Write the proof here, as LRAT
    #[arg(long, value_name = "FILE")]
    lrat: Option<PathBuf>,
    /// Write the proof here, as DRAT
    #[arg(long, value_name = "FILE")]
    drat: Option<PathBuf>,
    /// Which graph of a stream, counted from 1
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    entry: u64,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let input = files::open(&self.certificate)?;
        let mut destinations = Destinations::sparing([&*self.certificate]);
        let mut create = |path: &PathBuf| destinations.take(path)?.open();
        let mut cnf = create(&self.cnf)?;
        let (mut lrat, mut drat) = (
            self.lrat.as_ref().map(&mut create).transpose()?,
            self.drat.as_ref().map(create).transpose()?,
        );
        let (mut no_lrat, mut no_drat) = (io::sink(), io::sink());
        let exports = Exports {
            cnf: &mut cnf,
            lrat: lrat.as_mut().map_or(&mut no_lrat as &mut dyn Write, |file| file),
            drat: drat.as_mut().map_or(&mut no_drat as &mut dyn Write, |file| file),
        };
        export(input, self.entry, exports)
            .with_context(|| self.certificate.display().to_string())?;
        [Some(cnf), lrat, drat].into_iter().flatten().try_for_each(Output::commit_whole)?;
        Ok(Exit::Answered)
    }
}
