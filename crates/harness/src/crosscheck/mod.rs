//! Puts one question to methods that share no reasoning, and compares their answers.

pub mod reduction;
mod shrink;
pub mod trees;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use semistrong_graph::Graph;
use serde::Serialize;

/// How the methods compared on one instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// All gave this answer, with valid colorings where it is yes.
    Agreed(bool),
    /// One ran out of time, and the others did not differ.
    Unknown,
    /// They differed, or a coloring was invalid, as described.
    Disagreed(String),
}

/// Verdicts, counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Counts {
    /// All instances.
    pub checked: u64,
    /// Those on which all methods agreed.
    pub agreed: u64,
    /// Those on which some did not.
    pub disagreed: u64,
    /// Those on which one ran out of time.
    pub unknown: u64,
    /// Agreements that the colors suffice.
    pub yes: u64,
    /// Agreements that they do not.
    pub no: u64,
}

impl Counts {
    /// Counts one more.
    pub fn count(&mut self, verdict: &Verdict) {
        self.checked += 1;
        match *verdict {
            Verdict::Agreed(answer) => {
                self.agreed += 1;
                *if answer { &mut self.yes } else { &mut self.no } += 1;
            }
            Verdict::Unknown => self.unknown += 1,
            Verdict::Disagreed(_) => self.disagreed += 1,
        }
    }
}

/// An instance on which the methods differ.
#[derive(Clone, Debug)]
pub struct Disagreement {
    /// The tree, or the regular graph G.
    pub graph: Graph,
    /// How they differ.
    pub reason: String,
}

/// Each instance has a stream of its own, so it does not matter which thread makes it.
fn stream(seed: u64, number: u64) -> ChaCha8Rng {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(number);
    rng
}
