//! Where these commands write: standard output, whole files, and a line of progress.

use crate::cli::stream::stdout;
use anyhow::Result;
use indicatif::{ProgressBar, ProgressStyle};
use semistrong_formats::AtomicFile;
use serde::Serialize;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Runs `write` on a file that appears only if it succeeds, or else on standard output.
pub fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    if let Some(path) = path.filter(|&path| path != Path::new("-")) {
        let mut file = AtomicFile::create(path)?;
        write(&mut file)?;
        return Ok(file.commit()?);
    }
    let mut out = stdout();
    write(&mut out)?;
    Ok(out.flush()?)
}

/// One JSON object on a line.
pub fn write_json(out: &mut dyn Write, value: &impl Serialize) -> Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    Ok(out.write_all(b"\n")?)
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

/// A line on standard error, if that is a terminal, which counts `things` and clears when dropped.
pub fn progress(things: &str, total: Option<u64>) -> ProgressBar {
    let (bar, count) = match total {
        Some(total) => (ProgressBar::new(total), "{bar:30} {human_pos}/{human_len}"),
        None => (ProgressBar::no_length(), "{human_pos}"),
    };
    let style = ProgressStyle::with_template(&format!("{count} {things} in {{elapsed}} {{msg}}"));
    bar.with_style(style.expect("the template is valid"))
}
