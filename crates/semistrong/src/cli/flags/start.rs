//! The `--start` flag.

use crate::cli::input::{name, open};
use crate::cli::words::warn;
use anyhow::Result;
use semistrong::files::Loaded;
use semistrong::{Error, Graph, Start};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct StartArg {
    /// Begin from the coloring of an earlier --json result or schedule --csv, as far as it still fits; one result for each graph
    #[arg(long, value_name = "FILE", help_heading = "Search")]
    start: Option<PathBuf>,
}

/// An input, with any coloring to begin from.
pub struct Started {
    pub loaded: Loaded,
    pub start: Option<Start>,
}

impl AsRef<Graph> for Started {
    fn as_ref(&self) -> &Graph {
        &self.loaded.graph
    }
}

impl StartArg {
    pub fn path(&self) -> Option<&Path> {
        self.start.as_deref()
    }
}

impl Started {
    /// Reads the results in `path`, and pairs them with the inputs. It warns of the first graph that
    /// gets no color from them, since that may well be the wrong file.
    pub fn pair<I: Iterator<Item = Result<Loaded, Error>>>(
        path: Option<&Path>,
        inputs: I,
    ) -> Result<impl Iterator<Item = Result<Started, Error>> + use<I>> {
        let mut results = path.map(|path| open(path).results()).transpose()?;
        let mut unwarned = path.map(name);
        Ok((1u64..).zip(inputs).map(move |(number, loaded)| {
            let loaded = loaded?;
            let start = results.as_mut().and_then(|results| results.next_start(&loaded.graph));
            let is_blank = start.as_ref().is_none_or(|start| start.colored_edges() == 0);
            if let Some(file) = unwarned.take_if(|_| is_blank && loaded.graph.link_count() > 0) {
                warn(&format!(
                    "{file} colors no edge of graph {number}, so its search starts afresh"
                ));
            }
            Ok(Started { loaded, start })
        }))
    }
}
