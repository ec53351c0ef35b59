//! Branch and bound for a maximum-weight independent set, bit-parallel and resumable.
//!
//! The [search by arcs](super::by_arcs), the [search for cliques](super::clique) and the exact pricing of
//! the LP all run on it. Each node partitions its candidates greedily into cliques of the conflict graph,
//! splitting weights among them. A set takes at most one arc from a clique, so the arcs that are used up
//! before the cliques add up past the threshold need no branch. Near the root, automorphisms rule out a
//! whole orbit of arcs for each branch that is finished.

use super::alternating::CycleFilter;
use super::arcs::{ArcId, ArcMap, ArcSet};
use super::search::Found;
use super::space::Space;
use super::symmetry::Group;
use crate::cost;
use crate::model::bits;

/// A node on the path from the root.
#[derive(Default)]
struct Frame {
    /// The arcs that could join the chosen ones.
    candidates: ArcSet,
    /// Arcs to branch on, last first, each with the most that it and those before it can add.
    branches: Vec<(ArcId, u32)>,
    /// The weight of the chosen arcs.
    weight: u32,
    /// Automorphisms that fix every chosen arc.
    group: Group,
}

pub struct Heaviest {
    pub space: Space,
    /// Only sets that weigh more are sought. It may be raised between runs.
    pub threshold: u32,
    /// The arcs of the current set.
    pub chosen: Vec<ArcId>,
    /// About the nanoseconds spent.
    pub effort: u64,
    weights: ArcMap<u32>,
    frames: Vec<Frame>,
    /// Whether the last chosen arc has no frame yet.
    descending: bool,
    filter: CycleFilter,
    // The rest is working memory for `cover`.
    /// The weight of each arc that no clique has covered yet.
    residual: ArcMap<u32>,
    uncovered: Vec<u64>,
    /// The arcs that could join the clique being formed.
    joinable: Vec<u64>,
    clique: Vec<ArcId>,
}

impl Heaviest {
    /// `weights` are by place and add up to less than 2³¹; `group` permutes arcs and keeps them.
    pub fn new(space: Space, weights: &[u32], threshold: u32, group: Group) -> Self {
        let (size, words) = (space.size(), space.words);
        let mut search = Self {
            weights: space.arcs().map(|arc| weights[space.place(arc)]).collect(),
            frames: vec![Frame { candidates: ArcSet::full(size), group, ..Frame::default() }],
            space,
            threshold,
            chosen: Vec::new(),
            effort: 0,
            descending: false,
            filter: CycleFilter::default(),
            residual: ArcMap::filled(0, size),
            uncovered: vec![0; words],
            joinable: vec![0; words],
            clique: Vec::new(),
        };
        search.plan_branches(0);
        search
    }

    /// Starts over with other weights, among the edges that have some. The group must be trivial.
    pub fn restart(&mut self, weights: &[u32], threshold: u32) {
        let Self { space, frames, .. } = self;
        self.weights = space.arcs().map(|arc| weights[space.place(arc)]).collect();
        frames[0].candidates = ArcSet::empty(space.size());
        let weighted = space.arcs().filter(|&arc| self.weights[arc] > 0);
        weighted.for_each(|arc| frames[0].candidates.insert(arc));
        self.chosen.clear();
        (self.threshold, self.descending) = (threshold, false);
        self.effort += cost::load_weights(weights.len());
        self.plan_branches(0);
    }

    /// Whether no further arc fits the current set.
    pub fn is_maximal(&mut self) -> bool {
        self.filter.is_maximal(&self.space, &self.chosen)
    }

    /// The weight of the current set.
    pub fn weight(&self) -> u32 {
        self.chosen.iter().map(|&arc| self.weights[arc]).sum()
    }

    /// No set that is still to be searched weighs more.
    pub fn ceiling(&self) -> u32 {
        self.frames[0].branches.last().map_or(0, |branch| branch.1).max(self.threshold)
    }

