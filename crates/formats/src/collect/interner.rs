//! A table of names that stays quick at tens of millions.
//!
//! At that size each look-up waits for memory three times in a row. A general hash table cannot
//! overlap those waits across look-ups; [`Interner::warm`] does, which is why the table is our own.

use crate::error::{ReadError, Result};
use rustc_hash::FxBuildHasher;
use semistrong_graph::{GraphError, MAX_VERTICES, Names, Vertex};
use std::hash::BuildHasher;
use std::hint::black_box;

/// Names, end to end in one string.
#[derive(Default)]
pub(super) struct NameList {
    text: String,
    ends: Vec<usize>,
}

impl NameList {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, at: usize) -> &str {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }

    pub fn push(&mut self, name: &str) {
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }
}

/// A name's hash, which is never 0, and its vertex. An empty slot has the hash 0.
type Slot = (u32, Vertex);

/// Numbers distinct names in the order of their first use.
pub(crate) struct Interner {
    /// Linear probing, at most two thirds full.
    slots: Vec<Slot>,
    names: NameList,
}

impl Default for Interner {
    fn default() -> Self {
        Self { slots: vec![(0, 0); 16], names: NameList::default() }
    }
}

fn hash(name: &str) -> u32 {
    (FxBuildHasher.hash_one(name).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32 | 1
}

impl Interner {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, v: Vertex) -> &str {
        self.names.get(v as usize)
    }

    /// Where probing starts. It grows with the hash, so that doubling the table walks it in order.
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The first slot that is empty, or has this hash and a vertex that `is_wanted`.
    fn probe(&self, hash: u32, is_wanted: impl Fn(Vertex) -> bool) -> usize {
        let mut at = self.home(hash);
        while self.slots[at].0 != 0 && !(self.slots[at].0 == hash && is_wanted(self.slots[at].1)) {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    pub fn find(&self, name: &str) -> Option<Vertex> {
        let (found, v) = self.slots[self.probe(hash(name), |v| self.name(v) == name)];
        (found != 0).then_some(v)
    }

    pub fn intern(&mut self, line: u64, name: &str) -> Result<Vertex> {
        let hash = hash(name);
        let at = self.probe(hash, |v| self.name(v) == name);
        if self.slots[at].0 != 0 {
            return Ok(self.slots[at].1);
        }
        if self.len() == MAX_VERTICES {
            return Err(ReadError::at(line, GraphError::TooManyVertices(MAX_VERTICES + 1)));
        }
        self.slots[at] = (hash, self.len() as Vertex);
        self.names.push(name);
        if 3 * self.len() > 2 * self.slots.len() {
            let doubled = vec![(0, 0); 2 * self.slots.len()];
            for slot in
                std::mem::replace(&mut self.slots, doubled).into_iter().filter(|slot| slot.0 != 0)
            {
                let at = self.probe(slot.0, |_| false);
                self.slots[at] = slot;
            }
        }
        Ok(self.len() as Vertex - 1)
    }

    /// Brings into the cache what interning `batch` will read, one level of the look-ups at a time.
    pub(super) fn warm(&self, batch: &NameList) {
        let hashes: Vec<_> = (0..batch.len()).map(|at| hash(batch.get(at))).collect();
        black_box(hashes.iter().fold(0, |sum, &hash| sum ^ self.slots[self.home(hash)].0));
        let slots = hashes.iter().map(|&hash| self.slots[self.probe(hash, |_| true)]);
        let known: Vec<_> = slots.filter(|slot| slot.0 != 0).collect();
        let ends: Vec<_> = known.iter().map(|slot| self.names.ends[slot.1 as usize]).collect();
        let text = self.names.text.as_bytes();
        black_box(ends.iter().fold(0, |sum, &end| {
            sum ^ text.get(end).unwrap_or(&0) ^ text.get(end.saturating_sub(12)).unwrap_or(&0)
        }));
    }

    pub fn into_names(self) -> Names {
        Names::Text { text: self.names.text, ends: self.names.ends }
    }
}
