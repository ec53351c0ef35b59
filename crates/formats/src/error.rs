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

/// A count with its noun, whose plural takes an s.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
