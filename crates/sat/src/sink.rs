//! Where clauses go.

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
