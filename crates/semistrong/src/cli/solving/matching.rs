//! `semistrong matching`.

use crate::cli::exit::Exit;
use crate::cli::input::{Input, InputArgs};
use crate::cli::output::Output;
use crate::cli::report::{describe_graph, plain};
use crate::cli::search::{KindArg, SearchArgs};
use crate::cli::stream;
use anyhow::Result;
use semistrong_graph::{Kind, Name, NamedGraph};
use semistrong_solve::{Matching, Options, Status, maximum_matching};
use serde::Serialize;
use std::io::Write;

/// Find a largest semistrong matching: the most edges that can share one color
#[derive(clap::Args)]
#[command(after_help = "Example:
  semistrong generate hypercube 5 | semistrong matching --time-limit 10")]
pub struct Args {
    #[command(flatten)]
    kind: KindArg,
    /// Print one JSON object for each graph
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    kind: Kind,
    vertices: usize,
    edges: usize,
    status: Status,
    size: usize,
    upper: u32,
    matching: Vec<Pair<'a>>,
}

#[derive(Serialize)]
struct Pair<'a> {
    u: Name<'a>,
    v: Name<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    callee: Option<Name<'a>>,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let options = Options { kind: self.kind.kind, ..self.search.options() };
        let hire = |options: Options| {
            move |named: &NamedGraph| Ok(maximum_matching(&named.graph, &options)?)
        };
        stream::run(
            self.input.graphs(),
            &options,
            &mut Output::stdout(),
            hire,
            |out, input, matching| self.print(out, &input, &matching),
        )
    }

    fn print(
        &self,
        out: &mut Output,
        Input { named, read_as }: &Input,
        matching: &Matching,
    ) -> Result<Exit> {
        let (graph, kind, size, upper) =
            (&named.graph, self.kind.kind, matching.edges.len(), matching.upper);
        let mut covered = vec![false; graph.vertex_count()];
        matching
            .edges
            .iter()
            .flat_map(|&edge| graph.ends(edge))
            .for_each(|v| covered[v as usize] = true);
        let pair = |&edge| {
            let [u, v] = graph.ends(edge);
            let is_quiet =
                |&end: &u32| graph.neighbors(end).filter(|&w| covered[w as usize]).count() == 1;
            let callee = [v, u].into_iter().find(is_quiet).filter(|_| kind == Kind::Semistrong);
            Pair {
                u: named.name(u),
                v: named.name(v),
                callee: callee.map(|callee| named.name(callee)),
            }
        };
        let pairs: Vec<Pair> = matching.edges.iter().map(pair).collect();
        let status = if size == upper as usize { Status::Optimal } else { Status::Bounded };
        if self.json {
            let (vertices, edges) = (graph.vertex_count(), graph.edge_count());
            serde_json::to_writer(
                &mut *out,
                &Report { kind, vertices, edges, status, size, upper, matching: pairs },
            )?;
            writeln!(out)?;
        } else {
            match status {
                Status::Optimal => writeln!(out, "largest {kind} matching: {size} (optimal)")?,
                _ => writeln!(
                    out,
                    "largest {kind} matching: between {size} and {upper} (stopped before the bounds met)"
                )?,
            }
            let spell = |pair: &Pair| match pair.callee {
                Some(callee) => format!(
                    "{} -> {}",
                    plain(if callee == pair.u { pair.v } else { pair.u }),
                    plain(callee)
                ),
                None => format!("{} -- {}", plain(pair.u), plain(pair.v)),
            };
            writeln!(out, "  graph: {}", describe_graph(named))?;
            writeln!(out, "  edges: {}", pairs.iter().map(spell).collect::<Vec<_>>().join(", "))?;
            writeln!(out, "  read as: {read_as}")?;
        }
        Ok(if status.is_exact() { Exit::Answered } else { Exit::Unfinished })
    }
}
