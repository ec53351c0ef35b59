//! The second phase: each back edge is put to the left or the right of the tree, so that none cross.

use super::orientation::Orientation;
use crate::Edge;

/// Back edges that must be on one side, as a linked list from the one that ends highest to the lowest.
#[derive(Clone, Copy)]
struct Interval {
    low: Edge,
    high: Edge,
}

/// The side of each edge, relative to that of another.
pub(super) struct Sides<'a> {
    orientation: &'a Orientation<'a>,
    /// The back edges that still pass the current vertex. The two intervals of a pair must be on different sides.
    pairs: Vec<[Option<Interval>; 2]>,
    /// By edge, the one whose side decides its own. In an interval that is the next lower one.
    references: Vec<Option<Edge>>,
    /// By edge, whether it is on the other side than its reference, or without one on the left.
    is_flipped: Vec<bool>,
    /// By edge, a back edge that leads to its lowpoint.
    lowest: Vec<Edge>,
}

impl<'a> Sides<'a> {
    /// Searches the tree again, and at each vertex takes the edges whose back edges enclose the others first.
    /// Returns `None` if the graph is not planar.
    pub fn of(orientation: &'a Orientation<'a>) -> Option<Self> {
        let sorted = orientation.sorted(|edge| orientation.nesting_depth(edge));
        let leaving = |v| orientation.leaving(&sorted, v).iter().enumerate();
        let mut this = Self {
            orientation,
            pairs: Vec::new(),
            references: vec![None; sorted.len()],
            is_flipped: vec![false; sorted.len()],
            lowest: orientation.graph.edge_ids().collect(),
        };
        // Each tree edge on the path, whether it is the first at its source, and the pairs before it.
        let (mut path, mut unvisited) = (Vec::<(Edge, bool, usize)>::new(), Vec::new());
        for root in orientation.roots() {
            unvisited.push(leaving(root));
            loop {
                let (edge, is_first, bottom) = match unvisited.last_mut().and_then(Iterator::next) {
                    Some((rank, &edge)) => {
                        let step = (edge, rank == 0, this.pairs.len());
                        if orientation.is_in_tree(edge) {
                            path.push(step);
                            unvisited.push(leaving(orientation.target(edge)));
                            continue;
                        }
                        this.pairs.push([None, Some(Interval { low: edge, high: edge })]);
                        step
                    }
                    None => {
                        unvisited.pop();
                        let Some(step) = path.pop() else { break };
                        this.come_back(step.0);
                        step
                    }
                };
                match path.last().filter(|_| orientation.returns(edge)) {
                    Some(&(parent, ..)) if is_first => {
                        this.lowest[parent as usize] = this.lowest[edge as usize]
                    }
                    Some(&(parent, ..)) => this.constrain(edge, parent, bottom)?,
                    None => {}
                }
            }
        }
        Some(this)
    }

    /// By edge, whether it is on the left.
    pub fn resolve(mut self) -> Vec<bool> {
        let mut chain = Vec::new();
        for mut edge in 0..self.references.len() {
            while let Some(reference) = self.references[edge].take() {
                chain.push([edge, reference as usize]);
                edge = reference as usize;
            }
            while let Some([edge, reference]) = chain.pop() {
                self.is_flipped[edge] ^= self.is_flipped[reference];
            }
        }
        self.is_flipped
    }

    fn append(&mut self, upper: &mut Option<Interval>, lower: Option<Interval>) {
        match (upper.as_mut(), lower) {
            (Some(upper), Some(lower)) => {
                (self.references[upper.low as usize], upper.low) = (Some(lower.high), lower.low)
            }
            _ => *upper = upper.or(lower),
        }
    }

    /// Puts all back edges from beyond `edge`, whose pairs start at `bottom`, on one side, and earlier ones that
    /// they would cross on the other. Returns `None` if that cannot be done.
    fn constrain(&mut self, edge: Edge, parent: Edge, bottom: usize) -> Option<()> {
        let (orientation, [mut other, mut own]) = (self.orientation, [None; 2]);
        while self.pairs.len() > bottom {
            let [left, right] = self.pairs.pop()?;
            let only = left.xor(right)?;
            if orientation.lowpoint(only.low) > orientation.lowpoint(parent) {
                self.append(&mut own, Some(only));
            } else {
                self.references[only.low as usize] = Some(self.lowest[parent as usize]);
            }
        }
        let crosses = |interval: Option<Interval>| {
            interval.is_some_and(|own| orientation.lowpoint(own.high) > orientation.lowpoint(edge))
        };
        while let Some([left, right]) = self.pairs.pop_if(|pair| pair.iter().copied().any(crosses))
        {
            let [crossing, rest] = if crosses(left) { [left, right] } else { [right, left] };
            if crosses(rest) {
                return None;
            }
            self.append(&mut own, rest);
            self.append(&mut other, crossing);
        }
        self.pairs.extend(own.or(other).map(|_| [other, own]));
        Some(())
    }

    /// Goes back over a tree edge, and forgets the back edges that end at its source.
    fn come_back(&mut self, edge: Edge) {
        let orientation = self.orientation;
        let has_ended =
            |own| orientation.lowpoint(own) == orientation.height(orientation.source(edge));
        while let Some([left, _]) =
            self.pairs.pop_if(|pair| pair.iter().flatten().all(|own| has_ended(own.low)))
        {
            left.into_iter().for_each(|own| self.is_flipped[own.low as usize] = true);
        }
        let Some(pair) = self.pairs.last_mut() else { return };
        for side in 0..2 {
            while let Some(Interval { low, high }) = pair[side].filter(|own| has_ended(own.high)) {
                pair[side] = self.references[high as usize].map(|high| Interval { low, high });
                if pair[side].is_none() {
                    self.references[low as usize] = pair[1 - side].map(|other| other.low);
                    self.is_flipped[low as usize] = true;
                }
            }
        }
        if orientation.returns(edge) {
            let highest = pair.iter().flatten().map(|own| own.high);
            self.references[edge as usize] = highest.max_by_key(|&own| orientation.lowpoint(own));
        }
    }
}
