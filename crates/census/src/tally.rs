//! A histogram of indices, with examples from both of its ends.

use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeMap;

/// No file may claim this many graphs, so that the sum over all shards cannot overflow.
pub(crate) const MAX_GRAPHS: u64 = 1 << 48;

/// Counts over a set of graphs. Adding tallies in any order gives the same result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally {
    /// All graphs, resolved or not.
    pub graphs: u64,
    /// Graphs that reached a limit before their answer.
    pub unresolved: u64,
    /// How many graphs have each index. A pick leaves it empty.
    #[serde(deserialize_with = "numeric_keys")]
    pub histogram: BTreeMap<u32, u64>,
    /// Of the graphs with the lowest index, the first in alphabetical order.
    pub lowest_examples: Vec<String>,
    /// The same for the highest index.
    pub highest_examples: Vec<String>,
}

/// serde reads the keys of a flattened map only as strings.
fn numeric_keys<'de, D: Deserializer<'de>>(from: D) -> Result<BTreeMap<u32, u64>, D::Error> {
    let texts = BTreeMap::<String, u64>::deserialize(from)?;
    let parse = |(index, count): (String, u64)| Ok((index.parse()?, count));
    let parsed: Result<_, std::num::ParseIntError> = texts.into_iter().map(parse).collect();
    parsed.map_err(serde::de::Error::custom)
}

impl Tally {
    /// The lowest and the highest index.
    pub fn extremes(&self) -> Option<(u32, u32)> {
        Some((*self.histogram.first_key_value()?.0, *self.histogram.last_key_value()?.0))
    }

    /// Counts one graph, keeping up to `keep` examples at each end.
    pub(crate) fn count(&mut self, index: Option<u32>, code: &str, keep: usize) {
        self.graphs += 1;
        let Some(index) = index else { return self.unresolved += 1 };
        self.offer((index, &[code]), (index, &[code]), keep);
        *self.histogram.entry(index).or_default() += 1;
    }

    pub(crate) fn add(&mut self, other: &Self, keep: usize) {
        self.graphs += other.graphs;
        self.unresolved += other.unresolved;
        if let Some((low, high)) = other.extremes() {
            self.offer((low, &other.lowest_examples), (high, &other.highest_examples), keep);
        }
        for (&index, count) in &other.histogram {
            *self.histogram.entry(index).or_default() += count;
        }
    }

    /// Whether the counts add up, and are small enough to be added to others.
    pub(crate) fn is_consistent(&self) -> bool {
        let counted =
            self.histogram.values().try_fold(self.unresolved, |sum, &n| sum.checked_add(n));
        counted == Some(self.graphs) && self.graphs < MAX_GRAPHS
    }

    /// Considers examples of a low and of a high index, before the histogram has them.
    fn offer<S: AsRef<str>>(&mut self, low: (u32, &[S]), high: (u32, &[S]), keep: usize) {
        let (lowest, highest) = self.extremes().unwrap_or((low.0, high.0));
        let ends = [
            (&mut self.lowest_examples, lowest.cmp(&low.0), low.1),
            (&mut self.highest_examples, high.0.cmp(&highest), high.1),
        ];
        for (kept, further_out, codes) in ends.into_iter().filter(|end| end.1.is_ge()) {
            if further_out.is_gt() {
                kept.clear();
            }
            for code in codes.iter().map(S::as_ref) {
                if let Err(at) = kept.binary_search_by(|known| known.as_str().cmp(code))
                    && at < keep
                {
                    kept.insert(at, code.to_owned());
                    kept.truncate(keep);
                }
            }
        }
    }
}
