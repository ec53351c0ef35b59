//! The list of heavy classes.

use crate::classes::arcs::ArcSet;
use crate::classes::heaviest::Heaviest;
use crate::classes::shared::Collector;
use crate::cost;
use crate::model::bits;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use semistrong_graph::{Pacer, Stop};
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::hash::BuildHasher;

/// A set has at least so many words, which the search reads without asking for more.
pub const LEAST_WORDS: usize = 2;
/// A list that overflows has its floor raised by one part in this many of the way to the heaviest class.
const FLOOR_PARTS: u32 = 24;

/// The words in a set of so many edges.
pub fn words(edges: usize) -> usize {
    bits::words(edges).max(LEAST_WORDS)
}

/// The weight of the edges that two sets have in common.
#[inline]
pub fn weigh(set: &[u64], among: &[u64], weights: &[u32]) -> u32 {
    let mut weight = 0;
    for (first, (word, among)) in (0..).step_by(bits::WORD).zip(set.iter().zip(among)) {
        bits::in_word(word & among).for_each(|bit| weight += weights[first + bit]);
    }
    weight
}

/// Maximal classes, as sets of places.
#[derive(Default, Serialize, Deserialize)]
pub struct Classes {
    pub words: usize,
    /// End to end.
    pub sets: Vec<u64>,
    /// What each weighed when it was listed.
    pub weights: Vec<u32>,
    /// Equal for classes that an automorphism maps to each other.
    pub orbits: Vec<u32>,
}

impl Classes {
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    #[inline]
    pub fn set(&self, class: u32) -> &[u64] {
        &self.sets[class as usize * self.words..][..self.words]
    }

    /// The set of all edges, if there are so many.
    pub fn all_edges(&self, edges: usize) -> Vec<u64> {
        let mut all = bits::full(edges);
        all.resize(self.words, 0);
        all
    }

    fn select(&self, classes: &[u32]) -> Self {
        let each = |values: &[u32]| classes.iter().map(|&class| values[class as usize]).collect();
        let sets = classes.iter().flat_map(|&class| self.set(class)).copied().collect();
        Self { words: self.words, sets, weights: each(&self.weights), orbits: each(&self.orbits) }
    }
}

/// Gathers all maximal classes from a floor on, with their images. The floor rises if they are too many.
pub struct Listing {
    /// Every class that weighs this much is part of a listed one.
    pub floor: u32,
    pub has_overflowed: bool,
    /// Classes are maximal among these arcs.
    among: ArcSet,
    /// Each as the image of every place.
    generators: Vec<Vec<usize>>,
    classes: Classes,
    known: HashTable<u32>,
    orbits: u32,
    most: usize,
    floor_step: u32,
    stop: Stop,
}

impl Listing {
    /// `heaviest` only has to be near the truth, and `floor` must not be 0.
    pub fn new(
        (among, edges): (ArcSet, usize),
        generators: Vec<Vec<usize>>,
        [floor, heaviest]: [u32; 2],
        most: usize,
        stop: &Stop,
    ) -> Self {
        Self {
            floor,
            has_overflowed: false,
            among,
            generators,
            classes: Classes { words: words(edges), ..Classes::default() },
            known: HashTable::new(),
            orbits: 0,
            most,
            floor_step: heaviest.saturating_sub(floor) / FLOOR_PARTS + 1,
            stop: stop.clone(),
        }
    }

    /// Takes the classes out, in an order that does not depend on how they were found: by falling
    /// weight, and orbit by orbit. They may lack some if `stop` is due.
    pub fn finish(&mut self) -> Classes {
        let classes = std::mem::take(&mut self.classes);
        self.known = HashTable::new();
        let hashes = Vec::from_iter((0..classes.len() as u32).map(|at| hash(classes.set(at))));
        let mut of_orbits = vec![u64::MAX; self.orbits as usize];
        for (&orbit, &hash) in classes.orbits.iter().zip(&hashes) {
            of_orbits[orbit as usize] = hash.min(of_orbits[orbit as usize]);
        }
        let key = |at: usize| {
            let of_orbit = of_orbits[classes.orbits[at] as usize];
            (Reverse(classes.weights[at]), of_orbit, hashes[at], at as u32)
        };
        let mut keys = Vec::from_iter((0..classes.len()).map(key));
        keys.sort_unstable();
        let mut sorted = classes.select(&Vec::from_iter(keys.iter().map(|key| key.3)));
        for (number, orbit) in (0..).zip(sorted.orbits.chunk_by_mut(|a, b| a == b)) {
            orbit.fill(number);
        }
        sorted
    }

    /// Adds a class to the current orbit, unless it is known.
    fn add(&mut self, places: impl Iterator<Item = usize>, weight: u32) {
        let (start, classes) = (self.classes.sets.len(), &mut self.classes);
        classes.sets.resize(start + classes.words, 0);
        places.for_each(|place| bits::insert(&mut classes.sets[start..], place));
        let new = &classes.sets[start..];
        match self.known.entry(hash(new), |&at| classes.set(at) == new, |&at| hash(classes.set(at)))
        {
            Entry::Occupied(_) => classes.sets.truncate(start),
            Entry::Vacant(entry) => {
                entry.insert(classes.len() as u32);
                classes.weights.push(weight);
                classes.orbits.push(self.orbits);
            }
        }
    }

    /// The floor ends at the lowest step that leaves few enough classes, in whatever order they come.
    fn raise_floor(&mut self) {
        let Self { classes, known, floor, .. } = self;
        while classes.weights.iter().filter(|&weight| weight >= floor).count() > self.most {
            (*floor, self.has_overflowed) = (*floor + self.floor_step, true);
        }
        let kept = (0..classes.len() as u32).filter(|&at| classes.weights[at as usize] >= *floor);
        *classes = classes.select(&Vec::from_iter(kept));
        known.clear();
        for at in 0..classes.len() as u32 {
            known.insert_unique(hash(classes.set(at)), at, |&at| hash(classes.set(at)));
        }
    }
}

fn hash(set: &[u64]) -> u64 {
    FxBuildHasher.hash_one(set)
}

impl Collector for Listing {
    fn threshold(&self) -> u32 {
        self.floor - 1
    }

    fn take(&mut self, search: &mut Heaviest) {
        if !search.is_maximal(&self.among) {
            return;
        }
        let (weight, mut imaged, size) = (search.weight(), self.classes.len(), search.chosen.len());
        self.add(search.places(), weight);
        search.effort += cost::record_class(size);
        let (generators, mut pacer) = (std::mem::take(&mut self.generators), None);
        // An orbit that is too large by itself is dropped with all that is as light.
        let end = imaged + self.most + 1;
        while !generators.is_empty() && imaged < self.classes.len() && self.classes.len() < end {
            let places = Vec::from_iter(bits::members(self.classes.set(imaged as u32)));
            for images in &generators {
                self.add(places.iter().map(|&place| images[place]), weight);
                search.effort += cost::record_class(size);
            }
            imaged += 1;
            if pacer.get_or_insert_with(|| Pacer::new(&self.stop)).is_due(search.effort) {
                break;
            }
        }
        (self.generators, self.orbits) = (generators, self.orbits + 1);
        if self.classes.len() > self.most {
            search.effort += cost::record_class(0) * self.classes.len() as u64;
            self.raise_floor();
        }
    }
}
