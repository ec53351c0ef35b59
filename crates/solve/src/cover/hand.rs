//! Searches one piece of a [tree](super::tree), depth first, in a way that can pause.
//!
//! A checker finishes each node by a search of its own. So the certificate gets only what that cannot
//! work out: the weights that a node was given, and the branches that led there.

use super::classes::{Classes, Listing};
use super::node::{Node, Spare, partial_floor};
use super::tree::{Tree, write_step, write_weights};
use crate::classes::heaviest::Heaviest;
use crate::classes::search::Found;
use crate::classes::shared::Collector;
use crate::classes::symmetry::Group;
use crate::cost;
use crate::lp::balance::Balance;
use crate::model::bits;
use crate::pieces::{Cursor, PieceStatus, Pieces};
use semistrong_check::certificate::format::Step;

/// The most classes that a node lists afresh.
const MAX_RELISTED: usize = 200_000;

/// A node on the path from the root. That of the root itself is the tree's.
#[derive(Default)]
struct Level {
    node: Node,
    /// The current branch.
    at: usize,
    /// The branches that have failed, those of its earlier lists too.
    failed: u32,
    /// The branches that the certificate has.
    told: u32,
    /// The depths of the nodes whose classes and whose weights it uses.
    listed_at: usize,
    weighed_at: usize,
    classes: Classes,
    weights: Vec<u32>,
}

#[derive(Default)]
pub struct Hand {
    piece: usize,
    levels: Vec<Level>,
    depth: usize,
    /// The way back to where the piece was left: `failed` and `told` for each depth. It is empty once the
    /// hand is there.
    way: Cursor,
    /// The new list that the last node is waiting for.
    listing: Option<Listing>,
    search: Option<Heaviest>,
    balance: Balance,
    spare: Spare,
    counts: Vec<usize>,
    effort: u64,
}

impl Pieces for Tree {
    type Hand = Hand;

    fn count(&self) -> usize {
        self.pieces.len()
    }

    fn new_hand(&self) -> Hand {
        Hand { levels: vec![Level::default()], ..Hand::default() }
    }

    fn begin(&self, hand: &mut Hand, piece: usize, cursor: Cursor) {
        let root = &mut hand.levels[0];
        (root.at, root.failed, root.told) =
            (self.pieces[piece], 0, cursor.get(1).copied().unwrap_or(0));
        (hand.piece, hand.depth, hand.way, hand.listing) = (piece, 0, cursor, None);
    }

    fn work(&self, hand: &mut Hand, effort: u64, lines: &mut Vec<u8>) -> (u64, PieceStatus) {
        hand.effort = 0;
        let status =
            hand.run(self, effort, lines).unwrap_or_else(|| PieceStatus::Paused(hand.cursor()));
        (hand.effort, status)
    }
}

fn node<'a>(tree: &'a Tree, levels: &'a [Level], depth: usize) -> &'a Node {
    if depth == 0 { &tree.root } else { &levels[depth].node }
}

fn classes<'a>(tree: &'a Tree, levels: &'a [Level], listed_at: usize) -> &'a Classes {
    if listed_at == 0 { &tree.plan.classes } else { &levels[listed_at].classes }
}

fn weights<'a>(tree: &'a Tree, levels: &'a [Level], weighed_at: usize) -> &'a [u32] {
    if weighed_at == 0 { tree.weights() } else { &levels[weighed_at].weights }
}

impl Hand {
    fn cursor(&self) -> Cursor {
        let levels = self.levels[..=self.depth].iter();
        match self.way.is_empty() {
            true => levels.flat_map(|level| [level.failed, level.told]).collect(),
            false => self.way.clone(),
        }
    }

    /// Returns `None` if it pauses.
    fn run(&mut self, tree: &Tree, effort: u64, lines: &mut Vec<u8>) -> Option<PieceStatus> {
        while self.effort < effort {
            let level = &self.levels[self.depth];
            if self.listing.is_some() {
                if !self.relist(effort)? {
                    return Some(PieceStatus::GaveUp);
                }
            } else if self.depth == 0 && level.failed > 0 {
                return Some(PieceStatus::Refuted);
            } else if self.depth == 0 || level.at < level.node.branches {
                self.descend(tree, lines)?;
                if self.levels[self.depth].node.is_colored() {
                    return Some(PieceStatus::Colored(self.coloring(tree)));
                }
            } else if level.node.is_short {
                self.begin_list(tree);
            } else {
                self.retreat(tree, lines);
            }
        }
        // The root has no cursor for a piece that has ended.
        (self.depth == 0 && self.levels[0].failed > 0).then_some(PieceStatus::Refuted)
    }

