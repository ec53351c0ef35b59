//! Conditions such as `index > 2*delta + 4`, and how few questions settle one.
//!
//! A condition is evaluated on the *ranges* that its variables are known to lie in, in exact
//! fractions. While that leaves it open, a [`Judge`] narrows one of them.

mod facts;
mod judge;
mod parse;
mod range;
mod term;
#[cfg(test)]
mod tests;

pub use judge::{Judge, JudgeError};

use facts::{Facts, Variable};
use semistrong_graph::Kind;
use term::Term;

/// A condition on a graph and its indices.
#[derive(Clone, Debug)]
pub struct Condition {
    term: Term,
    /// From left to right.
    variables: Vec<Variable>,
    /// What `index` stands for.
    kind: Kind,
}

impl Condition {
    /// Reads a condition in which `index` is that of `kind`, or says what is wrong with it.
    pub fn new(text: &str, kind: Kind) -> Result<Self, String> {
        let (term, mut variables) = (parse::condition(text, kind)?, Vec::new());
        term.list_variables(&mut variables);
        Ok(Self { term, variables, kind })
    }

    /// The kinds that it names, from left to right, or else that of `index`.
    pub fn kinds(&self) -> Vec<Kind> {
        let named = Vec::from_iter(self.named_kinds());
        if named.is_empty() { vec![self.kind] } else { named }
    }

    fn named_kinds(&self) -> impl Iterator<Item = Kind> + Clone + '_ {
        self.variables.iter().filter_map(|variable| match variable {
            Variable::Index(kind) => Some(*kind),
            _ => None,
        })
    }

    /// Whether it holds, if it is defined and the same for all values that the facts allow.
    fn truth(&self, facts: &Facts) -> Option<bool> {
        self.term.value(facts)?.truth()
    }

    /// A number of colors for an open index such that one of the two answers settles the condition.
    /// It is the one for which that answer is likeliest.
    fn decisive_colors(&self, facts: &Facts, kind: Kind) -> Option<u32> {
        let index = Variable::Index(kind);
        let [low, high] = facts[index];
        let settles = |range| self.truth(&facts.with(index, range)).is_some();
        if settles([low, low]) {
            Some(first_where(low + 1, high, |end| !settles([low, end])) - 1)
        } else {
            settles([high, high])
                .then(|| first_where(low + 1, high, |start| settles([start, high])) - 1)
        }
    }
}

/// The first number from `low` on that passes a test, which `high` and all between them pass too.
fn first_where(mut low: u32, mut high: u32, passes: impl Fn(u32) -> bool) -> u32 {
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if passes(middle) { (low, middle) } else { (middle + 1, high) };
    }
    low
}
