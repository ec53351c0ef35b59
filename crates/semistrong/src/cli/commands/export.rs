//! `semistrong export`.

use crate::cli::destination::Destinations;
use crate::cli::exit::Exit;
use crate::cli::input;
use crate::cli::output::Output;
use anyhow::Result;
use semistrong::certificates::export;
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

pub fn run(args: &Args) -> Result<Exit> {
    let mut destinations = Destinations::sparing([&*args.certificate]);
    let mut create = |path: &PathBuf| destinations.take(path)?.open();
    let mut cnf = create(&args.cnf)?;
    let mut lrat = args.lrat.as_ref().map(&mut create).transpose()?;
    let mut drat = args.drat.as_ref().map(create).transpose()?;
    export(
        input::open(&args.certificate),
        args.entry,
        &mut cnf,
        if_any(&mut lrat),
        if_any(&mut drat),
    )?;
    [Some(cnf), lrat, drat].into_iter().flatten().try_for_each(Output::commit_whole)?;
    Ok(Exit::Answered)
}

fn if_any(output: &mut Option<Output>) -> Box<dyn Write + '_> {
    match output {
        Some(output) => Box::new(output),
        None => Box::new(io::sink()),
    }
}
