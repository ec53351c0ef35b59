//! The linear program that suggests weights: as much as possible in all, and at most 1 on each
//! matching seen so far. It is the dual of the fractional coloring problem, so new matchings are
//! new rows. Gradient steps get near the optimum, and the simplex method finishes. Nothing computed
//! here is trusted.

use super::gradient::{Gradient, Row};
use crate::cost;
use microlp::{
    ComparisonOp, LinearExpr, OptimizationDirection, Problem, Solution, SolveOutcome, Variable,
};
use rustc_hash::FxHashSet;
use semistrong_graph::Stop;
use std::time::Duration;

/// With no more variables than this, the simplex method is used from the start.
const FEW_VARIABLES: usize = 16;

/// The simplex method knows only a time limit, so it runs for this long at a time.
const SLICE: Duration = Duration::from_millis(100);

/// With more variables than this, its factorizations cost more than they gain.
const MAX_SIMPLEX_VARIABLES: usize = 300;

pub struct Master {
    /// How many edges share each variable.
    demands: Vec<f64>,
    /// The value of each variable.
    pub values: Vec<f64>,
    /// No weights total more than this.
    pub ceiling: f64,
    /// About the nanoseconds spent.
    pub effort: u64,
    known: FxHashSet<Row>,
    gradient: Option<Gradient>,
    simplex: Simplex,
}

#[derive(Default)]
struct Simplex {
    variables: Vec<Variable>,
    rows: Vec<Row>,
    solution: Option<Solution>,
    /// The number of rows at which slack ones are dropped.
    purge_at: usize,
}

impl Master {
    pub fn new(demands: Vec<f64>) -> Self {
        Self {
            values: vec![1.0; demands.len()],
            ceiling: demands.iter().sum(),
            effort: 0,
            known: FxHashSet::default(),
            gradient: (demands.len() > FEW_VARIABLES).then(|| Gradient::new(demands.len())),
            simplex: Simplex::default(),
            demands,
        }
    }

    /// Whether the values are the optimum for the rows seen, and not just near it.
    pub fn is_exact(&self) -> bool {
        self.gradient.is_none()
    }

    /// Hands over to the simplex method, if the program is small enough.
    pub fn make_exact(&mut self) {
        if let Some(gradient) =
            self.gradient.take_if(|_| self.values.len() <= MAX_SIMPLEX_VARIABLES)
        {
            self.simplex.rows = gradient.rows;
        }
    }

    fn load(&self, row: &[u16]) -> f64 {
        row.iter().map(|&variable| self.values[usize::from(variable)]).sum()
    }

    /// Adds rows and solves again. Returns `None` if the LP solver fails or runs out of time.
    pub fn add(&mut self, mut rows: Vec<Row>, stop: &Stop) -> Option<()> {
        if let Some(gradient) = &mut self.gradient {
            rows.retain(|row| self.known.insert(row.clone()));
            rows.into_iter().for_each(|row| gradient.add(row));
            let (size, effort) = gradient.epoch(&self.demands);
            for row in gradient.purge() {
                self.known.remove(&row);
            }
            self.values.clone_from(&gradient.values);
            (self.ceiling, self.effort) = (self.ceiling.min(size), self.effort + effort);
            return Some(());
        }
        if self.simplex.rows.len() >= self.simplex.purge_at {
            let mut kept = std::mem::take(&mut self.simplex.rows);
            kept.retain(|row| self.load(row) > 0.98);
            kept.extend(rows);
            return self.rebuild(kept, stop);
        }
        for row in rows {
            if self.load(&row) > 1.0 + 1e-6 && !stop.is_due() {
                let outcome = self.simplex.solution.take()?.add_constraint(
                    self.expression(&row),
                    ComparisonOp::Le,
                    1.0,
                );
                self.simplex.rows.push(row);
                self.keep(finish(outcome.ok()?, stop)?);
                self.effort += cost::simplex_update(self.simplex.rows.len(), self.values.len());
            }
        }
        Some(())
    }

    fn expression(&self, row: &[u16]) -> LinearExpr {
        let term = |run: &[u16]| (self.simplex.variables[usize::from(run[0])], run.len() as f64);
        row.chunk_by(|a, b| a == b).map(term).collect()
    }

    fn rebuild(&mut self, rows: Vec<Row>, stop: &Stop) -> Option<()> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        self.simplex.variables =
            self.demands.iter().map(|&demand| problem.add_var(demand, (0.0, 1.0))).collect();
        for row in &rows {
            problem.add_constraint(self.expression(row), ComparisonOp::Le, 1.0);
        }
        problem.set_time_limit(SLICE);
        self.effort += cost::simplex_solve(rows.len(), self.values.len());
        self.simplex.purge_at = rows.len() + self.values.len() + 50;
        self.simplex.rows = rows;
        self.keep(finish(problem.solve().ok()?, stop)?);
        Some(())
    }

    fn keep(&mut self, solution: Solution) {
        self.values = self
            .simplex
            .variables
            .iter()
            .map(|&variable| solution.var_value(variable).max(0.0))
            .collect();
        self.ceiling = self.ceiling.min(solution.objective());
        self.simplex.solution = Some(solution);
    }
}

/// Resumes a solve, slice by slice, until it is optimal or `stop` is due.
fn finish(mut outcome: SolveOutcome, stop: &Stop) -> Option<Solution> {
    while !outcome.is_optimal() {
        outcome = Some(outcome).filter(|_| !stop.is_due())?.resume().ok()?;
    }
    outcome.into_solution().ok()
}
