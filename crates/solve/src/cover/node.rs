//! A node of the search: some edges, the colors that they have left, and the classes that are of use.
//!
//! This holds of every coloring of a node's edges: each class either is part of a usable one, or weighs
//! less than the node's floor.

use super::classes::{Classes, LEAST_WORDS, weigh};
use crate::cost;
use crate::lp::balance::{Balance, Course};
use crate::model::bits;
use semistrong_graph::Stop;

/// With no more heavy classes than this, looking for a scarce edge costs more than it can save.
const FEW_BRANCHES: usize = 2;

/// A node with at least so many colors, branches and classes gets weights of its own.
const BALANCED_COLORS: u32 = 5;
const BALANCED_BRANCHES: usize = 4;
const BALANCED_CLASSES: usize = 500;
/// They are nearly those of its LP.
const BALANCING: Course = Course { beta: 2048.0, rounds: 8 };

/// A class with its *gain*, which is the weight of its edges in the node. The greater is tried first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Usable(u64);

impl Usable {
    #[inline]
    pub fn new(class: u32, gain: u32) -> Self {
        Self(u64::from(gain) << u32::BITS | u64::from(!class))
    }

    #[inline]
    pub fn class(self) -> u32 {
        !(self.0 as u32)
    }

    #[inline]
    pub fn gain(self) -> u32 {
        (self.0 >> u32::BITS) as u32
    }
}

#[derive(Default)]
pub struct Node {
    pub left: Vec<u64>,
    pub colors: u32,
    /// That of the edges left.
    pub weight: u32,
    pub floor: u32,
    /// Whether no class of a coloring can be below the floor.
    pub is_complete: bool,
    /// First those to branch on and then the others, both by falling gain.
    pub usable: Vec<Usable>,
    pub branches: usize,
    /// Whether the branches leave out classes that are heavy enough to be the heaviest.
    pub is_short: bool,
}

/// The least that one of so many classes can weigh, if it has an edge and all others weigh `heaviest`.
pub fn lightest(weight: u32, colors: u32, heaviest: u32) -> u32 {
    weight.saturating_sub(colors.saturating_sub(1).saturating_mul(heaviest)).max(1)
}

/// The floor for a list that is not complete. It serves all colors but the last, which few nodes get to.
pub fn partial_floor(weight: u32, colors: u32, heaviest: u32) -> u32 {
    let unlisted = u32::from(colors > 1);
    lightest(weight, colors - unlisted, heaviest).div_ceil(unlisted + 1)
}

impl Node {
    /// The node of all edges, which has every class.
    pub fn root(classes: &Classes, weights: &[u32], colors: u32, floor: u32) -> Self {
        let left = classes.all_edges(weights.len());
        let mut root = Self { left, colors, weight: weights.iter().sum(), ..Self::default() };
        root.load(classes, floor);
        root
    }

    /// Takes a new list of its classes.
    pub fn load(&mut self, classes: &Classes, floor: u32) {
        let all = (0..).zip(&classes.weights).map(|(class, &weight)| Usable::new(class, weight));
        self.usable = all.collect();
        (self.floor, self.branches) = (floor, 0);
    }

    pub fn is_colored(&self) -> bool {
        self.left.iter().all(|&word| word == 0)
    }

    /// The most that a class can weigh once those before `next` are ruled out.
    #[inline]
    fn heaviest_from(&self, next: usize) -> u32 {
        let gain = |at: usize| self.usable.get(at).map_or(0, |class| class.gain());
        let unlisted = if self.is_complete { 0 } else { self.floor - 1 };
        gain(next).max(gain(next.max(self.branches))).max(unlisted)
    }

