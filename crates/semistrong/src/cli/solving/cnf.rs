//! `semistrong encode` and `semistrong decode`: the way to any outside SAT solver and back.

use crate::cli::exit::Exit;
use crate::cli::files;
use crate::cli::input::{Input, InputArgs, ReadArgs};
use crate::cli::output::Output;
use crate::cli::report::{ReportArgs, exit_for};
use crate::cli::search::{KindArg, color_count};
use anyhow::{Context, Result, bail};
use semistrong_graph::{Graph, Kind, NamedGraph, Stop};
use semistrong_sat::dimacs::{self, Report};
use semistrong_sat::{Cnf, Encoding};
use semistrong_solve::{LowerBound, Outcome, Reason, Status, color_with_callees, whole_question};
use std::io::{self, Write};
use std::path::PathBuf;

/// Which CNF is meant.
#[derive(clap::Args)]
struct QuestionArgs {
    /// The number of colors
    #[arg(long, value_name = "N", value_parser = color_count)]
    colors: u32,
    #[command(flatten)]
    kind: KindArg,
}

impl QuestionArgs {
    fn encoding(&self, graph: &Graph) -> Result<Encoding> {
        let kind = self.kind.kind;
        if matches!(kind, Kind::Acyclic | Kind::UniquelyRestricted) {
            bail!(
                "the {kind} kind forbids exponentially many cycles, so it has no compact CNF; \
                 `solve --kind {kind} --engine sat` adds them as they appear"
            );
        }
        Ok(Encoding::new(graph, whole_question(graph, kind, self.colors, &Stop::default()))?)
    }
}

/// Write a DIMACS CNF that is satisfiable exactly when N colors suffice
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong encode instances/petersen.edges --colors 5 | cadical > model.txt
  semistrong decode instances/petersen.edges model.txt --colors 5 --show-coloring")]
pub struct EncodeArgs {
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl EncodeArgs {
    pub fn run(self) -> Result<Exit> {
        let encoding = self.question.encoding(&self.input.single()?.graph)?;
        let (question, mut cnf, mut out) = (encoding.question(), Cnf::default(), Output::stdout());
        encoding.emit(&mut cnf);
        writeln!(
            out,
            "c {} coloring of {} edges with {} colors",
            question.kind,
            question.edges.len(),
            question.colors
        )?;
        writeln!(out, "c variable (e - 1) * {} + c: the e-th edge has color c", question.colors)?;
        dimacs::write_cnf(&mut out, encoding.variable_count(), &cnf)?;
        out.commit()?;
        Ok(Exit::Answered)
    }
}

/// Turn a SAT solver's model of `encode`'s CNF into a checked coloring
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong encode graph.edges --colors 5 | cadical | semistrong decode graph.edges --colors 5 --json")]
pub struct DecodeArgs {
    /// The graph file that was encoded
    graph: PathBuf,
    /// The solver's output, or MiniSat's result file; `-` or nothing reads standard input
    #[arg(default_value = "-", hide_default_value = true)]
    model: PathBuf,
    #[command(flatten)]
    question: QuestionArgs,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    input: ReadArgs,
}

impl DecodeArgs {
    pub fn run(self) -> Result<Exit> {
        let model = files::open_beside(&self.graph, &self.model)?;
        let Input { named, read_as } = self.input.single_input(&self.graph)?;
        let (encoding, asked) = (self.question.encoding(&named.graph)?, self.question.colors);
        let mut outcome = Outcome {
            kind: self.question.kind.kind,
            status: Status::Unknown,
            lower: LowerBound::degree(&named.graph),
            coloring: None,
        };
        match dimacs::read_report(model, encoding.variable_count())
            .with_context(|| self.model.display().to_string())?
        {
            Report::Unknown => {}
            Report::Unsatisfiable => {
                (outcome.status, outcome.lower) = (
                    Status::NotColorable,
                    LowerBound { value: asked + 1, reason: Reason::Reported },
                );
            }
            Report::Model(model) => match checked_coloring(&named, &encoding, &model) {
                Ok(coloring) => {
                    (outcome.status, outcome.coloring) = (Status::Colorable, Some(coloring))
                }
                Err(reason) => {
                    let _ = writeln!(
                        io::stderr(),
                        "rejected: {}: {reason}; is this the model of another graph, kind or --colors?",
                        self.model.display()
                    );
                    return Ok(Exit::CheckFailed);
                }
            },
        }
        let mut out = Output::stdout();
        self.report.write(&mut out, &named, &outcome, Some(asked), Some(&read_as))?;
        out.commit()?;
        Ok(exit_for(&outcome))
    }
}

fn checked_coloring(
    named: &NamedGraph,
    encoding: &Encoding,
    model: &[bool],
) -> Result<semistrong_graph::Coloring, String> {
    let (graph, kind) = (&named.graph, encoding.question().kind);
    let colors = encoding.decode(|variable| model[variable as usize]).map_err(|edge| {
        let [u, v] = graph.ends(edge).map(|v| crate::cli::report::plain(named.name(v)));
        format!("the model gives edge {u} -- {v} no color")
    })?;
    let coloring = color_with_callees(graph, kind, colors);
    semistrong_check::check_coloring(graph, kind, &coloring)
        .map_err(|fault| fault.explain(graph, &named.names))?;
    Ok(coloring)
}
