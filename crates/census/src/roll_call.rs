//! Refuses any set of shards that is not exactly those of one run.

use crate::saved::Saved;
use crate::{CensusError, Shard};
use std::collections::BTreeMap;
use std::path::Path;

/// How many missing shards an error lists.
const LISTED: usize = 10;

#[derive(Default)]
pub(crate) struct RollCall<'a> {
    /// The first file, and its number of shards.
    first: Option<(&'a Path, u32)>,
    by_residue: BTreeMap<u32, &'a Path>,
    unfinished: Option<(&'a Path, Shard)>,
}

fn refuse(why: String) -> Result<(), CensusError> {
    Err(CensusError::Refused(why))
}

impl<'a> RollCall<'a> {
    /// Refuses a shard that is repeated, or has other settings than the `first`.
    pub fn enter<S: Saved>(
        &mut self,
        path: &'a Path,
        shard: Shard,
        part: &S,
        first: &S,
    ) -> Result<(), CensusError> {
        let (file, (first_file, modulus)) =
            (path.display(), *self.first.get_or_insert((path, shard.modulus)));
        let other_modulus = (shard.modulus != modulus).then_some("number of shards");
        if let Some(setting) = other_modulus.or_else(|| first.difference(part)) {
            return refuse(format!(
                "mismatched shards: {} and {file} differ in the {setting}",
                first_file.display()
            ));
        }
        if let Some(earlier) = self.by_residue.insert(shard.residue, path) {
            return refuse(format!("shard {shard} is repeated: {} and {file}", earlier.display()));
        }
        self.unfinished = self.unfinished.or((!part.is_finished()).then_some((path, shard)));
        Ok(())
    }

    /// Refuses them if one is unfinished or missing.
    pub fn require_all(&self) -> Result<(), CensusError> {
        let Some((_, modulus)) = self.first else { return refuse("no shards were given".into()) };
        if let Some((path, shard)) = self.unfinished {
            return refuse(format!(
                "{}: shard {shard} is unfinished: run its command again",
                path.display()
            ));
        }
        let missing =
            Vec::from_iter((0..modulus).filter(|residue| !self.by_residue.contains_key(residue)));
        let shards = missing.iter().map(|&residue| Shard { residue, modulus }.to_string());
        let listed = Vec::from_iter(shards.take(LISTED)).join(", ");
        match missing.len() {
            0 => Ok(()),
            count @ ..=LISTED => refuse(format!("missing {count} of {modulus} shards: {listed}")),
            count => refuse(format!("missing {count} of {modulus} shards: {listed}, ...")),
        }
    }
}
