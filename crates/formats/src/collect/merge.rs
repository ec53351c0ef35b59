//! Joins vertices whose names are spellings of one number.

use super::{Records, Roster};
use crate::error::Result;
use crate::field::whole_value;
use semistrong_graph::Vertex;

/// A name in the usual spelling of its whole number, if it is one.
pub(crate) fn numeric_id(name: String) -> String {
    whole_value(&name).map_or(name, |value| value.to_string())
}

/// Makes one vertex of names that spell the same whole number, such as `1` and `1.0`.
pub(crate) fn merge_numbers(records: Records) -> Result<Records> {
    let mut roster = Roster::default();
    let merged = (0..records.vertices as Vertex)
        .map(|v| roster.mention(&numeric_id(records.names.get(v).to_string())));
    let merged: Vec<_> = merged.collect::<Result<_>>()?;
    records.ends.iter().try_for_each(|edge| roster.join(edge.map(|end| merged[end as usize])))?;
    Ok(Records {
        mirrored: records.mirrored,
        layout: records.layout,
        is_headless: records.is_headless,
        ledger: records.ledger,
        ..roster.finish(&mut Vec::new())
    })
}
