//! What checkpoints and merges need to know of the state of a long run.

use crate::{CensusError, Shard};
use serde::Deserialize;
use std::fs::File;
use std::io::Read;
use std::path::Path;

const MAX_FILE_BYTES: u64 = 1 << 28;

/// The state of a census or of a decision, which is saved as one JSON object.
pub trait Saved: Sized {
    /// What messages call the run.
    const JOB: &str;
    /// What its field `format` may say, and the only `version` of those.
    const FORMATS: &[&str];
    /// See [`Self::FORMATS`].
    const VERSION: u32;
    /// The endings of the files beside a checkpoint, which only grow.
    const LISTS: &[&str];

    /// Reads a file that has the right format and version.
    fn parse(text: &[u8]) -> Result<Self, String>;
    /// The text of a checkpoint, given the name and the length of each list.
    fn to_checkpoint(&self, lists: &[(&Path, u64)]) -> serde_json::Result<Vec<u8>>;
    /// Takes out the lengths of the lists, if it was read from a checkpoint.
    fn take_lengths(&mut self) -> Option<Vec<u64>>;
    /// Which part of the work it is.
    fn shard(&self) -> Option<Shard>;
    /// Whether that part is done.
    fn is_finished(&self) -> bool;
    /// A number that changes whenever work is done.
    fn progress(&self) -> u64;
    /// The first setting in which it differs from another, apart from the shard, as the user would name it.
    fn difference(&self, other: &Self) -> Option<&'static str>;

    /// Reads a checkpoint, or the saved output of `--json`.
    fn read(path: &Path) -> Result<Self, CensusError> {
        let mut text = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_FILE_BYTES).read_to_end(&mut text))
            .map_err(|error| error.to_string())
            .and_then(|_| check_header::<Self>(&text))
            .and_then(|()| Self::parse(&text))
            .map_err(|cause| CensusError::Refused(format!("{}: {cause}", path.display())))
    }
}

fn check_header<S: Saved>(text: &[u8]) -> Result<(), String> {
    #[derive(Deserialize)]
    struct Header {
        format: String,
        version: u64,
    }
    let header = serde_json::from_slice::<Header>(text)
        .ok()
        .filter(|own| S::FORMATS.contains(&&*own.format));
    match header.map(|header| header.version) {
        None => Err(format!("this is not a whole {} result or checkpoint", S::JOB)),
        Some(version) if version == u64::from(S::VERSION) => Ok(()),
        Some(version) => {
            Err(format!("its format has version {version}, and this program reads {}", S::VERSION))
        }
    }
}
