//! Adds up the shards of one census.

use crate::record::MATCHED;
use crate::roll_call::RollCall;
use crate::saved::Saved;
use crate::{CensusError, Checkpoint, Record};
use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;

/// The totals of the shards in `files`.
pub fn merge(files: &[PathBuf]) -> Result<Record, CensusError> {
    let refuse = |why: String| Err(CensusError::Refused(why));
    let (mut roll_call, mut sum, mut by_digest) = (RollCall::default(), None, HashMap::new());
    for path in files {
        let (part, file) = (Record::read(path)?, path.display());
        let Some(shard) = part.shard else {
            return refuse(format!("{file}: this is not a shard: it was made without --shard"));
        };
        let sum = sum.get_or_insert_with(|| Record::new(part.plan.clone(), None));
        roll_call.enter(path, shard, &part, sum)?;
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
    roll_call.require_all()?;
    let mut sum = sum.expect("some shard has answered the roll call");
    sum.finished = true;
    Ok(sum)
}

/// Writes the graphs that met the condition, shard by shard, from the lists beside their checkpoints.
/// Nothing is written unless all those lists are whole.
pub fn write_matched(files: &[PathBuf], out: &mut dyn Write) -> Result<(), CensusError> {
    let mut lists = BTreeMap::new();
    for path in files {
        let (part, list) =
            (Record::read(path)?, Checkpoint::<Record>::companions(path).swap_remove(MATCHED));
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
