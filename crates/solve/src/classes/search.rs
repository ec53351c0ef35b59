//! What the three exact searches for heavy classes have in common.
//!
//! [By arcs](super::by_arcs) serves every kind, [by callees](super::by_callees) is faster where
//! classes are small, and [by treewidth](super::by_treewidth) where the graph is narrow. Each is given
//! a list of edges, or of the first calls of links, and knows them by their *places* in it.

use crate::bound::{EdgeWeights, Reason};
use crate::crew::Help;
use std::sync::Arc;

/// Why a search returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    /// The current set weighs more than the threshold. Running again goes on from there.
    Heavier,
    /// The search has ended.
    Nothing,
    /// The effort is spent.
    Paused,
}

/// A search for the classes that weigh more than a threshold.
pub trait ClassSearch: Send {
    /// Searches on for about `effort` nanoseconds.
    fn run(&mut self, effort: u64) -> Found;
    /// Replaces `places` by those of the current class, and returns its weight.
    fn class(&self, places: &mut Vec<usize>) -> u32;
    fn raise_threshold(&mut self, threshold: u32);
    /// No class that is still to be found weighs more, as far as that is known. A search that has
    /// ended without a ceiling has given up.
    fn ceiling(&self) -> Option<u32>;
    /// About the nanoseconds spent.
    fn effort(&self) -> u64;
    /// Tells a checker how to confirm weights, given by place, that this search has confirmed.
    fn reason(&self, weights: EdgeWeights) -> Reason;
    /// What other threads need in order to help, if they can.
    fn crew(&self) -> Option<Arc<dyn Help>> {
        None
    }
}

/// A search that can start over with other weights at little cost.
pub trait Restartable: ClassSearch {
    /// `is_sampled` is asked once for each vertex. Only edges with a sampled callee, or without callees
    /// a sampled end, are searched.
    fn restart(&mut self, weights: &[u32], threshold: u32, is_sampled: &mut dyn FnMut() -> bool);
}
