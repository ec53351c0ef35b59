//! Reads the graphs that a record has not yet counted, and leaves decoding them to the workers.

use crate::record::digest_text;
use crate::source::{Generator, Opener};
use crate::{CensusError, Record};
use semistrong_formats::{ReadOptions, Reader, write_sparse6};
use semistrong_pipeline::Inlet;
use std::sync::mpsc::Sender;
use twox_hash::XxHash64;

/// Undecoded graphs, end to end.
#[derive(Debug, Default)]
pub(crate) struct Batch {
    bytes: Vec<u8>,
    lines: Vec<Line>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Line {
    pub number: u64,
    /// A hash of the stream up to and including this line.
    pub digest: u64,
    end: usize,
}

impl Batch {
    pub fn iter(&self) -> impl Iterator<Item = (Line, &[u8])> {
        let starts = [0].into_iter().chain(self.lines.iter().map(|line| line.end));
        self.lines.iter().zip(starts).map(|(line, start)| (*line, &self.bytes[start..line.end]))
    }

    fn push(&mut self, line: Line, code: &[u8]) {
        self.bytes.extend(code);
        self.lines.push(Line { end: self.bytes.len(), ..line });
    }
}

/// What the reader has to tell the user.
pub(crate) enum Note {
    Warning(String),
    ReadAs(String),
}

/// The reading side of a census.
pub(crate) struct Intake {
    pub name: String,
    pub options: ReadOptions,
    pub expected: Option<u64>,
    pub generator: Generator,
    /// The graphs to skip, which must be those that were counted.
    pub counted: Record,
    pub notes: Sender<Note>,
}

/// The latest graph. It is held back because a generator that dies may cut it short.
#[derive(Default)]
struct Held {
    line: Option<Line>,
    code: Vec<u8>,
}

impl Held {
    /// Returns false if nobody will take it.
    fn deliver(&mut self, inlet: &Inlet<Batch, CensusError>) -> bool {
        let push = |line| inlet.push(self.code.len(), |batch| batch.push(line, &self.code));
        self.line.take().is_none_or(push)
    }
}

impl Intake {
    /// Pushes the whole stream, and checks that it ended as it should.
    pub fn run(&self, open: Opener, inlet: &Inlet<Batch, CensusError>) -> Result<(), CensusError> {
        let bytes = open().map_err(|error| CensusError::Refused(error.to_string()))?;
        let mut held = Held::default();
        let read = self.read(Reader::new(bytes, &self.name, &self.options)?, inlet, &mut held);
        if let Ok(graphs) = read {
            self.confirm_end(graphs).map_err(CensusError::Refused)?;
        }
        held.deliver(inlet);
        read.map(drop)
    }

    fn confirm_end(&self, graphs: u64) -> Result<(), String> {
        self.generator.confirm_end(graphs)?;
        match self.expected.filter(|&expected| expected != graphs) {
            Some(expected) => {
                Err(format!("the input has {graphs} graphs, and --expect says {expected}"))
            }
            None => Ok(()),
        }
    }

    fn tell(&self, warnings: Vec<String>, read_as: Option<&str>) {
        let read_as = read_as.map(|format| Note::ReadAs(format.to_owned()));
        for note in warnings.into_iter().map(Note::Warning).chain(read_as) {
            let _ = self.notes.send(note);
        }
    }

    /// Returns the number of graphs, the skipped ones included.
    fn read(
        &self,
        mut reader: Reader,
        inlet: &Inlet<Batch, CensusError>,
        held: &mut Held,
    ) -> Result<u64, CensusError> {
        let (mut graphs, mut line, mut recoded) = (0, Line::default(), Vec::new());
        let (counted, skipped) = (&self.counted, self.counted.total.graphs);
        loop {
            let next = if reader.has_codes() {
                reader.next_code()?
            } else if let Some(parsed) = reader.next().transpose()? {
                self.tell(parsed.warnings, (graphs == 0).then_some(&parsed.read_as));
                recoded.clear();
                write_sparse6(&parsed.graph.graph, &mut recoded)?;
                Some((graphs + 1, recoded.trim_ascii_end()))
            } else {
                None
            };
            let Some((number, code)) = next else { break };
            line = Line { number, digest: XxHash64::oneshot(line.digest, code), end: 0 };
            graphs += 1;
            if graphs == skipped && digest_text(line.digest) != counted.input_digest {
                return Err(CensusError::OtherInput(format!("its first {skipped} graphs differ")));
            }
            if graphs == skipped && counted.has_stopped_at_first() {
                return Err(CensusError::FirstFound);
            }
            if graphs > skipped {
                if counted.finished {
                    let cause = format!("it goes on after {skipped} graphs");
                    return Err(CensusError::OtherInput(cause));
                }
                if !held.deliver(inlet) {
                    return Err(CensusError::Interrupted);
                }
                held.line = Some(line);
                code.clone_into(&mut held.code);
            }
            if graphs == 1 && reader.has_codes() {
                self.tell(reader.take_warnings(), reader.code_format());
            }
        }
        if graphs < skipped {
            let cause = format!("it ends after {graphs} of {skipped} graphs");
            return Err(CensusError::OtherInput(cause));
        }
        Ok(graphs)
    }
}
