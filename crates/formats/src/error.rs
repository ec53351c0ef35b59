//! What went wrong in a file, and where.

use std::{fmt, io};

/// Why input could not be read. It displays as `file: line N: cause`.
#[derive(Debug)]
pub struct ReadError {
    file: String,
    line: Option<u64>,
    cause: String,
    io_kind: Option<io::ErrorKind>,
}

pub(crate) type Result<T> = std::result::Result<T, ReadError>;

impl ReadError {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self { file: String::new(), line: None, cause: cause.to_string(), io_kind: None }
    }

    /// Line 0 stands for no line.
    pub(crate) fn at(line: u64, cause: impl fmt::Display) -> Self {
        Self { line: Some(line).filter(|&line| line > 0), ..Self::new(cause) }
    }

    pub(crate) fn in_file(self, file: &str) -> Self {
        Self { file: file.to_owned(), ..self }
    }

    pub(crate) fn into_cause(self) -> String {
        self.cause
    }

    /// The line at fault, counted from 1, if one line is.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// The operating system's reason, if it was not the content that failed.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.io_kind
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self { io_kind: error.raw_os_error().map(|_| error.kind()), ..Self::new(error) }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}: line {line}: {}", self.file, self.cause),
            None if self.file.is_empty() => f.write_str(&self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for ReadError {}

/// The user's text, quoted for a message: short, and with nothing that a terminal would obey.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((cut, _)) => format!("{:?}…", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// The first few of some labels, and the number of the others.
pub(crate) fn shortened(mut labels: Vec<String>) -> String {
    const SHOWN: usize = 6;
    if labels.len() > SHOWN {
        let more = format!("and {} more", labels.len() - SHOWN);
        labels.splice(SHOWN.., [more]);
    }
    labels.join(", ")
}

/// The first few of the user's names, each as an [`excerpt`].
pub(crate) fn excerpts(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    shortened(names.into_iter().map(|name| excerpt(name.as_ref())).collect())
}

/// The end of a message about a name that is not found: those that exist, if any do.
pub(crate) fn there_are(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let known = excerpts(names);
    if known.is_empty() { known } else { format!(": there are {known}") }
}

/// A count with its noun, whose plural takes an s.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
