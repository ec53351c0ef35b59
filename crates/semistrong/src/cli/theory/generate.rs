//! `generate`: named, random and planted graphs.

use crate::cli::exit::Exit;
use crate::cli::target::{GraphWriter, TargetArg, format_by_name};
use anyhow::{Result, ensure};
use semistrong_formats::Format;
use semistrong_graph::NamedGraph;
use semistrong_graph::generate::{self, Generated};

const EXAMPLES: &str = "Examples:
  semistrong generate kneser 7 3 | semistrong solve
  semistrong generate unit-disk 1000 6 --seed 4 -o sensors.edges
  semistrong generate regular 14 3 --count 100 | semistrong census";

/// Write a named, random or planted graph
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, subcommand_value_name = "FAMILY", subcommand_help_heading = "Families")]
#[command(disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    family: Family,
    /// Seeds the random families
    #[arg(long, global = true, default_value_t = 0)]
    seed: u64,
    /// Write this many graphs, from consecutive seeds
    #[arg(long, global = true, default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
    /// Any format that convert writes [default: by the file's extension, or edgelist, or sparse6 with --count]
    #[arg(long, global = true, visible_alias = "format", value_name = "FORMAT")]
    to: Option<Format>,
    #[command(flatten)]
    target: TargetArg,
}

#[derive(Clone, Copy, clap::Subcommand)]
enum Family {
    /// The path on N vertices
    Path { n: u32 },
    /// The cycle on N vertices
    Cycle { n: u32 },
    /// One vertex joined to LEAVES others
    Star { leaves: u32 },
    /// A hub joined to a cycle of RIM vertices
    Wheel { rim: u32 },
    /// The complete graph on N vertices
    Complete { n: u32 },
    /// The complete bipartite graph with sides A and B
    #[command(alias = "bipartite")]
    CompleteBipartite { a: u32, b: u32 },
    /// The cube of this DIMENSION
    Hypercube { dimension: u32 },
    /// The K-subsets of N things, joined when disjoint
    Kneser { n: u32, k: u32 },
    /// The Paley graph of a prime power Q = 1 mod 4
    Paley { q: u32 },
    /// Two N-cycles joined by a matching
    Prism { n: u32 },
    /// GP(N, K), for 1 <= K < N/2
    GeneralizedPetersen { n: u32, k: u32 },
    /// The square lattice of ROWS by COLUMNS vertices
    Grid { rows: u32, columns: u32 },
    /// The grid, wrapped around in both directions
    Torus { rows: u32, columns: u32 },
    /// The grid with one diagonal in each square
    Triangular { rows: u32, columns: u32 },
    /// The grid with both diagonals in each square
    King { rows: u32, columns: u32 },
    /// The flower snark on 4N vertices, for odd N
    FlowerSnark { n: u32 },
    /// The (3,5)-cage
    Petersen,
    /// The (3,6)-cage
    Heawood,
    /// The (3,7)-cage
    Mcgee,
    /// The (3,8)-cage
    TutteCoxeter,
    /// The (4,5)-cage
    Robertson,
    /// The (7,5)-cage
    HoffmanSingleton,
    /// The 5-regular planar graph on 12 vertices
    Icosahedron,
    /// Random: N vertices, each pair joined with probability P
    Gnp { n: u32, p: f64 },
    /// Random: N vertices of degree K
    Regular { n: u32, k: u32 },
    /// Random: N vertices of degree K, planted to have no proper K-edge-coloring
    #[command(alias = "planted")]
    ClassTwo { n: u32, k: u32 },
    /// Random: a uniform labeled tree on N vertices
    Tree { n: u32 },
    /// Random: a tree of maximum degree DELTA, a few leaves from changing its index
    BorderlineTree { delta: u32 },
    /// Random: N points in a square, joined within the range that gives this MEAN_DEGREE
    #[command(alias = "disk")]
    UnitDisk { n: u32, mean_degree: f64 },
    /// Random: N vertices, each joining LINKS earlier ones in proportion to their degree
    ScaleFree { n: u32, links: u32 },
}

impl Family {
    fn make(self, seed: u64) -> Generated {
        match self {
            Self::Path { n } => generate::path(n),
            Self::Cycle { n } => generate::cycle(n),
            Self::Star { leaves } => generate::star(leaves),
            Self::Wheel { rim } => generate::wheel(rim),
            Self::Complete { n } => generate::complete(n),
            Self::CompleteBipartite { a, b } => generate::complete_bipartite(a, b),
            Self::Hypercube { dimension } => generate::hypercube(dimension),
            Self::Kneser { n, k } => generate::kneser(n, k),
            Self::Paley { q } => generate::paley(q),
            Self::Prism { n } => generate::prism(n),
            Self::GeneralizedPetersen { n, k } => generate::generalized_petersen(n, k),
            Self::Grid { rows, columns } => generate::grid(rows, columns),
            Self::Torus { rows, columns } => generate::torus(rows, columns),
            Self::Triangular { rows, columns } => generate::triangular(rows, columns),
            Self::King { rows, columns } => generate::king(rows, columns),
            Self::FlowerSnark { n } => generate::flower_snark(n),
            Self::Petersen => Ok(generate::petersen()),
            Self::Heawood => Ok(generate::heawood()),
            Self::Mcgee => Ok(generate::mcgee()),
            Self::TutteCoxeter => Ok(generate::tutte_coxeter()),
            Self::Robertson => Ok(generate::robertson()),
            Self::HoffmanSingleton => Ok(generate::hoffman_singleton()),
            Self::Icosahedron => Ok(generate::icosahedron()),
            Self::Gnp { n, p } => generate::gnp(n, p, seed),
            Self::Regular { n, k } => generate::regular(n, k, seed),
            Self::ClassTwo { n, k } => generate::class_two_regular(n, k, seed),
            Self::Tree { n } => generate::tree(n, seed),
            Self::BorderlineTree { delta } => semistrong_tree::borderline_tree(delta, seed),
            Self::UnitDisk { n, mean_degree } => generate::unit_disk(n, mean_degree, seed),
            Self::ScaleFree { n, links } => generate::scale_free(n, links, seed),
        }
    }
}

pub fn run(args: &Args) -> Result<Exit> {
    let (target, is_alone) = (args.target.sparing([])?, args.count == 1);
    let by_name = format_by_name(&target).filter(|format| is_alone || format.holds_many());
    let format =
        args.to.or(by_name).unwrap_or(if is_alone { Format::EdgeList } else { Format::Sparse6 });
    let mut writer = GraphWriter::new(format)?;
    ensure!(
        is_alone || writer.expect_several(),
        "{format} holds one graph: with --count, use --to graph6 or --to sparse6"
    );
    target.open()?.write_with(|out| {
        for offset in 0..args.count {
            let graph = args.family.make(args.seed.wrapping_add(offset))?;
            writer.write(&NamedGraph::numbered(graph), None, out)?;
            if out.is_closed() {
                break;
            }
        }
        Ok(Exit::Answered)
    })
}
