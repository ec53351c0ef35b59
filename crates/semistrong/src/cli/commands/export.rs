//! `semistrong export`.

use crate::cli::destination::Destinations;
use crate::cli::exit::Exit;
use crate::cli::flags::SearchArgs;
use crate::cli::input;
use crate::cli::output::Output;
use crate::cli::signals;
use anyhow::Result;
use semistrong::certificates::{export, export_verified};
use std::io::{self, Write};
use std::path::PathBuf;

/// Restate a certificate for the verified checker, or take out its CNF and proof
#[derive(clap::Args)]
#[command(after_help = "Examples:
  semistrong solve graph.edges --certificate graph.cert
  semistrong export graph.cert --verified graph.proof
  semistrong-verified graph.edges graph.proof

  semistrong solve graph.edges --engine sat --certificate graph.cert
  semistrong export graph.cert --cnf graph.cnf --drat graph.drat
  rate graph.cnf graph.drat")]
#[command(mut_arg("time_limit", |limit| limit.default_value("30")
    .help("With --verified, seek a proof this long if the checker has no rule for the reason")))]
pub struct Args {
    /// The certificate, or `-` for standard input
    certificate: PathBuf,
    /// Write both bounds here, as a proof for semistrong-verified
    #[arg(long, value_name = "FILE", conflicts_with_all = ["cnf", "lrat", "drat"])]
    verified: Option<PathBuf>,
    /// Write the clauses here, as DIMACS
    #[arg(long, value_name = "FILE", required_unless_present = "verified")]
    cnf: Option<PathBuf>,
    /// Write the proof here, as LRAT
    #[arg(long, value_name = "FILE")]
    lrat: Option<PathBuf>,
    /// Write the proof here, as DRAT
    #[arg(long, value_name = "FILE")]
    drat: Option<PathBuf>,
    /// Which graph of a stream, counted from 1
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    entry: u64,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args) -> Result<Exit> {
    let mut destinations = Destinations::sparing([&*args.certificate]);
    let mut create = |path: &Option<PathBuf>| {
        path.as_ref().map(|path| destinations.take(path)?.open()).transpose()
    };
    let certificate = input::open(&args.certificate);
    if let Some(mut proof) = create(&args.verified)? {
        let options = args.search.options().interrupt(signals::interrupt_with_deadline());
        export_verified(certificate, args.entry, &options, &mut proof)?;
        proof.commit_whole()?;
        return Ok(Exit::Answered);
    }
    let (mut cnf, mut lrat, mut drat) =
        (create(&args.cnf)?, create(&args.lrat)?, create(&args.drat)?);
    export(certificate, args.entry, if_any(&mut cnf), if_any(&mut lrat), if_any(&mut drat))?;
    [cnf, lrat, drat].into_iter().flatten().try_for_each(Output::commit_whole)?;
    Ok(Exit::Answered)
}

fn if_any(output: &mut Option<Output>) -> Box<dyn Write + '_> {
    match output {
        Some(output) => Box::new(output),
        None => Box::new(io::sink()),
    }
}
