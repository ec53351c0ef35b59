//! Checks an LRAT proof by unit propagation alone, holding only the clauses not yet deleted.

use super::format::QED;
use super::lines::Lines;
use crate::meter::Meter;
use crate::rejection::{Checked, require};
use rustc_hash::FxHashMap;
use std::io::BufRead;

#[derive(Clone)]
pub struct Proof {
    clauses: FxHashMap<i64, Box<[i32]>>,
    /// For each literal, the number of the last step that took it to be false.
    false_in: Vec<u64>,
    step: u64,
}

fn slot(literal: i32) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

/// Whether all literals are of the first so many variables.
pub fn are_declared(literals: &[i64], variables: usize) -> bool {
    literals.iter().all(|literal| (1..=variables as u64).contains(&literal.unsigned_abs()))
}

impl Proof {
    pub fn new(variables: usize, meter: &Meter) -> Checked<Self> {
        let literals = 2 * variables + 2;
        meter.admit(literals as u64 * size_of::<u64>() as u64)?;
        Ok(Self { clauses: FxHashMap::default(), false_in: vec![0; literals], step: 0 })
    }

    /// About the steps that a copy takes.
    pub fn size(&self) -> usize {
        8 * self.clauses.len() + self.false_in.len()
    }

    /// Adds the next of the given clauses, which count from 1.
    pub fn assume(&mut self, clause: &[i64]) {
        self.insert(self.clauses.len() as i64 + 1, clause);
    }

    fn insert(&mut self, id: i64, clause: &[i64]) {
        self.clauses.insert(id, clause.iter().map(|&literal| literal as i32).collect());
    }

    pub fn check(mut self, lines: &mut Lines<impl BufRead>, meter: &Meter) -> Checked {
        let (mut numbers, mut refuted) = (Vec::new(), false);
        while lines.integers(QED, &mut numbers)? {
            meter.spend(lines.text().len())?;
            let (clause, hints) = lines.clause_and_hints(&numbers)?;
            if lines.is_deletion() {
                hints.iter().for_each(|id| drop(self.clauses.remove(id)));
                continue;
            }
            require!(
                are_declared(clause, self.false_in.len() / 2 - 1)
                    && self.implies(clause, hints, meter)?,
                "line {}: the proof step does not follow from its hints",
                lines.number()
            );
            refuted |= clause.is_empty();
            self.insert(numbers[0], clause);
        }
        require!(refuted, "the proof does not reach the empty clause");
        Ok(())
    }

    /// Whether, with `clause` false, the hinted clauses force one literal after another until one
    /// of them is false.
    fn implies(&mut self, clause: &[i64], hints: &[i64], meter: &Meter) -> Checked<bool> {
        self.step += 1;
        clause.iter().for_each(|&literal| self.false_in[slot(literal as i32)] = self.step);
        for id in hints {
            let Some(hint) = self.clauses.get(id) else { return Ok(false) };
            meter.spend(hint.len())?;
            let mut open =
                hint.iter().filter(|&&literal| self.false_in[slot(literal)] != self.step);
            let Some(&forced) = open.next() else { return Ok(true) };
            if open.any(|&literal| literal != forced) {
                return Ok(false);
            }
            self.false_in[slot(-forced)] = self.step;
        }
        Ok(false)
    }
}
