//! Sets of numbers as slices of machine words.

use super::word::Word;

/// The bits in a word.
pub const WORD: usize = u64::BITS as usize;

/// The words that hold `size` bits.
pub fn words(size: usize) -> usize {
    size.div_ceil(WORD).max(1)
}

/// The set of all numbers below `size`.
pub fn full(size: usize) -> Vec<u64> {
    let mut set = vec![0; words(size)];
    (0..size).for_each(|bit| insert(&mut set, bit));
    set
}

#[inline]
pub fn insert(set: &mut [u64], bit: usize) {
    set[bit / WORD] |= 1 << (bit % WORD);
}

#[inline]
pub fn remove(set: &mut [u64], bit: usize) {
    set[bit / WORD] &= !(1 << (bit % WORD));
}

#[inline]
pub fn contains(set: &[u64], bit: usize) -> bool {
    set[bit / WORD] >> (bit % WORD) & 1 == 1
}

/// The members of one word, ascending.
#[inline]
pub fn in_word(word: u64) -> impl Iterator<Item = usize> {
    word.members()
}

/// The members of a set, ascending.
#[inline]
pub fn members(set: &[u64]) -> impl Iterator<Item = usize> + '_ {
    set.iter().enumerate().flat_map(|(at, &word)| in_word(word).map(move |bit| WORD * at + bit))
}
