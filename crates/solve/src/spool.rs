//! Lines that wait for their place in a certificate.

use crate::crew::lock;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::{Arc, Mutex};
use tempfile::SpooledTempFile;

/// A longer text waits in a temporary file, which has no name and so cannot be left behind.
const MAX_BYTES_IN_MEMORY: usize = 1 << 20;

/// A text in numbered parts, which may grow in any order. Its clones share it.
#[derive(Clone, Debug)]
pub struct Spool(Arc<Mutex<io::Result<Parts>>>);

#[derive(Debug)]
struct Parts {
    file: SpooledTempFile,
    /// Stretches of the file, each with the number of its part.
    stretches: Vec<(usize, Range<u64>)>,
}

impl PartialEq for Spool {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Spool {}

impl Default for Spool {
    fn default() -> Self {
        let file = SpooledTempFile::new(MAX_BYTES_IN_MEMORY);
        Self(Arc::new(Mutex::new(Ok(Parts { file, stretches: Vec::new() }))))
    }
}

impl Spool {
    /// Adds to a part what `write` writes. A failure is reported when the text is copied.
    pub fn append(&self, part: usize, write: impl FnOnce(&mut SpooledTempFile) -> io::Result<()>) {
        let mut text = lock(&self.0);
        let Ok(Parts { file, stretches }) = &mut *text else { return };
        let appended = file.seek(SeekFrom::End(0)).and_then(|start| {
            write(file)?;
            Ok(start..file.stream_position()?)
        });
        match appended {
            Ok(stretch) => stretches.push((part, stretch)),
            Err(error) => *text = Err(error),
        }
    }

    /// Writes the parts in the order of their numbers.
    pub fn copy_to(&self, out: &mut impl Write) -> io::Result<()> {
        let mut text = lock(&self.0);
        let Parts { file, stretches } = text.as_mut().map_err(|error| {
            let folder = tempfile::env::temp_dir();
            io::Error::other(format!("cannot record a proof in {}: {error}", folder.display()))
        })?;
        stretches.sort_by_key(|stretch| stretch.0);
        for (_, Range { start, end }) in stretches {
            file.seek(SeekFrom::Start(*start))?;
            io::copy(&mut Read::take(&mut *file, *end - *start), out)?;
        }
        Ok(())
    }
}
