//! A table of names that stays quick at tens of millions.

use crate::error::{ReadError, Result};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use semistrong_graph::{GraphError, MAX_VERTICES, Names, Vertex};
use std::hash::BuildHasher;

/// Numbers distinct names in the order of their first use.
#[derive(Default)]
pub(crate) struct Interner {
    /// Each name's hash and vertex. Keeping the hash spares a cache miss on every probe.
    table: HashTable<(u32, Vertex)>,
    text: String,
    ends: Vec<usize>,
}

impl Interner {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn name(&self, v: Vertex) -> &str {
        let at = v as usize;
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }

    pub fn find(&self, name: &str) -> Option<Vertex> {
        let hash = FxBuildHasher.hash_one(name) as u32;
        self.table
            .find(spread(hash), |&(h, v)| h == hash && self.name(v) == name)
            .map(|slot| slot.1)
    }

    pub fn intern(&mut self, line: u64, name: &str) -> Result<Vertex> {
        if let Some(v) = self.find(name) {
            return Ok(v);
        }
        if self.len() == MAX_VERTICES {
            return Err(ReadError::at(line, GraphError::TooManyVertices(MAX_VERTICES + 1)));
        }
        let (hash, v) = (FxBuildHasher.hash_one(name) as u32, self.len() as Vertex);
        self.table.insert_unique(spread(hash), (hash, v), |slot| spread(slot.0));
        self.text.push_str(name);
        self.ends.push(self.text.len());
        Ok(v)
    }

    pub fn into_names(self) -> Names {
        Names::Text { text: self.text, ends: self.ends }
    }
}

/// The table takes its bucket from the low bits of a hash and its tag from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
