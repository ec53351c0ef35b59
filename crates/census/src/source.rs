//! Where a census gets its graphs, and how it knows that it got them all.

use crate::{CensusError, Shard};
use semistrong_formats::ReadOptions;
use std::io::{self, Read};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How often to look whether a generator that has closed its output has also ended.
const POLL: Duration = Duration::from_millis(1);

/// Opens a stream. It may block.
pub(crate) type Opener = Box<dyn FnOnce() -> io::Result<Box<dyn Read + Send>> + Send>;

/// What writes the graphs.
pub enum Origin {
    /// A file or a pipe, and what messages call it.
    Stream(String, Opener),
    /// A program, and its arguments without the shard.
    Generator(String, Vec<String>),
}

/// A stream of graphs, and how to read it.
pub struct Source {
    /// What writes it.
    pub origin: Origin,
    /// How to read it.
    pub options: ReadOptions,
    /// How many graphs it must have.
    pub expected: Option<u64>,
}

impl Source {
    /// The generator's command, as a plan records it.
    pub(crate) fn command(&self) -> Option<Vec<String>> {
        let Origin::Generator(program, arguments) = &self.origin else { return None };
        Some([program].into_iter().chain(arguments).cloned().collect())
    }

    /// Starts the generator, if there is one.
    pub(crate) fn start(self, shard: Option<Shard>) -> Result<Started, CensusError> {
        let (name, open, child): (_, Opener, _) = match self.origin {
            Origin::Stream(name, open) => (name, open, None),
            Origin::Generator(program, arguments) => {
                let mut command = Command::new(&program);
                command.args(arguments).args(shard.map(String::from)).stdout(Stdio::piped());
                let refusal =
                    |error| CensusError::Refused(format!("cannot run {program}: {error}"));
                let mut child = command.spawn().map_err(refusal)?;
                let output: Box<dyn Read + Send> =
                    Box::new(child.stdout.take().expect("it is piped"));
                (format!("the output of {program}"), Box::new(|| Ok(output)), Some(child))
            }
        };
        let generator = Generator(Arc::new(Mutex::new(child)));
        Ok(Started { name, open, generator, options: self.options, expected: self.expected })
    }
}

/// A source that is ready to be read.
pub(crate) struct Started {
    /// What messages call it.
    pub name: String,
    pub open: Opener,
    pub generator: Generator,
    pub options: ReadOptions,
    pub expected: Option<u64>,
}

/// The process that writes the stream, if there is one. Dropping any clone ends it.
#[derive(Clone)]
pub(crate) struct Generator(Arc<Mutex<Option<Child>>>);

impl Generator {
    fn child(&self) -> MutexGuard<'_, Option<Child>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for its end, after it has written so many graphs, and says why if it failed.
    pub fn confirm_end(&self, graphs: u64) -> Result<(), String> {
        loop {
            let Some(ended) = self.child().as_mut().map(Child::try_wait) else { return Ok(()) };
            match ended.map_err(|error| format!("lost the generator: {error}"))? {
                Some(status) if status.success() => return Ok(()),
                Some(status) => {
                    return Err(format!("the generator failed after {graphs} graphs: {status}"));
                }
                None => std::thread::sleep(POLL),
            }
        }
    }
}

impl Drop for Generator {
    fn drop(&mut self) {
        if let Some(child) = &mut *self.child() {
            let _ = child.kill().and_then(|()| child.wait());
        }
    }
}
