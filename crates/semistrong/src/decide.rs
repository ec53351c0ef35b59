//! Decides one hard question in pieces, which shards share out and checkpoints keep.
//!
//! ```
//! use semistrong::decide::{self, Question};
//! use semistrong::{Options, Status, generate};
//! use std::time::Duration;
//!
//! let (graph, folder) = (generate::petersen()?, tempfile::tempdir()?);
//! let files = [0, 1].map(|shard| folder.path().join(format!("shard-{shard}.json")));
//! for (shard, file) in ["0/2", "1/2"].into_iter().zip(&files) {
//!     let question = Question::new(&graph, 4).shard(shard.parse()?).checkpoint(file, Duration::from_secs(5));
//!     assert!(question.run(&Options::new(), &mut ())?.standing.finished);
//! }
//! assert_eq!(decide::merge(&files, &Options::new())?.outcome.status(), Status::NotColorable);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use crate::census::Shard;
use crate::{Error, Graph, Options, Outcome};
use semistrong_census::Checkpoint;
use semistrong_census::decision::{self, Request, State};
use serde::Serialize;
use std::path::{Path, PathBuf};
use std::time::Duration;

#[doc(inline)]
pub use semistrong_census::decision::{Standing, Watcher};

/// Whether so many colors suffice for a graph.
#[derive(Clone, Debug)]
pub struct Question {
    graph: Graph,
    colors: u32,
    shard: Option<Shard>,
    checkpoint: Option<(PathBuf, Duration)>,
    keeps_proof: bool,
}

/// Where a run has ended. It serializes as its outcome, with the fields of its standing.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Decision {
    /// Its status is unknown unless this shard has settled the question alone.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// How far the shard has come.
    #[serde(flatten)]
    pub standing: Standing,
}

/// The answer from all shards.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The number of colors that was asked for.
    pub colors: u32,
    /// It is colorable or not colorable.
    pub outcome: Outcome,
}

impl Question {
    /// The whole question, without a checkpoint.
    pub fn new(graph: &Graph, colors: u32) -> Self {
        Self { graph: graph.clone(), colors, shard: None, checkpoint: None, keeps_proof: true }
    }

    /// Only this part of the pieces.
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Keeps the state in a file, saved once in every `interval`, and goes on from it if it exists.
    ///
    /// The proof gathers beside it. Shards whose checkpoints are in one folder share a plan there.
    #[must_use]
    pub fn checkpoint(self, path: &Path, interval: Duration) -> Self {
        Self { checkpoint: Some((path.to_owned(), interval)), ..self }
    }

    /// Keeps no proof beside the checkpoint, which saves disk space and rules out a certificate.
    #[must_use]
    pub fn without_proof(self) -> Self {
        Self { keeps_proof: false, ..self }
    }

    /// The files that belong to a checkpoint at `path`, besides that one and the plan.
    pub fn checkpoint_companions(path: &Path) -> Vec<PathBuf> {
        Checkpoint::<State>::companions(path)
    }

    /// Works until the shard is finished, or a limit or an interrupt comes, which is no error.
    /// [`Options::colors`] plays no part.
    pub fn run(&self, options: &Options, watcher: &mut dyn Watcher) -> Result<Decision, Error> {
        let Self { colors, shard, checkpoint, keeps_proof, .. } = self.clone();
        let request = Request { named: self.graph.named(), colors, shard, checkpoint, keeps_proof };
        let (found, standing) =
            decision::decide(&request, &options.inner, watcher).map_err(Error::of)?;
        Ok(Decision { outcome: Outcome::new(&self.graph, found), standing })
    }
}

/// Gives the answer from the checkpoints of all shards, or from one that has found a coloring. Any that
/// is missing, repeated, unfinished or of another question is an [`Error::Input`].
///
/// With [`Options::certifiable`] it gathers their proofs, so that a
/// [`Writer`](crate::certificates::Writer) takes the outcome. Other options play no part.
pub fn merge(checkpoints: &[PathBuf], options: &Options) -> Result<Verdict, Error> {
    let (named, colors, found) =
        decision::merge(checkpoints, options.inner.certifiable).map_err(Error::of)?;
    Ok(Verdict { colors, outcome: Outcome::new(&Graph(named.into()), found) })
}