    /// Opens the node of the current branch, unless the search is stopped.
    fn descend(&mut self, tree: &Tree, lines: &mut Vec<u8>) -> Option<()> {
        let depth = self.depth + 1;
        if self.levels.len() == depth {
            self.levels.push(Level::default());
        }
        let (above, [level, ..]) = self.levels.split_at_mut(depth) else { unreachable!() };
        let Level { at, listed_at, weighed_at, .. } = above[depth - 1];
        let (classes, weights) =
            (classes(tree, above, listed_at), weights(tree, above, weighed_at));
        let (parent, node) = (node(tree, above, depth - 1), &mut level.node);
        self.effort += node.descend((parent, at), classes, weights, &mut self.spare);
        if depth == 1 && !tree.pieces_of_orbits.is_empty() {
            // The images of an earlier piece have failed with it.
            let piece = |class: u32| tree.pieces_of_orbits[classes.orbits[class as usize] as usize];
            node.usable.retain(|class| piece(class.class()) as usize >= self.piece);
        }
        self.effort += node.plan(classes, &mut self.counts);
        (level.at, level.failed, level.told) = (0, 0, 0);
        (level.listed_at, level.weighed_at) = (listed_at, weighed_at);
        if tree.is_complete && node.repays_balancing() {
            level.weights = node.balanced(classes, weights, &mut self.balance, &tree.stop)?;
            self.effort += node.reweigh(classes, &level.weights);
            level.weighed_at = depth;
            self.effort +=
                std::mem::take(&mut self.balance.effort) + node.plan(classes, &mut self.counts);
            if tree.is_certifiable && self.way.len() <= 2 * depth {
                (0..depth).for_each(|above| self.tell(tree, above, lines));
                write_weights(&self.levels[depth].node, &self.levels[depth].weights, lines);
            }
        }
        self.depth = depth;
        self.follow_way();
        Some(())
    }

    /// Skips the branches of the last node that failed before the piece was left.
    #[inline]
    fn follow_way(&mut self) {
        let level = &mut self.levels[self.depth];
        if let Some(&[failed, told]) = self.way.get(2 * self.depth..2 * self.depth + 2) {
            level.at = level.node.branches.min((failed - level.failed) as usize);
            (level.failed, level.told) = (level.failed + level.at as u32, told);
            if level.failed < failed || self.way.len() > 2 * self.depth + 2 {
                return;
            }
        }
        self.way.clear();
    }

    /// Writes the branches at a depth that the certificate lacks, up to the current one.
    fn tell(&mut self, tree: &Tree, depth: usize, lines: &mut Vec<u8>) {
        let Level { at, failed, told, .. } = self.levels[depth];
        for branch in told..=failed {
            let class =
                node(tree, &self.levels, depth).usable[at - (failed - branch) as usize].class();
            let places = bits::members(tree.plan.classes.set(class));
            write_step(&Step::Try(places.map(|place| place as u16).collect()), lines);
            if branch < failed {
                write_step(&Step::Done, lines);
            }
        }
        self.levels[depth].told = failed + 1;
    }

    /// Leaves the last node, which has no coloring.
    fn retreat(&mut self, tree: &Tree, lines: &mut Vec<u8>) {
        self.depth -= 1;
        // Each piece is told, since later ones rest on it.
        if self.depth == 0 && tree.is_certifiable {
            self.tell(tree, 0, lines);
        }
        let level = &mut self.levels[self.depth];
        if level.told > level.failed {
            write_step(&Step::Done, lines);
        }
        (level.at, level.failed) = (level.at + 1, level.failed + 1);
    }

    /// All listed classes that could be the heaviest have failed, so the node needs those below its floor.
    fn begin_list(&mut self, tree: &Tree) {
        let Node { left, colors, weight, floor, .. } = &self.levels[self.depth].node;
        let (heaviest, is_left) = (floor - 1, |place| bits::contains(left, place));
        let floor = partial_floor(*weight, *colors, heaviest);
        let new = || Heaviest::new(tree.space.clone(), tree.weights(), u32::MAX, Group::default());
        let search = self.search.get_or_insert_with(new);
        search.restart(tree.weights(), floor - 1, is_left);
        let among = (tree.space.arcs_at(is_left), tree.weights().len());
        self.listing =
            Some(Listing::new(among, Vec::new(), [floor, heaviest], MAX_RELISTED, &tree.stop));
    }

    /// Works on the new list until `end`. Once that is made, returns whether it reaches lower than the last.
    fn relist(&mut self, end: u64) -> Option<bool> {
        let (search, listing) = self.search.as_mut().zip(self.listing.as_mut())?;
        let level = &mut self.levels[self.depth];
        let (heaviest, budget) = (level.node.floor - 1, end - self.effort);
        let mut found = Found::Heavier;
        while found == Found::Heavier {
            found = search.run(budget.saturating_sub(search.effort));
            // A heavier class is known to be of no use.
            if found == Found::Heavier && search.weight() <= heaviest {
                listing.take(search);
                search.threshold = listing.threshold();
            }
        }
        self.effort += std::mem::take(&mut search.effort);
        let mut listing = self.listing.take_if(|_| found == Found::Nothing)?;
        (level.classes, level.listed_at, level.at) = (listing.finish(), self.depth, 0);
        level.node.load(&level.classes, listing.floor);
        self.effort += cost::COVER_NODE + level.node.plan(&level.classes, &mut self.counts);
        self.follow_way();
        Some(listing.floor <= heaviest)
    }

    /// The coloring by the classes on the path.
    fn coloring(&self, tree: &Tree) -> Vec<u32> {
        let mut colors = vec![0; tree.weights().len()];
        for (depth, level) in self.levels[..self.depth].iter().enumerate() {
            let class = node(tree, &self.levels, depth).usable[level.at].class();
            for place in bits::members(classes(tree, &self.levels, level.listed_at).set(class)) {
                colors[tree.space.edges[place] as usize] = depth as u32;
            }
        }
        colors
    }
}
