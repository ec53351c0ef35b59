//! Branch and bound for a maximum-weight independent set, bit-parallel and resumable.
//!
//! The [search by arcs](super::by_arcs), the [search for cliques](super::clique) and the exact pricing of
//! the LP all run on it. Each node [covers its candidates with cliques](super::numbering), and the arcs
//! that are used up before the cliques add up past the threshold need no branch. Near the root,
//! automorphisms rule out a whole orbit of arcs for each branch that is finished.

use super::alternating::CycleFilter;
use super::arcs::{ArcId, ArcMap, ArcSet};
use super::numbering::{CliqueCover, Matrix, Numbering};
use super::search::Found;
use super::space::Space;
use super::symmetry::Group;
use crate::cost;
use crate::model::bits;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A node with this many branches has a subtree that repays numbering its candidates anew.
const RENUMBERED_BRANCHES: usize = 18;
/// Where it does not, the loss is limited: that work gets one part in this many of the effort.
const RENUMBERING_PARTS: u64 = 4;
/// The most candidates to number anew. It takes a matrix, and cannot pause.
const MAX_RENUMBERED: u32 = 1024;

/// A node on the path from the root.
#[derive(Clone, Default)]
struct Frame {
    /// The depth of the node whose numbering it uses. The root has that of the space.
    numbered_at: usize,
    /// The arcs that could join the chosen ones.
    candidates: ArcSet,
    /// Arcs to branch on, last first, each with the most that it and those before it can add.
    branches: Vec<(u32, u32)>,
    /// The weight of the chosen arcs.
    weight: u32,
    /// Automorphisms that fix every chosen arc.
    group: Group,
}

#[derive(Clone)]
pub struct Heaviest {
    pub space: Arc<Space>,
    /// Only sets that weigh more are sought. It may be raised between runs.
    pub threshold: u32,
    /// The arcs of the current set.
    pub chosen: Vec<ArcId>,
    /// About the nanoseconds spent.
    pub effort: u64,
    weights: ArcMap<u32>,
    frames: Vec<Frame>,
    /// By depth.
    numberings: Vec<Numbering>,
    renumbering_effort: u64,
    /// Whether the last chosen arc has no frame yet.
    descending: bool,
    /// If clones share the search, the number of the root's branches that none has claimed.
    unclaimed: Option<Arc<AtomicUsize>>,
    filter: CycleFilter,
    cover: CliqueCover,
}

impl Heaviest {
    /// `weights` are by place and add up to less than 2³¹; `group` permutes arcs and keeps them.
    pub fn new(
        space: impl Into<Arc<Space>>,
        weights: &[u32],
        threshold: u32,
        group: Group,
    ) -> Self {
        let space: Arc<Space> = space.into();
        let candidates = ArcSet::full(space.size());
        let mut search = Self {
            weights: space.arcs().map(|arc| weights[space.place(arc)]).collect(),
            frames: vec![Frame { candidates, group, ..Frame::default() }],
            space,
            threshold,
            chosen: Vec::new(),
            effort: 0,
            numberings: vec![Numbering::default()],
            renumbering_effort: 0,
            descending: false,
            unclaimed: None,
            filter: CycleFilter::default(),
            cover: CliqueCover::default(),
        };
        search.plan_branches(0);
        search
    }

    /// Makes its clones share the search: each branch of the root goes to the first that gets there.
    pub fn shared(self) -> Self {
        Self { unclaimed: Some(Arc::new(self.frames[0].branches.len().into())), ..self }
    }

    /// For a shared search that has not run, how many branches its clones have claimed, and how many not.
    pub fn claims(&self) -> [usize; 2] {
        let left = self.unclaimed.as_ref().map_or(0, |unclaimed| unclaimed.load(Relaxed));
        [self.frames[0].branches.len() - left, left]
    }

    /// Starts over with other weights, among the edges at the places that are `wanted`. The group must
    /// be trivial.
    pub fn restart(&mut self, weights: &[u32], threshold: u32, wanted: impl Fn(usize) -> bool) {
        self.weights = self.space.arcs().map(|arc| weights[self.space.place(arc)]).collect();
        self.frames[0].candidates = self.space.arcs_at(wanted);
        self.chosen.clear();
        (self.threshold, self.descending) = (threshold, false);
        self.effort += cost::load_weights(weights.len());
        self.plan_branches(0);
    }

    /// Whether no further one of these arcs fits the current set.
    pub fn is_maximal(&mut self, among: &ArcSet) -> bool {
        self.effort += cost::MAXIMALITY_TEST;
        self.filter.is_maximal(&self.space, &self.chosen, among.clone())
    }

