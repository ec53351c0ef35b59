//! The `-o` flag: a file that is written whole or not at all, or else standard output.

use crate::cli::files::keep_input;
use anyhow::Result;
use semistrong_formats::AtomicFile;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct TargetArg {
    /// Write to this file instead of standard output; a name ending in .gz compresses it
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl TargetArg {
    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != Path::new("-"))
    }

    fn is_compressed(&self) -> bool {
        self.path().and_then(Path::extension).is_some_and(|last| last.eq_ignore_ascii_case("gz"))
    }

    /// The file's extension before any `.gz`, in lower case.
    pub fn extension(&self) -> Option<String> {
        let name =
            if self.is_compressed() { Path::new(self.path()?.file_stem()?) } else { self.path()? };
        Some(name.extension()?.to_string_lossy().to_lowercase())
    }

    /// Refuses to replace any of these files.
    pub fn keep(&self, inputs: &[&Option<PathBuf>]) -> Result<()> {
        let mut pairs = inputs.iter().filter_map(|input| input.as_deref().zip(self.path()));
        pairs.try_for_each(|(input, output)| keep_input(input, output))
    }

    /// Runs `write`. The file is started first, so that a bad path fails before any long search.
    pub fn write<T>(&self, write: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        let Some(path) = self.path() else {
            let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
            let result = write(&mut out);
            out.flush()?;
            return result;
        };
        let mut file = AtomicFile::create(path)?;
        let result = match self.is_compressed() {
            true => semistrong_formats::compressed(&mut file, write)?,
            false => write(&mut file)?,
        };
        file.commit()?;
        Ok(result)
    }
}
