//! What a technique needs in order to run in the portfolio.
//!
//! A technique is a [`Task`]: it works in short steps, and reads and posts bounds on a [`Board`].
//! It knows nothing of the scheduler or of the other techniques, so each can be tested alone.

mod board;
mod brief;
mod patches;
mod scoreboard;

pub use board::Board;
pub use brief::{Bounds, Brief};
pub use patches::Patches;
pub use scoreboard::{Scoreboard, gain_by_this_thread};

use crate::crew::Help;
use std::sync::Arc;

/// What a step came to.
pub enum Step {
    /// It took about this many nanoseconds, and there is more to do.
    Worked(u64),
    /// As `Worked`, and it is well on its way to moving a bound.
    Promising(u64),
    /// As `Worked`, on a graph that hardly suits it.
    Doubtful(u64),
    /// As `Worked`, and a whole line of attack has come to nothing.
    Fruitless(u64),
    /// There is nothing to do until a bound moves, or [`Board::stage`] raises the caps.
    Idle,
    /// It can never have anything to give again.
    Finished,
}

/// A search that expects to end within the first effort is promising, and beyond the second doubtful.
const OUTLOOKS: [u64; 2] = [30_000_000_000, 3_000_000_000_000];

impl Step {
    /// A step of a search that expects still to take `outlook`, if it can tell.
    pub fn with_outlook(effort: u64, outlook: Option<u64>) -> Self {
        match outlook {
            Some(outlook) if outlook < OUTLOOKS[0] => Self::Promising(effort),
            Some(outlook) if outlook > OUTLOOKS[1] => Self::Doubtful(effort),
            _ => Self::Worked(effort),
        }
    }
}

/// How many colors a search for a coloring asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// As many as the lower bound. Where those suffice they can be the easier to find, since tight
    /// constraints leave a search no room for mistakes.
    Floor,
    /// Fewer than the best coloring has.
    Better,
}

/// A technique that can be paused.
pub trait Task: Send {
    /// Works for about `effort` nanoseconds, counted in steps of work.
    fn step(&mut self, board: &Board, effort: u64) -> Step;
}

/// Lends a thread to the search that is [posted](Scoreboard::post).
pub struct Helper;

impl Task for Helper {
    fn step(&mut self, board: &Board, effort: u64) -> Step {
        let help =
            |crew: Arc<dyn Help>| Some(Step::with_outlook(crew.help(effort)?, crew.outlook()));
        board.posted().and_then(help).unwrap_or(Step::Idle)
    }
}
