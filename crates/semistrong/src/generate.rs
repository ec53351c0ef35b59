//! Named, random and planted graphs, with vertices named by their numbers.
//!
//! A seed gives the same graph on every run. Parameters for which there is no graph, or none within
//! the limits, are an [`Error::Input`].
//!
//! ```
//! use semistrong::generate::{self, Family};
//!
//! assert_eq!(generate::kneser(5, 2)?.edge_count(), 15);
//! assert_eq!(generate::regular(14, 3, 7)?, Family::named("regular")?.make(&[14.0, 3.0], 7)?);
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::{Error, Graph};
use semistrong_graph::generate::{self as make, Generated};

/// A generator described as data, for callers who choose one by name.
#[derive(Debug)]
pub struct Family {
    /// Its name, followed by any others.
    pub names: &'static [&'static str],
    /// What it makes, with the parameters in capitals.
    pub description: &'static str,
    /// What it takes, apart from the seed.
    pub parameters: &'static [Parameter],
    make: fn(&[f64], u64) -> Result<Graph, Error>,
}

/// A number that a [`Family`] takes.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name.
    pub name: &'static str,
    /// Whether it must fit a `u32`.
    pub is_whole: bool,
}

impl Family {
    /// The family with this name.
    pub fn named(name: &str) -> Result<&'static Self, Error> {
        Self::ALL.iter().find(|family| family.names.contains(&name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|family| family.names[0]).collect();
            Error::Input(format!("unknown family {name:?}: choose from {}", names.join(", ")))
        })
    }

    /// Makes a graph from a number for each parameter. Only random families use the seed.
    pub fn make(&self, arguments: &[f64], seed: u64) -> Result<Graph, Error> {
        if arguments.len() != self.parameters.len() {
            let names: Vec<_> = self.parameters.iter().map(|parameter| parameter.name).collect();
            let (family, names, given) = (self.names[0], names.join(", "), arguments.len());
            let cause = format!("{family} takes the parameters ({names}), and got {given}");
            return Err(Error::Input(cause));
        }
        for (Parameter { name, is_whole }, &value) in self.parameters.iter().zip(arguments) {
            if *is_whole && f64::from(value as u32) != value {
                let most = u32::MAX;
                let cause = format!("{name} must be a whole number from 0 to {most}, not {value}");
                return Err(Error::Input(cause));
            }
        }
        (self.make)(arguments, seed)
    }
}

fn numbered(generated: Generated) -> Result<Graph, Error> {
    generated.map(Graph::numbered).map_err(Error::input)
}

/// Defines a function and a [`Family`] for each row, so that no front end lists them again.
macro_rules! families {
    (@is_whole u32) => { true };
    (@is_whole f64) => { false };
    ($(
        #[doc = $description:literal]
        $($name:literal)|+ => $function:ident($($parameter:ident: $type:tt),* $(; $seed:ident)?)
            = $made:expr;
    )*) => {
        $(
            #[doc = concat!($description, ".")]
            pub fn $function($($parameter: $type),* $(, $seed: u64)?) -> Result<Graph, Error> {
                numbered($made)
            }
        )*

        impl Family {
            /// Every family.
            pub const ALL: &'static [Self] = &[$(Self {
                names: &[$($name),+],
                description: $description.trim_ascii(),
                parameters: &[$(Parameter {
                    name: stringify!($parameter),
                    is_whole: families!(@is_whole $type),
                }),*],
                make: |arguments, _seed| {
                    let &[$($parameter),*] = arguments else { unreachable!("they were counted") };
                    $(let $seed = _seed;)?
                    $function($($parameter as $type),* $(, $seed)?)
                },
            }),*];
        }
    };
}

