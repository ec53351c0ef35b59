//! A rough solver for the master problem, by primal-dual gradient steps.
//!
//! The simplex method pays for every new column with a factorization, which dominates from about a
//! hundred edges on. A gradient step costs one pass over the columns, new columns are free, and
//! three digits usually settle a bound. Steps are scaled by row and column sums, and each epoch is
//! pulled toward its starting point (Halpern's iteration), which stops the circling of plain steps.

use super::{Column, weigh};
use crate::cost;

/// The steps in an epoch. Pricing follows each, so a long one would polish an outdated problem.
const STEPS: u32 = 30;
/// Multiplies the step size of the duals and divides that of the coloring. Their product, on which
/// convergence depends, stays the same.
const BALANCE: f64 = 0.5;
/// A column is idle if the coloring does not use it and it weighs less than this.
const SLACK: f64 = 0.99;
/// Every step pays for every column, so one that is idle for more epochs than this is dropped.
const IDLE_EPOCHS: u8 = 20;

pub struct Gradient {
    pub columns: Vec<Column>,
    pub duals: Vec<f64>,
    /// How much of each column the fractional coloring uses.
    usage: Vec<f64>,
    /// For how many epochs on end each column has been idle.
    idle: Vec<u8>,
}

impl Gradient {
    pub fn new(duals: usize) -> Self {
        Self { columns: Vec::new(), duals: vec![0.0; duals], usage: Vec::new(), idle: Vec::new() }
    }

    pub fn add(&mut self, column: Column) {
        self.columns.push(column);
        self.usage.push(0.0);
        self.idle.push(0);
    }

    /// For each dual, the sum of `amounts` over the columns that hold it.
    fn coverage(&self, amounts: &[f64], sums: &mut [f64]) {
        sums.fill(0.0);
        for (column, &amount) in
            self.columns.iter().zip(amounts).filter(|(_, amount)| **amount != 0.0)
        {
            column.iter().for_each(|&dual| sums[usize::from(dual)] += amount);
        }
    }

    /// Makes one epoch of steps. Returns the size of a fractional coloring, which no weights can
    /// beat, and about the nanoseconds spent.
    pub fn epoch(&mut self, demands: &[f64]) -> (f64, u64) {
        let (mut rates, mut covered) = (vec![0.0; demands.len()], vec![0.0; demands.len()]);
        self.coverage(&vec![1.0; self.columns.len()], &mut rates);
        rates.iter_mut().for_each(|rate| *rate = BALANCE / rate.max(1.0));
        let column_rates: Vec<f64> =
            self.columns.iter().map(|column| 1.0 / (BALANCE * column.len() as f64)).collect();
        let (start_duals, start_usage) = (self.duals.clone(), self.usage.clone());
        let (mut duals, mut usage, mut reflected) =
            (start_duals.clone(), start_usage.clone(), start_duals.clone());
        for step in 0..STEPS {
            // The duals and then the coloring take a plain step, whose end goes into `self`. The
            // next starts twice as far along, but pulled back toward the start of the epoch.
            let pull = 1.0 / f64::from(step + 2);
            self.coverage(&usage, &mut covered);
            for at in 0..duals.len() {
                self.duals[at] =
                    (duals[at] + rates[at] * (demands[at] - covered[at])).clamp(0.0, 1.0);
                reflected[at] = 2.0 * self.duals[at] - duals[at];
                duals[at] = pull * start_duals[at] + (1.0 - pull) * reflected[at];
            }
            for (at, column) in self.columns.iter().enumerate() {
                self.usage[at] =
                    (usage[at] + column_rates[at] * (weigh(column, &reflected) - 1.0)).max(0.0);
                usage[at] =
                    pull * start_usage[at] + (1.0 - pull) * (2.0 * self.usage[at] - usage[at]);
            }
        }
        self.coverage(&self.usage, &mut covered);
        // What the columns leave uncovered is made up with classes of one edge.
        let shortfall: f64 =
            demands.iter().zip(&covered).map(|(demand, covered)| (demand - covered).max(0.0)).sum();
        let size = self.usage.iter().sum::<f64>() + shortfall;
        let entries: usize = self.columns.iter().map(Vec::len).sum();
        (size, u64::from(STEPS) * cost::gradient_step(self.columns.len(), entries, demands.len()))
    }

    /// Removes and returns the columns that have long played no part.
    pub fn purge(&mut self) -> Vec<Column> {
        let mut purged = Vec::new();
        for at in (0..self.columns.len()).rev() {
            let is_idle = self.usage[at] == 0.0 && weigh(&self.columns[at], &self.duals) < SLACK;
            self.idle[at] = if is_idle { self.idle[at] + 1 } else { 0 };
            if self.idle[at] > IDLE_EPOCHS {
                self.idle.swap_remove(at);
                self.usage.swap_remove(at);
                purged.push(self.columns.swap_remove(at));
            }
        }
        purged
    }
}
