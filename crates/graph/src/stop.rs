//! When long work must end: at a deadline, or when the user asks.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A flag that ends a search from another thread or a signal handler. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks every search that holds this flag to return what it has.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the flag was raised.
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl From<Arc<AtomicBool>> for Interrupt {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

/// A deadline and any number of interrupts. The default never stops.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    deadline: Option<Instant>,
    interrupts: Vec<Interrupt>,
}

impl Stop {
    /// Stops once `limit` has passed from now, or when `interrupt` is raised.
    pub fn new(limit: Option<Duration>, interrupt: &Interrupt) -> Self {
        Self {
            deadline: limit.and_then(|limit| Instant::now().checked_add(limit)),
            interrupts: vec![interrupt.clone()],
        }
    }

    /// A copy that also stops when `interrupt` is raised.
    pub fn or(&self, interrupt: &Interrupt) -> Self {
        let mut stop = self.clone();
        stop.interrupts.push(interrupt.clone());
        stop
    }

    /// Whether the work must end now. Reads the clock, so keep it out of innermost loops.
    pub fn is_due(&self) -> bool {
        self.interrupts.iter().any(Interrupt::is_raised) || self.remaining() == Some(Duration::ZERO)
    }

    /// The time left until the deadline, if there is one.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }
}
