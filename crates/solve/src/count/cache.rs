//! The counts of parts that were met before.

use hashbrown::HashTable;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Growing the table cannot be interrupted, and with this many entries takes a tenth of a second.
const MAX_ENTRIES: usize = 7 << 20;
/// An entry's share of the table, which has spare room and is copied as it grows.
const BYTES_PER_ENTRY: usize = 56;

/// Where a key and the digits of its count lie.
struct Entry {
    hash: u64,
    start: u32,
    middle: u32,
    end: u32,
}

/// Keys are compared in full. When it is full it starts afresh.
pub struct Cache {
    table: HashTable<Entry>,
    /// All keys and digits end to end, so that freeing them takes no time.
    words: Vec<u32>,
    bytes: usize,
}

impl Cache {
    pub fn new(bytes: u64) -> Self {
        Self {
            table: HashTable::new(),
            words: Vec::new(),
            bytes: bytes.min(u32::MAX.into()) as usize,
        }
    }

    pub fn get(&self, key: &[u32]) -> Option<BigUint> {
        let hash = FxBuildHasher.hash_one(key);
        let words = |start: u32, end: u32| &self.words[start as usize..end as usize];
        let entry = self
            .table
            .find(hash, |entry| entry.hash == hash && words(entry.start, entry.middle) == key)?;
        Some(BigUint::from_slice(words(entry.middle, entry.end)))
    }

    pub fn insert(&mut self, key: &[u32], count: &BigUint) {
        let bytes = size_of_val(&self.words[..]) + BYTES_PER_ENTRY * self.table.len();
        if bytes > self.bytes || self.table.len() == MAX_ENTRIES {
            self.table.clear();
            self.words.clear();
        }
        let (hash, start) = (FxBuildHasher.hash_one(key), self.words.len() as u32);
        self.words.extend(key);
        let middle = self.words.len() as u32;
        self.words.extend(count.iter_u32_digits());
        let entry = Entry { hash, start, middle, end: self.words.len() as u32 };
        self.table.insert_unique(hash, entry, |entry| entry.hash);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_cache_forgets_and_never_confuses() {
        let (mut cache, count) = (Cache::new(2000), |key| BigUint::from(7u8).pow(key) - 1u8);
        for key in 0..200 {
            cache.insert(&[key, 1], &count(key));
            assert_eq!([cache.get(&[key, 1]), cache.get(&[key])], [Some(count(key)), None]);
            assert!((0..key).all(|old| cache.get(&[old, 1]).is_none_or(|kept| kept == count(old))));
        }
        assert_eq!(cache.get(&[0, 1]), None);
    }
}
