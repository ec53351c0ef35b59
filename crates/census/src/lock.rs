//! Keeps a second run away from a checkpoint.
//!
//! The lock is the operating system's, so it ends with its process, however that ends. It is held
//! on a file of its own, because each save replaces the checkpoint.

use fs4::{FileExt, TryLockError};
use same_file::Handle;
use std::fs::{self, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

/// Removes its file when dropped, unless that has content, and so is someone else's.
/// One that a kill leaves behind locks nothing.
#[derive(Debug)]
pub(crate) struct Lock {
    path: PathBuf,
    _held: Handle,
    /// Why the file system gave no lock, if it has none to give.
    pub failure: Option<io::Error>,
}

impl Lock {
    /// Returns `None` if another process holds it.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        loop {
            let file = OpenOptions::new().write(true).create(true).truncate(false).open(path)?;
            let failure = match FileExt::try_lock(&file) {
                Ok(()) => None,
                Err(TryLockError::WouldBlock) => return Ok(None),
                Err(TryLockError::Error(error)) => Some(error),
            };
            let held = Handle::from_file(file)?;
            // The last holder may have removed the file since it was opened here.
            match Handle::from_path(path) {
                Ok(named) if named == held => {
                    return Ok(Some(Self { path: path.to_owned(), _held: held, failure }));
                }
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if fs::metadata(&self.path).is_ok_and(|own| own.len() == 0) {
            let _ = fs::remove_file(&self.path);
        }
    }
}
