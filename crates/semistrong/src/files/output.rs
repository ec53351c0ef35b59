//! A file that appears whole or not at all.

use flate2::{Compression, write::GzEncoder};
use semistrong_formats::AtomicFile;
use std::io::{self, Write};
use std::path::Path;

/// A buffered file that takes its name only on [`OutputFile::commit`]. Dropping it, a full disk or
/// a kill leaves an earlier file of that name as it was. A device or a pipe is written directly.
#[derive(Debug)]
pub struct OutputFile(Encoding);

#[derive(Debug)]
enum Encoding {
    Plain(AtomicFile),
    Gzip(Box<GzEncoder<AtomicFile>>),
}

impl OutputFile {
    /// Starts a file, compressed if its name ends in `.gz`. Errors, here and later, name `path`.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let file = AtomicFile::create(&path)?;
        Ok(Self(match is_compressed(path.as_ref()) {
            true => Encoding::Gzip(Box::new(GzEncoder::new(file, Compression::default()))),
            false => Encoding::Plain(file),
        }))
    }

    /// The extension of `path` before any `.gz`, in lower case.
    pub fn extension(path: &Path) -> Option<String> {
        let name = if is_compressed(path) { Path::new(path.file_stem()?) } else { path };
        Some(name.extension()?.to_string_lossy().to_lowercase())
    }

    /// Puts the content on disk and gives it its name.
    pub fn commit(self) -> io::Result<()> {
        match self.0 {
            Encoding::Plain(file) => file.commit(),
            Encoding::Gzip(encoder) => encoder.finish()?.commit(),
        }
    }

    /// Removes every unfinished file and checkpoint, for a process that is about to end without
    /// dropping them. A thread that starts another then waits for ever.
    pub fn discard_all() {
        AtomicFile::discard_all();
    }

    fn inner(&mut self) -> &mut dyn Write {
        match &mut self.0 {
            Encoding::Plain(file) => file,
            Encoding::Gzip(encoder) => encoder,
        }
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.inner().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner().flush()
    }
}

fn is_compressed(path: &Path) -> bool {
    path.extension().is_some_and(|last| last.eq_ignore_ascii_case("gz"))
}
