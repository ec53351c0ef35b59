//! Checks certificates: a coloring for the upper bound, and a reason for the lower bound.

mod clauses;
mod counting;
mod cover;
mod entry;
pub mod format;
mod heaviest;
mod lines;
mod lrat;
mod rules;
mod symmetry;
mod tree;

pub use entry::{Statement, padded_gadget};
pub use lines::Lines;

use semistrong_graph::NamedGraph;
use std::io::BufRead;

/// Why a certificate was not accepted.
#[derive(Debug, thiserror::Error)]
pub enum Rejection {
    /// It is not a whole certificate of a known version.
    #[error("line {0}: {1}")]
    Unreadable(u64, String),
    /// It does not prove its claim about this graph.
    #[error("{0}")]
    False(String),
}

type Verdict<T = ()> = Result<T, Rejection>;

/// Rejects the certificate as false unless the condition holds.
macro_rules! require {
    ($condition:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::certificate::Rejection::False(format!($($reason)+)));
        }
    };
}
use require;

/// Checks the entries of one file, in order, reading each proof as a stream.
pub struct Verifier<R> {
    lines: Lines<R>,
}

impl<R: BufRead> Verifier<R> {
    /// Reads the first line.
    pub fn new(input: R) -> Result<Self, Rejection> {
        Ok(Self { lines: Lines::open(input)? })
    }

    /// Checks that the next entry is about `graph`, and returns what it proves.
    pub fn verify(&mut self, graph: &NamedGraph) -> Result<Statement, Rejection> {
        match self.lines.entry()? {
            Some(entry) => entry::check(entry, graph, &mut self.lines),
            None => {
                Err(Rejection::False("the certificate covers fewer graphs than were given".into()))
            }
        }
    }

    /// Checks that the file ends here, as it should.
    pub fn finish(mut self) -> Result<(), Rejection> {
        require!(
            self.lines.entry()?.is_none(),
            "the certificate covers more graphs than were given"
        );
        Ok(())
    }
}
