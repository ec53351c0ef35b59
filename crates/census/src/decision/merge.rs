//! Gives the verdict on a question from the checkpoints of its shards.

use super::log::{self, WHOLE};
use super::state::{End, PROOF, State};
use crate::roll_call::RollCall;
use crate::saved::Saved;
use crate::{CensusError, Checkpoint};
use semistrong_graph::NamedGraph;
use semistrong_solve::certificate::question;
use semistrong_solve::decide::{CLOSING, OPENING, Question};
use semistrong_solve::{Options, Outcome, Recorded, Spool};
use std::path::{Path, PathBuf};

/// The network that the shards are about, and the answer. A coloring needs no other shard than its own.
/// If the answer is to be `certifiable`, the proofs beside the checkpoints are gathered too.
pub fn merge(
    files: &[PathBuf],
    certifiable: bool,
) -> Result<(NamedGraph, u32, Outcome), CensusError> {
    let (mut roll_call, mut first, mut shards) = (RollCall::default(), None, Vec::new());
    for path in files {
        let state = State::read(path)?;
        roll_call.enter(path, state.shard, &state, first.get_or_insert_with(|| state.clone()))?;
        shards.push(Part { path, end: state.end, plan: state.plan, bytes: state.saved_bytes });
    }
    let cells = shards.iter().find_map(|shard| match &shard.end {
        Some(End::Colored(cells)) => Some(cells.clone()),
        _ => None,
    });
    if cells.is_none() {
        roll_call.require_all()?;
    }
    let first = first.expect("some shard has answered the roll call");
    let (named, options) = (
        question::network(&first.question),
        Options { kind: first.question.kind, ..Options::default() },
    );
    let failed = |error| CensusError::Solve(files[0].display().to_string(), error);
    let question = Question::new(named.network(), first.colors, &options).map_err(failed)?;
    let outcome = match cells {
        Some(cells) => question.outcome(Some(cells)),
        None if certifiable && !first.has_proof => {
            return Err(CensusError::Refused(
                "the shards ran with --no-proof, so there is no certificate".into(),
            ));
        }
        None => {
            let (lower, reason) = refutation(&shards, first.colors, certifiable)?;
            question.refuted(lower, reason)
        }
    };
    let outcome = outcome.map_err(failed)?;
    Ok((named, first.colors, outcome))
}

/// What a merge keeps of a checkpoint.
pub(super) struct Part<'a> {
    pub path: &'a Path,
    pub end: Option<End>,
    pub plan: Option<String>,
    pub bytes: u64,
}

/// The bound from all shards of a question, which have finished without a coloring.
pub(super) fn refutation(
    shards: &[Part],
    colors: u32,
    certifiable: bool,
) -> Result<(u32, Recorded), CensusError> {
    let lines = certifiable.then(Spool::default);
    let gather = |shard: &Part, wanted: &dyn Fn(usize) -> bool| {
        let list = Checkpoint::<State>::companions(shard.path).swap_remove(PROOF);
        lines.iter().try_for_each(|lines| log::read((&list, shard.bytes), wanted, lines))
    };
    for shard in shards {
        if let Some(End::Refuted(lower, reason)) = shard.end.clone() {
            gather(shard, &|part| part == WHOLE)?;
            return Ok((lower, Recorded { reason, lines }));
        }
    }
    for (at, shard) in shards.iter().enumerate() {
        if shard.plan != shards[0].plan {
            let [first, other] = [shards[0].path, shard.path].map(Path::display);
            return Err(CensusError::Refused(format!(
                "mismatched shards: {first} and {other} were cut by different plans"
            )));
        }
        gather(shard, &|part| at == 0 || ![OPENING, CLOSING].contains(&part))?;
    }
    let Some(End::PiecesRefuted(reason)) = shards[0].end.clone() else {
        unreachable!("no other end is left")
    };
    Ok((colors + 1, Recorded { reason, lines }))
}
