//! CaDiCaL, compiled in.

use super::lrat::Lrat;
use super::solver::{Answer, SatSolver};
use crate::sink::Loader;
use crate::{ClauseSink, Cnf, Lit};
use cadical_sys::{CaDiCal, ProofTracer, Status, Terminator};
use semistrong_graph::Stop;
use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

/// CaDiCaL counts cache lines touched in *ticks*. This is about the nanoseconds that one takes.
const EFFORT_PER_TICK: u64 = 24;

/// The effort between two writes of a proof, which bounds the memory that the proof takes.
const EFFORT_PER_PROOF_PIECE: u64 = 500_000_000;

pub struct Cadical(CaDiCal);

// SAFETY: the C++ solver owns all its state and uses no thread-local storage. The only callback
// that a `Cadical` holds when it leaves this module is a `Deadline`, which is `Send`.
#[allow(unsafe_code)]
unsafe impl Send for Cadical {}

struct Deadline(Stop);

impl Terminator for Deadline {
    fn terminated(&mut self) -> bool {
        self.0.is_due()
    }
}

impl Cadical {
    pub fn new() -> Self {
        let mut solver = CaDiCal::new();
        // `CADICAL_*` variables could turn these on. Factoring adds variables and RAT steps.
        for option in ["factor", "factorcheck"] {
            solver.set(option, 0);
        }
        Self(solver)
    }
}

impl ClauseSink for Cadical {
    fn add_clause(&mut self, clause: &[Lit]) {
        self.0.clause6(clause);
    }
}

impl SatSolver for Cadical {
    fn solve(&mut self, assumptions: &[Lit], effort: Option<u64>, stop: &Stop) -> Answer {
        self.0.connect_terminator(Deadline(stop.clone()));
        for &lit in assumptions {
            self.0.assume(lit);
        }
        if let Some(effort) = effort {
            self.0.limit("ticks", (effort / EFFORT_PER_TICK).clamp(1, i32::MAX as u64) as i32);
        }
        match self.0.solve() {
            Status::SATISFIABLE => Answer::Satisfiable,
            Status::UNSATISFIABLE => Answer::Unsatisfiable,
            Status::UNKNOWN => Answer::Unknown,
        }
    }

    fn effort_spent(&self) -> u64 {
        self.0.get_statistic_value("ticks").unsigned_abs() * EFFORT_PER_TICK
    }

    fn value(&mut self, lit: Lit) -> bool {
        (self.0.val(lit.abs()) > 0) == (lit > 0)
    }
}

pub fn refute(cnf: &Cnf, proof: &mut dyn Write, stop: &Stop) -> io::Result<Answer> {
    let lrat = Rc::new(RefCell::new(Lrat::new(cnf.clause_count())));
    let mut solver = Cadical::new();
    let tracer = Tracer {
        lrat: lrat.clone(),
        ids: Vec::new(),
        originals: 0,
        last_id: cnf.clause_count() as i64,
    };
    solver.0.connect_proof_tracer1(tracer, true, false);
    if !Loader::load(&mut solver, stop, |sink| {
        cnf.clauses().for_each(|clause| sink.add_clause(clause))
    }) {
        return Ok(Answer::Unknown);
    }
    loop {
        let answer = solver.solve(&[], Some(EFFORT_PER_PROOF_PIECE), stop);
        proof.write_all(&lrat.borrow().text)?;
        lrat.borrow_mut().text.clear();
        if answer != Answer::Unknown || stop.is_due() {
            return Ok(answer);
        }
    }
}

/// CaDiCaL derives clauses while it is still being given others. LRAT numbers the given ones first.
struct Tracer {
    lrat: Rc<RefCell<Lrat>>,
    /// The LRAT number for each of CaDiCaL's.
    ids: Vec<i64>,
    originals: i64,
    last_id: i64,
}

impl Tracer {
    fn number(&mut self, id: i64, lrat_id: i64) {
        self.ids.resize(self.ids.len().max(id as usize + 1), 0);
        self.ids[id as usize] = lrat_id;
    }
}

impl ProofTracer for Tracer {
    fn add_original_clause(&mut self, id: i64, _: bool, clause: &[i32], _: bool) {
        self.originals += 1;
        self.number(id, self.originals);
        if clause.is_empty() {
            self.lrat.borrow_mut().restate_empty(self.originals as usize);
        }
    }

    fn add_derived_clause(&mut self, id: i64, _: bool, _: i32, clause: &[i32], hints: &[i64]) {
        self.last_id += 1;
        self.number(id, self.last_id);
        let hints =
            hints.iter().map(|&hint| hint.signum() * self.ids[hint.unsigned_abs() as usize]);
        self.lrat.borrow_mut().add(self.last_id, clause.iter().map(|&lit| i64::from(lit)), hints);
    }

    fn delete_clause(&mut self, id: i64, _: bool, _: &[i32]) {
        self.lrat.borrow_mut().delete(self.ids[id as usize]);
    }

    fn weaken_minus(&mut self, _: i64, _: &[i32]) {}
    fn strengthen(&mut self, _: i64) {}
    fn finalize_clause(&mut self, _: i64, _: &[i32]) {}
    fn add_assumption(&mut self, _: i32) {}
    fn add_constraint(&mut self, _: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn add_assumption_clause(&mut self, _: i64, _: &[i32], _: &[i64]) {}
    fn conclude_sat(&mut self, _: i32, _: &[i32]) {}
    fn conclude_unsat(&mut self, _: i32, _: &[i64]) {}
    fn conclude_unknown(&mut self, _: &[i32]) {}
}
