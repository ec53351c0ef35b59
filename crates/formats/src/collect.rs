//! Gathers the edge records of a file into a graph, within the limits on size.

use crate::error::{ReadError, Result, excerpt};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use semistrong_graph::{
    Dropped, Graph, GraphError, MAX_EDGES, MAX_VERTICES, NamedGraph, Names, Vertex,
};
use std::hash::BuildHasher;

/// A graph as a file records it, loops and repeats included.
pub(crate) struct Records {
    pub vertices: usize,
    pub ends: Vec<[Vertex; 2]>,
    pub names: Names,
}

impl Records {
    /// No edges yet, among vertices that are numbered from 1.
    pub fn counted(vertices: usize) -> Self {
        Self { vertices, ends: Vec::new(), names: Names::Counting { first: 1 } }
    }

    /// The vertex that a file numbers from 1.
    pub fn numbered(&self, line: u64, word: Option<&str>) -> Result<Vertex> {
        let word = word.ok_or_else(|| ReadError::at(line, "an edge needs two vertices"))?;
        let cause = match word.parse::<usize>() {
            Ok(number) if (1..=self.vertices).contains(&number) => return Ok(number as Vertex - 1),
            Ok(number) => format!("vertex {number} is outside the declared 1 to {}", self.vertices),
            Err(_) => format!("{} is not a vertex number", excerpt(word)),
        };
        Err(ReadError::at(line, cause))
    }

    pub fn push(&mut self, line: u64, edge: [Vertex; 2]) -> Result<()> {
        push_edge(&mut self.ends, line, edge)
    }

    pub fn simplify(self) -> Result<(NamedGraph, Dropped)> {
        let (graph, dropped) = Graph::simplify(self.vertices, self.ends).map_err(ReadError::new)?;
        Ok((NamedGraph { graph, names: self.names }, dropped))
    }
}

#[inline]
pub(crate) fn push_edge(ends: &mut Vec<[Vertex; 2]>, line: u64, edge: [Vertex; 2]) -> Result<()> {
    if ends.len() == MAX_EDGES {
        return Err(ReadError::at(line, GraphError::TooManyEdges(MAX_EDGES + 1)));
    }
    ends.push(edge);
    Ok(())
}

/// A count that a header declares.
pub(crate) fn declared(line: u64, word: Option<&str>, what: &str, limit: usize) -> Result<usize> {
    let word = word.unwrap_or_default();
    let cause = match word.parse::<usize>() {
        Ok(count) if count <= limit => return Ok(count),
        _ if is_digits(word) => format!("{word:.40} {what} is past the limit of {limit}"),
        _ => format!("expected the number of {what}, found {}", excerpt(word)),
    };
    Err(ReadError::at(line, cause))
}

pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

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

/// Edges between names. While every name is a number, nothing is hashed, and the vertices come
/// out in ascending order; otherwise they come in the order of first use.
#[derive(Default)]
pub(crate) struct Collector {
    /// Names themselves while `interner` is `None`, and vertices afterward.
    ends: Vec<[u32; 2]>,
    lone_numbers: Vec<u32>,
    interner: Option<Interner>,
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
        let edge = match (self.as_number(u), self.as_number(v)) {
            (Some(u), Some(v)) => [u, v],
            _ => {
                let interner = self.interner(line)?;
                [interner.intern(line, u)?, interner.intern(line, v)?]
            }
        };
        push_edge(&mut self.ends, line, edge)
    }

    /// Adds a vertex that may have no edge.
    pub fn vertex(&mut self, line: u64, name: &str) -> Result<()> {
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

    pub fn finish(self) -> Records {
        let Self { mut ends, lone_numbers, interner } = self;
        if let Some(interner) = interner {
            return Records { vertices: interner.len(), ends, names: interner.into_names() };
        }
        let numbers = distinct(ends.as_flattened(), &lone_numbers);
        let (vertices, first) = (numbers.len(), numbers.first().copied().unwrap_or(0));
        if numbers.last().is_none_or(|&last| (last - first) as usize + 1 == vertices) {
            ends.as_flattened_mut().iter_mut().for_each(|end| *end -= first);
            return Records { vertices, ends, names: Names::Counting { first } };
        }
        rank(ends.as_flattened_mut(), &numbers);
        Records { vertices, ends, names: Names::Numbers(numbers) }
    }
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
fn rank(names: &mut [u32], sorted: &[u32]) {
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
