//! The state of one shard of a decision, which is its checkpoint.

use crate::Shard;
use crate::record::digest_text;
use crate::saved::Saved;
use semistrong_check::certificate::format::{Entry, Reason};
use semistrong_solve::decide::Place;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::path::Path;
use twox_hash::XxHash64;

const FORMAT: &str = "semistrong-decide";
const CHECKSUM: &str = "checksum";
/// The place of the checkpoint's only list.
pub(super) const PROOF: usize = 0;

/// What a shard has done.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    format: String,
    version: u32,
    pub(super) shard: Shard,
    pub(super) colors: u32,
    /// Whether the lines of the proof are kept.
    pub(super) has_proof: bool,
    /// How many pieces the shard has, once there is a plan, and how many of them are refuted.
    pub(super) pieces: Option<usize>,
    pub(super) refuted: usize,
    /// The time spent on them.
    pub(super) milliseconds: u64,
    pub(super) place: Place,
    /// The digest of the plan that the pieces come from.
    pub(super) plan: Option<String>,
    pub(super) end: Option<End>,
    /// The kind and the network.
    pub(super) question: Entry,
    /// How much of its list counts.
    pub(super) saved_bytes: u64,
}

/// How a shard has finished.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum End {
    /// A color or a cell for each call, from 0.
    Colored(Vec<u32>),
    /// Its pieces are refuted. Once those of all shards are, this reason holds.
    PiecesRefuted(Box<Reason>),
    /// It has refuted the whole question, with this lower bound.
    Refuted(u32, Box<Reason>),
}

pub(super) fn digest(bytes: &[u8]) -> String {
    digest_text(XxHash64::oneshot(0, bytes))
}

impl State {
    pub(super) fn new(question: Entry, colors: u32, shard: Shard, has_proof: bool) -> Self {
        Self {
            format: FORMAT.into(),
            version: Self::VERSION,
            shard,
            colors,
            has_proof,
            pieces: None,
            refuted: 0,
            milliseconds: 0,
            place: Place::default(),
            plan: None,
            end: None,
            question,
            saved_bytes: 0,
        }
    }
}

impl Saved for State {
    const JOB: &str = "decide";
    const FORMATS: &[&str] = &[FORMAT];
    const VERSION: u32 = 1;
    const LISTS: &[&str] = &[".proof"];

    /// One changed digit could turn unfinished work into a verdict, so the state has a checksum.
    fn parse(text: &[u8]) -> Result<Self, String> {
        let mut value: Value = serde_json::from_slice(text).map_err(|error| error.to_string())?;
        let checksum = value.as_object_mut().and_then(|fields| fields.remove(CHECKSUM));
        if checksum != Some(checksum_of(&mut value)) {
            return Err("this checkpoint is damaged: its checksum is wrong".into());
        }
        serde_json::from_value(value).map_err(|error| error.to_string())
    }

    fn to_checkpoint(&self, lists: &[(&Path, u64)]) -> serde_json::Result<Vec<u8>> {
        let mut value = serde_json::to_value(Self { saved_bytes: lists[PROOF].1, ..self.clone() })?;
        value[CHECKSUM] = checksum_of(&mut value);
        serde_json::to_vec(&value)
    }

    fn take_lengths(&mut self) -> Option<Vec<u64>> {
        Some(vec![self.saved_bytes])
    }

    fn shard(&self) -> Option<Shard> {
        Some(self.shard)
    }

    fn is_finished(&self) -> bool {
        self.end.is_some()
    }

    fn progress(&self) -> u64 {
        self.milliseconds
    }

    fn difference(&self, other: &Self) -> Option<&'static str> {
        let differences = [
            (self.question.kind != other.question.kind, "--kind"),
            (self.colors != other.colors, "--colors"),
            (self.question != other.question, "graph"),
            (self.has_proof != other.has_proof, "--no-proof"),
        ];
        differences.into_iter().find_map(|(differs, name)| differs.then_some(name))
    }
}

fn checksum_of(value: &mut Value) -> Value {
    value.sort_all_objects();
    digest(value.to_string().as_bytes()).into()
}
