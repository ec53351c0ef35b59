//! `crosscheck trees`.

use super::{CommonArgs, Row};
use crate::cli::exit::Exit;
use crate::cli::inbox::Inbox;
use crate::cli::input::{ReadArgs, warn};
use anyhow::Result;
use semistrong::trees::cycle_error;
use semistrong_graph::{Graph, NamedGraph};
use semistrong_harness::crosscheck::trees::{ALGORITHMS, TreeCheck};
use semistrong_tree::{Rooted, all_trees, paper};
use serde::Serialize;
use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

const EXAMPLES: &str = "Examples:
  semistrong crosscheck trees --max-order 16 --borderline 5000 --seed 7
  nauty-gentreeg -q 17 | semistrong crosscheck trees";

/// Compare the CNF alone, the paper's dynamic program and the linear algorithm
///
/// Yes means that Δ colors suffice. Each method gets 10 seconds for each tree by default.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Check these forests, or those of a pipe, instead of generated ones
    #[arg(value_name = "GRAPH", conflicts_with = "Sample")]
    graph: Option<PathBuf>,
    #[command(flatten)]
    sample: Sample,
    #[command(flatten)]
    common: CommonArgs,
    #[command(flatten)]
    read: ReadArgs,
}

#[derive(Default, PartialEq, clap::Args)]
struct Sample {
    /// Check every tree of up to this many vertices [default: 14]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(..=30))]
    max_order: Option<u32>,
    /// How many uniform random trees to check [default: 500]
    #[arg(long, value_name = "N")]
    random: Option<u32>,
    /// How many borderline trees to check [default: 500]
    #[arg(long, value_name = "N")]
    borderline: Option<u32>,
    /// The largest maximum degree of a borderline tree [default: 6]
    #[arg(long, value_name = "D")]
    #[arg(value_parser = clap::value_parser!(u32).range(3..=i64::from(paper::MAX_DEGREE)))]
    max_degree: Option<u32>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Source {
    source: &'static str,
}

impl Row for Source {
    fn label(&self) -> String {
        self.source.into()
    }
}

enum Case {
    Given(Result<NamedGraph>),
    Listed(Graph),
    Random(u32),
    Borderline(u32),
}

pub fn run(args: &Args) -> Result<Exit> {
    let check = TreeCheck { options: args.common.options(), algorithms: ALGORITHMS.to_vec() };
    let sample = &args.sample;
    let piped = || (*sample == Sample::default() && is_piped()).then_some(Path::new("-"));
    let cases: Box<dyn Iterator<Item = Case> + Send> = match args.graph.as_deref().or_else(piped) {
        Some(path) => Box::new(
            Inbox::open(args.read.inputs(path))?
                .map(|input| Case::Given(input.map(|input| input.named))),
        ),
        None => {
            let listed = (1..=sample.max_order.unwrap_or(14)).flat_map(all_trees).map(Case::Listed);
            let random = (0..sample.random.unwrap_or(500)).map(Case::Random);
            Box::new(
                listed
                    .chain(random)
                    .chain((0..sample.borderline.unwrap_or(500)).map(Case::Borderline)),
            )
        }
    };
    let judge = |case| {
        let (source, forest) = match case {
            Case::Given(named) => ("given", forest(named?)?),
            Case::Listed(tree) => ("exhaustive", tree),
            Case::Random(number) => ("random", check.random_tree(number.into())?),
            Case::Borderline(number) => (
                "borderline",
                check.borderline_tree(number.into(), sample.max_degree.unwrap_or(6))?,
            ),
        };
        Ok((check.judge(&forest), Source { source }, forest))
    };
    args.common.compare((cases, None), judge, |_, found, stop| check.shrink(found, stop))
}

fn forest(named: NamedGraph) -> Result<Graph> {
    Rooted::new(&named.graph, 0).map_err(|error| cycle_error(&named, &error.cycle))?;
    Ok(named.graph)
}

/// Whether standard input has something to read. Job runners often leave it open and silent, so
/// this does not wait for long.
fn is_piped() -> bool {
    if io::stdin().is_terminal() {
        return false;
    }
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        sender.send(io::stdin().lock().fill_buf().is_ok_and(|bytes| !bytes.is_empty()))
    });
    receiver.recv_timeout(Duration::from_secs(2)).unwrap_or_else(|_| {
        warn("standard input is silent, so generated trees are checked; give `-` to wait for it");
        false
    })
}
