//! How much memory a search may take, and a gauge that tells when it has taken more.
//!
//! Tables and caches are sized as shares of the budget. The gauge covers what cannot be sized
//! beforehand, such as a SAT solver's learned clauses, by watching the resident memory.

use crate::{Graph, Interrupt};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

/// Arrays with an entry for each vertex or edge are no choice of a search, so they come on top.
const BYTES_PER_VERTEX_OR_EDGE: u64 = 256;
/// Asking the system takes microseconds, and in this time a search cannot fill many megabytes.
const MILLISECONDS_BETWEEN_LOOKS: u64 = 5;

/// The bytes allowed to all gauges in use. Searches in one process cannot tell their memory apart.
static ALLOWED_IN_ALL: AtomicU64 = AtomicU64::new(0);

/// The memory for the work on one graph. Clones share whether it was reached.
#[derive(Clone, Debug)]
pub struct MemoryBudget {
    megabytes: u64,
    reached: Interrupt,
}

impl Default for MemoryBudget {
    fn default() -> Self {
        Self::of_megabytes(Self::DEFAULT_MEGABYTES)
    }
}

impl MemoryBudget {
    /// The budget unless the user sets one.
    pub const DEFAULT_MEGABYTES: u64 = 1024;

    /// A budget in units of 2²⁰ bytes.
    pub fn of_megabytes(megabytes: u64) -> Self {
        // More than any machine has, and little enough to add up without overflow.
        const MOST: u64 = 1 << 28;
        Self { megabytes: megabytes.min(MOST), reached: Interrupt::default() }
    }

    /// Its size in units of 2²⁰ bytes.
    pub fn megabytes(&self) -> u64 {
        self.megabytes
    }

    /// Its size.
    pub fn bytes(&self) -> u64 {
        self.megabytes << 20
    }

    /// Whether any work was ended or refused for lack of memory.
    pub fn was_reached(&self) -> bool {
        self.reached.is_raised()
    }
}

/// Watches how far the process has grown during the work on one graph.
#[derive(Debug)]
pub(crate) struct Gauge {
    pub budget: MemoryBudget,
    allowed: u64,
    started: Instant,
    /// In milliseconds from the start.
    next_look: AtomicU64,
    /// The resident bytes at the first look. Quick work ends before it, and so costs no system call.
    baseline: OnceLock<u64>,
    overrun: Interrupt,
}

impl Gauge {
    pub fn new(budget: &MemoryBudget, graph: &Graph) -> Self {
        let size = (graph.vertex_count() + graph.edge_count()) as u64;
        Self {
            budget: budget.clone(),
            allowed: budget.bytes() + BYTES_PER_VERTEX_OR_EDGE * size,
            started: Instant::now(),
            next_look: AtomicU64::new(MILLISECONDS_BETWEEN_LOOKS),
            baseline: OnceLock::new(),
            overrun: Interrupt::default(),
        }
    }

    pub fn admits(&self, bytes: u64) -> bool {
        if bytes > self.allowed {
            self.budget.reached.raise();
        }
        bytes <= self.allowed
    }

    /// Once true, it stays true.
    pub fn is_overrun(&self, now: Instant) -> bool {
        let elapsed = now.duration_since(self.started).as_millis() as u64;
        if elapsed >= self.next_look.load(Relaxed) {
            self.next_look.store(elapsed + MILLISECONDS_BETWEEN_LOOKS, Relaxed);
            self.look();
        }
        self.overrun.is_raised()
    }

    fn look(&self) {
        let Some(stats) = memory_stats::memory_stats() else { return };
        let resident = stats.physical_mem as u64;
        let baseline = *self.baseline.get_or_init(|| {
            ALLOWED_IN_ALL.fetch_add(self.allowed, Relaxed);
            resident
        });
        if resident.saturating_sub(baseline) > ALLOWED_IN_ALL.load(Relaxed) {
            self.overrun.raise();
            self.budget.reached.raise();
        }
    }
}

impl Drop for Gauge {
    fn drop(&mut self) {
        if self.baseline.get().is_some() {
            ALLOWED_IN_ALL.fetch_sub(self.allowed, Relaxed);
        }
    }
}
