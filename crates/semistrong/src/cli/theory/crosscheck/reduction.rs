//! `crosscheck reduction`.

use super::{CommonArgs, Row};
use crate::cli::exit::Exit;
use crate::cli::inbox::Inbox;
use crate::cli::input::ReadArgs;
use crate::cli::output::{Destinations, create_folder};
use crate::cli::theory::gadget::{Degrees, user_shape};
use anyhow::{Context, Result, bail, ensure};
use semistrong_formats::write_edge_list;
use semistrong_graph::{Graph, NamedGraph};
use semistrong_harness::crosscheck::reduction::ReductionCheck;
use semistrong_harness::gadget::{Finding, Prover};
use semistrong_reduce::{Family, Gadget, regular_degree};
use semistrong_solve::certificate::Writer;
use semistrong_solve::{Engine, Options};
use serde::Serialize;
use std::path::PathBuf;

const EXAMPLES: &str = "Examples:
  semistrong crosscheck reduction -k 3..5 --count 50 --planted 20 --gadget tree
  semistrong crosscheck reduction instances/petersen.edges";

/// Each thread holds several copies of an H, and none this large would be decided.
const MAX_EDGES: usize = 1_000_000;

/// Compare a proper edge-coloring CNF on regular graphs G with the solver on their reductions H
///
/// Yes means that k colors suffice. Each side gets 10 seconds for each graph by default.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Check these regular graphs instead of generated ones; `-` reads standard input
    #[arg(value_name = "GRAPH", conflicts_with_all = ["degree", "count", "planted", "planted_up_to", "extra_vertices"])]
    graph: Option<PathBuf>,
    /// The degree of the graphs, or a range of degrees
    #[arg(short = 'k', long, visible_alias = "k", value_name = "K", default_value = "3..8")]
    degree: Degrees,
    /// How many random graphs of each degree to check
    #[arg(long, value_name = "N", default_value_t = 3)]
    count: u32,
    /// How many planted no-instances of each degree to check
    #[arg(long, value_name = "N", default_value_t = 2)]
    planted: u32,
    /// Plant none past this degree, where refuting them takes long
    #[arg(long, value_name = "K", default_value_t = 6)]
    planted_up_to: u32,
    /// Give graphs up to this many vertices more than the fewest possible
    #[arg(long, value_name = "N", default_value_t = 2)]
    extra_vertices: u32,
    /// Use only this built-in family: paper or tree
    #[arg(long)]
    gadget: Option<Family>,
    /// Use your own gadget instead, without assuming that it is right
    #[arg(long, value_name = "FILE", conflicts_with = "gadget")]
    gadget_file: Option<PathBuf>,
    /// Your gadget's terminals [default: u and v, or its two pendant vertices]
    #[arg(long, value_name = "U,V", value_delimiter = ',', requires = "gadget_file")]
    terminals: Vec<String>,
    /// The solver for H: sat uses the CNF alone, and auto every method
    #[arg(long, default_value_t = Engine::Sat, help_heading = "Search")]
    engine: Engine,
    /// For each no-instance, write G, H and a certificate for H into this folder
    #[arg(long, value_name = "FOLDER")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    common: CommonArgs,
    #[command(flatten)]
    read: ReadArgs,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
struct Setting {
    k: u32,
    gadget: String,
}

impl Row for Setting {
    fn label(&self) -> String {
        format!("k = {}, {}", self.k, self.gadget)
    }
}

