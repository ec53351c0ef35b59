//! Adds up shards, for `census merge` and `pick merge`.

use super::print::report;
use crate::cli::destination::Destinations;
use crate::cli::exit::Exit;
use crate::cli::output::Output;
use anyhow::Result;
use semistrong::census::{self, Census};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct MergeArgs {
    /// Each shard's checkpoint, or its saved --json output
    #[arg(required = true, value_name = "SHARD")]
    shards: Vec<PathBuf>,
    /// Gather the graphs that met the condition in this file, from beside the checkpoints
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the totals as one JSON object
    #[arg(long)]
    json: bool,
}

impl MergeArgs {
    /// The graphs go to `default` if the user names no file.
    pub fn run(&self, default: Option<&Path>) -> Result<Exit> {
        let (record, totals) = match self.output.as_deref().or(default) {
            None => (census::merge(&self.shards)?, Output::stdout()),
            Some(path) => {
                let lists = Vec::from_iter(
                    self.shards.iter().flat_map(|shard| Census::checkpoint_companions(shard)),
                );
                let target =
                    Destinations::sparing(self.shards.iter().chain(&lists).map(PathBuf::as_path))
                        .take(path)?;
                let record = target
                    .open()?
                    .write_with(|out| Ok(census::merge_matched(&self.shards, out)?))?;
                (record, if target.is_stdout() { Output::stderr() } else { Output::stdout() })
            }
        };
        report(&record, self.json, totals)?;
        Ok((&record).into())
    }
}
