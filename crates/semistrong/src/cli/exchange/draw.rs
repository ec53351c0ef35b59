//! `semistrong draw`.

use super::results::Results;
use super::{radio, with_default_limit};
use crate::cli::exit::Exit;
use crate::cli::input::InputArgs;
use crate::cli::live::LiveLine;
use crate::cli::report::{describe_reason, exit_for};
use crate::cli::search::{KindArg, SearchArgs};
use crate::cli::target::TargetArg;
use anyhow::{Context, Result, anyhow};
use semistrong::files::caption;
use semistrong_draw::{Picture, PictureFormat};
use semistrong_graph::generate::geometry::Point;
use semistrong_graph::{Coloring, Edge, Graph, Kind, NamedGraph};
use semistrong_reduce::{Family, Gadget};
use semistrong_solve::{Options, SolveError};
use std::path::{Path, PathBuf};

/// Draw a colored graph, a schedule or a gadget as SVG, TikZ or DOT
#[derive(clap::Args)]
#[command(
    mut_arg("time_limit", with_default_limit),
    after_help = "Examples:
  semistrong generate petersen | semistrong draw --panels -o petersen.svg
  semistrong draw --positions motes.txt --range 7 -o schedule.svg
  semistrong draw --gadget R -o gadget.tikz"
)]
pub struct Args {
    #[command(flatten)]
    target: TargetArg,
    /// svg, tikz, tex (a whole document) or dot [default: by the file's extension, or svg]
    #[arg(long, value_name = "FORMAT")]
    to: Option<PictureFormat>,
    /// Put the vertices at these positions: rows of ID X Y, or ID X Y Z
    #[arg(long, value_name = "FILE")]
    positions: Option<PathBuf>,
    /// Instead of reading a graph, link the positions that are at most R apart
    #[arg(long, value_name = "R", requires = "positions", conflicts_with = "graph", value_parser = radio::range)]
    range: Option<f64>,
    /// Instead of reading a graph, draw a built-in gadget, such as R, B5, Q6 or T4
    #[arg(long, value_name = "NAME", conflicts_with_all = ["graph", "range", "coloring", "kind"], value_parser = gadget)]
    gadget: Option<Box<Gadget>>,
    /// Instead of solving, check and draw the coloring in this output of solve --json
    #[arg(long, value_name = "FILE", conflicts_with = "kind")]
    coloring: Option<PathBuf>,
    /// Add a small copy of the graph for each color
    #[arg(long)]
    panels: bool,
    /// Replace the line above the picture
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Leave out the highlight on the lower bound's witness
    #[arg(long)]
    no_highlight: bool,
    #[command(flatten)]
    kind: KindArg,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    reading: radio::PositionArgs,
    #[command(flatten)]
    search: SearchArgs,
}

/// A checked coloring, and what the picture says about it.
struct Subject {
    coloring: Coloring,
    title: String,
    highlight: Option<(Vec<Edge>, String)>,
    exit: Exit,
}

impl Args {
    pub fn run(self) -> Result<Exit> {
        let inputs = [Some(self.input.path()), self.coloring.as_deref(), self.positions.as_deref()];
        let target = self.target.sparing(inputs)?;
        let format = match (self.to, target.extension()) {
            (None, Some(extension)) => {
                extension.parse().map_err(|cause| anyhow!("{cause}, with --to"))?
            }
            (given, _) => given.unwrap_or_default(),
        };
        let (named, positions) = self.graph()?;
        Picture::check_size(&named.graph, 1)?;
        let class_word = if self.range.is_some() { "slot" } else { "color" };
        target.open()?.write_with(|out| {
            let subject = self.subject(&named, class_word)?;
            let picture = Picture {
                positions: positions.as_deref(),
                seed: self.search.seed,
                title: self.title.clone().unwrap_or(subject.title),
                highlight: subject
                    .highlight
                    .filter(|(edges, _)| !self.no_highlight && !edges.is_empty()),
                class_word,
                panels: self.panels,
                ..Picture::new(&named, &subject.coloring)
            };
            picture.write(format, out)?;
            Ok(subject.exit)
        })
    }

