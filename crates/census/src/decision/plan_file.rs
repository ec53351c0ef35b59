//! Keeps a plan beside the checkpoints, so that one shard works it out for all.
//!
//! Its first line has the format, its version and the digest of the second, which is the plan as JSON.

use super::state::{State, digest};
use crate::CensusError;
use crate::lock::Lock;
use semistrong_formats::AtomicFile;
use semistrong_graph::Stop;
use semistrong_solve::decide::Plan;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, thread};

const MAGIC: &str = "semistrong-plan 1";
/// How often a shard looks whether another has finished the plan.
const POLL: Duration = Duration::from_millis(20);

pub(super) struct PlanFile(PathBuf);

/// What a shard finds there.
pub(super) enum Found {
    /// A plan, with its digest.
    Plan(Plan, String),
    /// There is none. While this is held, other shards wait for it.
    Nothing(Option<Lock>),
    Stopped,
}

impl PlanFile {
    /// Its name comes from the question, so that several questions can share a folder.
    pub fn beside(checkpoint: &Path, state: &State) -> Self {
        let question =
            serde_json::to_vec(&(state.colors, &state.question)).expect("it is plain data");
        Self(checkpoint.with_file_name(format!("decide-{}.plan", digest(&question))))
    }

    pub fn find(&self, stop: &Stop) -> Result<Found, CensusError> {
        let refuse = |why: String| CensusError::Refused(format!("{}: {why}", self.0.display()));
        let mut lock = None;
        while !stop.is_due() {
            match fs::read(&self.0) {
                Ok(text) => {
                    let damaged = || {
                        refuse("this plan is damaged, or of a newer format: delete it, and it is made again".into())
                    };
                    return parse(&text).ok_or_else(damaged);
                }
                Err(error) if error.kind() != io::ErrorKind::NotFound => {
                    return Err(refuse(error.to_string()));
                }
                Err(_) if lock.is_some() => return Ok(Found::Nothing(lock)),
                Err(_) => {}
            }
            lock = Lock::take(&self.0.with_extension("lock"))
                .map_err(|error| refuse(format!("cannot lock it: {error}")))?;
            if lock.is_none() {
                thread::sleep(POLL);
            }
        }
        Ok(Found::Stopped)
    }

    /// Returns its digest.
    pub fn write(&self, plan: &Plan) -> io::Result<String> {
        let (text, mut file) = (serde_json::to_vec(plan)?, AtomicFile::create(&self.0)?);
        let digest = digest(&text);
        writeln!(file, "{MAGIC} {digest}")?;
        file.write_all(&text)?;
        writeln!(file)?;
        file.commit().map(|()| digest)
    }
}

fn parse(text: &[u8]) -> Option<Found> {
    let (first, plan) = text.split_at(text.iter().position(|&byte| byte == b'\n')?);
    let digest = Some(digest(plan.trim_ascii()))
        .filter(|digest| first == format!("{MAGIC} {digest}").as_bytes())?;
    Some(Found::Plan(serde_json::from_slice(plan).ok()?, digest))
}
