//! DIMACS for outside solvers: clauses out, models in.

use crate::{Cnf, Lit};
use std::io::{self, BufRead, Write};

/// Writes the header and the clauses.
pub fn write_cnf(out: &mut dyn Write, variables: usize, cnf: &Cnf) -> io::Result<()> {
    writeln!(out, "p cnf {variables} {}", cnf.clause_count())?;
    write_clauses(out, cnf)
}

/// Writes the clauses, one on each line.
pub fn write_clauses(out: &mut dyn Write, cnf: &Cnf) -> io::Result<()> {
    let mut line = Vec::new();
    for clause in cnf.clauses() {
        line.clear();
        push_numbers(&mut line, clause.iter().map(|&lit| i64::from(lit)));
        line.push(b'\n');
        out.write_all(&line)?;
    }
    Ok(())
}

/// Appends the numbers and a closing 0.
pub(crate) fn push_numbers(line: &mut Vec<u8>, numbers: impl IntoIterator<Item = i64>) {
    let mut digits = itoa::Buffer::new();
    for number in numbers {
        line.extend(digits.format(number).as_bytes());
        line.push(b' ');
    }
    line.push(b'0');
}

/// What an outside solver reported.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Report {
    /// A model: the truth of each variable, with nothing at index 0.
    Model(Vec<bool>),
    /// It says that there is no model.
    Unsatisfiable,
    /// It gave up.
    Unknown,
}

/// Why a solver's output cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum ReportError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A word is neither a verdict nor a literal.
    #[error("line {0}: {1:?} is not a literal")]
    Word(usize, String),
    /// A literal is past the last variable.
    #[error(
        "line {0}: the CNF has no variable {1}; is this the model of another graph, kind or --colors?"
    )]
    Variable(usize, u32),
    /// There was nothing to read.
    #[error("no verdict and no model")]
    Empty,
}

/// Reads competition output (`s` and `v` lines), MiniSat's result file, or bare literals.
pub fn read_report(input: impl BufRead, variables: usize) -> Result<Report, ReportError> {
    let mut model = None;
    for (number, line) in (1..).zip(input.split(b'\n')) {
        let line = line?;
        let line = String::from_utf8_lossy(&line);
        let line = line.trim_start_matches('\u{feff}').trim_start();
        // A comment needs no space after its mark.
        if line.starts_with('c') {
            continue;
        }
        for word in line.split_whitespace() {
            match word {
                "c" => break,
                "s" | "v" => {}
                "UNSAT" | "UNSATISFIABLE" => return Ok(Report::Unsatisfiable),
                "INDET" | "INDETERMINATE" | "UNKNOWN" => return Ok(Report::Unknown),
                _ => {
                    let model = model.get_or_insert_with(|| vec![false; variables + 1]);
                    if word != "SAT" && word != "SATISFIABLE" {
                        let lit: Lit = word.parse().map_err(|_| {
                            ReportError::Word(number, word.chars().take(40).collect())
                        })?;
                        let variable = lit.unsigned_abs();
                        *model
                            .get_mut(variable as usize)
                            .ok_or(ReportError::Variable(number, variable))? = lit > 0;
                    }
                }
            }
        }
    }
    model.map(Report::Model).ok_or(ReportError::Empty)
}
