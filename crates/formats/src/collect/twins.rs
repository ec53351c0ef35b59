//! Finds names that a person would take for one. They stay two vertices, since they may be meant so.

use super::Records;
use crate::error::excerpt;
use rustc_hash::FxHashMap;
use semistrong_graph::{Name, Vertex};
use unicode_normalization::UnicodeNormalization;

/// Larger graphs come from programs, which spell a name the same way each time.
const MAX_COMPARED: usize = 100_000;

/// A warning if two names differ only in case, spacing, a final period or how Unicode spells them.
pub(crate) fn twins(records: &Records) -> Option<String> {
    let mut seen = FxHashMap::default();
    for v in (0..records.vertices as Vertex).take_while(|_| records.vertices <= MAX_COMPARED) {
        let Name::Text(name) = records.names.get(v) else { return None };
        let mut folded: String =
            name.nfkc().filter(|&c| !c.is_whitespace() && c != '\u{200b}').collect();
        // Short names such as a and A are symbols, in which case has a meaning.
        if folded.chars().count() > 2 {
            folded = folded.trim_end_matches('.').to_lowercase();
        }
        if let Some(twin) = seen.insert(folded, name) {
            return Some(format!(
                "{} and {} look alike, but are read as two vertices",
                excerpt(twin),
                excerpt(name)
            ));
        }
    }
    None
}
