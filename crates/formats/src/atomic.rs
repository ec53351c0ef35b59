//! Files that are written whole or not at all.

use crate::Printable;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::TempPath;

/// The temporary files of this process. Those that are gone are forgotten when the next is made.
static TEMPORARY: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn temporary_files() -> MutexGuard<'static, Vec<PathBuf>> {
    TEMPORARY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A buffered file that takes its name only on [`AtomicFile::commit`]. Dropping it, a full disk
/// or a kill leaves an earlier file of that name as it was.
///
/// A symbolic link is followed and kept. A device, a pipe or an open descriptor such as
/// `/dev/stdout` cannot be replaced, so it is written directly.
#[derive(Debug)]
pub struct AtomicFile {
    file: BufWriter<File>,
    path: PathBuf,
    /// The temporary file and the name that it will take.
    pending: Option<(TempPath, PathBuf)>,
}

impl AtomicFile {
    /// Starts a file. Errors, here and later, name `path`.
    pub fn create(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        Self::start(path).map_err(|error| named(path, &error))
    }

    fn start(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let is_regular = existing.as_ref().is_none_or(fs::Metadata::is_file);
        let (file, pending) = match follow_links(path)?.filter(|_| is_regular) {
            None => (OpenOptions::new().append(true).open(path)?, None),
            Some(target) => {
                if existing.is_some() {
                    // A rename would get around the file's write protection.
                    OpenOptions::new().append(true).open(&target)?;
                }
                let mut known = temporary_files();
                known.retain(|path| path.exists());
                let create = |path: &Path| File::create_new(path);
                let temporary = tempfile::Builder::new()
                    .prefix(".semistrong-")
                    .suffix(".part")
                    .make_in(folder(&target), create)?;
                let (file, temporary) = temporary.into_parts();
                known.push(temporary.to_path_buf());
                if let Some(existing) = existing {
                    file.set_permissions(existing.permissions())?;
                }
                (file, Some((temporary, target)))
            }
        };
        Ok(Self { file: BufWriter::with_capacity(1 << 16, file), path: path.to_owned(), pending })
    }

    /// Removes every unfinished file, for a process that is about to end without dropping them.
    /// A thread that starts another waits for that end.
    pub fn discard_all() {
        let known = temporary_files();
        known.iter().for_each(|path| drop(fs::remove_file(path)));
        std::mem::forget(known);
    }

    /// Puts the content on disk and gives it its name.
    pub fn commit(mut self) -> io::Result<()> {
        self.flush()?;
        let Some((temporary, target)) = self.pending.take() else { return Ok(()) };
        sync_to_disk(self.file.get_ref()).map_err(|error| named(&self.path, &error))?;
        temporary.persist(&target).map_err(|failure| named(&self.path, &failure.error))?;
        // The rename is durable once the folder is synced, which not every system allows.
        let _ = File::open(folder(&target)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

impl Write for AtomicFile {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes).map_err(|error| named(&self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush().map_err(|error| named(&self.path, &error))
    }
}

/// Waits until a file's content is on the disk, if its file system can tell. Some network and
/// virtual ones cannot, which is no reason to give up the content. A failed write is still an error.
pub fn sync_to_disk(file: &File) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, ReadOnlyFilesystem, Unsupported};
    match file.sync_all() {
        Err(error) if [InvalidInput, Unsupported, ReadOnlyFilesystem].contains(&error.kind()) => {
            Ok(())
        }
        synced => synced,
    }
}

fn named(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", Printable(path.display())))
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The name at the end of a chain of links, or `None` if the chain leads through a descriptor.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..40 {
        let folder = folder(&path).canonicalize()?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(link) => path = folder.join(link),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}