    /// Becomes what is left of `parent` after its branch `at`, where all earlier ones have failed.
    /// `spare` is working memory. Returns the effort.
    #[inline]
    pub fn descend(
        &mut self,
        (parent, at): (&Self, usize),
        classes: &Classes,
        weights: &[u32],
        spare: &mut Spare,
    ) -> u64 {
        let (chosen, heaviest) = (parent.usable[at], parent.heaviest_from(at + 1));
        let (set, Spare { taken, fitting }) = (classes.set(chosen.class()), spare);
        self.left.resize(set.len(), 0);
        taken.resize(set.len(), 0);
        for (((left, taken), old), set) in
            self.left.iter_mut().zip(&mut *taken).zip(&parent.left).zip(set)
        {
            (*left, *taken) = (old & !set, old & set);
        }
        (self.colors, self.weight) = (parent.colors - 1, parent.weight - chosen.gain());
        let complete = lightest(self.weight, self.colors, heaviest);
        self.is_complete = parent.is_complete || parent.floor <= complete;
        self.floor = match self.is_complete {
            true => complete,
            false => parent.floor.max(partial_floor(self.weight, self.colors, heaviest)),
        };
        self.usable.clear();
        self.branches = 0;
        let Some(tolerance) = heaviest.checked_sub(self.floor) else { return cost::COVER_NODE };
        // Most classes would lose one of these, and with it too much.
        let mut vital = [0; LEAST_WORDS];
        for (at, vital) in vital.iter_mut().enumerate() {
            for bit in bits::in_word(taken[at]) {
                *vital |= u64::from(weights[bits::WORD * at + bit] > tolerance) << bit;
            }
        }
        if fitting.len() < parent.usable.len() {
            fitting.resize(parent.usable.len(), Usable::default());
        }
        let (mut kept, mut seen) = (0, 0);
        for run in [&parent.usable[at + 1..parent.branches], &parent.usable[parent.branches..]] {
            for &class in run.iter().take_while(|class| class.gain() >= self.floor) {
                let set = &classes.sets[class.class() as usize * classes.words..][..LEAST_WORDS];
                // Each is written, and kept only if it fits, since a branch would often miss.
                fitting[kept] = class;
                kept += usize::from(set[0] & vital[0] | set[1] & vital[1] == 0);
                seen += 1;
            }
        }
        for class in &fitting[..kept] {
            let gain = class.gain() - weigh(classes.set(class.class()), taken, weights);
            if gain >= self.floor {
                self.usable.push(Usable::new(class.class(), gain));
            }
        }
        cost::COVER_NODE + cost::filter_classes(seen, kept)
    }

    /// Whether better weights are likely to repay their search. The node must be planned and complete.
    pub fn repays_balancing(&self) -> bool {
        self.colors >= BALANCED_COLORS
            && self.branches >= BALANCED_BRANCHES
            && self.usable.len() >= BALANCED_CLASSES
    }

    /// Weights that suit the classes which are left, unless `stop` comes first.
    pub fn balanced(
        &self,
        classes: &Classes,
        weights: &[u32],
        balance: &mut Balance,
        stop: &Stop,
    ) -> Option<Vec<u32>> {
        balance.load(self.usable.iter().map(|class| classes.set(class.class())), &self.left);
        balance.run(weights, &self.left, self.colors, BALANCING, stop)
    }

    /// Takes other weights. The list must be complete, and the node planned anew. Returns the effort.
    pub fn reweigh(&mut self, classes: &Classes, weights: &[u32]) -> u64 {
        for class in &mut self.usable {
            let gain = weigh(classes.set(class.class()), &self.left, weights);
            *class = Usable::new(class.class(), gain);
        }
        (self.weight, self.floor) = (weigh(&self.left, &self.left, weights), 0);
        cost::reweigh_classes(self.usable.len())
    }

    /// Chooses the branches: the classes that could be the heaviest, or else those through the scarcest
    /// edge, if the list is complete and they are fewer. Returns the effort.
    #[inline]
    pub fn plan(&mut self, classes: &Classes, counts: &mut Vec<usize>) -> u64 {
        (self.branches, self.is_short) = (0, false);
        if self.colors == 0 {
            return 0;
        }
        // Most nodes end here, without a sort.
        let average = self.weight.div_ceil(self.colors);
        self.is_short = !self.is_complete && self.floor > average;
        if self.usable.iter().all(|class| class.gain() < average) {
            return 0;
        }
        self.usable.sort_unstable_by(|a, b| b.cmp(a));
        let least = lightest(self.weight, self.colors, self.heaviest_from(0));
        self.is_complete |= self.floor <= least;
        self.floor = self.floor.max(least);
        self.usable.truncate(self.usable.partition_point(|class| class.gain() >= self.floor));
        self.branches = self.usable.partition_point(|class| class.gain() >= average);
        if self.branches <= FEW_BRANCHES || !self.is_complete {
            return cost::sort_classes(self.usable.len());
        }
        counts.clear();
        counts.resize(bits::WORD * self.left.len(), 0);
        for class in &self.usable {
            let words = classes.set(class.class()).iter().zip(&self.left);
            for (counts, (word, left)) in counts.chunks_exact_mut(bits::WORD).zip(words) {
                bits::in_word(word & left).for_each(|bit| counts[bit] += 1);
            }
        }
        let scarcest = bits::members(&self.left).min_by_key(|&place| counts[place]);
        if let Some(edge) = scarcest.filter(|&edge| counts[edge] <= self.branches) {
            self.branch_on(|class| bits::contains(classes.set(class), edge));
        }
        cost::sort_classes(self.usable.len()) + cost::reweigh_classes(self.usable.len())
    }

    /// Makes these classes the branches. The list must be sorted.
    fn branch_on(&mut self, is_branch: impl Fn(u32) -> bool) {
        let (mut first, others): (Vec<_>, Vec<_>) =
            self.usable.iter().partition(|class| is_branch(class.class()));
        self.branches = first.len();
        first.extend(others);
        self.usable = first;
    }
}

/// Working memory for [`Node::descend`].
#[derive(Default)]
pub struct Spare {
    taken: Vec<u64>,
    fitting: Vec<Usable>,
}
