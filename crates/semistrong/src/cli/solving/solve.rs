//! `semistrong solve`.

use crate::cli::exit::Exit;
use crate::cli::input::InputArgs;
use crate::cli::report::{ReportArgs, exit_for};
use crate::cli::search::{KindArg, SearchArgs, color_count};
use crate::cli::stream;
use semistrong_graph::NamedGraph;
use semistrong_solve::{Engine, Options, Solver, Technique};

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
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
    /// auto uses every method; sat uses the CNF alone
    #[arg(long, default_value_t, help_heading = "Search")]
    engine: Engine,
    /// Techniques to leave out, for ablations; the names may change between releases
    #[arg(long, hide = true, value_delimiter = ',')]
    without: Vec<Technique>,
}

impl Args {
    pub fn run(self) -> anyhow::Result<Exit> {
        let options = Options {
            kind: self.kind.kind,
            colors: self.colors,
            engine: self.engine,
            without: self.without,
            ..self.search.options()
        };
        let hire = |options| {
            let mut solver = Solver::new(options);
            move |named: &NamedGraph| Ok(solver.solve(&named.graph)?)
        };
        stream::run(self.input.graphs(), &options, hire, |out, named, outcome| {
            self.report.write(out, &named, &outcome, self.colors)?;
            Ok(exit_for(&outcome))
        })
    }
}