    fn graph(&self) -> Result<(NamedGraph, Option<Vec<Point>>)> {
        if let Some((path, range)) = self.positions.as_deref().zip(self.range) {
            let (input, points) = radio::links(self.reading.read(path, &self.input.flags)?, range)?;
            return Ok((input.named, Some(points)));
        }
        let named = self
            .gadget
            .as_ref()
            .map_or_else(|| self.input.single(), |gadget| Ok(gadget.shape().named().clone()))?;
        let points =
            self.positions.as_deref().map(|path| self.points_by_name(path, &named)).transpose()?;
        Ok((named, points))
    }

    fn points_by_name(&self, path: &Path, named: &NamedGraph) -> Result<Vec<Point>> {
        let positions = self.reading.read(path, &self.input.flags.for_other_file())?;
        let placed = NamedGraph {
            graph: Graph::from_edges(positions.points.len(), []),
            names: positions.names,
        };
        let index = placed.name_index();
        let point = |name: String| {
            let at = index.find(&name).with_context(|| {
                format!("{}: there is no position for the vertex {name:?}", path.display())
            })?;
            Ok(positions.points[at as usize])
        };
        named.graph.vertices().map(|v| point(named.name(v).to_string())).collect()
    }

    fn subject(&self, named: &NamedGraph, class_word: &str) -> Result<Subject> {
        if let Some(gadget) = &self.gadget {
            let coloring = gadget.coloring();
            semistrong_check::check_coloring(&named.graph, Kind::Semistrong, &coloring)
                .map_err(SolveError::from)?;
            let terminals = (
                gadget.shape().terminal_edges().into(),
                "terminal edges, forced to share a color".into(),
            );
            let title = format!("gadget {} for k = {}", gadget.name(), gadget.shape().degree());
            return Ok(Subject {
                coloring,
                title,
                highlight: Some(terminals),
                exit: Exit::Answered,
            });
        }
        if let Some(path) = &self.coloring {
            // A result file does not prove its lower bound, so the title claims none.
            let (kind, coloring) = Results::read(path)?.next_for(named)?;
            return Ok(Subject {
                title: caption(kind, &coloring, 0, class_word),
                coloring,
                highlight: None,
                exit: Exit::Answered,
            });
        }
        let mut options = Options { kind: self.kind.kind, ..self.search.options() };
        let live = LiveLine::follow(&mut options);
        let outcome = semistrong_solve::solve(&named.graph, &options)?;
        drop(live);
        let (lower, exit) = (outcome.lower.value, exit_for(&outcome));
        let reason = match self.range {
            Some(_) => {
                format!("bottleneck: {}", super::schedule::describe_bottleneck(named, &outcome))
            }
            None => format!("lower bound {lower}: {}", describe_reason(named, &outcome)),
        };
        let highlight = Some((outcome.lower.reason.witness(&named.graph), reason));
        let coloring = outcome.coloring.context("the search gave no coloring")?;
        Ok(Subject {
            title: caption(outcome.kind, &coloring, lower, class_word),
            coloring,
            highlight,
            exit,
        })
    }
}

/// Parses a gadget's name, with or without its underscore.
fn gadget(text: &str) -> Result<Box<Gadget>, String> {
    let name = text.to_ascii_uppercase().replace('_', "");
    let family = if name.starts_with('T') { Family::Tree } else { Family::Paper };
    let degree =
        if name == "R" { Some(4) } else { name.get(1..).and_then(|digits| digits.parse().ok()) };
    let found = degree
        .and_then(|degree| semistrong_reduce::Gadget::built_in(family, degree).ok())
        .filter(|found| found.name().replace('_', "") == name);
    found.map(Box::new).ok_or_else(|| {
        "expected R, B with an odd k, Q with an even k from 6, or T with any k from 3, as in B5"
            .into()
    })
}
