//! Hands a proof to outside checkers.

use crate::Error;
use crate::files::Input;
use semistrong_solve::certificate::{ExportError, Exports};
use std::io::Write;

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
    let exports = Exports { cnf: &mut cnf, lrat: &mut lrat, drat: &mut drat };
    semistrong_solve::certificate::export(certificate.text()?, entry, exports).map_err(|error| {
        match error {
            ExportError::Io(error) => Error::Io(error),
            other => Error::input(other).at(file),
        }
    })
}
