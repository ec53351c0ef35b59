//! Edges between names, for formats that do not declare their vertices.

use super::interner::NameList;
use super::{Interner, Records, push_edge};
use crate::error::Result;
use semistrong_graph::{MAX_VERTICES, Names};

/// How many names are looked up together.
const BATCH: usize = 256;

/// The number that prints as exactly `name`, and how many bytes of `name` it takes.
#[inline]
pub(crate) fn leading_number(name: &[u8]) -> Option<(u32, usize)> {
    let (mut value, mut length) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = name.get(length).filter(|_| length <= 10) {
        value = value * 10 + u64::from(digit - b'0');
        length += 1;
    }
    let canonical = length == 1 || (length > 1 && name[0] != b'0');
    u32::try_from(value).ok().filter(|_| canonical).map(|value| (value, length))
}

/// Edges between names. While every name is a number, nothing is hashed, and the vertices come
/// out in ascending order; otherwise they come in the order of first use.
#[derive(Default)]
pub(crate) struct Collector {
    /// Names themselves while `interner` is `None`, and vertices afterward.
    ends: Vec<[u32; 2]>,
    lone_numbers: Vec<u32>,
    interner: Option<Interner>,
    /// The ends of the latest edges, not yet looked up.
    waiting: NameList,
}

impl Collector {
    #[inline]
    pub fn numeric_edge(&mut self, line: u64, names: [u32; 2]) -> Result<()> {
        if self.interner.is_none() {
            return push_edge(&mut self.ends, line, names);
        }
        self.edge(line, itoa::Buffer::new().format(names[0]), itoa::Buffer::new().format(names[1]))
    }

    pub fn edge(&mut self, line: u64, u: &str, v: &str) -> Result<()> {
        if let (Some(u), Some(v)) = (self.as_number(u), self.as_number(v)) {
            return push_edge(&mut self.ends, line, [u, v]);
        }
        self.interner(line)?;
        self.waiting.push(u);
        self.waiting.push(v);
        if self.waiting.len() < BATCH { Ok(()) } else { self.look_up(line) }
    }

    fn look_up(&mut self, line: u64) -> Result<()> {
        let Some(interner) = self.interner.as_mut().filter(|_| self.waiting.len() > 0) else {
            return Ok(());
        };
        interner.warm(&self.waiting);
        for at in (0..self.waiting.len()).step_by(2) {
            let edge = [
                interner.intern(line, self.waiting.get(at))?,
                interner.intern(line, self.waiting.get(at + 1))?,
            ];
            push_edge(&mut self.ends, line, edge)?;
        }
        self.waiting.clear();
        Ok(())
    }

    /// Adds a vertex that may have no edge.
    pub fn vertex(&mut self, line: u64, name: &str) -> Result<()> {
        self.look_up(line)?;
        match self.as_number(name).filter(|_| self.lone_numbers.len() < MAX_VERTICES) {
            Some(number) => self.lone_numbers.push(number),
            None => _ = self.interner(line)?.intern(line, name)?,
        }
        Ok(())
    }

    fn as_number(&self, name: &str) -> Option<u32> {
        let (number, length) = leading_number(name.as_bytes())?;
        (self.interner.is_none() && length == name.len()).then_some(number)
    }

    fn interner(&mut self, line: u64) -> Result<&mut Interner> {
        if self.interner.is_none() {
            let mut interner = Interner::default();
            for name in self.lone_numbers.iter_mut().chain(self.ends.as_flattened_mut()) {
                *name = interner.intern(line, itoa::Buffer::new().format(*name))?;
            }
            self.interner = Some(interner);
        }
        Ok(self.interner.get_or_insert_default())
    }

    /// The edges so far, if every name is a number.
    pub fn numeric_edges(&self) -> Option<&[[u32; 2]]> {
        self.interner.is_none().then_some(&self.ends)
    }

    /// Takes back the first of the [`Collector::numeric_edges`].
    pub fn drop_first_edge(&mut self) {
        self.ends.remove(0);
    }

    /// Adds the vertices that a count implies, from 0 if an edge has that end and otherwise from 1.
    /// Returns false if the names are not numbers within that count.
    pub fn add_counted_vertices(&mut self, count: u32) -> bool {
        let names = self.ends.as_flattened();
        let first = u32::from(!names.contains(&0));
        let fits = self.interner.is_none()
            && count as usize <= MAX_VERTICES
            && names.iter().all(|&name| name < first + count);
        self.lone_numbers.extend((first..).take(if fits { count as usize } else { 0 }));
        fits
    }

    pub fn finish(mut self) -> Result<Records> {
        self.look_up(0)?;
        Ok(match self.interner {
            Some(interner) => Records::new(interner.len(), self.ends, interner.into_names()),
            None => ascending(self.ends, &mut self.lone_numbers),
        })
    }
}

/// The graph of edges between numbers, with its vertices in ascending order.
/// Each of the further numbers is a vertex too, and is replaced by that vertex.
pub(super) fn ascending(mut ends: Vec<[u32; 2]>, further: &mut [u32]) -> Records {
    let numbers = distinct(ends.as_flattened(), further);
    let (vertices, first) = (numbers.len(), numbers.first().copied().unwrap_or(0));
    if numbers.last().is_none_or(|&last| (last - first) as usize + 1 == vertices) {
        ends.as_flattened_mut().iter_mut().chain(further).for_each(|name| *name -= first);
        return Records::new(vertices, ends, Names::Counting { first });
    }
    rank(ends.as_flattened_mut().iter_mut().chain(further), &numbers);
    Records::new(vertices, ends, Names::Numbers(numbers))
}

/// The numbers in either list, ascending.
fn distinct(some: &[u32], more: &[u32]) -> Vec<u32> {
    let all = || some.iter().chain(more).copied();
    let words = all().max().map_or(0, |largest| largest as usize / 64 + 1);
    if words > some.len() + more.len() {
        let mut numbers: Vec<u32> = all().collect();
        numbers.sort_unstable();
        numbers.dedup();
        return numbers;
    }
    let mut seen = vec![0u64; words];
    all().for_each(|number| seen[number as usize / 64] |= 1 << (number % 64));
    let mut numbers = Vec::new();
    for (at, mut word) in (0..).zip(seen) {
        while word != 0 {
            numbers.push(at * 64 + word.trailing_zeros());
            word &= word - 1;
        }
    }
    numbers
}

/// Replaces each name by its place in `sorted`. A table of buckets keeps each search short.
fn rank<'a>(names: impl Iterator<Item = &'a mut u32>, sorted: &[u32]) {
    let largest = sorted.last().map_or(0, |&last| last as usize);
    let shift = (largest / sorted.len().max(1)).max(1).ilog2();
    let mut starts = vec![0u32; (largest >> shift) + 2];
    sorted.iter().for_each(|&number| starts[(number >> shift) as usize + 1] += 1);
    (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    for name in names {
        let bucket = (*name >> shift) as usize;
        let candidates = &sorted[starts[bucket] as usize..starts[bucket + 1] as usize];
        *name = starts[bucket] + candidates.partition_point(|number| number < name) as u32;
    }
}
