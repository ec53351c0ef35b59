//! `semistrong decide`.

use crate::cli::destination::Destinations;
use crate::cli::exit::Exit;
use crate::cli::flags::{
    CertificateArg, CheckpointArgs, InputArgs, KindArg, NetworkArgs, SearchArgs, TargetArg,
    color_count,
};
use crate::cli::live::progress;
use crate::cli::output::Output;
use crate::cli::report::ReportArgs;
use crate::cli::words::{counted, warn};
use anyhow::{Context, Result};
use indicatif::{HumanDuration, ProgressBar};
use semistrong::Options;
use semistrong::census::Shard;
use semistrong::decide::{self, Decision, Question, Standing, Watcher};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

const EXAMPLES: &str = "Examples:
  semistrong decide hard.edges --colors 7 --checkpoint hard.json
  semistrong decide hard.edges --colors 7 --shard 3/16 --checkpoint shard-3.json
  semistrong decide merge shard-*.json --certificate hard.cert";

/// How often the progress gets a line of its own, where there is no terminal to show it.
const LOG_INTERVAL: Duration = Duration::from_secs(60);

/// Decide whether N colors suffice, in pieces that survive a kill and can run on a cluster
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true, disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    merge: Option<Merge>,
    /// The number of colors
    #[arg(long, value_name = "N", value_parser = color_count, required = true)]
    colors: Option<u32>,
    #[command(flatten)]
    kind: KindArg,
    #[command(flatten)]
    answer: AnswerArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    network: NetworkArgs,
    /// Work on part RES of MOD of the pieces; `merge` gives the answer from all parts
    #[arg(
        long,
        value_name = "RES/MOD",
        conflicts_with = "certificate",
        help_heading = "Long runs"
    )]
    shard: Option<Shard>,
    #[command(flatten)]
    checkpoint: CheckpointArgs,
    /// Keep no proof beside the checkpoint, which saves disk space and rules out a certificate
    #[arg(
        long,
        requires = "checkpoint",
        conflicts_with = "certificate",
        help_heading = "Long runs"
    )]
    no_proof: bool,
    #[command(flatten)]
    search: SearchArgs,
}

/// Where the answer goes.
#[derive(clap::Args)]
struct AnswerArgs {
    #[command(flatten)]
    certificate: CertificateArg,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    target: TargetArg,
}

#[derive(clap::Subcommand)]
enum Merge {
    /// Give the answer from the shards, refusing missing, repeated, unfinished or mismatched ones
    #[command(
        after_help = "Example:\n  semistrong decide merge shard-*.json --certificate hard.cert"
    )]
    Merge {
        /// Each shard's checkpoint
        #[arg(required = true, value_name = "CHECKPOINT")]
        checkpoints: Vec<PathBuf>,
        #[command(flatten)]
        answer: AnswerArgs,
    },
}

pub fn run(args: &Args) -> Result<Exit> {
    if let Some(Merge::Merge { checkpoints, answer }) = &args.merge {
        return merge(checkpoints, answer);
    }
    let (AnswerArgs { certificate, report, target }, graph) =
        (&args.answer, args.input.graph.as_deref());
    let colors = args.colors.context("--colors is required")?;
    let mut destinations = Destinations::sparing(args.network.paths(graph));
    let checkpoint = args.checkpoint.take(&mut destinations, Question::checkpoint_companions)?;
    let outputs = certificate.open_among(&mut destinations, target.path())?;
    let loaded = args.network.single(graph, &args.input.flags)?;
    let mut question =
        args.shard.into_iter().fold(Question::new(&loaded.graph, colors), Question::shard);
    match checkpoint {
        Some((path, interval)) => question = question.checkpoint(path, interval),
        None if args.shard.is_some() => warn("without --checkpoint, this shard cannot be merged"),
        None => {}
    }
    if args.no_proof {
        question = question.without_proof();
    }
    let options = certificate.apply(args.search.options().kind(args.kind.kind));
    outputs.write_with(|out, certificate| {
        let mut live = Live { bar: progress("pieces refuted", None), logged: Instant::now() };
        let decision = question.run(&options, &mut live);
        live.bar.finish_and_clear();
        let decision = decision?;
        if report.json {
            out.write_json(&decision)?;
        } else if decision.standing.finished && !decision.outcome.status().is_exact() {
            write_standing(out, &decision, args.shard)?;
        } else {
            report.write(out, &decision.outcome, Some(colors), Some(&loaded.read_as))?;
            write!(out, "  ")?;
            write_standing(out, &decision, args.shard)?;
        }
        certificate.add(&decision.outcome)?;
        Ok(if decision.standing.finished { Exit::Answered } else { Exit::Unfinished })
    })
}

fn merge(
    checkpoints: &[PathBuf],
    AnswerArgs { certificate, report, target }: &AnswerArgs,
) -> Result<Exit> {
    let companions =
        Vec::from_iter(checkpoints.iter().flat_map(|path| Question::checkpoint_companions(path)));
    let outputs = certificate
        .open(checkpoints.iter().chain(&companions).map(PathBuf::as_path), target.path())?;
    let verdict = decide::merge(checkpoints, &certificate.apply(Options::new()))?;
    outputs.write_with(|out, certificate| {
        report.write(out, &verdict.outcome, Some(verdict.colors), None)?;
        certificate.add(&verdict.outcome)?;
        Ok(verdict.outcome.status().into())
    })
}

fn write_standing(
    out: &mut Output,
    Decision { outcome, standing, .. }: &Decision,
    shard: Option<Shard>,
) -> io::Result<()> {
    let whose = shard.map_or("work".into(), |shard| format!("shard {shard}"));
    match (standing.pieces, outcome.status().is_exact()) {
        (None, true) => writeln!(out, "{whose}: no pieces were needed"),
        (None, false) => writeln!(out, "{whose}: stopped before the question was cut"),
        (Some(_), false) if standing.finished => {
            writeln!(
                out,
                "{whose}: {}; `decide merge` gives the answer from all shards",
                describe(standing)
            )
        }
        (Some(_), _) => writeln!(out, "{whose}: {}", describe(standing)),
    }
}

fn describe(standing: &Standing) -> String {
    let pieces = counted(standing.pieces.unwrap_or(0), "piece", "pieces");
    format!("{} of {pieces} refuted{}", standing.refuted, time_left(standing))
}

fn time_left(standing: &Standing) -> String {
    standing
        .time_left
        .map(|time| format!(", about {} left", HumanDuration(time)))
        .unwrap_or_default()
}

struct Live {
    bar: ProgressBar,
    logged: Instant,
}

impl Watcher for Live {
    fn progress(&mut self, standing: &Standing) {
        self.bar.set_position(standing.refuted as u64);
        self.bar.set_message(format!(
            "(of {}{})",
            standing.pieces.unwrap_or(0),
            time_left(standing)
        ));
        if self.bar.is_hidden() && self.logged.elapsed() >= LOG_INTERVAL {
            let _ = writeln!(io::stderr(), "{}", describe(standing));
            self.logged = Instant::now();
        }
    }

    fn warning(&mut self, text: &str) {
        self.bar.suspend(|| warn(text));
    }
}
