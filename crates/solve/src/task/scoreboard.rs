//! What the scheduler sees of a board.

use crate::crew::{Help, lock};
use crate::options::Options;
use semistrong_graph::{Interrupt, Stop};
use std::cell::Cell;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, Weak};

thread_local! {
    static GAIN: Cell<u64> = const { Cell::new(0) };
}

/// How far this thread has moved the bounds, which tells whose step it was.
pub fn gain_by_this_thread() -> u64 {
    GAIN.get()
}

/// The two bounds are atomic, so that inner loops can read them without a lock.
pub struct Scoreboard<'a> {
    pub options: &'a Options,
    /// Due at the time limit, on an interrupt, and once the question is answered.
    pub stop: Stop,
    closed: Interrupt,
    bounds: [AtomicU32; 2],
    stage: AtomicU32,
    posted: Mutex<Posted>,
}

/// The search that spare threads should help with.
#[derive(Default)]
struct Posted {
    crew: Option<Weak<dyn Help>>,
    /// How many have been posted.
    count: u32,
}

impl<'a> Scoreboard<'a> {
    pub fn new(options: &'a Options, stop: &Stop, bounds: [u32; 2]) -> Self {
        let closed = Interrupt::default();
        Self {
            options,
            stop: stop.or(&closed),
            closed,
            bounds: bounds.map(Into::into),
            stage: 0.into(),
            posted: Mutex::default(),
        }
    }

    pub fn lower(&self) -> u32 {
        self.bounds[0].load(Relaxed)
    }

    pub fn upper(&self) -> u32 {
        self.bounds[1].load(Relaxed)
    }

    /// Narrows the bounds, and returns whether that is news. The caller holds the lock on the evidence.
    pub fn narrow(&self, lower: u32, upper: u32) -> bool {
        let gain = u64::from(lower.saturating_sub(self.bounds[0].fetch_max(lower, Relaxed)))
            + u64::from(self.bounds[1].fetch_min(upper, Relaxed).saturating_sub(upper));
        GAIN.set(GAIN.get() + gain);
        gain > 0
    }

    /// Makes `stop` due, so that every task returns.
    pub fn close(&self) {
        self.closed.raise();
    }

    /// Starts at 0, and rises by one whenever the time spent doubles. Caps on the size of what a
    /// technique attempts grow with it, so that none gives up for good.
    pub fn stage(&self) -> u32 {
        self.stage.load(Relaxed)
    }

    /// Asks for help with a search, for as long as that exists.
    pub fn post(&self, crew: Arc<dyn Help>) {
        let (mut posted, crew) = (lock(&self.posted), Arc::downgrade(&crew));
        if posted.crew.as_ref().is_none_or(|old| !old.ptr_eq(&crew)) {
            *posted = Posted { crew: Some(crew), count: posted.count + 1 };
        }
    }

    /// The search that has asked for help.
    pub fn posted(&self) -> Option<Arc<dyn Help>> {
        lock(&self.posted).crew.as_ref()?.upgrade()
    }

    /// All that can give an idle task something to do.
    pub fn state(&self) -> [u32; 4] {
        [self.lower(), self.upper(), self.stage(), lock(&self.posted).count]
    }

    pub fn reach_stage(&self, stage: u32) {
        self.stage.fetch_max(stage, Relaxed);
    }
}
