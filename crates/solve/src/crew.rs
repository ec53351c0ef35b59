//! Lets any number of threads share one exact search.
//!
//! The search is cut into numbered pieces. A *hand* claims the next piece, works it off, and claims
//! another. Hands belong to no thread: whichever has time takes one for a step and puts it back, so no
//! piece waits for a thread that has turned to another task. One thread only ever needs one hand.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Less effort than this says little about the rest.
const LEAST_SAMPLE: u64 = 20_000_000;

/// What a hand has done in one step.
pub struct Shift {
    pub effort: u64,
    /// Whether it has no piece left, and found none to claim.
    pub has_ended: bool,
}

/// A search in pieces, which also gathers what its hands find.
pub trait Shared: Send + Sync {
    type Hand: Send;

    fn new_hand(&self) -> Self::Hand;
    /// Works for about `effort` nanoseconds.
    fn work(&self, hand: &mut Self::Hand, effort: u64) -> Shift;
    /// About how many pieces are done, and how many are left.
    fn tally(&self) -> [usize; 2];
}

/// What a thread needs in order to help, without knowing the search.
pub trait Help: Send + Sync {
    /// Works for about `effort`, and returns what it took, or `None` if other threads hold all that is left.
    fn help(&self, effort: u64) -> Option<u64>;
    /// The effort that it expects still to take, once it can tell.
    fn outlook(&self) -> Option<u64>;
}

pub struct Crew<S: Shared> {
    pub search: S,
    hands: Mutex<Hands<S::Hand>>,
}

struct Hands<H> {
    resting: VecDeque<H>,
    working: usize,
    effort: u64,
    /// Whether all pieces have been claimed.
    is_dealt: bool,
}

/// A panic in a task ends the whole solve, so what a poisoned lock guards is never used for an answer.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<S: Shared> Crew<S> {
    pub fn new(search: S) -> Self {
        let hands = Hands { resting: VecDeque::new(), working: 0, effort: 0, is_dealt: false };
        Self { search, hands: Mutex::new(hands) }
    }

    /// Whether every hand has ended.
    pub fn has_ended(&self) -> bool {
        let hands = lock(&self.hands);
        hands.is_dealt && hands.working == 0 && hands.resting.is_empty()
    }
}

impl<S: Shared> Help for Crew<S> {
    fn help(&self, effort: u64) -> Option<u64> {
        let mut hands = lock(&self.hands);
        let resting = hands.resting.pop_front();
        if resting.is_none() && hands.is_dealt {
            return None;
        }
        hands.working += 1;
        drop(hands);
        let mut hand = resting.unwrap_or_else(|| self.search.new_hand());
        let Shift { effort, has_ended } = self.search.work(&mut hand, effort);
        let mut hands = lock(&self.hands);
        hands.working -= 1;
        hands.effort += effort;
        hands.is_dealt |= has_ended;
        hands.resting.extend((!has_ended).then_some(hand));
        Some(effort)
    }

    fn outlook(&self) -> Option<u64> {
        let (effort, [done, left]) = (lock(&self.hands).effort, self.search.tally());
        (effort >= LEAST_SAMPLE).then(|| (effort / (done as u64 + 1)).saturating_mul(left as u64))
    }
}
