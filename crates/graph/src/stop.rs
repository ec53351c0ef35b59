//! When long work must end: at a deadline, when the user asks, or when it outgrows its memory.

use crate::memory::Gauge;
use crate::{Graph, Interrupt, MemoryBudget};
use std::cell::LazyCell;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// A deadline, a memory budget and any number of interrupts. The default never stops.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    deadline: Option<Instant>,
    interrupts: Vec<Interrupt>,
    gauge: Option<Arc<Gauge>>,
}

impl Stop {
    /// Stops once `limit` has passed from now, or when `interrupt` is raised.
    pub fn new(limit: Option<Duration>, interrupt: &Interrupt) -> Self {
        Self {
            deadline: limit.and_then(|limit| Instant::now().checked_add(limit)),
            interrupts: vec![interrupt.clone()],
            gauge: None,
        }
    }

    /// Also stops once the work on `graph` has passed `budget`.
    pub fn within(self, budget: &MemoryBudget, graph: &Graph) -> Self {
        Self { gauge: Some(Arc::new(Gauge::new(budget, graph))), ..self }
    }

    /// The bytes of the budget, from which tables and caches take their shares.
    pub fn memory(&self) -> u64 {
        self.gauge.as_ref().map_or(u64::MAX, |gauge| gauge.budget.bytes())
    }

    /// Whether the budget allows for something this large, without which the work cannot go on.
    pub fn admits(&self, bytes: u64) -> bool {
        self.gauge.as_ref().is_none_or(|gauge| gauge.admits(bytes))
    }

    /// A copy that also stops when `interrupt` is raised.
    pub fn or(&self, interrupt: &Interrupt) -> Self {
        let mut stop = self.clone();
        stop.interrupts.push(interrupt.clone());
        stop
    }

    /// Whether the work must end now. Reads the clock, so keep it out of innermost loops.
    pub fn is_due(&self) -> bool {
        let now = LazyCell::new(Instant::now);
        self.interrupts.iter().any(Interrupt::is_raised)
            || self.deadline.is_some_and(|deadline| *now >= deadline)
            || self.gauge.as_ref().is_some_and(|gauge| gauge.is_overrun(*now))
    }

    /// The time left until the deadline, if there is one.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }
}

/// Lets a loop ask at every turn whether to stop, and reads the clock only now and then.
#[derive(Clone, Debug, Default)]
pub struct Pacer {
    stop: Stop,
    next_look: u64,
    has_stopped: bool,
}

impl Pacer {
    /// A look costs about 30 nanoseconds, which is little beside this much effort.
    const EFFORT_BETWEEN_LOOKS: u64 = 20_000;

    /// For work whose effort counts up from 0.
    pub fn new(stop: &Stop) -> Self {
        Self { stop: stop.clone(), next_look: Self::EFFORT_BETWEEN_LOOKS, has_stopped: false }
    }

    /// Whether to stop, given about how many nanoseconds the work has taken in all.
    #[inline]
    pub fn is_due(&mut self, effort: u64) -> bool {
        if effort > self.next_look && !self.has_stopped {
            self.next_look = effort + Self::EFFORT_BETWEEN_LOOKS;
            self.has_stopped = self.stop.is_due();
        }
        self.has_stopped
    }

    /// Whether [`Pacer::is_due`] has said yes.
    #[inline]
    pub fn has_stopped(&self) -> bool {
        self.has_stopped
    }
}
