//! An exact method for when the weight bound falls just short.
//!
//! If k classes of weight at most W carry a total weight w, each weighs at least w − (k−1)W. With
//! good weights few maximal matchings are so heavy. They are listed, and a set cover search picks k
//! of them, always for the edge with the fewest left. What is uncovered must stay light enough for
//! the colors that remain, which thins the list at every step.

use crate::cost;
use crate::model::bits;
use crate::model::heaviest::{Found, Heaviest};
use crate::model::symmetry::Group;
use rustc_hash::FxHashSet;

/// With more heavy matchings than this the search is hopeless.
const MAX_MATCHINGS: usize = 600_000;
/// The matchings may take one part in this many of the memory budget.
const MEMORY_PARTS: u64 = 4;
/// What a matching takes in lists and tables, apart from its edges.
const BYTES_PER_MATCHING: usize = 128;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The effort is spent.
    Paused,
    /// The search's current set weighs more than W was thought to be.
    Heavier,
    /// There are too many heavy matchings.
    TooMany,
    /// A color for each edge of the graph.
    Covered(Vec<u32>),
    /// No k classes cover the edges.
    Impossible,
}

#[derive(Clone)]
struct Matching {
    places: Box<[u16]>,
    weight: u32,
    /// Equal for matchings that an automorphism maps to each other.
    orbit: u32,
}

struct Frame {
    uncovered: Vec<u64>,
    /// The weight of the uncovered edges.
    weight: u64,
    /// The matchings that are still heavy enough.
    usable: Vec<u32>,
    /// Those among them that cover the chosen edge and are yet to be tried, the current one last.
    branches: Vec<u32>,
}

pub struct Cover {
    pub search: Heaviest,
    pub weights: Vec<u32>,
    pub colors: u32,
    heaviest: u32,
    group: Group,
    matchings: Vec<Matching>,
    /// Each matching's edges as a bit set, end to end.
    sets: Vec<u64>,
    /// Present while matchings are being listed.
    listed: Option<FxHashSet<Box<[u16]>>>,
    /// The matchings before this place have had their images listed.
    mapped: usize,
    /// The bytes left for matchings.
    room: u64,
    frames: Vec<Frame>,
    effort: u64,
}

impl Cover {
    /// `search` is over all edges, with its threshold just below the lightest possible class.
    pub fn new(
        search: Heaviest,
        weights: Vec<u32>,
        heaviest: u32,
        colors: u32,
        group: Group,
        memory: u64,
    ) -> Self {
        let listed = Some(FxHashSet::default());
        Self {
            search,
            weights,
            colors,
            heaviest,
            group,
            matchings: Vec::new(),
            sets: Vec::new(),
            listed,
            mapped: 0,
            room: memory / MEMORY_PARTS,
            frames: Vec::new(),
            effort: 0,
        }
    }

    pub fn effort(&self) -> u64 {
        self.effort + self.search.effort
    }

    pub fn run(&mut self, effort: u64) -> Verdict {
        let end = self.effort() + effort;
        while self.effort() < end {
            let verdict =
                if self.listed.is_some() { self.list(end - self.effort()) } else { self.branch() };
            if verdict != Verdict::Paused {
                return verdict;
            }
        }
        Verdict::Paused
    }

    fn list(&mut self, effort: u64) -> Verdict {
        if self.matchings.len() > MAX_MATCHINGS || self.room == 0 {
            return Verdict::TooMany;
        } else if self.mapped < self.matchings.len() {
            self.record_images();
            return Verdict::Paused;
        }
        match self.search.run(effort) {
            Found::Paused => {}
            Found::Heavier if self.search.weight() > self.heaviest => return Verdict::Heavier,
            Found::Heavier => {
                self.effort += cost::MAXIMALITY_TEST;
                if self.search.space.extensions(&self.search.chosen).is_empty() {
                    let space = &self.search.space;
                    let places = self.search.chosen.iter().map(|&arc| space.place(arc) as u16);
                    self.record(
                        places.collect(),
                        self.search.weight(),
                        self.matchings.len() as u32,
                    );
                }
            }
            Found::Nothing => {
                self.listed = None;
                let total = self.weights.iter().map(|&weight| u64::from(weight)).sum();
                self.push_frame(
                    bits::full(self.weights.len()),
                    total,
                    (0..self.matchings.len() as u32).collect(),
                );
            }
        }
        Verdict::Paused
    }

    /// Lists the images of the next matching under each generator.
    fn record_images(&mut self) {
        let Matching { places, weight, orbit } = self.matchings[self.mapped].clone();
        self.mapped += 1;
        for at in 0..self.group.generators.len() {
            let (space, generator) = (&self.search.space, &self.group.generators[at]);
            let image = |&place: &u16| space.place(generator[space.arc(place.into(), 0)]) as u16;
            self.record(places.iter().map(image).collect(), weight, orbit);
        }
    }