    /// Searches on for about `effort` nanoseconds.
    pub fn run(&mut self, effort: u64) -> Found {
        let end = self.effort.saturating_add(effort);
        while self.effort < end {
            if std::mem::take(&mut self.descending) {
                self.descend();
            }
            let frame = &mut self.frames[self.chosen.len()];
            match frame.branches.last() {
                Some(&(arc, most)) if frame.weight + most > self.threshold => {
                    if !frame.candidates.contains(arc) {
                        frame.branches.pop();
                        continue;
                    }
                    let weight = frame.weight + self.weights[arc];
                    self.descending = self.filter.admits(&self.space, &self.chosen, arc);
                    self.chosen.push(arc);
                    self.effort += std::mem::take(&mut self.filter.effort);
                    if !self.descending {
                        self.retreat();
                    } else if weight > self.threshold {
                        return Found::Heavier;
                    }
                }
                _ if self.chosen.is_empty() => return Found::Nothing,
                _ => self.retreat(),
            }
        }
        Found::Paused
    }

    /// Drops the last chosen arc, and with it all arcs that are symmetric to it.
    fn retreat(&mut self) {
        let Some(arc) = self.chosen.pop() else { return };
        let frame = &mut self.frames[self.chosen.len()];
        frame.branches.pop();
        frame.candidates.remove(arc);
        if !frame.group.is_trivial() {
            let orbit = frame.group.orbit(arc);
            self.effort += cost::orbit(orbit.len(), frame.group.generators.len());
            orbit.into_iter().for_each(|image| frame.candidates.remove(image));
        }
    }

    fn descend(&mut self) {
        let depth = self.chosen.len();
        if self.frames.len() == depth {
            self.frames
                .push(Frame { candidates: ArcSet::empty(self.space.size()), ..Frame::default() });
        }
        let arc = self.chosen[depth - 1];
        let [parent, frame] = &mut self.frames[depth - 1..=depth] else { unreachable!() };
        for ((word, old), row) in
            frame.candidates.0.iter_mut().zip(&parent.candidates.0).zip(self.space.row(arc).0)
        {
            *word = old & !row;
        }
        frame.candidates.remove(arc);
        self.filter.narrow(&self.space, &self.chosen, &mut frame.candidates);
        self.effort += std::mem::take(&mut self.filter.effort);
        frame.weight = parent.weight + self.weights[arc];
        self.plan_branches(depth);
        let [parent, frame] = &mut self.frames[depth - 1..=depth] else { unreachable!() };
        if !parent.group.is_trivial() && !frame.branches.is_empty() {
            self.effort += cost::stabilizer(self.space.size());
            frame.group = parent.group.stabilizer(arc);
        } else if !frame.group.is_trivial() {
            frame.group = Group::default();
        }
    }

    fn plan_branches(&mut self, depth: usize) {
        // With the width known at compile time the word loops unroll, which doubles the speed.
        match self.space.words {
            1 => self.cover(depth, 1),
            2 => self.cover(depth, 2),
            3 => self.cover(depth, 3),
            4 => self.cover(depth, 4),
            5 => self.cover(depth, 5),
            6 => self.cover(depth, 6),
            words => self.cover(depth, words),
        }
    }

    /// Covers the candidates with cliques, and lists as branches those covered too late to prune.
    #[inline(always)]
    fn cover(&mut self, depth: usize, words: usize) {
        let frame = &mut self.frames[depth];
        let (uncovered, joinable) = (&mut self.uncovered[..words], &mut self.joinable[..words]);
        frame.branches.clear();
        uncovered.copy_from_slice(&frame.candidates.0[..words]);
        for (at, &word) in uncovered.iter().enumerate() {
            for arc in bits::in_word(word).map(|bit| ArcId::from_bit(at, bit)) {
                self.residual[arc] = self.weights[arc];
            }
        }
        let (mut total, mut steps) = (0, 0);
        while uncovered.iter().any(|&word| word != 0) {
            joinable.copy_from_slice(uncovered);
            self.clique.clear();
            let mut share = u32::MAX;
            for at in 0..words {
                while joinable[at] != 0 {
                    let arc = ArcId::from_bit(at, joinable[at].trailing_zeros() as usize);
                    self.clique.push(arc);
                    share = share.min(self.residual[arc]);
                    let row = &self.space.row(arc).0[..words];
                    (at..words).for_each(|later| joinable[later] &= row[later]);
                }
            }
            total += share;
            steps += self.clique.len() + 1;
            for &arc in &self.clique {
                self.residual[arc] -= share;
                if self.residual[arc] == 0 {
                    ArcSet(&mut *uncovered).remove(arc);
                    if frame.weight + total > self.threshold {
                        frame.branches.push((arc, total));
                    }
                }
            }
        }
        self.effort += cost::branch_node(steps, words);
    }
}
