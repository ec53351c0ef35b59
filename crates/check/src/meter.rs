//! Ends a check that passes its time or its memory. It can only withhold a verdict, never give one.

use crate::{Checker, Rejection};
use semistrong_graph::{Coloring, Interrupt, Kind, MemoryBudget, Names, Network, Stop};
use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

/// A step takes some nanoseconds, so the clock is read about every millisecond.
const STEPS_BETWEEN_LOOKS: u64 = 1 << 16;

/// What a check may spend on each graph.
#[derive(Clone, Default)]
pub struct Limits {
    /// The time.
    pub time: Option<Duration>,
    /// The memory.
    pub memory: MemoryBudget,
    /// The most threads for the pieces of one proof. With 0 there is one.
    pub threads: usize,
    /// Ends the check when raised.
    pub interrupt: Interrupt,
    /// Is told, now and then, how many steps the current graph has taken.
    pub progress: Option<Arc<dyn Fn(u64) + Send + Sync>>,
}

/// Counts the steps spent on one graph. The default never ends a check.
#[derive(Default)]
pub(crate) struct Meter {
    limits: Limits,
    stop: Stop,
    steps: Cell<u64>,
    next_look: Cell<u64>,
}

impl Meter {
    pub fn start(limits: &Limits, network: Network) -> Self {
        let graph = network.larger_graph();
        let stop = Stop::new(limits.time, &limits.interrupt).within(&limits.memory, graph);
        Self {
            limits: limits.clone(),
            stop,
            steps: Cell::new(0),
            next_look: Cell::new(STEPS_BETWEEN_LOOKS),
        }
    }

    pub fn threads(&self) -> usize {
        self.limits.threads.max(1)
    }

    /// A meter for another thread, which `cancel` ends too. Only this one tells of progress.
    pub fn fork(&self, cancel: &Interrupt) -> Self {
        let limits = Limits { progress: None, ..self.limits.clone() };
        Self { limits, stop: self.stop.or(cancel), ..Self::default() }
    }

    /// The steps so far.
    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Counts steps, and fails from the moment that a limit is passed.
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Rejection> {
        self.steps.set(self.steps.get() + steps as u64);
        if self.steps.get() < self.next_look.get() { Ok(()) } else { self.look() }
    }

    #[cold]
    fn look(&self) -> Result<(), Rejection> {
        if self.limits.interrupt.is_raised() {
            return Err(Rejection::interrupted());
        } else if self.stop.remaining() == Some(Duration::ZERO) {
            return Err(Rejection::Unfinished("the time limit came first".into()));
        } else if self.stop.is_due() {
            return Err(self.out_of_memory());
        }
        self.next_look.set(self.steps.get() + STEPS_BETWEEN_LOOKS);
        self.limits.progress.iter().for_each(|tell| tell(self.steps.get()));
        Ok(())
    }

    /// Checks a coloring, and explains a fault in these names.
    pub fn coloring(
        &self,
        network: Network,
        names: &Names,
        kind: Kind,
        coloring: &Coloring,
    ) -> Result<(), Rejection> {
        Checker::until(&self.stop).coloring(network, kind, coloring).or_else(|fault| {
            self.look()?;
            Err(Rejection::False(fault.explain(network.hearing(), names)))
        })
    }

    /// Fails unless one allocation of this size fits into the budget.
    pub fn admit(&self, bytes: u64) -> Result<(), Rejection> {
        if self.stop.admits(bytes) { Ok(()) } else { Err(self.out_of_memory()) }
    }

    fn out_of_memory(&self) -> Rejection {
        let megabytes = self.limits.memory.megabytes();
        Rejection::Unfinished(format!("the check would pass its memory limit of {megabytes} MB"))
    }
}
