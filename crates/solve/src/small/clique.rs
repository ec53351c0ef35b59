//! The largest clique of clashing edges, by branch and bound on single words.
//!
//! It is the first lower bound, and pinning its colors spares backtracking their permutations.

use super::MAX_EDGES;
use super::conflicts::ConflictWords;
use crate::model::word::Word;

/// The search returns its best after this many nodes, since a smaller clique is still a bound.
const MAX_NODES: u32 = 2000;

pub fn largest<W: Word>(words: &ConflictWords<W>) -> W {
    let (mut best, mut nodes) = (W::EMPTY, 0);
    expand(&words.clashes, W::EMPTY, words.all, &mut best, &mut nodes);
    best
}

fn expand<W: Word>(
    clashes: &[W; MAX_EDGES],
    mut clique: W,
    mut candidates: W,
    best: &mut W,
    nodes: &mut u32,
) {
    *nodes += 1;
    // A candidate that misses at most one other is in some largest clique.
    let mut unseen = candidates;
    while !unseen.is_empty() {
        let edge = unseen.first();
        let missed = candidates & !clashes[edge] & !W::only(edge);
        unseen = unseen.without_first();
        if missed.without_first().is_empty() {
            clique |= W::only(edge);
            candidates &= clashes[edge];
            unseen = if missed.is_empty() { unseen } else { candidates };
        }
    }
    if clique.len() > best.len() {
        *best = clique;
    }
    // A clique takes one edge at most from each set that does not clash within itself.
    let (mut order, mut listed) = ([(0u8, 0u8); MAX_EDGES], 0);
    let (mut uncovered, mut most) = (candidates, clique.len() as u8);
    while !uncovered.is_empty() {
        most += 1;
        let mut joinable = uncovered;
        while !joinable.is_empty() {
            let edge = joinable.first();
            uncovered &= !W::only(edge);
            joinable &= uncovered & !clashes[edge];
            order[listed] = (edge as u8, most);
            listed += 1;
        }
    }
    for &(edge, most) in order[..listed].iter().rev() {
        if u32::from(most) <= best.len() || *nodes > MAX_NODES {
            return;
        }
        expand(
            clashes,
            clique | W::only(edge.into()),
            candidates & clashes[usize::from(edge)],
            best,
            nodes,
        );
        candidates &= !W::only(edge.into());
    }
}
