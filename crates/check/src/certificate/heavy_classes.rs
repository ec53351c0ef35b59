//! A list of the maximal classes from some weight on.

use super::heaviest::{Arcs, Set, common, set_of};
use crate::meter::Meter;
use crate::rejection::{Checked, cap};
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// The most classes. With more, the search for a cover is hopeless.
const MAX_CLASSES: u64 = 2_000_000;

/// Sets of places in the list of weighted edges. They are numbered from 0.
pub struct HeavyClasses {
    edges: usize,
    /// End to end.
    sets: Vec<u64>,
    numbers: FxHashMap<Set, u32>,
    /// For each, the first of those that are its images.
    pub orbits: Vec<u32>,
}

impl HeavyClasses {
    /// Those with these `weights`, which are above 0, among the edges `left` or else among all.
    pub fn list(
        arcs: &Arcs,
        left: Option<&[u64]>,
        weights: RangeInclusive<u64>,
        meter: &Meter,
    ) -> Checked<Self> {
        let edges = arcs.weighting.edges.len();
        let mut list =
            Self { edges, sets: Vec::new(), numbers: FxHashMap::default(), orbits: Vec::new() };
        let threshold = arcs.weighting.heaviest.min(weights.start() - 1);
        arcs.search(threshold, left, meter, &mut |chosen, weight| {
            let (orbit, mut next) = (list.len(), list.len());
            if weights.contains(&weight) {
                list.add(set_of(edges, chosen.iter().map(|arc| arc / 2)), orbit, meter)?;
            }
            while left.is_none() && next < list.len() {
                for symmetry in &arcs.symmetries {
                    let image =
                        common(list.set(next), list.set(next)).map(|edge| symmetry[2 * edge] / 2);
                    list.add(set_of(edges, image), orbit, meter)?;
                }
                next += 1;
            }
            Ok(())
        })?;
        Ok(list)
    }

    fn add(&mut self, set: Set, orbit: u32, meter: &Meter) -> Checked {
        if !self.numbers.contains_key(&set) {
            self.sets.extend(&set);
            self.numbers.insert(set, self.len());
            self.orbits.push(orbit);
        }
        meter.spend(self.edges)?;
        cap(self.len().into(), MAX_CLASSES, "heavy classes")
    }

    pub fn len(&self) -> u32 {
        self.orbits.len() as u32
    }

    pub fn set(&self, class: u32) -> &[u64] {
        let words = self.edges.div_ceil(64);
        &self.sets[class as usize * words..][..words]
    }

    /// The number of the class with these places, if it is listed.
    pub fn find(&self, places: &[u16]) -> Option<u32> {
        let places = || places.iter().map(|&place| usize::from(place));
        let set = places().all(|place| place < self.edges).then(|| set_of(self.edges, places()))?;
        self.numbers.get(&set).copied()
    }
}