    /// The weight of the current set.
    pub fn weight(&self) -> u32 {
        self.chosen.iter().map(|&arc| self.weights[arc]).sum()
    }

    /// The places of the current set.
    pub fn places(&self) -> impl Iterator<Item = usize> {
        self.chosen.iter().map(|&arc| self.space.place(arc))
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
                Some(&(number, most)) if frame.weight + most > self.threshold => {
                    if !bits::contains(&frame.candidates.0, number as usize) {
                        frame.branches.pop();
                        continue;
                    }
                    let arc = in_space(&self.numberings, frame.numbered_at, number as usize);
                    let (weight, later) =
                        (frame.weight + self.weights[arc], frame.branches.len() - 1);
                    let claims = |unclaimed: &Arc<AtomicUsize>| {
                        !self.chosen.is_empty() || unclaimed.fetch_min(later, Relaxed) > later
                    };
                    self.descending = self.unclaimed.as_ref().is_none_or(claims)
                        && self.filter.admits(&self.space, &self.chosen, arc);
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
        let Some((number, _)) = frame.branches.pop() else { return };
        bits::remove(&mut frame.candidates.0, number as usize);
        if !frame.group.is_trivial() {
            let orbit = frame.group.orbit(arc);
            self.effort += cost::orbit(orbit.len(), frame.group.generators.len());
            orbit.into_iter().for_each(|image| frame.candidates.remove(image));
        }
    }

    fn descend(&mut self) {
        let depth = self.chosen.len();
        if self.frames.len() == depth {
            self.frames.push(Frame::default());
            self.numberings.push(Numbering::default());
        }
        let arc = self.chosen[depth - 1];
        let [parent, frame] = &mut self.frames[depth - 1..=depth] else { unreachable!() };
        let number = parent.branches[parent.branches.len() - 1].0 as usize;
        let row =
            matrix(&self.space, &self.weights, &self.numberings, parent.numbered_at).row(number);
        frame.candidates.0.clear();
        frame.candidates.0.extend(parent.candidates.0.iter().zip(row).map(|(old, row)| old & !row));
        bits::remove(&mut frame.candidates.0, number);
        self.filter.narrow(&self.space, &self.chosen, &mut frame.candidates);
        self.effort += std::mem::take(&mut self.filter.effort);
        (frame.weight, frame.numbered_at) = (parent.weight + self.weights[arc], parent.numbered_at);
        self.plan_branches(depth);
        let [parent, frame] = &mut self.frames[depth - 1..=depth] else { unreachable!() };
        if !parent.group.is_trivial() && !frame.branches.is_empty() {
            self.effort += cost::stabilizer(self.space.size());
            frame.group = parent.group.stabilizer(arc);
        } else if !frame.group.is_trivial() {
            frame.group = Group::default();
        }
        // Automorphisms and cycles know only the numbers of the space.
        if frame.branches.len() >= RENUMBERED_BRANCHES
            && frame.group.is_trivial()
            && self.space.surroundings().is_none()
            && frame.candidates.len() <= MAX_RENUMBERED
            && RENUMBERING_PARTS * self.renumbering_effort < self.effort
        {
            self.renumber(depth);
        }
    }

    fn renumber(&mut self, depth: usize) {
        let (frame, (earlier, own)) =
            (&mut self.frames[depth], self.numberings.split_at_mut(depth));
        let old = matrix(&self.space, &self.weights, earlier, frame.numbered_at);
        let in_space = |number| in_space(earlier, frame.numbered_at, number);
        let effort = own[0].fill(old, &frame.candidates.0, in_space);
        (frame.candidates, frame.numbered_at) = (ArcSet::full(own[0].arcs.len()), depth);
        self.effort += effort;
        self.renumbering_effort += effort;
        self.plan_branches(depth);
    }

    fn plan_branches(&mut self, depth: usize) {
        let Frame { numbered_at, candidates, branches, weight, .. } = &mut self.frames[depth];
        let matrix = matrix(&self.space, &self.weights, &self.numberings, *numbered_at);
        let enough = i64::from(self.threshold) - i64::from(*weight);
        self.effort += self.cover.run(matrix, &candidates.0, enough, branches);
    }
}

#[inline]
fn matrix<'a>(
    space: &'a Space,
    weights: &'a [u32],
    numberings: &'a [Numbering],
    numbered_at: usize,
) -> Matrix<'a> {
    match numbered_at {
        0 => Matrix { rows: &space.rows, words: space.words, weights },
        _ => numberings[numbered_at].matrix(),
    }
}

#[inline]
fn in_space(numberings: &[Numbering], numbered_at: usize, number: usize) -> ArcId {
    match numbered_at {
        0 => ArcId::from_index(number),
        _ => numberings[numbered_at].arcs[number],
    }
}
