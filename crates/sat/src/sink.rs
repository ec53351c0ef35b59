//! Where clauses go.

use semistrong_graph::{Pacer, Stop};

/// About the nanoseconds that it takes to give a solver one literal.
pub const EFFORT_PER_LITERAL: u64 = 100;

/// A DIMACS literal: a variable counted from 1, negative when negated.
pub type Lit = i32;

/// Anything that takes clauses: a solver, a file, a list.
pub trait ClauseSink {
    /// Adds the disjunction of these literals.
    fn add_clause(&mut self, clause: &[Lit]);
}

/// Clauses in memory.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cnf {
    /// Each clause's literals, followed by 0.
    literals: Vec<Lit>,
    count: usize,
}

impl Cnf {
    /// The clauses in the order they were added.
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        self.literals.split(|&lit| lit == 0).take(self.count)
    }

    /// The number of clauses.
    pub fn clause_count(&self) -> usize {
        self.count
    }

    /// The number of literals, with one more for the end of each clause.
    pub(crate) fn size(&self) -> usize {
        self.literals.len()
    }
}

impl ClauseSink for Cnf {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.literals.extend(clause);
        self.literals.push(0);
        self.count += 1;
    }
}

impl<S: ClauseSink + ?Sized> ClauseSink for Box<S> {
    fn add_clause(&mut self, clause: &[Lit]) {
        (**self).add_clause(clause);
    }
}

/// Passes clauses on until it is told to stop, so that loading a large CNF is never late.
pub(crate) struct Loader<'a> {
    solver: &'a mut dyn ClauseSink,
    pacer: Pacer,
    effort: u64,
}

impl<'a> Loader<'a> {
    /// Returns whether `solver` got all the clauses that `emit` wrote.
    pub fn load(solver: &'a mut dyn ClauseSink, stop: &Stop, emit: impl FnOnce(&mut Self)) -> bool {
        let mut loader = Self { solver, pacer: Pacer::new(stop), effort: 0 };
        emit(&mut loader);
        !loader.pacer.has_stopped()
    }
}

impl ClauseSink for Loader<'_> {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.effort += EFFORT_PER_LITERAL * clause.len() as u64;
        if !self.pacer.is_due(self.effort) {
            self.solver.add_clause(clause);
        }
    }
}
