//! The weight bound, with a plain search for the heavy color classes.

use super::alternating::Paths;
use super::format::Weighting;
use super::rules::Rules;
use super::symmetry::{self, Permutation};
use crate::Checker;
use crate::definition::names_callees;
use crate::meter::Meter;
use crate::rejection::{Checked, cap, require};
use semistrong_graph::{Edge, Graph, Kind};

/// The most edges in a weighting, which bounds the memory and the depth of the search.
const MAX_EDGES: u64 = 4096;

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

pub fn first(set: &[u64]) -> Option<usize> {
    set.iter().position(|&word| word != 0).map(|at| 64 * at + set[at].trailing_zeros() as usize)
}

/// The members of the intersection of two sets.
pub fn common<'a>(set: &'a [u64], other: &'a [u64]) -> impl Iterator<Item = usize> + 'a {
    let rest = |&word: &u64| Some(word & (word - 1)).filter(|&rest| rest != 0);
    set.iter().zip(other).enumerate().flat_map(move |(at, (a, b))| {
        let words = std::iter::successors(Some(a & b).filter(|&word| word != 0), rest);
        words.map(move |word| 64 * at + word.trailing_zeros() as usize)
    })
}

impl Weighting {
    /// The sum of the weights, if they are well formed. A link's first call stands for all of them.
    pub(super) fn total(&self, rules: &Rules) -> Checked<u64> {
        rules.distinct_edges(&self.edges)?;
        require!(self.edges.len() == self.weights.len(), "there is not one weight for each edge");
        let network = rules.network();
        require!(
            self.edges.iter().all(|&edge| network.is_first(edge)),
            "a weight is not on the first call of its link"
        );
        let demanded =
            |(&edge, weight): (&Edge, &u64)| weight.saturating_mul(network.demand(edge).into());
        let total = self.edges.iter().zip(&self.weights).map(demanded).fold(0, u64::saturating_add);
        cap(total.max(self.heaviest), u32::MAX.into(), "as a sum of weights, lest it overflow")?;
        Ok(total)
    }

    /// Checks that so many classes of the claimed weight cannot hold the total.
    pub(super) fn exceeds(&self, total: u64, classes: u64) -> Checked {
        let heaviest = self.heaviest;
        require!(
            total > classes.saturating_mul(heaviest),
            "the weights prove too little: {classes} classes of weight {heaviest} hold the total {total}"
        );
        Ok(())
    }
}

/// The weighted arcs. Arc `2i + s` belongs to the i-th weighted edge. For whole slots the edges are
/// listed once for each channel.
pub struct Arcs<'a> {
    pub weighting: &'a Weighting,
    graph: &'a Graph,
    pub symmetries: Vec<Permutation>,
    /// For each arc, those that it conflicts with, and those that it does not.
    conflicts: Vec<Set>,
    compatible: Vec<Set>,
    /// Without a choice of callees both arcs of an edge behave alike, and only the first is searched.
    searched: Set,
}

/// Is shown a maximal class, and its weight.
pub type Visit<'a> = dyn FnMut(&[usize], u64) -> Checked + 'a;

impl<'a> Arcs<'a> {
    pub fn new(rules: &Rules<'a>, weighting: &'a Weighting) -> Checked<Self> {
        weighting.total(rules)?;
        Self::on_channels(rules, weighting, 1)
    }

    /// Each edge of the weighting comes `channels` times in a row.
    fn on_channels(rules: &Rules<'a>, weighting: &'a Weighting, channels: usize) -> Checked<Self> {
        let Weighting { edges, symmetries, .. } = weighting;
        cap(edges.len() as u64, MAX_EDGES, "weighted edges")?;
        require!(
            !weighting.alternating || rules.kind == Kind::UniquelyRestricted,
            "alternating cycles prove nothing of the {} kind",
            rules.kind
        );
        let size = 2 * edges.len();
        let step = if names_callees(rules.kind) { 1 } else { 2 };
        let is_needed =
            |&arc: &usize| arc % 2 == 0 || rules.network().callee_side(edges[arc / 2]).is_none();
        let searched = || (0..size).step_by(step).filter(is_needed);
        let conflict = |a: usize, b: usize| match a / 2 % channels == b / 2 % channels {
            true => {
                rules.conflict(2 * edges[a / 2] + a as u32 % 2, 2 * edges[b / 2] + b as u32 % 2)
            }
            false => rules.share_a_vertex([edges[a / 2], edges[b / 2]].into_iter()),
        };
        let (mut conflicts, mut compatible) = (Vec::new(), Vec::new());
        for a in 0..size {
            rules.meter.spend(size)?;
            conflicts.push(set_of(size, searched().filter(|&b| conflict(a, b))));
            compatible.push(set_of(size, searched().filter(|&b| b != a && !has(&conflicts[a], b))));
        }
        let permutation = |moves: &Vec<_>| {
            let images = symmetry::permutation(rules, weighting, moves)?;
            Ok((0..size).map(|arc| images[arc] - images[arc] % step + arc % step).collect())
        };
        let moving = symmetries.iter().filter(|moves| !moves.is_empty());
        let symmetries = moving.map(permutation).collect::<Checked<_>>()?;
        Ok(Self {
            weighting,
            graph: rules.graph,
            symmetries,
            conflicts,
            compatible,
            searched: set_of(size, searched()),
        })
    }

