//! The steps of a refutation, as one LRAT proof whose clauses are numbered without gaps.
//!
//! A proof in cubes becomes a single one. Each clause that is learned in a cube also denies that cube,
//! so the empty clause becomes its denial. Those denials resolve along the decision tree.

use super::part::{List, Part};
use super::{Exported, malformed, untranslatable};
use rustc_hash::FxHashMap;
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::{COVERED, PROOF, QED};
use std::io::{BufRead, Write};

/// A clause with its number in the new proof. It lacks the denial of its cube.
struct Clause {
    literals: Vec<i32>,
    number: u64,
}

pub struct Steps {
    /// The clauses that the facts give, in the certificate's order.
    given: Vec<Clause>,
    /// How many clauses the new proof has so far.
    count: u64,
    /// For each variable, the last step that gave it a value, with the sign of that value.
    values: Vec<i64>,
    step: i64,
}

impl Steps {
    pub fn new(variables: u64) -> Self {
        Self { given: Vec::new(), count: 0, values: vec![0; variables as usize + 1], step: 0 }
    }

    /// These numbers, if they are literals.
    pub fn literals(&self, numbers: &[i64]) -> Exported<Vec<i32>> {
        let literal = |&number: &i64| {
            (1..self.values.len() as u64).contains(&number.unsigned_abs()).then_some(number as i32)
        };
        let literals = numbers.iter().map(literal).collect::<Option<_>>();
        literals.ok_or_else(|| malformed("a clause has a variable that belongs to no group"))
    }

    /// Takes so many new numbers, and returns the first.
    pub fn reserve(&mut self, clauses: u32) -> u64 {
        let first = self.count + 1;
        self.count += u64::from(clauses);
        first
    }

    /// Notes the next of the certificate's clauses.
    pub fn assume(&mut self, literals: Vec<i32>, number: u64) {
        self.given.push(Clause { literals, number });
    }

    pub fn write(
        mut self,
        part: &Part,
        in_cubes: bool,
        lines: &mut Lines<impl BufRead>,
        out: &mut dyn Write,
    ) -> Exported {
        // The numbers of the denials that still wait for that of their sibling.
        let (mut waiting, mut numbers) = (Vec::new(), Vec::new());
        if !in_cubes {
            self.write_cube(part, &[], lines, out)?;
        }
        while in_cubes && lines.integers(COVERED, &mut numbers)? {
            let mut denial =
                Vec::from_iter(self.literals(&numbers)?.iter().map(|literal| -literal));
            if lines.next_before(PROOF)? {
                return Err(untranslatable("a cube has clauses of its own"));
            }
            let mut number = self.write_cube(part, &denial, lines, out)?;
            while denial.pop_if(|literal| *literal > 0).is_some() {
                let sibling =
                    waiting.pop().ok_or_else(|| malformed("the cubes leave a case out"))?;
                number = self.add(&denial, &[sibling, number], out)?;
            }
            waiting.push(number);
        }
        Ok(writeln!(out, "{QED}")?)
    }

    fn add(&mut self, clause: &[i32], hints: &[u64], out: &mut dyn Write) -> Exported<u64> {
        writeln!(out, "add {} {}", List(clause), List(hints))?;
        Ok(self.reserve(1))
    }

    /// Writes the steps up to the next `qed`, and returns the number of the last, which is `denial`.
    fn write_cube(
        &mut self,
        part: &Part,
        denial: &[i32],
        lines: &mut Lines<impl BufRead>,
        out: &mut dyn Write,
    ) -> Exported<u64> {
        let (mut learned, mut numbers) = (FxHashMap::<i64, Clause>::default(), Vec::new());
        while lines.integers(QED, &mut numbers)? {
            part.go_on()?;
            let (literals, hints) = lines.clause_and_hints(&numbers)?;
            let literals = self.literals(literals)?;
            if lines.is_deletion() {
                delete(hints.iter().filter_map(|id| learned.remove(id)), out)?;
                continue;
            }
            let clause = [&literals, denial].concat();
            let Some(hints) = self.needed_hints(&clause, hints, &learned) else { continue };
            let number = self.add(&clause, &hints, out)?;
            if literals.is_empty() {
                delete(learned.into_values(), out)?;
                while lines.next_before(QED)? {}
                return Ok(number);
            }
            learned.insert(numbers[0], Clause { literals, number });
        }
        Err(malformed("the proof does not reach the empty clause"))
    }

    /// The new numbers of the hints up to the first conflict, without those that the cube has made
    /// true. It is `None` if the clause itself is always true.
    fn needed_hints(
        &mut self,
        clause: &[i32],
        hints: &[i64],
        learned: &FxHashMap<i64, Clause>,
    ) -> Option<Vec<u64>> {
        self.step += 1;
        let Self { given, values, step, .. } = self;
        let mark = |literal: i32| *step * i64::from(literal.signum());
        let is_true =
            |values: &[i64], literal: i32| values[literal.unsigned_abs() as usize] == mark(literal);
        for &literal in clause {
            if is_true(values, literal) {
                return None;
            }
            values[literal.unsigned_abs() as usize] = mark(-literal);
        }
        let find = |id: &i64| learned.get(id).or_else(|| given.get(usize::try_from(id - 1).ok()?));
        let mut needed = Vec::new();
        for Clause { literals, number } in hints.iter().filter_map(find) {
            if literals.iter().all(|&literal| !is_true(values, literal)) {
                needed.push(*number);
                let Some(&forced) = literals.iter().find(|&&literal| !is_true(values, -literal))
                else {
                    break;
                };
                values[forced.unsigned_abs() as usize] = mark(forced);
            }
        }
        Some(needed)
    }
}

fn delete(clauses: impl Iterator<Item = Clause>, out: &mut dyn Write) -> Exported {
    let numbers = Vec::from_iter(clauses.map(|clause| clause.number));
    Ok(writeln!(out, "delete {}", List(&numbers))?)
}