pub fn run(args: &Args) -> Result<Exit> {
    let read = |path| args.read.for_other_file().single(path);
    let own = args.gadget_file.as_deref().map(read).transpose()?;
    let options = Options {
        engine: args.engine,
        certifiable: args.certificate.is_some(),
        ..args.common.options()
    };
    let check = ReductionCheck { options, extra_vertices: args.extra_vertices };
    args.certificate.as_deref().map(create_folder).transpose()?;
    let gadgets = Gadgets::new(args, own, &check.options);
    let per_graph = gadgets.names.len() as u64;
    let planted = |k| if k <= args.planted_up_to { args.planted } else { 0 };
    let numbers = |k| 0..u64::from(args.count) + u64::from(planted(k));
    let (graphs, count): (Box<dyn Iterator<Item = Result<Graph>> + Send>, _) = match &args.graph {
        Some(path) => {
            let regular = Inbox::open(args.read.inputs(path))?.map(|input| {
                let named = input?.named;
                regular_degree(&named)?;
                Ok(named.graph)
            });
            (Box::new(regular), None)
        }
        None => {
            // The hardest come first, so that no thread is left alone with one at the end.
            let seeds = args
                .degree
                .0
                .clone()
                .rev()
                .flat_map(|k| numbers(k).rev().map(move |number| (k, number)));
            let graphs = seeds.map(|(k, number)| {
                Ok(check.regular_graph(k, number, number >= args.count.into())?)
            });
            (
                Box::new(graphs),
                Some(args.degree.0.clone().map(|k| per_graph * numbers(k).end).sum()),
            )
        }
    };
    let cases = graphs.flat_map(|graph| match graph {
        Ok(graph) => gadgets.names.iter().map(|name| Ok((graph.clone(), name.clone()))).collect(),
        Err(error) => vec![Err(error)],
    });
    let judge = |(case, number): (Result<(Graph, String)>, u64)| {
        let (graph, gadget) = case?;
        let setting = Setting { k: graph.max_degree() as u32, gadget };
        let gadget = gadgets.get(&setting)?;
        let edges = graph.edge_count().saturating_mul(gadget.shape().graph().edge_count());
        ensure!(
            edges <= MAX_EDGES,
            "an H of {edges} edges is past this check's limit of {MAX_EDGES}"
        );
        let trial = check.judge(&graph, &gadget)?;
        if let Some((folder, (h, outcome))) = args.certificate.as_ref().zip(trial.refuted) {
            let file = |ending| {
                let inputs =
                    [&args.graph, &args.gadget_file].into_iter().flatten().map(PathBuf::as_path);
                let path = folder.join(format!("k{}-{number}.{ending}", setting.k));
                Destinations::sparing(inputs).take(&path)?.open()
            };
            for (ending, named) in
                [("g.edges", &NamedGraph::numbered(graph.clone())), ("h.edges", &h)]
            {
                file(ending)?.write_with(|out| Ok(write_edge_list(named, out)?))?;
            }
            let mut writer = Writer::new(file("cert")?)?;
            writer.add(&h, &outcome)?;
            writer.finish()?.commit()?;
        }
        Ok((trial.verdict, setting, graph))
    };
    args.common.compare((cases.zip(1..), count), judge, |setting, found, stop| {
        let mut found = match gadgets.get(setting) {
            Ok(gadget) => check.shrink(found, &gadget, stop),
            Err(_) => found,
        };
        found.reason = format!("{}: {}", setting.label(), found.reason);
        found
    })
}

/// The gadgets on trial: built-in families by name, or the user's.
struct Gadgets<'a> {
    names: Vec<String>,
    own: Option<NamedGraph>,
    terminals: &'a [String],
    options: &'a Options,
}

impl<'a> Gadgets<'a> {
    fn new(args: &'a Args, own: Option<NamedGraph>, options: &'a Options) -> Self {
        let families = args.gadget.as_ref().map_or(Family::ALL, std::slice::from_ref);
        let names = match &args.gadget_file {
            Some(path) => vec![path.display().to_string()],
            None => families.iter().map(Family::to_string).collect(),
        };
        Self { names, own, terminals: &args.terminals, options }
    }

    fn get(&self, Setting { k, gadget: name }: &Setting) -> Result<Gadget> {
        let Some(own) = &self.own else {
            return Ok(semistrong_reduce::Gadget::built_in(
                name.parse::<Family>().map_err(anyhow::Error::msg)?,
                *k,
            )?);
        };
        let shape = user_shape(own.clone(), self.terminals, *k).with_context(|| name.clone())?;
        let stop = self.options.stop(shape.graph());
        match Prover::new(&shape, self.options.backend).extension(name, &stop)? {
            Finding::Example(gadget) => Ok(gadget),
            _ => bail!(
                "{name}: found no {k}-coloring of the gadget to lift with; see `gadget check`"
            ),
        }
    }
}
