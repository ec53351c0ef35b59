//! The weight bound, with a plain search for the heavy color classes.

use super::format::Weighting;
use super::rules::Rules;
use super::symmetry::{self, Permutation};
use super::{Verdict, require};

/// The most edges in a weighting, which bounds the memory and the depth of the search.
const MAX_EDGES: usize = 4096;

/// A set of arcs, or of edges, as bits.
pub type Set = Vec<u64>;

pub fn set_of(size: usize, members: impl IntoIterator<Item = usize>) -> Set {
    let mut set = vec![0; size.div_ceil(64)];
    members.into_iter().for_each(|member| set[member / 64] |= 1 << (member % 64));
    set
}

pub fn has(set: &[u64], member: usize) -> bool {
    set[member / 64] >> (member % 64) & 1 == 1
}

pub fn remove(set: &mut [u64], member: usize) {
    set[member / 64] &= !(1 << (member % 64));
}

fn first(set: &[u64]) -> Option<usize> {
    set.iter().position(|&word| word != 0).map(|at| 64 * at + set[at].trailing_zeros() as usize)
}

/// The weighted arcs. Arc `2i + s` belongs to the i-th weighted edge.
pub struct Arcs<'a> {
    pub weighting: &'a Weighting,
    pub total: u64,
    pub symmetries: Vec<Permutation>,
    /// For each arc, those that it conflicts with, and those that it does not.
    conflicts: Vec<Set>,
    compatible: Vec<Set>,
    /// Without callees both arcs of an edge behave alike, and only the first is searched.
    searched: Set,
}

/// Is shown a set of arcs without conflicts, and its weight.
pub type Visit<'a> = dyn FnMut(&[usize], u64) -> Verdict + 'a;

impl<'a> Arcs<'a> {
    pub fn new(rules: &Rules, weighting: &'a Weighting) -> Verdict<Self> {
        let Weighting { edges, weights, symmetries, .. } = weighting;
        rules.distinct_edges(edges)?;
        require!(edges.len() == weights.len(), "there is not one weight for each edge");
        require!(
            edges.len() <= MAX_EDGES,
            "weights on more than {MAX_EDGES} edges are past the limit"
        );
        let total = weights.iter().fold(0, |sum: u64, &weight| sum.saturating_add(weight));
        require!(
            total.max(weighting.heaviest) <= u64::from(u32::MAX),
            "the weights overflow: their sum must fit in 32 bits"
        );
        let size = 2 * edges.len();
        let step = if rules.kind == semistrong_graph::Kind::Semistrong { 1 } else { 2 };
        let searched = || (0..size).step_by(step);
        let conflict = |a: usize, b: usize| {
            rules.conflict(2 * edges[a / 2] + a as u32 % 2, 2 * edges[b / 2] + b as u32 % 2)
        };
        let conflicts: Vec<Set> =
            (0..size).map(|a| set_of(size, searched().filter(|&b| conflict(a, b)))).collect();
        let compatible = (0..size)
            .map(|a| set_of(size, searched().filter(|&b| b != a && !has(&conflicts[a], b))))
            .collect();
        let permutation = |moves: &Vec<_>| {
            let images = symmetry::permutation(rules.graph, weighting, moves)?;
            Ok((0..size).map(|arc| images[arc] - images[arc] % step + arc % step).collect())
        };
        let symmetries = symmetries.iter().map(permutation).collect::<Verdict<_>>()?;
        Ok(Self {
            weighting,
            total,
            symmetries,
            conflicts,
            compatible,
            searched: set_of(size, searched()),
        })
    }

    /// Whether no further arc fits.
    pub fn is_maximal(&self, chosen: &[usize]) -> bool {
        (0..self.searched.len()).all(|at| {
            chosen.iter().fold(self.searched[at], |word, &arc| word & self.compatible[arc][at]) == 0
        })
    }

    /// Shows `visit` every class above `threshold`, up to symmetry, and fails on one that is
    /// heavier than the weighting claims. `threshold` must not be above that claim.
    pub fn search(&self, threshold: u64, visit: &mut Visit) -> Verdict {
        let mut search = Search {
            arcs: self,
            threshold,
            visit,
            chosen: Vec::new(),
            owed: vec![0; self.conflicts.len()],
        };
        search.extend(0, self.searched.clone(), &self.symmetries)
    }
}

struct Search<'a, 'b> {
    arcs: &'a Arcs<'a>,
    threshold: u64,
    visit: &'a mut Visit<'b>,
    chosen: Vec<usize>,
    /// Working memory for `branches`.
    owed: Vec<u64>,
}

impl Search<'_, '_> {
    /// `group` fixes each chosen arc and maps `candidates` onto itself.
    fn extend(&mut self, weight: u64, mut candidates: Set, group: &[Permutation]) -> Verdict {
        let Weighting { weights, heaviest, .. } = self.arcs.weighting;
        require!(
            weight <= *heaviest,
            "the heaviest matching is understated: one weighs {weight}, not at most {heaviest}"
        );
        if weight > self.threshold {
            (self.visit)(&self.chosen, weight)?;
        }
        for arc in self.branches(weight, &candidates).into_iter().rev() {
            if has(&candidates, arc) {
                let (orbit, fixing) = if group.is_empty() {
                    Default::default()
                } else {
                    symmetry::orbit_and_stabilizer(group, arc)
                };
                let fitting =
                    candidates.iter().zip(&self.arcs.compatible[arc]).map(|(a, b)| a & b).collect();
                self.chosen.push(arc);
                self.extend(weight + weights[arc / 2], fitting, &fixing)?;
                self.chosen.pop();
                // A set with an image of `arc` is an image of a set with `arc`.
                orbit.into_iter().chain([arc]).for_each(|image| remove(&mut candidates, image));
            }
        }
        Ok(())
    }

    /// Candidates of which every set above the threshold must take one.
    ///
    /// Each round pays the same amount toward the weights of arcs that conflict pairwise. A set has
    /// at most one of them, so a set of arcs that are paid off weighs at most the sum of the rounds.
    fn branches(&mut self, weight: u64, candidates: &Set) -> Vec<usize> {
        let (mut unpaid, mut fitting) = (candidates.clone(), candidates.clone());
        while let Some(arc) = first(&fitting) {
            self.owed[arc] = self.arcs.weighting.weights[arc / 2];
            remove(&mut fitting, arc);
        }
        let (mut paid, mut round, mut branches) = (weight, Vec::with_capacity(64), Vec::new());
        while first(&unpaid).is_some() {
            fitting.copy_from_slice(&unpaid);
            while let Some(arc) = first(&fitting) {
                round.push(arc);
                fitting
                    .iter_mut()
                    .zip(&self.arcs.conflicts[arc])
                    .for_each(|(word, conflicts)| *word &= conflicts);
            }
            let amount = round.iter().map(|&arc| self.owed[arc]).min().unwrap_or(0);
            paid += amount;
            for arc in round.drain(..) {
                self.owed[arc] -= amount;
                if self.owed[arc] == 0 {
                    remove(&mut unpaid, arc);
                    branches.extend((paid > self.threshold).then_some(arc));
                }
            }
        }
        branches
    }
}

pub fn check(rules: &Rules, weighting: &Weighting, colors: u32) -> Verdict {
    let arcs = Arcs::new(rules, weighting)?;
    let (total, heaviest) = (arcs.total, weighting.heaviest);
    require!(
        total > u64::from(colors) * heaviest,
        "the weights prove too little: {colors} colors of weight {heaviest} hold the total {total}"
    );
    arcs.search(heaviest, &mut |_, _| Ok(()))
}
