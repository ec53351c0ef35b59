//! The one writer behind all output: standard output, or a file that appears whole or not at all.
//!
//! A closed pipe on a standard stream is no error. What follows is dropped, so a check still comes
//! to its true status, and only a command that could go on for ever asks [`Output::is_closed`].
//! On any other file it is an error like a full disk.

use super::exit::{ClosedPipe, Exit};
use super::files::is_dash;
use super::signals;
use anyhow::{Result, ensure};
use flate2::{Compression, write::GzEncoder};
use semistrong_formats::{AtomicFile, Printable};
use serde::Serialize;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// Buffered output, which must be committed.
pub struct Output(BufWriter<Sink>);

enum Sink {
    Standard(Box<dyn Write + Send>),
    /// A standard stream whose reader has gone.
    Closed,
    File(AtomicFile),
    Compressed(Box<GzEncoder<AtomicFile>>),
}

impl Output {
    fn new(sink: Sink) -> Self {
        Self(BufWriter::with_capacity(1 << 16, sink))
    }

    pub fn stdout() -> Self {
        Self::new(Sink::Standard(Box::new(io::stdout())))
    }

    pub fn stderr() -> Self {
        Self::new(Sink::Standard(Box::new(io::stderr())))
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
            Sink::Compressed(encoder) => encoder.finish()?,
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
            Self::Compressed(encoder) => act(encoder)?,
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

/// Where an output is to go. It is known to be no input and no other output.
#[derive(Clone)]
pub struct Destination(PathBuf);

impl Destination {
    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn is_stdout(&self) -> bool {
        is_dash(&self.0)
    }

    fn is_compressed(&self) -> bool {
        self.0.extension().is_some_and(|last| last.eq_ignore_ascii_case("gz"))
    }

    /// The extension before any `.gz`, in lower case.
    pub fn extension(&self) -> Option<String> {
        let name = if self.is_compressed() { Path::new(self.0.file_stem()?) } else { &self.0 };
        Some(name.extension()?.to_string_lossy().to_lowercase())
    }

    /// Starts the output. Do so before a search, so that a bad path costs none.
    pub fn open(&self) -> Result<Output> {
        if self.is_stdout() {
            return Ok(Output::stdout());
        }
        signals::guard_files();
        let file = AtomicFile::create(&self.0)?;
        Ok(Output::new(match self.is_compressed() {
            true => Sink::Compressed(Box::new(GzEncoder::new(file, Compression::default()))),
            false => Sink::File(file),
        }))
    }
}

/// Hands out the destinations of one command. In all paths, `-` is the standard stream.
pub struct Destinations {
    inputs: Vec<PathBuf>,
    taken: Vec<PathBuf>,
}

impl Destinations {
    /// None will replace one of these inputs.
    pub fn sparing<'a>(inputs: impl IntoIterator<Item = &'a Path>) -> Self {
        Self { inputs: inputs.into_iter().map(Path::to_owned).collect(), taken: Vec::new() }
    }

    pub fn take(&mut self, path: &Path) -> Result<Destination> {
        let name = Printable(path.display());
        // A device such as /dev/null is not replaced, and may serve several purposes.
        if is_dash(path) || path.is_file() || !path.exists() {
            ensure!(
                !self.inputs.iter().any(|input| is_same_file(
                    path,
                    input,
                    same_file::Handle::stdin
                )),
                "{name} is named for two purposes: the output would replace the input"
            );
            let is_taken = |other: &PathBuf| {
                resolved(other) == resolved(path)
                    || is_same_file(path, other, same_file::Handle::stdout)
                    || is_same_file(other, path, same_file::Handle::stdout)
            };
            ensure!(!self.taken.iter().any(is_taken), "{name} is named for two purposes");
        }
        self.taken.push(path.to_owned());
        Ok(Destination(path.to_owned()))
    }

    /// A destination for a certificate, and the output for the results beside it: standard output,
    /// or standard error if the certificate goes there.
    pub fn beside_results(&mut self, path: Option<&Path>) -> Result<(Option<Output>, Output)> {
        let results = match path.is_some_and(is_dash) {
            true => Output::stderr(),
            false => self.take(Path::new("-"))?.open()?,
        };
        Ok((path.map(|path| self.take(path)?.open()).transpose()?, results))
    }
}

/// Whether `path` is a regular file that is also `other`, under any name or as the `standard` stream.
fn is_same_file(
    path: &Path,
    other: &Path,
    standard: fn() -> io::Result<same_file::Handle>,
) -> bool {
    // Opening a named pipe could block.
    let open = |path: &Path| {
        (!is_dash(path) && path.is_file()).then(|| same_file::Handle::from_path(path).ok())?
    };
    let other = || if is_dash(other) { standard().ok() } else { open(other) };
    open(path).is_some_and(|file| Some(file) == other())
}

/// One spelling for a file that need not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let whole = std::path::absolute(path).ok().filter(|_| !is_dash(path))?;
        Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?))
    };
    in_folder().unwrap_or_else(|| path.to_owned())
}

/// Makes a folder for files that the command names itself.
pub fn create_folder(path: &Path) -> Result<()> {
    ensure!(!is_dash(path), "several files cannot go to standard output: name a folder");
    let cannot = |error| anyhow::anyhow!("cannot create {}: {error}", Printable(path.display()));
    std::fs::create_dir_all(path).map_err(cannot)
}

/// Creates the first of `stem-1.extension`, `stem-2.extension`, ... that `folder` does not have.
pub fn numbered_file(folder: &Path, stem: &str, extension: &str) -> io::Result<(PathBuf, File)> {
    let mut number = 0;
    loop {
        number += 1;
        let path = folder.join(format!("{stem}-{number}.{extension}"));
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            Err(error) => {
                return Err(io::Error::new(
                    error.kind(),
                    format!("cannot write {}: {error}", path.display()),
                ));
            }
            Ok(file) => return Ok((path, file)),
        }
    }
}