    fn record(&mut self, mut places: Box<[u16]>, weight: u32, orbit: u32) {
        places.sort_unstable();
        self.effort += cost::record_class(places.len());
        if self.listed.as_mut().is_some_and(|listed| listed.insert(places.clone())) {
            let (start, words) = (self.sets.len(), bits::words(self.weights.len()));
            self.sets.resize(start + words, 0);
            places
                .iter()
                .for_each(|&place| bits::insert(&mut self.sets[start..], usize::from(place)));
            let bytes = BYTES_PER_MATCHING + 2 * size_of_val(&*places) + words * size_of::<u64>();
            self.room = self.room.saturating_sub(bytes as u64);
            self.matchings.push(Matching { places, weight, orbit });
        }
    }

    fn set(&self, matching: u32) -> &[u64] {
        let words = bits::words(self.weights.len());
        &self.sets[matching as usize * words..][..words]
    }

    /// The weight of a matching's uncovered edges, if it is at least `needed`.
    #[inline]
    fn gain(&self, matching: u32, uncovered: &[u64], needed: u32) -> Option<u32> {
        let mut gain = self.matchings[matching as usize].weight;
        for (at, (word, uncovered)) in self.set(matching).iter().zip(uncovered).enumerate() {
            for bit in bits::in_word(word & !uncovered) {
                gain -= self.weights[bits::WORD * at + bit];
                if gain < needed {
                    return None;
                }
            }
        }
        (gain >= needed).then_some(gain)
    }

    fn push_frame(&mut self, uncovered: Vec<u64>, weight: u64, usable: Vec<u32>) {
        let mut counts = vec![0u32; self.weights.len()];
        for &matching in &usable {
            self.matchings[matching as usize]
                .places
                .iter()
                .for_each(|&place| counts[usize::from(place)] += 1);
        }
        let scarce = bits::members(&uncovered).min_by_key(|&place| counts[place]).unwrap_or(0);
        let mut branches: Vec<u32> =
            usable.iter().copied().filter(|&m| bits::contains(self.set(m), scarce)).collect();
        branches.sort_by_cached_key(|&matching| self.gain(matching, &uncovered, 0));
        self.effort += cost::choose_cover_edge(usable.len());
        self.frames.push(Frame { uncovered, weight, usable, branches });
    }

    fn branch(&mut self) -> Verdict {
        let Some(frame) = self.frames.last() else { return Verdict::Impossible };
        let Some(&matching) = frame.branches.last() else {
            self.frames.pop();
            self.retire_branch();
            return Verdict::Paused;
        };
        let uncovered: Vec<u64> =
            frame.uncovered.iter().zip(self.set(matching)).map(|(old, set)| old & !set).collect();
        if uncovered.iter().all(|&word| word == 0) {
            return Verdict::Covered(self.coloring());
        }
        let weight =
            frame.weight - u64::from(self.gain(matching, &frame.uncovered, 0).unwrap_or(0));
        let usable = match u64::from(self.colors).checked_sub(self.frames.len() as u64 + 1) {
            Some(others) => {
                let needed = weight.saturating_sub(others * u64::from(self.heaviest)) as u32;
                frame
                    .usable
                    .iter()
                    .copied()
                    .filter(|&other| self.gain(other, &uncovered, needed).is_some())
                    .collect()
            }
            None => Vec::new(),
        };
        self.effort += cost::filter_classes(frame.usable.len());
        self.push_frame(uncovered, weight, usable);
        Verdict::Paused
    }

    /// No cover uses the branch just tried, nor at the root any image of it.
    fn retire_branch(&mut self) {
        let at_root = self.frames.len() == 1;
        let Some(frame) = self.frames.last_mut() else { return };
        let Some(tried) = frame.branches.pop() else { return };
        if at_root {
            let differs = |other: &u32| {
                self.matchings[*other as usize].orbit != self.matchings[tried as usize].orbit
            };
            frame.branches.retain(differs);
            frame.usable.retain(differs);
        } else if let Ok(at) = frame.usable.binary_search(&tried) {
            frame.usable.remove(at);
        }
    }

    fn coloring(&self) -> Vec<u32> {
        let mut colors = vec![0; self.weights.len()];
        for (color, &matching) in
            (0..).zip(self.frames.iter().filter_map(|frame| frame.branches.last()))
        {
            for &place in &self.matchings[matching as usize].places {
                colors[self.search.space.edges[usize::from(place)] as usize] = color;
            }
        }
        colors
    }
}
