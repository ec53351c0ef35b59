//! The linear program that suggests weights: as much as possible in all, and at most 1 on each
//! matching seen so far. It is the dual of the fractional coloring problem, so new matchings are
//! new rows. Nothing that it computes is trusted.

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection, Problem, Solution, Variable};
use semistrong_graph::Stop;

/// A matching, as the variable of each of its edges, ascending.
type Row = Vec<usize>;

pub struct Master {
    /// How many edges share each variable.
    multiplicities: Vec<u32>,
    variables: Vec<Variable>,
    rows: Vec<Row>,
    solution: Option<Solution>,
    /// The value of each variable.
    pub values: Vec<f64>,
    /// About the nanoseconds spent.
    pub effort: u64,
    purge_at: usize,
}

impl Master {
    pub fn new(multiplicities: Vec<u32>) -> Self {
        let values = vec![1.0; multiplicities.len()];
        Self {
            multiplicities,
            variables: Vec::new(),
            rows: Vec::new(),
            solution: None,
            values,
            effort: 0,
            purge_at: 0,
        }
    }

    /// The total weight: no weighting proves more than this.
    pub fn objective(&self) -> f64 {
        self.values
            .iter()
            .zip(&self.multiplicities)
            .map(|(value, &count)| value * f64::from(count))
            .sum()
    }

    fn load(&self, row: &[usize]) -> f64 {
        row.iter().map(|&variable| self.values[variable]).sum()
    }

    /// Whether a matching weighs more than 1.
    pub fn is_violated(&self, row: &[usize]) -> bool {
        self.load(row) > 1.0 + 1e-6
    }

    fn expression(&self, row: &[usize]) -> LinearExpr {
        row.chunk_by(|a, b| a == b).map(|run| (self.variables[run[0]], run.len() as f64)).collect()
    }

    /// Adds rows and solves again. Returns `None` if the LP solver fails or runs out of time.
    pub fn add(&mut self, rows: Vec<Row>, stop: &Stop) -> Option<()> {
        if self.rows.len() >= self.purge_at {
            let mut kept = std::mem::take(&mut self.rows);
            kept.retain(|row| self.load(row) > 0.98);
            self.rows = kept;
            self.rows.extend(rows);
            self.purge_at = self.rows.len() + self.values.len() + 50;
            return self.rebuild(stop);
        }
        for row in rows {
            if self.is_violated(&row) {
                let outcome = self.solution.take()?.add_constraint(
                    self.expression(&row),
                    ComparisonOp::Le,
                    1.0,
                );
                self.rows.push(row);
                self.keep(outcome.ok()?.into_solution().ok()?);
                self.effort += 20_000 + 8 * (self.rows.len() * self.values.len()) as u64;
            }
        }
        Some(())
    }

    fn rebuild(&mut self, stop: &Stop) -> Option<()> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        self.variables = self
            .multiplicities
            .iter()
            .map(|&count| problem.add_var(f64::from(count), (0.0, 1.0)))
            .collect();
        for row in &self.rows {
            problem.add_constraint(self.expression(row), ComparisonOp::Le, 1.0);
        }
        if let Some(time) = stop.remaining() {
            problem.set_time_limit(time);
        }
        self.effort += 50_000 + 200 * (self.rows.len() * self.values.len()) as u64;
        self.keep(problem.solve().ok()?.into_solution().ok()?);
        Some(())
    }

    fn keep(&mut self, solution: Solution) {
        self.values =
            self.variables.iter().map(|&variable| solution.var_value(variable).max(0.0)).collect();
        self.solution = Some(solution);
    }
}
