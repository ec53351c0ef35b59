//! Finds the graph6 and sparse6 among banners, comments, labels and nauty's messages.

use super::labeled::Layout;
use super::six::{apply_increment, in_alphabet, without_banner};
use crate::error::{ReadError, Result, excerpt};
use crate::source::Source;
use semistrong_graph::Vertex;

/// Whether this is a line that nauty's programs print on standard error, such as `>A geng -c 5`.
pub(crate) fn is_message(line: &str) -> bool {
    matches!(line.as_bytes(), [b'>', b'A'..=b'Z', b' ', ..])
}

/// Where a message starts. Standard output is written in blocks, so one can land within a code.
pub(crate) fn message_start(line: &str) -> Option<usize> {
    let at = line.find('>').filter(|&at| is_message(&line[at..]))?;
    in_alphabet(line[..at].trim_start_matches([':', ';']).as_bytes()).then_some(at)
}

#[derive(Default)]
pub(crate) struct Lines {
    layout: Layout,
    /// The latest graph, on which an incremental line builds.
    code: Vec<u8>,
    /// The start of a line that a message has split.
    interrupted: Vec<u8>,
    ends: Vec<[Vertex; 2]>,
    is_incremental: bool,
    is_labeled: bool,
}

impl Lines {
    pub fn new(layout: Layout) -> Self {
        Self { layout, ..Self::default() }
    }

    pub(super) fn read_as(&self) -> &'static str {
        match (self.code.starts_with(b":"), self.is_labeled) {
            _ if self.is_incremental => "incremental sparse6",
            (true, true) => "sparse6, without the text beside it",
            (true, false) => "sparse6",
            (false, true) => "graph6, without the text beside it",
            (false, false) => "graph6",
        }
    }

    pub(super) fn next(&mut self, source: &mut Source) -> Result<Option<(u64, &[u8])>> {
        while let Some((line, text)) = source.next_line()? {
            let mut code = without_banner(text.as_bytes());
            let is_bare = matches!(code, [b':' | b';' | 63..=126, rest @ ..] if in_alphabet(rest));
            self.is_labeled = false;
            if !is_bare {
                let start = code.as_ptr().addr() - text.as_ptr().addr();
                let Some(found) = self.find_code(line, &text[start..start + code.len()])? else {
                    continue;
                };
                code = found.as_bytes();
            }
            if self.interrupted.is_empty() {
                if code.is_empty() {
                    continue;
                }
                self.accept(line, code)?;
            } else {
                let whole = [&std::mem::take(&mut self.interrupted), code].concat();
                self.accept(line, &whole)?;
            }
            return Ok(Some((line, &self.code)));
        }
        match self.interrupted.is_empty() {
            true => Ok(None),
            false => Err(ReadError::at(source.line(), "the last graph is cut short")),
        }
    }

    /// The code on a line that is more than a code, or `None` if the line is to be skipped.
    #[cold]
    fn find_code<'a>(&mut self, line: u64, text: &'a str) -> Result<Option<&'a str>> {
        if text.starts_with('#') {
            return Ok(None);
        }
        if let Some(at) = message_start(text) {
            if text[at..].starts_with(">E") {
                let cause = format!("the generator reports an error: {}", excerpt(&text[at + 3..]));
                return Err(ReadError::at(line, cause));
            }
            self.interrupted.extend(text[..at].bytes());
            return Ok(None);
        }
        if text.is_empty() || std::mem::take(&mut self.layout.has_header) {
            return Ok(Some(""));
        }
        let code = self.layout.code(line, text)?;
        self.is_labeled = code.len() < text.len();
        Ok(Some(code))
    }

    fn accept(&mut self, line: u64, code: &[u8]) -> Result<()> {
        let changes = code.strip_prefix(b";");
        self.is_incremental = changes.is_some();
        let Some(changes) = changes else {
            self.code.clear();
            self.code.extend(code);
            return Ok(());
        };
        if self.code.is_empty() {
            return Err(ReadError::at(
                line,
                "incremental sparse6 needs the graph before it, and there is none",
            ));
        }
        apply_increment(&mut self.code, changes, &mut self.ends)
            .map_err(|cause| ReadError::at(line, cause))
    }
}