families! {
    /// The path on N vertices
    "path" => path(n: u32) = make::path(n);
    /// The cycle on N vertices
    "cycle" => cycle(n: u32) = make::cycle(n);
    /// One vertex joined to LEAVES others
    "star" => star(leaves: u32) = make::star(leaves);
    /// A hub joined to a cycle of RIM vertices
    "wheel" => wheel(rim: u32) = make::wheel(rim);
    /// The complete graph on N vertices
    "complete" => complete(n: u32) = make::complete(n);
    /// The complete bipartite graph with sides A and B
    "complete-bipartite" | "bipartite" => complete_bipartite(a: u32, b: u32)
        = make::complete_bipartite(a, b);
    /// The cube of this DIMENSION
    "hypercube" => hypercube(dimension: u32) = make::hypercube(dimension);
    /// The K-subsets of N things, joined when disjoint
    "kneser" => kneser(n: u32, k: u32) = make::kneser(n, k);
    /// The Paley graph of a prime power Q = 1 mod 4
    "paley" => paley(q: u32) = make::paley(q);
    /// Two N-cycles joined by a matching
    "prism" => prism(n: u32) = make::prism(n);
    /// GP(N, K), for 1 <= K < N/2
    "generalized-petersen" => generalized_petersen(n: u32, k: u32)
        = make::generalized_petersen(n, k);
    /// The square lattice of ROWS by COLUMNS vertices
    "grid" => grid(rows: u32, columns: u32) = make::grid(rows, columns);
    /// The grid, wrapped around in both directions
    "torus" => torus(rows: u32, columns: u32) = make::torus(rows, columns);
    /// The grid with one diagonal in each square
    "triangular" | "triangular-sheet" => triangular(rows: u32, columns: u32)
        = make::triangular(rows, columns);
    /// The grid with both diagonals in each square
    "king" => king(rows: u32, columns: u32) = make::king(rows, columns);
    /// The moves of a chess queen on a board of SIDE by SIDE squares
    "queen" => queen(side: u32) = make::queen(side);
    /// The cubic lattice with SIDE vertices along each axis
    "cube-grid" => cube_grid(side: u32) = make::cube_grid(side);
    /// The cubic lattice, wrapped around in all three directions
    "cube-torus" => cube_torus(side: u32) = make::cube_torus(side);
    /// Two sets of SIDE vertices, with the i-th of one joined to the first i of the other
    "half-graph" => half_graph(side: u32) = make::half_graph(side);
    /// The flower snark on 4N vertices, for odd N
    "flower-snark" => flower_snark(n: u32) = make::flower_snark(n);
    /// The (3,5)-cage
    "petersen" => petersen() = Ok(make::petersen());
    /// The (3,6)-cage
    "heawood" => heawood() = Ok(make::heawood());
    /// The (3,7)-cage
    "mcgee" => mcgee() = Ok(make::mcgee());
    /// The (3,8)-cage
    "tutte-coxeter" => tutte_coxeter() = Ok(make::tutte_coxeter());
    /// The (4,5)-cage
    "robertson" => robertson() = Ok(make::robertson());
    /// The (7,5)-cage
    "hoffman-singleton" => hoffman_singleton() = Ok(make::hoffman_singleton());
    /// The 5-regular planar graph on 12 vertices
    "icosahedron" => icosahedron() = Ok(make::icosahedron());
    /// The 4-regular graph on 12 vertices that has no triangle and needs 4 vertex colors
    "chvatal" => chvatal() = Ok(make::chvatal());
    /// The cubic planar graph on 46 vertices without a Hamiltonian cycle
    "tutte" => tutte() = Ok(make::tutte());
    /// Random: N vertices, each pair joined with probability P
    "gnp" => gnp(n: u32, p: f64; seed) = make::gnp(n, p, seed);
    /// Random: N vertices of degree K
    "regular" => regular(n: u32, k: u32; seed) = make::regular(n, k, seed);
    /// Random: N vertices of degree K, planted to have no proper K-edge-coloring
    "class-two" | "planted" => class_two(n: u32, k: u32; seed)
        = make::class_two_regular(n, k, seed);
    /// Random: a uniform labeled tree on N vertices
    "tree" => tree(n: u32; seed) = make::tree(n, seed);
    /// Random: a tree of maximum degree DELTA, a few leaves from changing its index
    "borderline-tree" => borderline_tree(delta: u32; seed)
        = semistrong_tree::borderline_tree(delta, seed);
    /// Random: N points in a square, joined within the range that gives this MEAN_DEGREE
    "unit-disk" | "disk" => unit_disk(n: u32, mean_degree: f64; seed)
        = make::unit_disk(n, mean_degree, seed);
    /// Random: N vertices, each joining LINKS earlier ones in proportion to their degree
    "scale-free" | "scalefree" => scale_free(n: u32, links: u32; seed)
        = make::scale_free(n, links, seed);
    /// Random: the Delaunay triangulation of N points in a square
    "delaunay" => delaunay(n: u32; seed) = make::delaunay(n, seed);
    /// Random: the grid of SIDE by SIDE vertices, without 2% of them
    "holed-grid" | "holed" => holed_grid(side: u32; seed) = make::holed_grid(side, seed);
    /// Random: a covering graph of Kneser(N, K), with SHEETS copies of each vertex
    "kneser-cover" => kneser_cover(n: u32, k: u32, sheets: u32; seed)
        = make::kneser_cover(n, k, sheets, seed);
    /// Random: a connected cograph on N vertices
    "cograph" => cograph(n: u32; seed) = make::cograph(n, seed);
    /// Random: N vertices, each joined to all earlier ones or to none
    "threshold" => threshold(n: u32; seed) = make::threshold(n, seed);
}
