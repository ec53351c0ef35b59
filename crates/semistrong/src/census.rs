//! Counts the graphs of a stream by their index, on all threads and in constant memory.
//!
//! With [`Plan::pick`] it only [picks](crate::pick) graphs, with the same checkpoints and shards.
//!
//! ```
//! use semistrong::Options;
//! use semistrong::census::{Census, Plan, Source};
//! use semistrong::files::{Input, ReadOptions};
//!
//! let order_4 = Input::new("geng -c 4", "CF\nCU\nCV\nC]\nC^\nC~\n".as_bytes());
//! let source = Source::read(order_4, &ReadOptions::default()).expect(6);
//! let mut census = Census::new(source, Plan::default(), None)?;
//! let totals = census.run(&Options::new(), &mut ())?;
//! assert!(totals.finished && totals.total.extremes() == Some((2, 6)));
//! # Ok::<(), semistrong::Error>(())
//! ```

use crate::files::{Input, ReadOptions};
use crate::{Error, Options};
use semistrong_census::{CensusError, Checkpoint, Origin};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

#[doc(inline)]
pub use semistrong_census::{Group, Observer, Picked, Plan, Record, Shard, Tally};

/// Where a census gets its graphs.
pub struct Source(semistrong_census::Source);

impl Source {
    /// A file or a pipe.
    pub fn read(input: Input, options: &ReadOptions) -> Self {
        Self::new(Origin::Stream(input.name, input.open), options)
    }

    /// The output of a program, which must end with success. A shard is added as its last argument.
    pub fn generator(program: &str, arguments: &[String], options: &ReadOptions) -> Self {
        Self::new(Origin::Generator(program.to_owned(), arguments.to_vec()), options)
    }

    /// Makes any other number of graphs an error.
    #[must_use]
    pub fn expect(mut self, graphs: u64) -> Self {
        self.0.expected = Some(graphs);
        self
    }

    fn new(origin: Origin, options: &ReadOptions) -> Self {
        Self(semistrong_census::Source { origin, options: options.clone(), expected: None })
    }
}

/// A census of one stream. Dropping it ends its generator, and frees its checkpoint.
pub struct Census {
    inner: semistrong_census::Census,
    is_sound: bool,
}

impl Census {
    /// Prepares a census, and starts its generator.
    ///
    /// A shard needs a source that can tell that it is whole: a generator, or an expected count.
    pub fn new(source: Source, plan: Plan, shard: Option<Shard>) -> Result<Self, Error> {
        if source.0.options.directed {
            return Err(Error::input(
                "a census takes graphs without links, so none can be directed",
            ));
        }
        let inner = semistrong_census::Census::new(source.0, plan, shard).map_err(Error::of)?;
        Ok(Self { inner, is_sound: true })
    }

    /// Keeps the state in a file, saved once in every `interval`, and goes on from it if it exists.
    /// The picked graphs then gather beside it, so that a kill loses and repeats none.
    ///
    /// It is refused while another census has the file, and returns a warning if the file system
    /// cannot tell.
    pub fn checkpoint(&mut self, path: &Path, interval: Duration) -> Result<Option<String>, Error> {
        self.inner.resume(path, interval).map_err(Error::of)
    }

    /// The files that a checkpoint at `path` writes besides that one.
    pub fn checkpoint_companions(path: &Path) -> Vec<PathBuf> {
        Checkpoint::<Record>::companions(path)
    }

    /// Counts the stream, once. The limits of `options` apply to each graph, and its kind and
    /// number of colors play no part. After an interrupt the record is not `finished`.
    pub fn run(
        &mut self,
        options: &Options,
        observer: &mut dyn Observer,
    ) -> Result<&Record, Error> {
        let ended = self.inner.run(&options.inner, observer);
        self.is_sound &= !matches!(ended, Err(CensusError::Write(_) | CensusError::OtherInput(_)));
        match ended {
            Ok(()) | Err(CensusError::Interrupted) => Ok(self.inner.record()),
            Err(error) => Err(Error::of(error)),
        }
    }

    /// The totals so far, which after an error are those of the graphs before it. There are none if
    /// picked graphs were lost, or if the stream is not the checkpoint's.
    pub fn record(&self) -> Option<&Record> {
        self.is_sound.then(|| self.inner.record())
    }

    /// The file in which the checkpoint keeps the graphs that met the filter, if there are any.
    pub fn matched_file(&self) -> Option<&Path> {
        self.inner.matched_file()
    }

    /// The file in which the checkpoint keeps the unresolved graphs, if there are any.
    pub fn unresolved_file(&self) -> Option<&Path> {
        self.inner.unresolved_file()
    }
}

/// Adds up shards from their checkpoints or JSON results. Any that is missing, repeated, unfinished
/// or of another census is an [`Error::Input`].
pub fn merge(shards: &[PathBuf]) -> Result<Record, Error> {
    semistrong_census::merge(shards).map_err(Error::of)
}

/// As [`merge`], and writes the graphs that met the condition, shard by shard. A shard that has any
/// must be a checkpoint, with its [`Census::matched_file`] beside it.
pub fn merge_matched(shards: &[PathBuf], mut out: impl Write) -> Result<Record, Error> {
    let record = merge(shards)?;
    semistrong_census::write_matched(shards, &mut out).map_err(Error::of)?;
    Ok(record)
}