    /// Shows `visit` every maximal class above `threshold`, and fails on one that is heavier than the
    /// weighting claims. `threshold` must not be above that claim. It searches the edges `left`, or else
    /// all of them up to symmetry.
    pub fn search(
        &self,
        threshold: u64,
        left: Option<&[u64]>,
        meter: &Meter,
        visit: &mut Visit,
    ) -> Checked {
        let is_searched =
            |&arc: &usize| has(&self.searched, arc) && left.is_none_or(|left| has(left, arc / 2));
        let size = self.conflicts.len();
        let searched = set_of(size, (0..size).filter(is_searched));
        let mut search = Search {
            arcs: self,
            meter,
            searched: &searched,
            threshold,
            visit,
            chosen: Vec::new(),
            owed: vec![0; size],
            paths: Paths::default(),
            checker: Checker::default(),
        };
        search.extend(0, searched.clone(), if left.is_none() { &self.symmetries } else { &[] })
    }
}

struct Search<'a, 'b> {
    arcs: &'a Arcs<'a>,
    meter: &'a Meter,
    searched: &'a Set,
    threshold: u64,
    visit: &'a mut Visit<'b>,
    chosen: Vec<usize>,
    /// Working memory for `branches`.
    owed: Vec<u64>,
    paths: Paths,
    checker: Checker,
}

impl Search<'_, '_> {
    /// `group` fixes each chosen arc, and maps the classes that `candidates` can complete onto themselves.
    fn extend(&mut self, weight: u64, mut candidates: Set, group: &[Permutation]) -> Checked {
        let Weighting { weights, heaviest, .. } = self.arcs.weighting;
        if weight > self.threshold {
            if !self.is_class(None)? {
                return Ok(());
            }
            require!(
                weight <= *heaviest,
                "the heaviest matching is understated: one weighs {weight}, not at most {heaviest}"
            );
            if self.is_maximal()? {
                (self.visit)(&self.chosen, weight)?;
            }
        }
        self.drop_cycles(&mut candidates)?;
        for arc in self.branches(weight, &candidates)?.into_iter().rev() {
            if has(&candidates, arc) {
                let (orbit, fixing) = if group.is_empty() {
                    Default::default()
                } else {
                    symmetry::orbit_and_stabilizer(group, arc, self.meter)?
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

    /// Whether the chosen arcs, with another if it is given, form a class. They have no conflicts.
    fn is_class(&mut self, other: Option<usize>) -> Checked<bool> {
        let (Arcs { weighting, graph, .. }, meter) = (self.arcs, self.meter);
        if !weighting.alternating {
            return Ok(true);
        }
        let arcs = self.chosen.iter().copied().chain(other);
        let edges: Vec<Edge> = arcs.map(|arc| weighting.edges[arc / 2]).collect();
        meter.spend(edges.iter().map(|&edge| 8 * graph.degree_sum(edge)).sum())?;
        Ok(self.checker.matching(graph, Kind::UniquelyRestricted, &edges).is_ok())
    }

    /// Whether no further arc fits the chosen ones.
    fn is_maximal(&mut self) -> Checked<bool> {
        let (searched, compatible) = (self.searched, &self.arcs.compatible);
        let fitting = |at: usize| {
            self.chosen.iter().fold(searched[at], |word, &arc| word & compatible[arc][at])
        };
        let mut others: Set = (0..searched.len()).map(fitting).collect();
        self.drop_cycles(&mut others)?;
        while let Some(arc) = first(&others) {
            if self.is_class(Some(arc))? {
                return Ok(false);
            }
            remove(&mut others, arc);
        }
        Ok(true)
    }

    /// If cycles count, removes arcs that close one with the chosen arcs, though perhaps not all.
    fn drop_cycles(&mut self, candidates: &mut Set) -> Checked {
        let (Arcs { weighting, graph, .. }, meter) = (self.arcs, self.meter);
        if !weighting.alternating || first(candidates).is_none() {
            return Ok(());
        }
        let ends = |arc: usize| graph.ends(weighting.edges[arc / 2]);
        let steps = self.paths.load(graph, self.chosen.iter().map(|&arc| ends(arc)));
        for (at, word) in candidates.iter_mut().enumerate() {
            let mut untested = *word;
            while untested != 0 {
                let bit = untested.trailing_zeros() as usize;
                untested &= untested - 1;
                *word &= !(u64::from(self.paths.closes(ends(64 * at + bit))) << bit);
            }
        }
        meter.spend(steps)
    }

    /// Candidates of which every set above the threshold must take one.
    ///
    /// Each round pays the same amount toward the weights of arcs that conflict pairwise. A set has
    /// at most one of them, so a set of arcs that are paid off weighs at most the sum of the rounds.
    fn branches(&mut self, weight: u64, candidates: &Set) -> Checked<Vec<usize>> {
        self.meter.spend(candidates.len() * (1 + self.chosen.len()))?;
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
            self.meter.spend(round.len() * fitting.len())?;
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
        Ok(branches)
    }
}

pub fn check(rules: &Rules, weighting: &Weighting, colors: u32) -> Checked {
    let (total, Weighting { edges, weights, heaviest, .. }) = (weighting.total(rules)?, weighting);
    if !weighting.whole_slots {
        weighting.exceeds(total, rules.usable_classes(edges, colors))?;
        return Arcs::new(rules, weighting)?
            .search(*heaviest, None, rules.meter, &mut |_, _| Ok(()));
    }
    require!(weighting.symmetries.is_empty(), "a search for whole slots takes no symmetries");
    weighting.exceeds(total, rules.usable_colors(edges, colors).into())?;
    let channels = rules.network().channels() as usize;
    cap((edges.len() * channels) as u64, MAX_EDGES, "weighted edges on all channels")?;
    let copies = Weighting {
        edges: edges.iter().flat_map(|&edge| std::iter::repeat_n(edge, channels)).collect(),
        weights: weights.iter().flat_map(|&weight| std::iter::repeat_n(weight, channels)).collect(),
        ..weighting.clone()
    };
    Arcs::on_channels(rules, &copies, channels)?.search(
        *heaviest,
        None,
        rules.meter,
        &mut |_, _| Ok(()),
    )
}
