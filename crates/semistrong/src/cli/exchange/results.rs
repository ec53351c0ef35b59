//! Colorings from a file of `--json` results.

use crate::cli::input;
use anyhow::{Context, Result};
use semistrong::{Claims, Error, Kind};
use semistrong_graph::{Coloring, NamedGraph};
use std::path::Path;

/// One result for each graph, in order.
pub struct Results {
    file: String,
    claims: std::vec::IntoIter<Claims<'static>>,
}

impl Results {
    pub fn read(path: &Path) -> Result<Self> {
        let (bytes, file) = input::open(path)?;
        let text = semistrong_formats::read_text(bytes, &file)?;
        let claims: Result<Vec<_>, _> =
            serde_json::Deserializer::from_str(&text).into_iter().collect();
        let claims =
            claims.with_context(|| format!("{file}: expected the output of solve --json"))?;
        Ok(Self { file, claims: claims.into_iter() })
    }

    /// The next result's kind and coloring, once the checker has accepted it for this graph.
    pub fn next_for(&mut self, named: &NamedGraph) -> Result<(Kind, Coloring)> {
        let claims = self
            .claims
            .next()
            .with_context(|| format!("{}: there are fewer results than graphs", self.file))?;
        Ok((
            claims.kind.unwrap_or_default(),
            claims.check(named).map_err(Error::from).with_context(|| self.file.clone())?,
        ))
    }
}
