//! What to solve, and with what means.

use semistrong_graph::{Graph, Interrupt, Kind, MAX_EDGES, MemoryBudget, Stop};
use semistrong_sat::Backend;
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, str::FromStr};

/// The most colors that may be asked for: no graph within the limits needs more.
pub const MAX_COLORS: u32 = MAX_EDGES as u32;
/// The most threads that may be asked for.
pub const MAX_THREADS: usize = 1024;

/// Is told the lower and the upper bound when one of them moves.
pub type Progress = Arc<dyn Fn(u32, u32) + Send + Sync>;

/// Settings for one graph.
#[derive(Clone, Default)]
pub struct Options {
    /// The kind of coloring.
    pub kind: Kind,
    /// Decide whether this many colors suffice, instead of finding the least number.
    pub colors: Option<u32>,
    /// Return the best bounds found after this long.
    pub time_limit: Option<Duration>,
    /// Return the best bounds found rather than take more memory than this.
    pub memory: MemoryBudget,
    /// How many threads to use; 0 means one for each core.
    pub threads: usize,
    /// Seeds every random choice.
    pub seed: u64,
    /// Which methods to use.
    pub engine: Engine,
    /// Which SAT solver to use.
    pub backend: Backend,
    /// Return the best bounds found once this is raised.
    pub interrupt: Interrupt,
    /// Use only lower bounds that a certificate can record, and record the proofs of SAT.
    pub certifiable: bool,
    /// Techniques to leave out, to measure what they earn.
    pub without: Vec<Technique>,
    /// Hears of each new bound.
    pub progress: Option<Progress>,
}

impl Options {
    pub(crate) fn uses(&self, technique: Technique) -> bool {
        !self.without.contains(&technique)
    }

    /// Starts the clock and the memory gauge for the work on a graph.
    pub fn stop(&self, graph: &Graph) -> Stop {
        Stop::new(self.time_limit, &self.interrupt).within(&self.memory, graph)
    }

    /// The number of threads, with 0 resolved.
    pub fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads.min(MAX_THREADS),
        }
    }
}

/// Which methods a solve may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// All of them, sharing their bounds.
    #[default]
    Auto,
    /// The CNF alone: slower, and useful as a second opinion.
    Sat,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Auto { "auto" } else { "sat" })
    }
}

impl FromStr for Engine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "auto" => Ok(Self::Auto),
            "sat" => Ok(Self::Sat),
            _ => Err(format!("unknown engine {text:?}: choose auto or sat")),
        }
    }
}

/// A part of the portfolio that an ablation can leave out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technique {
    /// Backtracking in machine words on graphs of up to 64 edges.
    Small,
    /// Weighted local search.
    LocalSearch,
    /// Annealing.
    Annealing,
    /// Swaps along two-colored paths, for proper and acyclic colorings.
    Kempe,
    /// Growing a coloring from one seed.
    Growth,
    /// Reading a tight strong coloring off an eigenvector.
    Spectral,
    /// Diving on the LP of a dense graph.
    Diving,
    /// The weight bound by a search through sets of callees.
    Callees,
    /// The weight bound without a search.
    Relaxation,
    /// The rank of a signed adjacency matrix.
    Rank,
    /// Bounds and colorings that add across a join.
    Joins,
    /// The search for larger cliques.
    Clique,
    /// The weight bound, and with it the cover search.
    Weights,
    /// The search for a cover by heavy matchings.
    Cover,
    /// Automorphisms.
    Symmetry,
    /// Bounds on dense patches.
    Patches,
    /// Setting easy edges aside.
    Peeling,
    /// The dynamic programs over a tree decomposition.
    Treewidth,
    /// SAT.
    Sat,
}

impl Technique {
    /// Whether it works on calls too. The others take each edge of a simple graph once, with any
    /// color and either callee.
    pub(crate) fn serves_links(self) -> bool {
        matches!(
            self,
            Self::LocalSearch
                | Self::Annealing
                | Self::Growth
                | Self::Clique
                | Self::Weights
                | Self::Patches
                | Self::Peeling
                | Self::Sat
        )
    }

    /// Each technique with its name.
    pub const NAMED: &'static [(&'static str, Self)] = &[
        ("small", Self::Small),
        ("local-search", Self::LocalSearch),
        ("annealing", Self::Annealing),
        ("kempe", Self::Kempe),
        ("growth", Self::Growth),
        ("spectral", Self::Spectral),
        ("diving", Self::Diving),
        ("callees", Self::Callees),
        ("relaxation", Self::Relaxation),
        ("rank", Self::Rank),
        ("joins", Self::Joins),
        ("clique", Self::Clique),
        ("weights", Self::Weights),
        ("cover", Self::Cover),
        ("symmetry", Self::Symmetry),
        ("patches", Self::Patches),
        ("peeling", Self::Peeling),
        ("treewidth", Self::Treewidth),
        ("sat", Self::Sat),
    ];
}

impl FromStr for Technique {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::NAMED.iter().find(|named| named.0 == text).map(|named| named.1).ok_or_else(|| {
            let names: Vec<_> = Self::NAMED.iter().map(|named| named.0).collect();
            format!("unknown technique {text:?}: choose from {}", names.join(", "))
        })
    }
}
