//! Pieces of sentences.

/// A count with its noun, whose plural takes an s.
pub(crate) fn counted(count: u32, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
