//! A refutation in cubes. A cube is a list of literals, which its own proof may take to be true.
//!
//! The cubes must be the leaves of a decision tree, from left to right, where each node first affirms a
//! variable and then denies it. Every assignment then agrees with one of them.

use super::clauses::Judge;
use super::format::{COVERED, QED};
use super::lines::{Lines, Section};
use super::lrat::{Proof, are_declared};
use super::parallel::check_each;
use crate::meter::Meter;
use crate::rejection::{Checked, require};
use std::io::BufRead;

/// `shared` has the clauses that all cubes have.
pub fn check(
    judge: &mut Judge,
    shared: &Proof,
    lines: &mut Lines<impl BufRead>,
    meter: &Meter,
) -> Checked {
    // The path to the leftmost node that no cube has covered, unless all are.
    let (mut uncovered, mut cube) = (Some(Vec::new()), Vec::new());
    let next = || {
        if !lines.integers(COVERED, &mut cube)? {
            require!(uncovered.is_none(), "line {}: the cubes leave a case out", lines.number());
            return Ok(None);
        }
        let below = uncovered.as_ref().and_then(|path| cube.strip_prefix(&path[..]));
        require!(
            are_declared(&cube, judge.variables)
                && below.is_some_and(|below| below.iter().all(|&literal| literal > 0)),
            "line {}: the cube does not begin where the last one ended",
            lines.number()
        );
        let turn = cube.iter().rposition(|&literal| literal > 0);
        uncovered = turn.map(|at| cube[..at].iter().copied().chain([-cube[at]]).collect());
        let mut clauses = Vec::from_iter(cube.iter().map(|&literal| vec![literal]));
        judge.read_clauses(lines, |clause| clauses.push(clause.to_vec()))?;
        let (mut section, mut has_more) = (lines.section(), true);
        while has_more {
            has_more = lines.next_before(QED)?;
            meter.spend(1)?;
            section.push(lines.text())?;
        }
        Ok(Some((clauses, section)))
    };
    check_each(meter, next, |(clauses, section): (Vec<Vec<i64>>, Section), meter| {
        let mut proof = shared.clone();
        clauses.iter().for_each(|clause| proof.assume(clause));
        meter.spend(proof.size())?;
        proof.check(&mut section.open()?, meter)
    })
}
