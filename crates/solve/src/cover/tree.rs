//! The root of the cover search, and its branches as pieces.

use super::classes::{Classes, words};
use super::node::Node;
use crate::bound::{Branching, EdgeWeights};
use crate::classes::space::Space;
use crate::lp::balance::Balance;
use crate::model::bits;
use crate::spool::Spool;
use semistrong_check::certificate::format::Step;
use semistrong_graph::Stop;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// All that takes long to find out about a root. It is stored in the plans of `decide`.
#[derive(Serialize, Deserialize)]
pub struct Root {
    /// The weights that the classes were listed with, and from which floor on.
    pub listed: EdgeWeights,
    floor: u32,
    pub(super) classes: Classes,
    /// Better weights for that list, if it is complete and repays them.
    balanced: Option<Vec<u32>>,
}

pub struct Tree {
    pub(super) space: Arc<Space>,
    pub(super) plan: Root,
    pub(super) root: Node,
    /// Whether nodes may have weights of their own, which takes a complete list.
    pub(super) is_complete: bool,
    /// For each piece, its place among the root's branches. It is the first of its orbit there.
    pub(super) pieces: Vec<usize>,
    /// For each orbit, its piece. It is empty if no class has an image.
    pub(super) pieces_of_orbits: Vec<u32>,
    pub(super) is_certifiable: bool,
    pub(super) stop: Stop,
}

impl Root {
    /// Adds to `effort` what it takes. Returns `None` if `stop` comes first.
    pub(super) fn new(
        (listed, floor): (EdgeWeights, u32),
        classes: Classes,
        colors: u32,
        stop: &Stop,
        effort: &mut u64,
    ) -> Option<Self> {
        let (mut node, mut balance, mut balanced) =
            (Node::root(&classes, &listed.weights, colors, floor), Balance::default(), None);
        *effort += node.plan(&classes, &mut Vec::new());
        if node.is_complete && node.repays_balancing() {
            balanced = Some(node.balanced(&classes, &listed.weights, &mut balance, stop)?);
        }
        *effort += balance.effort;
        Some(Self { listed, floor, classes, balanced })
    }
}

impl From<EdgeWeights> for Root {
    /// The root without branches, for weights under which no class is heavy enough.
    fn from(listed: EdgeWeights) -> Self {
        let classes = Classes { words: words(listed.edges.len()), ..Classes::default() };
        Self { floor: listed.heaviest + 1, listed, classes, balanced: None }
    }
}

impl Tree {
    /// The space must have the edges in the order of the root's weights.
    pub fn new(
        space: Arc<Space>,
        plan: Root,
        colors: u32,
        is_certifiable: bool,
        stop: &Stop,
    ) -> Self {
        let (classes, counts) = (&plan.classes, &mut Vec::new());
        let mut root = Node::root(classes, &plan.listed.weights, colors, plan.floor);
        root.plan(classes, counts);
        let is_complete = root.is_complete;
        if let Some(weights) = &plan.balanced {
            root.reweigh(classes, weights);
            root.plan(classes, counts);
        }
        let orbits = classes.orbits.last().map_or(0, |&last| last as usize + 1);
        let (mut pieces, mut pieces_of_orbits) = (Vec::new(), vec![u32::MAX; orbits]);
        for (at, branch) in root.usable[..root.branches].iter().enumerate() {
            let piece = &mut pieces_of_orbits[classes.orbits[branch.class() as usize] as usize];
            if *piece == u32::MAX {
                *piece = pieces.len() as u32;
                pieces.push(at);
            }
        }
        if orbits == classes.len() {
            pieces_of_orbits = Vec::new();
        }
        Self {
            space,
            plan,
            root,
            is_complete,
            pieces,
            pieces_of_orbits,
            is_certifiable,
            stop: stop.clone(),
        }
    }

    /// Those of the root.
    #[inline]
    pub(super) fn weights(&self) -> &[u32] {
        self.plan.balanced.as_ref().unwrap_or(&self.plan.listed.weights)
    }

    /// The lines of the certificate before those of the first piece.
    pub fn opening(&self) -> Vec<u8> {
        let mut lines = Vec::new();
        self.plan
            .balanced
            .iter()
            .for_each(|weights| write_weights(&self.root, weights, &mut lines));
        lines
    }

    /// What holds once all pieces are refuted.
    pub fn reason(&self, steps: Option<Spool>) -> Branching {
        Branching { weights: self.plan.listed.clone(), floor: self.plan.floor, steps }
    }
}

pub(super) fn write_step(step: &Step, lines: &mut Vec<u8>) {
    serde_json::to_writer(&mut *lines, step).expect("a step is plain data");
    lines.push(b'\n');
}

pub(super) fn write_weights(node: &Node, weights: &[u32], lines: &mut Vec<u8>) {
    write_step(
        &Step::Weights(bits::members(&node.left).map(|place| weights[place]).collect()),
        lines,
    );
}
