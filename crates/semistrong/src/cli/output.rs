//! The one writer behind all output: standard output, or a file that appears whole or not at all.
//!
//! A closed pipe on a standard stream is no error. What follows is dropped, so a check still comes
//! to its true status, and only a command that could go on for ever asks [`Output::is_closed`].
//! On any other file it is an error like a full disk.

use super::exit::{ClosedPipe, Exit};
use super::signals;
use super::terminal::{guarded, terminal_at};
use anyhow::{Result, ensure};
use semistrong::files::OutputFile;
use serde::Serialize;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// Buffered output, which must be committed.
pub struct Output(BufWriter<Sink>);

enum Sink {
    Standard(Box<dyn Write + Send>),
    /// A standard stream whose reader has gone.
    Closed,
    File(OutputFile),
}

impl Output {
    fn new(sink: Sink) -> Self {
        Self(BufWriter::with_capacity(1 << 16, sink))
    }

    pub fn stdout() -> Self {
        Self::new(Sink::Standard(guarded(io::stdout())))
    }

    pub fn stderr() -> Self {
        Self::new(Sink::Standard(guarded(io::stderr())))
    }

    pub fn file(path: &Path) -> io::Result<Self> {
        if let Some(terminal) = terminal_at(path) {
            return Ok(Self::new(Sink::Standard(guarded(terminal))));
        }
        signals::guard_files();
        Ok(Self::new(Sink::File(OutputFile::create(path)?)))
    }

    /// Whether nobody reads what is written.
    pub fn is_closed(&self) -> bool {
        matches!(self.0.get_ref(), Sink::Closed)
    }

    /// Shows what has been written, if that is to a standard stream. A file waits for its commit.
    pub fn flush_pipe(&mut self) -> io::Result<()> {
        if matches!(self.0.get_ref(), Sink::Standard(_)) { self.flush() } else { Ok(()) }
    }

    /// Runs `write`, and commits if it succeeds. A standard stream shows what was written anyway.
    pub fn write_with<T>(mut self, write: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let written = write(&mut self)?;
        self.commit()?;
        Ok(written)
    }

    /// Writes one JSON object on a line.
    pub fn write_json(&mut self, value: &impl Serialize) -> Result<()> {
        serde_json::to_writer(&mut *self, value)?;
        Ok(self.write_all(b"\n")?)
    }

    /// Finishes the output, and gives a file its name.
    pub fn commit(self) -> Result<()> {
        let file = match self.0.into_inner().map_err(io::IntoInnerError::into_error)? {
            Sink::File(file) => file,
            mut standard => return Ok(standard.flush()?),
        };
        signals::die_if_signaled();
        Ok(file.commit()?)
    }

    /// As [`Output::commit`], for a proof, of which a part is worth nothing.
    pub fn commit_whole(mut self) -> Result<()> {
        self.flush()?;
        ensure!(!self.is_closed(), ClosedPipe(Exit::Unfinished));
        self.commit()
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Sink {
    fn pass_on(&mut self, act: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        match self {
            Self::Standard(stream) => match act(stream) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => *self = Self::Closed,
                acted => acted?,
            },
            Self::Closed => {}
            Self::File(file) => act(file)?,
        }
        Ok(())
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pass_on(|out| out.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.pass_on(|out| out.flush())
    }
}
