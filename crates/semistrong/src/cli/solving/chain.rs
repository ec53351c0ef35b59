//! `semistrong chain`.

use crate::cli::exit::Exit;
use crate::cli::input::{Input, InputArgs};
use crate::cli::output::Output;
use crate::cli::report::describe_graph;
use crate::cli::search::SearchArgs;
use crate::cli::stream;
use anyhow::Result;
use semistrong_graph::{Kind, NamedGraph};
use semistrong_solve::{Options, SolveError, Solver, Status};
use serde::Serialize;
use serde_json::json;
use std::io::Write;

/// Find all five indices of each graph, from proper up to strong
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong chain instances/petersen.edges

The five kinds share the time limit equally.")]
pub struct Args {
    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
}

#[derive(Serialize)]
struct Link {
    kind: Kind,
    status: Status,
    lower: u32,
    upper: u32,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let hire = |options: Options| {
            let time_limit = options.time_limit.map(|limit| limit / Kind::CHAIN.len() as u32);
            let solver = |&kind| Solver::new(Options { kind, time_limit, ..options.clone() });
            let mut solvers: Vec<Solver> = Kind::CHAIN.iter().map(solver).collect();
            move |named: &NamedGraph| {
                let bounds = solvers.iter_mut().map(|solver| solver.bounds(&named.graph));
                Ok(link_up(&bounds.collect::<Result<Vec<_>, _>>()?)?)
            }
        };
        stream::run(
            self.input.graphs(),
            &self.search.options(),
            &mut Output::stdout(),
            hire,
            |out, input, chain| self.print(out, &input, &chain),
        )
    }

    fn print(
        &self,
        out: &mut Output,
        Input { named, read_as }: &Input,
        chain: &[Link],
    ) -> Result<Exit> {
        let graph = &named.graph;
        if self.json {
            let (vertices, edges, max_degree) =
                (graph.vertex_count(), graph.edge_count(), graph.max_degree());
            writeln!(
                out,
                "{}",
                json!({"vertices": vertices, "edges": edges, "max_degree": max_degree, "chain": chain})
            )?;
        } else {
            writeln!(out, "graph: {}", describe_graph(named))?;
            for Link { kind, status, lower, upper } in chain {
                let value = if status.is_exact() {
                    upper.to_string()
                } else {
                    format!("between {lower} and {upper}")
                };
                writeln!(out, "  {kind:20} {value}")?;
            }
            writeln!(out, "  read as: {read_as}")?;
        }
        Ok(if chain.iter().all(|link| link.status.is_exact()) {
            Exit::Answered
        } else {
            Exit::Unfinished
        })
    }
}

/// A lower bound holds for every later kind, and a coloring serves every earlier one.
fn link_up(bounds: &[(u32, u32)]) -> Result<Vec<Link>, SolveError> {
    let link = |(at, &kind): (usize, &Kind)| {
        let lower = bounds[..=at].iter().map(|pair| pair.0).max().unwrap_or(0);
        let upper = bounds[at..].iter().map(|pair| pair.1).min().unwrap_or(0);
        let status = if lower == upper { Status::Optimal } else { Status::Bounded };
        if lower > upper {
            Err(SolveError::Crossed(lower, upper))
        } else {
            Ok(Link { kind, status, lower, upper })
        }
    };
    Kind::CHAIN.iter().enumerate().map(link).collect()
}
