//! Adds up the shards of one census, and refuses any set that is not exactly those.

use crate::{CensusError, Checkpoint, Record, Shard};
use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;

/// How many missing shards an error lists.
const LISTED: usize = 10;

/// The totals of the shards in `files`.
pub fn merge(files: &[PathBuf]) -> Result<Record, CensusError> {
    let refuse = |why: String| Err(CensusError::Refused(why));
    let mut whole: Option<(Record, u32)> = None;
    let (mut by_residue, mut by_digest) = (BTreeMap::new(), HashMap::new());
    for path in files {
        let (part, file, first) = (Record::read(path)?, path.display(), files[0].display());
        let Some(shard) = part.shard else {
            return refuse(format!("{file}: this is not a shard: it was made without --shard"));
        };
        if !part.finished {
            return refuse(format!("{file}: shard {shard} is unfinished: run its command again"));
        }
        let (sum, modulus) =
            whole.get_or_insert_with(|| (Record::new(part.plan.clone(), None), shard.modulus));
        let other_modulus = (shard.modulus != *modulus).then_some("number of shards");
        if let Some(setting) = other_modulus.or_else(|| sum.plan.difference(&part.plan)) {
            return refuse(format!(
                "mismatched shards: {first} and {file} differ in the {setting}"
            ));
        }
        if let Some(earlier) = by_residue.insert(shard.residue, path.display()) {
            return refuse(format!("shard {shard} is repeated: {earlier} and {file}"));
        }
        if part.total.graphs > 0
            && let Some(earlier) = by_digest.insert(part.input_digest.clone(), path.display())
        {
            return refuse(format!(
                "a shard is repeated: {earlier} and {file} hold the same graphs"
            ));
        }
        sum.add(&part);
        sum.unresolved_files.extend(part.unresolved_files);
    }
    let Some((mut sum, modulus)) = whole else { return refuse("no shards were given".into()) };
    let missing: Vec<_> =
        (0..modulus).filter(|residue| !by_residue.contains_key(residue)).collect();
    if !missing.is_empty() {
        let shards = missing.iter().map(|&residue| Shard { residue, modulus }.to_string());
        let listed: Vec<_> = shards.take(LISTED).collect();
        let more = if missing.len() > LISTED { ", ..." } else { "" };
        return refuse(format!(
            "missing {} of {modulus} shards: {}{more}",
            missing.len(),
            listed.join(", ")
        ));
    }
    sum.finished = true;
    Ok(sum)
}

/// Writes the graphs that met the condition, shard by shard, from the lists beside their checkpoints.
/// Nothing is written unless all those lists are whole.
pub fn write_matched(files: &[PathBuf], out: &mut dyn Write) -> Result<(), CensusError> {
    let mut lists = BTreeMap::new();
    for path in files {
        let (part, [list, ..]) = (Record::read(path)?, Checkpoint::companions(path));
        let refuse = |why: String| Err(CensusError::Refused(format!("{}: {why}", path.display())));
        match part.saved_bytes {
            _ if part.matched == 0 => {}
            None => return refuse("a result holds no graphs: give the checkpoint, or use `census merge` for the totals".into()),
            Some([bytes, _]) if list.metadata().map_or(0, |found| found.len()) < bytes => {
                return refuse(format!("its graphs are in {}, which is missing or cut short", list.display()));
            }
            Some([bytes, _]) => drop(lists.insert(part.shard.map(|shard| shard.residue), (list, bytes))),
        }
    }
    for (list, bytes) in lists.into_values() {
        io::copy(&mut File::open(list)?.take(bytes), out)?;
    }
    Ok(())
}
