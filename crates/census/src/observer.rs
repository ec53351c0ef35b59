//! What a running census tells its caller.

use crate::Record;
use std::io;

/// Graphs as graph6, or as sparse6 if they are large, one on each line.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Picked {
    /// Those that met the filter.
    pub matched: String,
    /// Those that reached a limit before their answer.
    pub unresolved: String,
}

/// Follows a census, on the thread that runs it. `()` ignores everything.
pub trait Observer {
    /// Takes the next graphs that were picked, unless a checkpoint keeps them. An error ends the
    /// census.
    fn picked(&mut self, _graphs: &Picked) -> io::Result<()> {
        Ok(())
    }

    /// Sees the totals, at least ten times a second.
    fn progress(&mut self, _totals: &Record) {}

    /// Hears what was dropped or guessed in reading. Show it to the user.
    fn warning(&mut self, _text: &str) {}

    /// Hears how the stream is read, in words.
    fn read_as(&mut self, _format: &str) {}
}

impl Observer for () {}
