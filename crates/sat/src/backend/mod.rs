//! SAT solvers behind one trait.

#[cfg(has_cadical)]
mod cadical;
mod detached;
mod lrat;
mod solver;
mod varisat;

pub use detached::unless_stopped;
pub(crate) use detached::{Detached, LARGE_SOLVER_BYTES};
pub use solver::{Answer, SatSolver};

use crate::Cnf;
use semistrong_graph::Stop;
use std::io::{self, Write};
use std::{fmt, str::FromStr};

/// A choice of SAT solver. The default is CaDiCaL where it is compiled in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// CaDiCaL, which needs the `cadical` feature.
    #[cfg(has_cadical)]
    #[default]
    Cadical,
    /// varisat, in pure Rust.
    #[cfg_attr(not(has_cadical), default)]
    Varisat,
}

impl Backend {
    /// The back ends in this build.
    pub const AVAILABLE: &'static [Self] = &[
        #[cfg(has_cadical)]
        Self::Cadical,
        Self::Varisat,
    ];
}

/// A solver with no clauses.
pub fn new_solver(backend: Backend) -> Box<dyn SatSolver> {
    match backend {
        #[cfg(has_cadical)]
        Backend::Cadical => Box::new(cadical::Cadical::new()),
        Backend::Varisat => Box::new(varisat::Varisat::default()),
    }
}

/// Solves `cnf`, and streams an LRAT proof that is complete if the answer is unsatisfiable.
pub fn refute(
    backend: Backend,
    cnf: &Cnf,
    proof: &mut dyn Write,
    stop: &Stop,
) -> io::Result<Answer> {
    match backend {
        #[cfg(has_cadical)]
        Backend::Cadical => cadical::refute(cnf, proof, stop),
        Backend::Varisat => varisat::refute(cnf, proof, stop),
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            #[cfg(has_cadical)]
            Self::Cadical => "cadical",
            Self::Varisat => "varisat",
        })
    }
}

impl FromStr for Backend {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::AVAILABLE.iter().copied().find(|backend| backend.to_string() == text);
        found.ok_or_else(|| match text {
            "cadical" => {
                "this build has no CaDiCaL: use varisat, or build with default features".into()
            }
            _ => format!("unknown back end {text:?}: choose cadical or varisat"),
        })
    }
}
