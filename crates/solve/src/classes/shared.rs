//! The [branch and bound](super::heaviest) for a [crew](crate::crew), whose pieces are the branches of its root.

use super::by_arcs::ByArcs;
use super::heaviest::Heaviest;
use super::search::{ClassSearch, Found};
use crate::bound::{EdgeWeights, Reason};
use crate::crew::{Crew, Help, Shared, Shift, lock};
use std::sync::{Arc, Mutex};

/// Takes what the hands find.
pub trait Collector: Send {
    /// Only classes that weigh more are of use. It never falls.
    fn threshold(&self) -> u32;
    /// Takes the current set of a search, which is above the threshold, and adds to its effort.
    fn take(&mut self, search: &mut Heaviest);
}

pub struct SharedSearch<C> {
    start: Heaviest,
    pub collector: Mutex<C>,
}

impl<C: Collector> SharedSearch<C> {
    /// The search must not have run yet.
    pub fn crew(search: Heaviest, collector: C) -> Arc<Crew<Self>> {
        Arc::new(Crew::new(Self { start: search.shared(), collector: Mutex::new(collector) }))
    }
}

impl<C: Collector> Shared for SharedSearch<C> {
    type Hand = Heaviest;

    fn new_hand(&self) -> Heaviest {
        self.start.clone()
    }

    fn tally(&self) -> [usize; 2] {
        self.start.claims()
    }

    fn work(&self, search: &mut Heaviest, effort: u64) -> Shift {
        let (start, mut found) = (search.effort, Found::Paused);
        loop {
            let mut collector = lock(&self.collector);
            if found == Found::Heavier && search.weight() > collector.threshold() {
                collector.take(search);
            }
            search.threshold = collector.threshold();
            drop(collector);
            found = search.run(effort.saturating_sub(search.effort - start));
            if found != Found::Heavier {
                return Shift { effort: search.effort - start, has_ended: found == Found::Nothing };
            }
        }
    }
}

/// Keeps the heaviest class.
struct Record {
    threshold: u32,
    /// Its places and weight, until they are passed on.
    news: Option<(Vec<usize>, u32)>,
}

impl Collector for Record {
    fn threshold(&self) -> u32 {
        self.threshold
    }

    fn take(&mut self, search: &mut Heaviest) {
        self.threshold = search.weight();
        self.news = Some((search.places().collect(), self.threshold));
    }
}

/// A search [by arcs](super::by_arcs) that other threads can help with. It passes on only the heaviest
/// class that a step has found.
pub struct SharedByArcs {
    /// Its own search stays at the start.
    arcs: ByArcs,
    crew: Arc<Crew<SharedSearch<Record>>>,
    current: (Vec<usize>, u32),
    effort: u64,
}

impl SharedByArcs {
    pub fn new(arcs: ByArcs) -> Self {
        let record = Record { threshold: arcs.search.threshold, news: None };
        let crew = SharedSearch::crew(arcs.search.clone(), record);
        Self { effort: arcs.effort(), arcs, crew, current: (Vec::new(), 0) }
    }
}

impl ClassSearch for SharedByArcs {
    fn run(&mut self, effort: u64) -> Found {
        self.effort += self.crew.help(effort).unwrap_or(effort);
        // Once it has ended, no more news can come.
        let has_ended = self.crew.has_ended();
        match lock(&self.crew.search.collector).news.take() {
            Some(class) => {
                self.current = class;
                Found::Heavier
            }
            None if has_ended => Found::Nothing,
            None => Found::Paused,
        }
    }

    fn class(&self, places: &mut Vec<usize>) -> u32 {
        places.clear();
        places.extend(self.current.0.iter().map(|&place| self.arcs.places[place]));
        self.current.1
    }

    fn raise_threshold(&mut self, threshold: u32) {
        let mut record = lock(&self.crew.search.collector);
        record.threshold = record.threshold.max(threshold);
        record.news.take_if(|class| class.1 <= threshold);
    }

    fn ceiling(&self) -> Option<u32> {
        let unsearched = if self.crew.has_ended() { 0 } else { self.arcs.search.ceiling() };
        Some(unsearched.max(lock(&self.crew.search.collector).threshold))
    }

    fn effort(&self) -> u64 {
        self.effort
    }

    fn reason(&self, weights: EdgeWeights) -> Reason {
        self.arcs.reason(weights)
    }

    fn crew(&self) -> Option<Arc<dyn Help>> {
        Some(self.crew.clone())
    }
}
