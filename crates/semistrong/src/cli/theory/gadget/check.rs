//! `gadget check`: proves or refutes the two gadget conditions.

use super::{Degrees, user_shape};
use crate::cli::exit::Exit;
use crate::cli::files;
use crate::cli::input::{ReadArgs, warn};
use crate::cli::output::Destinations;
use crate::cli::report::plain;
use crate::cli::search::SearchArgs;
use anyhow::{Context, Result, ensure};
use semistrong::ColoredEdge;
use semistrong_graph::{Kind, Name, Stop};
use semistrong_harness::gadget::{Finding, Prover};
use semistrong_reduce::{Family, Shape};
use semistrong_solve::certificate::Writer;
use semistrong_solve::{Options, color_with_callees};
use serde::Serialize;
use std::io::{self, Write};
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  semistrong gadget check --gadget tree -k 3..10
  semistrong gadget check mine.edges -k 4 --terminals left,right
  semistrong gadget check -k 4 --certificate r.cert && semistrong gadget show -k 4 | semistrong verify - r.cert";

/// Prove or refute by SAT the two conditions that make a graph a gadget
///
/// With k-1 more pendant edges at each terminal: (1) no semistrong k-coloring gives the terminal
/// edges different colors, and (2) some gives them one color with their inner ends as callees.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A file with your own gadget, or `-` for standard input [default: the built-in gadgets]
    #[arg(value_name = "GRAPH", requires = "degree", conflicts_with = "gadget")]
    graph: Option<PathBuf>,
    /// The degree of the regular graphs to serve, or a range of them [default: 3..10]
    #[arg(short = 'k', long, visible_alias = "k", value_name = "K")]
    degree: Option<Degrees>,
    /// Check only this built-in family: paper (B_k, Q_k, R) or tree (T_k)
    #[arg(long)]
    gadget: Option<Family>,
    /// Your gadget's terminals [default: u and v, or its two pendant vertices]
    #[arg(long, value_name = "U,V", value_delimiter = ',', requires = "graph")]
    terminals: Vec<String>,
    /// Write a proof of both conditions for `verify`; it takes one degree and one gadget
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Print one JSON object for each gadget
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    read: ReadArgs,
    #[command(flatten)]
    search: SearchArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Answer {
    Proved,
    Unknown,
    Refuted,
}

#[derive(Serialize)]
struct Report<'a> {
    gadget: &'a str,
    k: u32,
    vertices: usize,
    edges: usize,
    terminals: [Name<'a>; 2],
    status: Answer,
    forcing: Answer,
    extension: Answer,
    counterexample: Option<Vec<ColoredEdge>>,
    coloring: Option<Vec<ColoredEdge>>,
}

pub fn run(args: &Args) -> Result<Exit> {
    let degrees = args.degree.clone().map_or(3..=10, |degrees| degrees.0);
    let own = args.graph.as_deref().map(|path| args.read.single(path)).transpose()?;
    let default = if args.certificate.is_some() { &[Family::Paper] } else { Family::ALL };
    let families = args.gadget.as_ref().map_or(default, std::slice::from_ref);
    ensure!(
        args.certificate.is_none() || degrees.start() == degrees.end(),
        "--certificate takes one degree, as in -k 4"
    );
    let (mut certificate, mut out) =
        Destinations::sparing(args.graph.as_deref()).beside_results(args.certificate.as_deref())?;
    let (options, mut worst) = (args.search.options(), Answer::Proved);
    let mut check = |name: &str, shape: &Shape| -> Result<()> {
        let stop = options.stop(shape.graph());
        let report = examine(name, shape, &options, &stop).with_context(|| name.to_owned())?;
        worst = worst.max(report.status);
        if args.json {
            out.write_json(&report)?
        } else {
            report.write(shape, &mut out)?
        }
        out.flush()?;
        match certificate.take() {
            Some(file) if report.status == Answer::Proved => {
                let mut writer = Writer::new(file)?;
                let (named, terminals) = (shape.named(), shape.terminals());
                if writer.add_gadget(named, terminals, shape.degree(), options.backend, &stop)? {
                    writer.finish()?.commit_whole()?;
                } else {
                    warn("the proof was not recorded in time, so no certificate was written");
                    worst = Answer::Unknown;
                }
            }
            Some(_) => warn("the gadget was not proved, so no certificate was written"),
            None => {}
        }
        Ok(())
    };
    for k in degrees.take_while(|_| !options.interrupt.is_raised()) {
        if let Some((path, named)) = args.graph.as_ref().zip(own.clone()) {
            let name = if files::is_dash(path) {
                "standard input".into()
            } else {
                path.display().to_string()
            };
            check(&name, &user_shape(named, &args.terminals, k).with_context(|| name.clone())?)?;
            continue;
        }
        for &family in families {
            let gadget = semistrong_reduce::Gadget::built_in(family, k)?;
            check(gadget.name(), gadget.shape())?;
        }
    }
    Ok(match worst {
        Answer::Refuted => Exit::CheckFailed,
        Answer::Proved if !options.interrupt.is_raised() => Exit::Answered,
        _ => Exit::Unfinished,
    })
}

fn examine<'a>(
    name: &'a str,
    shape: &'a Shape,
    options: &Options,
    stop: &Stop,
) -> Result<Report<'a>> {
    let prover = Prover::new(shape, options.backend);
    let (forcing, counterexample) = match prover.counterexample(stop)? {
        Finding::Example(found) => {
            let padded = shape.padded();
            let coloring = color_with_callees(&padded.graph, Kind::Semistrong, found.colors);
            (Answer::Refuted, Some(ColoredEdge::list(&padded, &coloring)))
        }
        Finding::Impossible => (Answer::Proved, None),
        Finding::Unknown => (Answer::Unknown, None),
    };
    let (extension, coloring) = match prover.extension(name, stop)? {
        Finding::Example(gadget) => {
            (Answer::Proved, Some(ColoredEdge::list(shape.named(), &gadget.coloring())))
        }
        Finding::Impossible => (Answer::Refuted, None),
        Finding::Unknown => (Answer::Unknown, None),
    };
    Ok(Report {
        gadget: name,
        k: shape.degree(),
        vertices: shape.graph().vertex_count(),
        edges: shape.graph().edge_count(),
        terminals: shape.terminals().map(|terminal| shape.named().name(terminal)),
        status: forcing.max(extension),
        forcing,
        extension,
        counterexample,
        coloring,
    })
}

impl Report<'_> {
    fn write(&self, shape: &Shape, out: &mut dyn Write) -> io::Result<()> {
        let word = |answer| match answer {
            Answer::Proved => "proved",
            Answer::Unknown => "unknown",
            Answer::Refuted => "refuted",
        };
        let Self { gadget, k, edges, .. } = self;
        let (forcing, extension) = (word(self.forcing), word(self.extension));
        writeln!(
            out,
            "{gadget} (k = {k}, {edges} edges): forcing {forcing}, extension {extension}"
        )?;
        if let Some(entries) = &self.counterexample {
            writeln!(out, "  this {k}-coloring gives the terminal edges different colors:")?;
            for (edge, entry) in (0..).zip(entries) {
                let mark =
                    if shape.terminal_edges().contains(&edge) { "  <- terminal edge" } else { "" };
                let [u, v] = [&entry.u, &entry.v].map(|name| plain(Name::Text(name)));
                writeln!(out, "    {u} -- {v}: color {}{mark}", entry.color)?;
            }
        }
        if self.extension == Answer::Refuted {
            writeln!(
                out,
                "  no {k}-coloring gives the terminal edges one color with their inner ends as callees"
            )?;
        }
        Ok(())
    }
}
