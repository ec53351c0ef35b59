//! varisat, in pure Rust.
//!
//! It has no limits of its own, but stops when its proof cannot be written. So it writes a proof
//! into a meter that fails once the effort or time is spent. That ruins the solver, so the clauses
//! are kept and the next call starts over, with more effort than all calls before it.

use super::lrat::Lrat;
use super::solver::{Answer, SatSolver};
use crate::{ClauseSink, Cnf, Lit};
use semistrong_graph::Stop;
use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};
use varisat::{ExtendFormula, ProofFormat, Solver};

/// About the nanoseconds of search behind one byte of proof.
const EFFORT_PER_BYTE: u64 = 50;

#[derive(Default)]
struct Allowance {
    spent: u64,
    limit: Option<u64>,
    stop: Stop,
}

#[derive(Clone, Default)]
struct Meter(Arc<Mutex<Allowance>>);

impl Meter {
    fn allowance(&self) -> MutexGuard<'_, Allowance> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Write for Meter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut allowance = self.allowance();
        allowance.spent += bytes.len() as u64 * EFFORT_PER_BYTE;
        if allowance.limit.is_some_and(|limit| allowance.spent > limit) || allowance.stop.is_due() {
            return Err(io::Error::other("out of effort"));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[derive(Default)]
pub struct Varisat {
    cnf: Cnf,
    live: Option<Solver<'static>>,
    meter: Meter,
    wasted: u64,
    model: Vec<bool>,
}

// SAFETY: `Solver` is not `Send` only because it may hold any proof writer or processor. This one
// holds a `Meter`, which is `Send`, and no processor.
#[allow(unsafe_code)]
unsafe impl Send for Varisat {}

fn convert(literals: &[Lit]) -> Vec<varisat::Lit> {
    literals.iter().map(|&lit| varisat::Lit::from_dimacs(lit as isize)).collect()
}

impl Varisat {
    fn load(&self, stop: &Stop) -> Option<Solver<'static>> {
        let mut solver = Solver::new();
        solver.write_proof(self.meter.clone(), ProofFormat::Varisat);
        for (at, clause) in self.cnf.clauses().enumerate() {
            if at % 4096 == 4095 && stop.is_due() {
                return None;
            }
            solver.add_clause(&convert(clause));
        }
        Some(solver)
    }
}

impl ClauseSink for Varisat {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.cnf.add_clause(clause);
        if let Some(solver) = &mut self.live {
            solver.add_clause(&convert(clause));
        }
    }
}

impl SatSolver for Varisat {
    fn solve(&mut self, assumptions: &[Lit], effort: Option<u64>, stop: &Stop) -> Answer {
        let before = self.effort_spent();
        let limit = effort.map(|effort| before.saturating_add(effort).saturating_add(self.wasted));
        *self.meter.allowance() = Allowance { spent: before, limit, stop: stop.clone() };
        let Some(mut solver) = self.live.take().or_else(|| self.load(stop)) else {
            return Answer::Unknown;
        };
        solver.assume(&convert(assumptions));
        let answer = solver.solve();
        self.meter.allowance().limit = None;
        let Ok(satisfiable) = answer else {
            self.wasted += self.effort_spent() - before;
            return Answer::Unknown;
        };
        self.model.clear();
        for lit in solver.model().unwrap_or_default() {
            self.model.resize(self.model.len().max(lit.index() + 1), false);
            self.model[lit.index()] = lit.is_positive();
        }
        self.live = Some(solver);
        if satisfiable { Answer::Satisfiable } else { Answer::Unsatisfiable }
    }

    fn effort_spent(&self) -> u64 {
        self.meter.allowance().spent
    }

    fn value(&mut self, lit: Lit) -> bool {
        (self.model.get(lit.unsigned_abs() as usize - 1) == Some(&true)) == (lit > 0)
    }
}

pub fn refute(cnf: &Cnf, proof: &mut dyn Write, stop: &Stop) -> io::Result<Answer> {
    let lrat = Lrat::new(cnf.clause_count());
    let mut writer = ProofWriter {
        lrat,
        proof,
        stop,
        ids: Vec::new(),
        given: 0,
        last_id: cnf.clause_count() as i64,
        failure: None,
    };
    let mut solver = Solver::new();
    solver.add_proof_processor(&mut writer);
    for clause in cnf.clauses() {
        if stop.is_due() {
            return Ok(Answer::Unknown);
        }
        solver.add_clause(&convert(clause));
    }
    let answer = solver.solve();
    drop(solver);
    if let Some(error) = writer.failure {
        return Err(error);
    }
    match answer {
        Ok(true) => Ok(Answer::Satisfiable),
        Ok(false) => {
            if let Some(at) = cnf.clauses().position(<[Lit]>::is_empty) {
                writer.lrat.restate_empty(at + 1);
            }
            writer.proof.write_all(&writer.lrat.text).map(|()| Answer::Unsatisfiable)
        }
        Err(_) if stop.is_due() => Ok(Answer::Unknown),
        Err(error) => Err(io::Error::other(error.to_string())),
    }
}

/// Turns the steps of varisat's own checker into LRAT, with the given clauses numbered first.
struct ProofWriter<'a> {
    lrat: Lrat,
    proof: &'a mut dyn Write,
    stop: &'a Stop,
    /// The LRAT number for each of varisat's.
    ids: Vec<i64>,
    given: i64,
    last_id: i64,
    failure: Option<io::Error>,
}

impl ProofWriter<'_> {
    fn number(&mut self, id: u64, lrat_id: i64) {
        self.ids.resize(self.ids.len().max(id as usize + 1), 0);
        self.ids[id as usize] = lrat_id;
    }
}

impl ProofProcessor for ProofWriter<'_> {
    fn process_step(&mut self, step: &CheckedProofStep, data: CheckerData) -> anyhow::Result<()> {
        use CheckedProofStep as Step;
        match *step {
            Step::AddClause { id, .. }
            | Step::DuplicatedClause { id, .. }
            | Step::TautologicalClause { id, .. } => {
                self.given += 1;
                self.number(id, self.given);
            }
            Step::AtClause { id, clause, propagations, .. } => {
                self.last_id += 1;
                self.number(id, self.last_id);
                let user = |lit: &varisat::Lit| {
                    lit.map_var(|var| data.user_from_proof_var(var).unwrap_or(var))
                };
                let hints = propagations.iter().map(|&hint| self.ids[hint as usize]);
                self.lrat.add(
                    self.last_id,
                    clause.iter().map(|lit| user(lit).to_dimacs() as i64),
                    hints,
                );
            }
            Step::DeleteClause { id, .. }
            | Step::DeleteAtClause { id, keep_as_redundant: false, .. } => {
                self.lrat.delete(self.ids[id as usize]);
            }
            _ => {}
        }
        if self.lrat.text.len() > 1 << 16 {
            self.failure = self.failure.take().or(self.proof.write_all(&self.lrat.text).err());
            self.lrat.text.clear();
        }
        anyhow::ensure!(self.failure.is_none() && !self.stop.is_due(), "stopped");
        Ok(())
    }
}
