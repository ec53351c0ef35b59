//! The weight bound on a dense graph, with a search through the sets of callees.
//!
//! The callees of a class are independent, and each caller is adjacent to no callee but its own. Any
//! such callers will do together, so the heaviest class with given callees takes for each the
//! heaviest edge to such a vertex. A strong class is built edge by edge instead.

use super::format::Weighting;
use super::heaviest::{Set, first, remove, set_of};
use super::rules::Rules;
use crate::definition::quiet_ends;
use crate::rejection::{Checked, cap, require};
use semistrong_graph::Vertex;

/// The table of weights is quadratic in the vertices that the weighted edges cover.
const MAX_VERTICES: u64 = 4096;

/// Vertices are numbered by their place among those covered.
struct Search<'a> {
    rules: &'a Rules<'a>,
    heaviest: u64,
    neighbors: Vec<Set>,
    /// By callee and caller, with 0 where no weighted edge joins them.
    weights: Vec<Vec<u32>>,
}

pub fn check(rules: &Rules, weighting: &Weighting, colors: u32) -> Checked {
    rules.has_callees("a search by callees")?;
    require!(weighting.symmetries.is_empty(), "a search by callees takes no symmetries");
    require!(!weighting.whole_slots, "a search by callees finds no whole slots");
    weighting.exceeds(weighting.total(rules)?, rules.usable_classes(&weighting.edges, colors))?;
    let (graph, network) = (rules.graph, rules.network());
    let mut vertices: Vec<Vertex> = weighting.edges.iter().flat_map(|&e| graph.ends(e)).collect();
    vertices.sort_unstable();
    vertices.dedup();
    let size = vertices.len();
    cap(size as u64, MAX_VERTICES, "vertices for a search by callees")?;
    rules.meter.admit((size * size * size_of::<u32>()) as u64)?;
    let place = |v: Vertex| vertices.binary_search(&v).ok();
    let mut weights = vec![vec![0; size]; size];
    for (&edge, &weight) in weighting.edges.iter().zip(&weighting.weights) {
        let ends = graph.ends(edge).map(|v| place(v).expect("the ends are covered"));
        for side in (0..2).filter(|&side| network.callee_side(edge) != Some(1 - side)) {
            let entry: &mut u32 = &mut weights[ends[side]][ends[1 - side]];
            *entry = (*entry).max(weight as u32);
        }
    }
    let neighbors =
        vertices.iter().map(|&v| set_of(size, network.hearing().neighbors(v).filter_map(place)));
    let search =
        Search { rules, heaviest: weighting.heaviest, neighbors: neighbors.collect(), weights };
    let all = set_of(size, 0..size);
    match quiet_ends(rules.kind) {
        2 => search.add_edges(0, all),
        _ => search.add_callees(&mut Vec::new(), all.clone(), &all, &set_of(size, [])),
    }
}

fn members(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(at, mut word)| {
        std::iter::from_fn(move || {
            let member = (word != 0).then(|| 64 * at + word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            member
        })
    })
}

impl Search<'_> {
    fn neighbors_in(&self, v: usize, set: &Set) -> impl Iterator<Item = usize> {
        members(set.iter().zip(&self.neighbors[v]).map(|(a, b)| a & b))
    }

    /// The weight of the heaviest edge from `v` to one of `callers`.
    fn best(&self, v: usize, callers: &Set) -> u64 {
        self.neighbors_in(v, callers).map(|w| self.weights[v][w]).max().unwrap_or(0).into()
    }

    /// `set` without `v` and its neighbors.
    fn away_from(&self, v: usize, set: &Set) -> Set {
        let mut rest: Set = set.iter().zip(&self.neighbors[v]).map(|(a, b)| a & !b).collect();
        remove(&mut rest, v);
        rest
    }

    /// `free` vertices are no callees and beside none, and `private` ones are beside just one.
    fn add_callees(
        &self,
        callees: &mut Vec<usize>,
        mut candidates: Set,
        free: &Set,
        private: &Set,
    ) -> Checked {
        let mut weight = 0;
        for &callee in callees.iter() {
            match self.best(callee, private) {
                // No class of weighted edges has these callees, with or without others.
                0 => return Ok(()),
                best => weight += best,
            }
        }
        for v in self.branches(weight, &candidates, free)?.into_iter().rev() {
            let words = private.iter().zip(free).zip(&self.neighbors[v]);
            let private = words.map(|((private, free), new)| private & !new | free & new).collect();
            callees.push(v);
            self.add_callees(
                callees,
                self.away_from(v, &candidates),
                &self.away_from(v, free),
                &private,
            )?;
            callees.pop();
            remove(&mut candidates, v);
        }
        Ok(())
    }

    /// `free` vertices are neither in nor beside the strong class so far, which has this weight.
    fn add_edges(&self, weight: u64, mut free: Set) -> Checked {
        for v in self.branches(weight, &free, &free)?.into_iter().rev() {
            let rest = self.away_from(v, &free);
            for w in self.neighbors_in(v, &free).filter(|&w| self.weights[v][w] > 0) {
                self.add_edges(weight + u64::from(self.weights[v][w]), self.away_from(w, &rest))?;
            }
            remove(&mut free, v);
        }
        Ok(())
    }

    /// Fails if `weight` is too much already. Else lists candidates of which a heavier class would
    /// have to take one: the others lie in cliques, each of which holds one callee at most.
    fn branches(&self, weight: u64, candidates: &Set, callers: &Set) -> Checked<Vec<usize>> {
        let heaviest = self.heaviest;
        require!(
            weight <= heaviest,
            "the heaviest matching is understated: one weighs {weight}, not at most {heaviest}"
        );
        self.rules.meter.spend(8 * candidates.len())?;
        let (mut left, mut clique) = (candidates.clone(), candidates.clone());
        let (mut paid, mut branches) = (weight, Vec::new());
        while first(&left).is_some() {
            clique.copy_from_slice(&left);
            let mut most = 0;
            while let Some(v) = first(&clique) {
                self.rules.meter.spend(4 * clique.len())?;
                remove(&mut left, v);
                remove(&mut clique, v);
                let best = self.best(v, callers);
                if best > 0 {
                    clique.iter_mut().zip(&self.neighbors[v]).for_each(|(word, row)| *word &= row);
                    most = most.max(best);
                    branches.extend((paid + most > heaviest).then_some(v));
                }
            }
            paid += most;
        }
        Ok(branches)
    }
}
