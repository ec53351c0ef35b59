//! A rough solver for the weights' linear program, by primal-dual gradient steps.
//!
//! The simplex method pays for every new row with a factorization, which dominates from about a
//! hundred edges on. A gradient step costs one pass over the rows, new rows are free, and three
//! digits usually settle a bound. Steps are scaled by row and column sums, and each epoch is pulled
//! toward its starting point (Halpern's iteration), which stops the circling of plain steps.

use crate::cost;

const STEPS: u32 = 30;
/// The weights' step size over the coloring's.
const BALANCE: f64 = 0.5;
/// A row that plays no part for this many epochs is dropped.
const IDLE_EPOCHS: u8 = 20;

/// A matching, as the variable of each of its edges, ascending.
pub type Row = Vec<u16>;

pub struct Gradient {
    pub rows: Vec<Row>,
    /// The weight of each variable.
    pub values: Vec<f64>,
    /// How much of each row the fractional coloring uses.
    usage: Vec<f64>,
    /// How many epochs in a row each row has been unused and slack.
    idle: Vec<u8>,
}

fn load(row: &[u16], values: &[f64]) -> f64 {
    row.iter().map(|&variable| values[usize::from(variable)]).sum()
}

impl Gradient {
    pub fn new(variables: usize) -> Self {
        Self { rows: Vec::new(), values: vec![0.0; variables], usage: Vec::new(), idle: Vec::new() }
    }

    pub fn add(&mut self, row: Row) {
        self.rows.push(row);
        self.usage.push(0.0);
        self.idle.push(0);
    }

    /// For each variable, the sum of `amounts` over the rows that hold it.
    fn spread(&self, amounts: &[f64], sums: &mut [f64]) {
        sums.fill(0.0);
        for (row, &amount) in self.rows.iter().zip(amounts).filter(|(_, amount)| **amount != 0.0) {
            row.iter().for_each(|&variable| sums[usize::from(variable)] += amount);
        }
    }

    /// Makes one epoch of steps. Returns the size of a fractional coloring, which no weights can
    /// beat, and about the nanoseconds spent.
    pub fn epoch(&mut self, demands: &[f64]) -> (f64, u64) {
        let (mut rates, mut covered) = (vec![0.0; demands.len()], vec![0.0; demands.len()]);
        self.spread(&vec![1.0; self.rows.len()], &mut rates);
        rates.iter_mut().for_each(|rate| *rate = BALANCE / rate.max(1.0));
        let row_rates: Vec<f64> =
            self.rows.iter().map(|row| 1.0 / (BALANCE * row.len() as f64)).collect();
        let (start_values, start_usage) = (self.values.clone(), self.usage.clone());
        let (mut values, mut usage, mut mirrored) =
            (start_values.clone(), start_usage.clone(), start_values.clone());
        for step in 0..STEPS {
            let pull = 1.0 / f64::from(step + 2);
            self.spread(&usage, &mut covered);
            for at in 0..values.len() {
                self.values[at] =
                    (values[at] + rates[at] * (demands[at] - covered[at])).clamp(0.0, 1.0);
                mirrored[at] = 2.0 * self.values[at] - values[at];
                values[at] = pull * start_values[at] + (1.0 - pull) * mirrored[at];
            }
            for (at, row) in self.rows.iter().enumerate() {
                self.usage[at] =
                    (usage[at] + row_rates[at] * (load(row, &mirrored) - 1.0)).max(0.0);
                usage[at] =
                    pull * start_usage[at] + (1.0 - pull) * (2.0 * self.usage[at] - usage[at]);
            }
        }
        self.spread(&self.usage, &mut covered);
        let shortfall: f64 =
            demands.iter().zip(&covered).map(|(demand, covered)| (demand - covered).max(0.0)).sum();
        let size = self.usage.iter().sum::<f64>() + shortfall;
        let entries: usize = self.rows.iter().map(Vec::len).sum();
        (size, u64::from(STEPS) * cost::gradient_step(self.rows.len(), entries, demands.len()))
    }

    /// Removes and returns the rows that have long played no part.
    pub fn purge(&mut self) -> Vec<Row> {
        let mut purged = Vec::new();
        for at in (0..self.rows.len()).rev() {
            let is_idle = self.usage[at] == 0.0 && load(&self.rows[at], &self.values) < 0.99;
            self.idle[at] = if is_idle { self.idle[at] + 1 } else { 0 };
            if self.idle[at] > IDLE_EPOCHS {
                self.idle.swap_remove(at);
                self.usage.swap_remove(at);
                purged.push(self.rows.swap_remove(at));
            }
        }
        purged
    }
}
