//! Hands a proof to outside checkers.

use crate::files::Input;
use crate::{Error, Options};
use semistrong_check::certificate::Lines;
use semistrong_check::certificate::format::{Core, Entry, PROOF, QED, Reason};
use semistrong_solve::certificate::verified::{self, ExportError};
use std::collections::HashMap;
use std::io::{self, BufRead, Write};

/// Copies out the CNF behind a bound as DIMACS, and its proof as LRAT and as DRAT, unchecked.
///
/// `entry` counts from 1. One whose bound does not rest on SAT is an [`Error::Input`]. The writers
/// should be buffered; give [`std::io::sink`] for a part that is not wanted.
pub fn export(
    certificate: Input,
    entry: u64,
    mut cnf: impl Write,
    mut lrat: impl Write,
    mut drat: impl Write,
) -> Result<(), Error> {
    let file = certificate.name().to_owned();
    let (Entry { reason, .. }, mut lines) = find(certificate, entry)?;
    let cause = if matches!(reason, Reason::Sat { cubes: true, .. }) {
        format!(
            "entry {entry} has a refutation for each of its cubes, and only a single one can be exported"
        )
    } else if rests_on_sat(&reason) {
        return copy(&mut lines, [&mut cnf, &mut lrat, &mut drat], &file);
    } else {
        let advice = "`solve --engine sat` uses SAT wherever a clique falls short";
        format!("the bound of entry {entry} does not rest on SAT; {advice}")
    };
    Err(Error::Input(cause).at(&file))
}

/// Restates both bounds for `semistrong-verified`, the checker that is proved right in Lean. It does not
/// check them.
///
/// `entry` counts from 1. If that checker has no rule for its reason, another proof is sought within the
/// limits of `options`. It is an [`Error::Unfinished`] if none is found, or if the checker does not cover the
/// entry's question. A certificate that turns out to be false is an [`Error::Invalid`]. `proof` should be buffered.
///
/// ```
/// use semistrong::{Options, certificates, files::Input, generate};
///
/// let (mut certificate, mut proof) = (Vec::new(), Vec::new());
/// semistrong::solve_with_certificate(&generate::cycle(7)?, &Options::new(), &mut certificate)?;
/// let input = Input::new("cycle.cert", std::io::Cursor::new(certificate));
/// certificates::export_verified(input, 1, &Options::new(), &mut proof)?;
/// assert!(proof.starts_with(b"semistrong-proof 1\nkind semistrong\nlower 4\nupper 4\n"));
/// # Ok::<(), semistrong::Error>(())
/// ```
pub fn export_verified(
    certificate: Input,
    entry: u64,
    options: &Options,
    mut proof: impl Write,
) -> Result<(), Error> {
    let file = certificate.name().to_owned();
    let (entry, mut lines) = find(certificate, entry)?;
    verified::export(entry, &mut lines, &options.inner, &mut proof).map_err(|error| match error {
        ExportError::Certificate(rejection) => Error::of(rejection).at(file),
        ExportError::Io(error) => error.into(),
    })
}

/// The entry with this number, and the lines that follow it.
fn find(certificate: Input, number: u64) -> Result<(Entry, Lines<impl BufRead>), Error> {
    let file = certificate.name().to_owned();
    let unreadable = |error| Error::input(error).at(&file);
    let mut lines = Lines::open(certificate.text()?).map_err(unreadable)?;
    for at in 1..=number {
        let Some(entry) = lines.entry().map_err(unreadable)? else { break };
        if at == number {
            return Ok((entry, lines));
        }
        for end in entry.reason.sections() {
            while lines.next_before(end).map_err(unreadable)? {}
        }
    }
    Err(Error::Input(format!("the certificate has no entry {number}")).at(&file))
}

fn rests_on_sat(reason: &Reason) -> bool {
    match reason {
        Reason::Links { reason, .. } | Reason::Obstruction { reason, .. } => rests_on_sat(reason),
        Reason::Extension(extension) => matches!(extension.core, Core::Search(_)),
        reason => matches!(reason, Reason::Sat { .. }),
    }
}

fn write_clause(out: &mut dyn Write, clause: &[i64]) -> io::Result<()> {
    clause.iter().try_for_each(|literal| write!(out, "{literal} "))?;
    writeln!(out, "0")
}

fn copy(
    lines: &mut Lines<impl BufRead>,
    [cnf, lrat, drat]: [&mut dyn Write; 3],
    file: &str,
) -> Result<(), Error> {
    let unreadable = |error| Error::input(error).at(file);
    let (mut given, mut numbers) = (Vec::new(), Vec::new());
    while lines.integers(PROOF, &mut numbers).map_err(unreadable)? {
        given.push(numbers.clone());
    }
    let variables = given.iter().flatten().map(|literal| literal.abs()).max().unwrap_or(0);
    writeln!(cnf, "p cnf {variables} {}", given.len())?;
    given.iter().try_for_each(|clause| write_clause(cnf, clause))?;
    let mut clauses: HashMap<i64, Vec<i64>> = (1..).zip(given).collect();
    while lines.integers(QED, &mut numbers).map_err(unreadable)? {
        lrat.write_all(lines.text())?;
        writeln!(lrat)?;
        let Some((&id, step)) = numbers.split_first() else { continue };
        if lines.is_deletion() {
            // DRAT checkers disagree on what deleting a unit means, and keeping one is always safe.
            for clause in
                step.iter().filter_map(|id| clauses.remove(id)).filter(|clause| clause.len() > 1)
            {
                write!(drat, "d ")?;
                write_clause(drat, &clause)?;
            }
        } else {
            let clause: Vec<i64> =
                step.iter().copied().take_while(|&literal| literal != 0).collect();
            write_clause(drat, &clause)?;
            clauses.insert(id, clause);
        }
    }
    Ok(())
}
