//! The largest clique of clashing edges, by branch and bound on single words.
//!
//! It is the first lower bound, and pinning its colors spares backtracking their permutations.

use super::EDGES;
use super::words::ConflictWords;

/// The search returns its best after this many nodes, since a smaller clique is still a bound.
const MAX_NODES: u32 = 2000;

pub fn largest(words: &ConflictWords) -> u64 {
    let (mut best, mut nodes) = (0, 0);
    expand(&words.clashes, 0, words.all, &mut best, &mut nodes);
    best
}

fn expand(
    clashes: &[u64; EDGES],
    mut clique: u64,
    mut candidates: u64,
    best: &mut u64,
    nodes: &mut u32,
) {
    *nodes += 1;
    // A candidate that misses at most one other is in some largest clique.
    let mut unseen = candidates;
    while unseen != 0 {
        let edge = unseen.trailing_zeros() as usize;
        let missed = candidates & !clashes[edge] & !(1 << edge);
        unseen &= unseen - 1;
        if missed & missed.wrapping_sub(1) == 0 {
            clique |= 1 << edge;
            candidates &= clashes[edge];
            unseen = if missed == 0 { unseen } else { candidates };
        }
    }
    if clique.count_ones() > best.count_ones() {
        *best = clique;
    }
    // A clique takes one edge at most from each set that does not clash within itself.
    let (mut order, mut listed) = ([(0u8, 0u8); EDGES], 0);
    let (mut uncovered, mut most) = (candidates, clique.count_ones() as u8);
    while uncovered != 0 {
        most += 1;
        let mut joinable = uncovered;
        while joinable != 0 {
            let edge = joinable.trailing_zeros() as usize;
            uncovered &= !(1 << edge);
            joinable &= uncovered & !clashes[edge];
            order[listed] = (edge as u8, most);
            listed += 1;
        }
    }
    for &(edge, most) in order[..listed].iter().rev() {
        if u32::from(most) <= best.count_ones() || *nodes > MAX_NODES {
            return;
        }
        expand(clashes, clique | 1 << edge, candidates & clashes[usize::from(edge)], best, nodes);
        candidates &= !(1 << edge);
    }
}
