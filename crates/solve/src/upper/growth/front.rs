//! The order of growth: next comes the edge with the most rivals among those already taken.
//!
//! That fills hollows before it advances, so each new edge is as nearly forced as it can be, and the
//! two sides of a hole meet soon. On a tie the edge that has waited longest goes first.

use crate::model::conflicts::Conflicts;
use semistrong_graph::Edge;

const NONE: Edge = Edge::MAX;
/// The count of an edge that is in the order.
const TAKEN: u32 = u32::MAX;

/// An edge's place in the queue of those with its count.
#[derive(Clone, Copy, Default)]
struct Entry {
    /// How many of its rivals are taken. With none it is in no queue.
    count: u32,
    previous: Edge,
    next: Edge,
}

#[derive(Default)]
pub struct Front {
    entries: Vec<Entry>,
    /// By count, the first and last edge of a queue. None that is past the end holds an edge.
    queues: Vec<[Edge; 2]>,
    /// The edges taken so far, in order.
    pub taken: Vec<Edge>,
    /// All edges below this one are taken.
    searched: Edge,
}

impl Front {
    /// Forgets all, in time proportional to what was taken, and queues `seed`.
    pub fn restart(&mut self, edges: usize, seed: Edge) {
        self.entries.resize(edges, Entry::default());
        while let Some(edge) = self.pop() {
            self.taken.push(edge);
        }
        self.taken.drain(..).for_each(|edge| self.entries[edge as usize].count = 0);
        self.searched = 0;
        self.promote(seed);
    }

    /// Takes the next edge. Some edge must be left.
    pub fn advance(&mut self, conflicts: &mut Conflicts) {
        let edge = self.pop().unwrap_or_else(|| {
            // Calls with fixed callees can be neighbors without being rivals.
            let left = (self.searched..).find(|&edge| self.entries[edge as usize].count != TAKEN);
            self.searched = left.expect("an edge is left");
            self.entries[self.searched as usize].count = TAKEN;
            self.searched
        });
        self.taken.push(edge);
        let rivals = conflicts.cached(edge);
        rivals.iter().for_each(|rival| self.promote(rival.edge()));
        conflicts.effort += crate::cost::promote_rivals(rivals.len());
    }

    fn pop(&mut self) -> Option<Edge> {
        while self.queues.pop_if(|queue| queue[0] == NONE).is_some() {}
        let edge = self.queues.last()?[0];
        self.unlink(edge);
        self.entries[edge as usize].count = TAKEN;
        Some(edge)
    }

    #[inline]
    fn unlink(&mut self, edge: Edge) {
        let Entry { count, previous, next } = self.entries[edge as usize];
        match previous {
            NONE => self.queues[count as usize][0] = next,
            _ => self.entries[previous as usize].next = next,
        }
        match next {
            NONE => self.queues[count as usize][1] = previous,
            _ => self.entries[next as usize].previous = previous,
        }
    }

    /// Moves an edge to the end of the next higher queue.
    #[inline]
    fn promote(&mut self, edge: Edge) {
        let count = match self.entries[edge as usize].count {
            TAKEN => return,
            0 => 1,
            count => {
                self.unlink(edge);
                count + 1
            }
        };
        if self.queues.len() <= count as usize {
            self.queues.resize(count as usize + 1, [NONE; 2]);
        }
        let previous = std::mem::replace(&mut self.queues[count as usize][1], edge);
        match previous {
            NONE => self.queues[count as usize][0] = edge,
            _ => self.entries[previous as usize].next = edge,
        }
        self.entries[edge as usize] = Entry { count, previous, next: NONE };
    }
}
