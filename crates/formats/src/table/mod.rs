//! Rows and columns as people type them and spreadsheets save them.

pub(crate) mod heading;
mod row;
mod separator;

pub(crate) use row::{Row, Rows, looks_like_formula};
pub(crate) use separator::{Separator, separates};

/// How much of a table decides its separator and its heading.
pub(crate) const SAMPLE_BYTES: usize = 1 << 16;

/// A finite number, with a decimal point or a decimal comma.
pub(crate) fn number(field: &str) -> Option<f64> {
    let parsed = field.parse().or_else(|_| field.replacen(',', ".", 1).replace('−', "-").parse());
    parsed.ok().filter(|value: &f64| value.is_finite())
}
