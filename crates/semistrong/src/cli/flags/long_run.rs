//! The flags that let a long run survive a kill.

use super::search::seconds;
use crate::cli::destination::Destinations;
use crate::cli::input::is_dash;
use crate::cli::signals;
use anyhow::{Result, ensure};
use std::path::{Path, PathBuf};
use std::time::Duration;

#[derive(clap::Args)]
pub struct CheckpointArgs {
    /// Keep the state in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE", help_heading = "Long runs")]
    checkpoint: Option<PathBuf>,
    /// Seconds between checkpoints
    #[arg(long, value_name = "S", default_value = "5", value_parser = seconds)]
    #[arg(requires = "checkpoint", help_heading = "Long runs")]
    checkpoint_every: Duration,
}

impl CheckpointArgs {
    pub fn is_given(&self) -> bool {
        self.checkpoint.is_some()
    }

    /// The file and the interval, once it and its `companions` are known to be no other file of the run.
    pub fn take(
        &self,
        destinations: &mut Destinations,
        companions: fn(&Path) -> Vec<PathBuf>,
    ) -> Result<Option<(&Path, Duration)>> {
        let Some(path) = &self.checkpoint else { return Ok(None) };
        ensure!(!is_dash(path), "--checkpoint needs a file, to be read again");
        for path in companions(path).iter().chain([path]) {
            destinations.take(path)?;
        }
        signals::guard_files();
        Ok(Some((path, self.checkpoint_every)))
    }
}
