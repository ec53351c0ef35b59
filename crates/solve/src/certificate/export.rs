//! Takes the CNF and its proof out of a certificate, for checkers that we did not write.

use rustc_hash::FxHashMap;
use semistrong_check::Rejection;
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::{PROOF, QED, Reason};
use std::io::{self, BufRead, Write};

/// Where the parts go.
pub struct Exports<'a> {
    /// The clauses, as DIMACS.
    pub cnf: &'a mut dyn Write,
    /// The proof with its hints.
    pub lrat: &'a mut dyn Write,
    /// The proof without them.
    pub drat: &'a mut dyn Write,
}

/// Why nothing could be exported.
#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    /// The certificate is unreadable.
    #[error(transparent)]
    Unreadable(#[from] Rejection),
    /// Writing failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The certificate has fewer entries.
    #[error("the certificate has no entry {0}")]
    NoEntry(u64),
    /// The entry's bound has another reason.
    #[error(
        "the bound of entry {0} does not rest on SAT; `solve --engine sat` uses SAT wherever a clique falls short"
    )]
    NotSat(u64),
}

/// Exports the entry with this number, counted from 1. It is copied, not checked.
pub fn export(input: impl BufRead, number: u64, to: Exports) -> Result<(), ExportError> {
    let (mut lines, mut numbers) = (Lines::open(input)?, Vec::new());
    for at in 1..=number {
        let entry = lines.entry()?.ok_or(ExportError::NoEntry(number))?;
        if at == number && matches!(entry.reason, Reason::Sat { .. }) {
            return copy(&mut lines, to);
        }
        for section in [PROOF, QED].repeat(entry.reason.refutations()) {
            while lines.integers(section, &mut numbers)? {}
        }
    }
    Err(ExportError::NotSat(number))
}

fn write_clause(out: &mut dyn Write, clause: &[i64]) -> io::Result<()> {
    clause.iter().try_for_each(|literal| write!(out, "{literal} "))?;
    writeln!(out, "0")
}

fn copy(lines: &mut Lines<impl BufRead>, to: Exports) -> Result<(), ExportError> {
    let (mut given, mut numbers) = (Vec::new(), Vec::new());
    while lines.integers(PROOF, &mut numbers)? {
        given.push(numbers.clone());
    }
    let variables = given.iter().flatten().map(|literal| literal.abs()).max().unwrap_or(0);
    writeln!(to.cnf, "p cnf {variables} {}", given.len())?;
    given.iter().try_for_each(|clause| write_clause(to.cnf, clause))?;
    let mut clauses: FxHashMap<i64, Vec<i64>> = (1..).zip(given).collect();
    while lines.integers(QED, &mut numbers)? {
        to.lrat.write_all(lines.text())?;
        writeln!(to.lrat)?;
        let Some((&id, step)) = numbers.split_first() else { continue };
        if lines.is_deletion() {
            // DRAT checkers disagree on what deleting a unit means, and keeping one is always safe.
            for clause in
                step.iter().filter_map(|id| clauses.remove(id)).filter(|clause| clause.len() > 1)
            {
                write!(to.drat, "d ")?;
                write_clause(to.drat, &clause)?;
            }
        } else {
            let clause: Vec<i64> =
                step.iter().copied().take_while(|&literal| literal != 0).collect();
            write_clause(to.drat, &clause)?;
            clauses.insert(id, clause);
        }
    }
    Ok(())
}
