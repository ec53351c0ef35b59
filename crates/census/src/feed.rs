//! Reads the stream on a thread of its own, so that a silent pipe delays neither checkpoints nor
//! Ctrl-C. It runs at most one batch ahead.

use crate::record::digest_text;
use crate::{CensusError, Opener, Record};
use semistrong_formats::{Reader, write_sparse6};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use twox_hash::XxHash64;

const MAX_BATCH_BYTES: usize = 1 << 18;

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
    pub fn len(&self) -> usize {
        self.lines.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Line, &[u8])> {
        let starts = [0].into_iter().chain(self.lines.iter().map(|line| line.end));
        self.lines.iter().zip(starts).map(|(line, start)| (*line, &self.bytes[start..line.end]))
    }

    fn push(&mut self, line: Line, code: &[u8]) {
        self.bytes.extend(code);
        self.lines.push(Line { end: self.bytes.len(), ..line });
    }
}

/// How the stream ended.
#[derive(Debug)]
pub(crate) struct End {
    /// The last graph. It is held back because a generator that dies may cut it short.
    pub last: Batch,
    /// How many graphs the stream had, or why it could not be read to its end.
    pub graphs: Result<u64, CensusError>,
}

#[derive(Debug, Default)]
struct Inbox {
    batch: Batch,
    wanted: usize,
    end: Option<End>,
    warnings: Vec<String>,
    read_as: Option<String>,
    is_abandoned: bool,
}

#[derive(Debug, Default)]
struct Shared {
    inbox: Mutex<Inbox>,
    emptied: Condvar,
}

impl Shared {
    fn inbox(&self) -> MutexGuard<'_, Inbox> {
        self.inbox.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for room and moves `held` in. False if nobody will take it.
    fn deliver(&self, held: &mut Batch) -> bool {
        let is_full = |inbox: &mut Inbox| {
            let Inbox { batch, wanted, is_abandoned, .. } = inbox;
            !*is_abandoned
                && (batch.len() >= (*wanted).max(1) || batch.bytes.len() > MAX_BATCH_BYTES)
        };
        let waited = self.emptied.wait_while(self.inbox(), is_full);
        let mut inbox = waited.unwrap_or_else(PoisonError::into_inner);
        held.iter().for_each(|(line, code)| inbox.batch.push(line, code));
        held.bytes.clear();
        held.lines.clear();
        !inbox.is_abandoned
    }
}

/// The graphs that a record has not yet counted.
#[derive(Debug)]
pub(crate) struct Feed(Arc<Shared>);

impl Feed {
    pub fn start(open: Opener, counted: &Record) -> Self {
        let shared = Arc::new(Shared::default());
        let (feed, counted) = (Self(shared.clone()), counted.clone());
        // Nothing can cancel a blocked read, so this thread is not joined. It ends at its next line.
        std::thread::spawn(move || {
            let mut last = Batch::default();
            let read_all = || read(open()?, &counted, &shared, &mut last);
            // Without an end, the census would wait for ever.
            let graphs = catch_unwind(AssertUnwindSafe(read_all)).unwrap_or_else(|_| {
                Err(CensusError::Refused(
                    "internal error, please report it: the reader panicked".into(),
                ))
            });
            shared.inbox().end = Some(End { last, graphs });
        });
        feed
    }

    /// What has arrived, and the end if that has too. The next batch will have `wanted` at most.
    pub fn take(&self, wanted: usize) -> (Batch, Option<End>) {
        let mut inbox = self.0.inbox();
        inbox.wanted = wanted;
        self.0.emptied.notify_one();
        (std::mem::take(&mut inbox.batch), inbox.end.take())
    }

    /// How the first graph was read, once it has been.
    pub fn take_read_as(&self) -> Option<String> {
        self.0.inbox().read_as.take()
    }

    pub fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut self.0.inbox().warnings)
    }
}

impl Drop for Feed {
    fn drop(&mut self) {
        self.0.inbox().is_abandoned = true;
        self.0.emptied.notify_one();
    }
}

fn read(
    mut reader: Reader,
    counted: &Record,
    shared: &Shared,
    held: &mut Batch,
) -> Result<u64, CensusError> {
    let (mut graphs, mut line, mut recoded) = (0, Line::default(), Vec::new());
    let skipped = counted.total.graphs;
    loop {
        let next = if reader.has_codes() {
            reader.next_code()?
        } else if let Some(parsed) = reader.next().transpose()? {
            let mut inbox = shared.inbox();
            inbox.warnings.extend(parsed.warnings);
            if graphs == 0 {
                inbox.read_as = Some(parsed.read_as.into());
            }
            drop(inbox);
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
        if graphs > skipped {
            if counted.finished {
                return Err(CensusError::OtherInput(format!("it goes on after {skipped} graphs")));
            }
            if !shared.deliver(held) {
                break;
            }
            held.push(line, code);
        }
        if graphs == 1 && reader.has_codes() {
            let mut inbox = shared.inbox();
            inbox.warnings.extend(reader.take_warnings());
            inbox.read_as = reader.code_format().map(str::to_owned);
        }
    }
    if graphs < skipped {
        return Err(CensusError::OtherInput(format!("it ends after {graphs} of {skipped} graphs")));
    }
    Ok(graphs)
}
