//! Keeps names and paths from steering a terminal. Files and pipes get their exact bytes.

use semistrong::files::Printable;
use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

/// Text in which all control characters are shown, but for line ends and tabs.
pub fn harmless(text: &str) -> String {
    let shown = |piece: &str| {
        let body = piece.trim_end_matches(['\n', '\t']);
        format!("{}{}", Printable(body), &piece[body.len()..])
    };
    text.split_inclusive(['\n', '\t']).map(shown).collect()
}

/// The stream itself, or for a terminal one that writes only [`harmless`] text to it.
pub fn guarded(stream: impl Write + IsTerminal + Send + 'static) -> Box<dyn Write + Send> {
    match stream.is_terminal() {
        true => Box::new(Guarded { stream, unfinished: Vec::new() }),
        false => Box::new(stream),
    }
}

/// The terminal that a path such as `/dev/tty` stands for.
pub fn terminal_at(path: &Path) -> Option<File> {
    // Opening a named pipe could block, and closing it would end its reader.
    #[cfg(unix)]
    let is_device =
        std::os::unix::fs::FileTypeExt::is_char_device(&path.metadata().ok()?.file_type());
    #[cfg(not(unix))]
    let is_device = false;
    is_device.then(|| File::options().append(true).open(path).ok())?.filter(File::is_terminal)
}

struct Guarded<W> {
    stream: W,
    /// The start of a character whose other bytes are still to come.
    unfinished: Vec<u8>,
}

impl<W: Write> Write for Guarded<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unfinished.extend(bytes);
        let kept = self.unfinished.utf8_chunks().last().map_or(0, |last| last.invalid().len());
        let whole = Vec::from_iter(self.unfinished.drain(..self.unfinished.len() - kept));
        self.stream.write_all(harmless(&String::from_utf8_lossy(&whole)).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_control_character_is_shown_wherever_the_writes_are_cut() {
        let text = "é\t\x1b[2J\u{9b}\u{202e}\r\n".as_bytes();
        for size in 1..text.len() {
            let mut out = Guarded { stream: Vec::new(), unfinished: Vec::new() };
            text.chunks(size).for_each(|piece| out.write_all(piece).unwrap());
            assert_eq!(out.stream, "é\t\\u{1b}[2J\\u{9b}\\u{202e}\\r\n".as_bytes());
        }
    }
}
