//! `crosscheck reduction`.

use super::common::CommonArgs;
use crate::cli::destination::{Destinations, create_folder};
use crate::cli::exit::Exit;
use crate::cli::flags::{Degrees, ReadArgs, terminal_pair};
use crate::cli::input::single;
use anyhow::Result;
use semistrong::certificates::Writer;
use semistrong::crosscheck::{self, GadgetChoice, Instances, Refuted, RegularSample};
use semistrong::files::{self, Format};
use semistrong::reductions::Gadget;
use semistrong::{Engine, Error};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "Examples:
  semistrong crosscheck reduction -k 3..5 --count 50 --planted 20 --gadget tree
  semistrong crosscheck reduction instances/petersen.edges";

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
    gadget: Option<Gadget>,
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

pub fn run(args: &Args) -> Result<Exit> {
    let gadgets = args.gadgets()?;
    args.certificate.as_deref().map(create_folder).transpose()?;
    let mut sample = RegularSample::default();
    (sample.degrees, sample.extra_vertices) = (args.degree.0.clone(), args.extra_vertices);
    (sample.random, sample.planted, sample.planted_up_to) =
        (args.count, args.planted, args.planted_up_to);
    let (count, instances) = match &args.graph {
        Some(path) => (None, Instances::given(args.read.graphs(path))),
        None => (Some(sample.size() * gadgets.len() as u64), Instances::Generated(sample)),
    };
    let refuted = |refuted| {
        let saved = args.certificate.iter().try_for_each(|folder| args.certify(&refuted, folder));
        saved.map_err(|error| Error::Input(format!("{error:#}")))
    };
    args.common.run(count, |options, progress| {
        let options = options.engine(args.engine).certifiable(args.certificate.is_some());
        crosscheck::reduction(instances, &gadgets, &options, refuted, progress)
    })
}

impl Args {
    fn gadgets(&self) -> Result<Vec<GadgetChoice>> {
        let Some(path) = &self.gadget_file else {
            let families = self.gadget.as_ref().map_or(Gadget::ALL, std::slice::from_ref);
            return Ok(families.iter().copied().map(GadgetChoice::BuiltIn).collect());
        };
        Ok(vec![GadgetChoice::Own {
            name: path.display().to_string(),
            graph: single(path, &self.read.for_other_file())?.graph,
            terminals: terminal_pair(&self.terminals)?.map(|pair| pair.map(str::to_owned)),
        }])
    }

    /// Writes G, H and a certificate for H.
    fn certify(
        &self,
        Refuted { number, regular, outcome, .. }: &Refuted,
        folder: &Path,
    ) -> Result<()> {
        let file = |ending| {
            let inputs =
                [&self.graph, &self.gadget_file].into_iter().flatten().map(PathBuf::as_path);
            let path = folder.join(format!("k{}-{number}.{ending}", regular.max_degree()));
            Destinations::sparing(inputs).take(&path)?.open()
        };
        for (ending, graph) in [("g.edges", regular), ("h.edges", outcome.graph())] {
            file(ending)?
                .write_with(|out| Ok(files::write(graph, None, Format::EdgeList, out)?))?;
        }
        let mut writer = Writer::new(file("cert")?)?;
        writer.add(outcome)?;
        writer.finish()?.commit()
    }
}
