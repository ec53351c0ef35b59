//! A question in pieces that a [crew](crate::crew) works off, and the account of them.
//!
//! The question has a coloring if and only if one of its pieces has. After each shift a hand enters in
//! the ledger how far it has come, with the lines that this adds to the certificate. So the ledger
//! can be saved at any moment, and the work taken up from there.

use crate::crew::{Crew, Shared, Shift, lock};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

/// The numbers of the parts of a proof before and after those of the pieces.
pub const OPENING: usize = 0;
/// See [`OPENING`].
pub const CLOSING: usize = u32::MAX as usize;

/// A place within a piece, in the piece's own terms. It is empty at the start.
pub type Cursor = Vec<u32>;

/// Where a shift leaves a piece.
pub enum PieceStatus {
    Paused(Cursor),
    Refuted,
    /// A color for each edge.
    Colored(Vec<u32>),
    /// It is past a cap.
    GaveUp,
}

/// The pieces are numbered from the hardest to the easiest, as far as that is known.
pub trait Pieces: Send + Sync {
    type Hand: Send;

    fn count(&self) -> usize;
    fn new_hand(&self) -> Self::Hand;
    fn begin(&self, hand: &mut Self::Hand, piece: usize, cursor: Cursor);
    /// Works for about `effort`, adds to the `lines` of the certificate, and returns what it took.
    fn work(&self, hand: &mut Self::Hand, effort: u64, lines: &mut Vec<u8>) -> (u64, PieceStatus);
}

/// How far the work on a share of the pieces has come.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// How many turns of dealing there have been.
    pub turns: usize,
    /// The pieces that are dealt and not refuted.
    pub open: BTreeMap<usize, Cursor>,
}

/// The pieces whose number leaves this residue.
#[derive(Clone, Copy)]
pub struct Share {
    /// It is below the modulus.
    pub residue: usize,
    /// The number of shares.
    pub modulus: usize,
}

/// What the hands have done with a share.
#[derive(Default)]
pub struct Ledger {
    /// Where to take up the work.
    pub place: Place,
    /// How many of its pieces are refuted.
    pub refuted: usize,

    /// New lines of the proof, with the number of their part.
    pub lines: Vec<(usize, Vec<u8>)>,
    /// A color for each edge, which has not been checked.
    pub coloring: Option<Vec<u32>>,
    /// Whether a piece is past a cap.
    pub has_given_up: bool,
    /// Open pieces that no hand has.
    waiting: Vec<usize>,
}

pub struct Dealer<P> {
    pub pieces: P,
    share: Share,
    ledger: Mutex<Ledger>,
}

impl Share {
    /// All pieces.
    pub const WHOLE: Self = Self { residue: 0, modulus: 1 };

    /// How many it has of `count` pieces.
    fn size(self, count: usize) -> usize {
        count.saturating_sub(self.residue).div_ceil(self.modulus)
    }

    fn turns(self, count: usize) -> usize {
        self.size(count).next_power_of_two()
    }

    /// The piece that a turn deals, if any. With the bits of the turn reversed, those dealt so far are
    /// always spread evenly over hard and easy ones, and so tell how long the rest will take.
    fn piece(self, turn: usize, count: usize) -> Option<usize> {
        let unused = usize::BITS - self.turns(count).ilog2();
        let rank = turn.reverse_bits().checked_shr(unused).unwrap_or(0);
        Some(self.residue + rank * self.modulus).filter(|&piece| piece < count)
    }

    /// The pieces that so many turns deal.
    fn dealt(self, turns: usize, count: usize) -> impl Iterator<Item = usize> {
        (0..turns.min(self.turns(count))).filter_map(move |turn| self.piece(turn, count))
    }
}

impl<P: Pieces> Dealer<P> {
    /// The open pieces of `place` must be among those that it has dealt.
    pub fn crew(pieces: P, share: Share, place: Place) -> Arc<Crew<Self>> {
        let refuted = share.dealt(place.turns, pieces.count()).count() - place.open.len();
        let waiting = place.open.keys().copied().collect();
        let ledger = Mutex::new(Ledger { place, refuted, waiting, ..Ledger::default() });
        Arc::new(Crew::new(Self { pieces, share, ledger }))
    }

    pub fn ledger(&self) -> MutexGuard<'_, Ledger> {
        lock(&self.ledger)
    }

    /// The number of pieces in its share.
    pub fn size(&self) -> usize {
        self.share.size(self.pieces.count())
    }

    fn deal(&self) -> Option<(usize, Cursor)> {
        let (mut ledger, count) = (self.ledger(), self.pieces.count());
        if ledger.coloring.is_some() || ledger.has_given_up {
            return None;
        }
        let mut piece = ledger.waiting.pop();
        while piece.is_none() && ledger.place.turns < self.share.turns(count) {
            piece = self.share.piece(ledger.place.turns, count);
            ledger.place.turns += 1;
        }
        piece.map(|piece| (piece, ledger.place.open.entry(piece).or_default().clone()))
    }
}

impl<P: Pieces> Shared for Dealer<P> {
    /// With the piece that it holds.
    type Hand = (P::Hand, Option<usize>);

    fn new_hand(&self) -> Self::Hand {
        (self.pieces.new_hand(), None)
    }

    fn tally(&self) -> [usize; 2] {
        let refuted = self.ledger().refuted;
        [refuted, self.size() - refuted]
    }

    fn work(&self, (hand, held): &mut Self::Hand, effort: u64) -> Shift {
        let mut spent = 0;
        while spent < effort {
            let begin = |(piece, cursor)| {
                self.pieces.begin(hand, piece, cursor);
                piece
            };
            let Some(piece) = held.take().or_else(|| self.deal().map(begin)) else {
                return Shift { effort: spent, has_ended: true };
            };
            let mut lines = Vec::new();
            let (took, status) = self.pieces.work(hand, effort - spent, &mut lines);
            let mut ledger = self.ledger();
            spent += took;
            ledger.lines.extend((!lines.is_empty()).then_some((OPENING + 1 + piece, lines)));
            match status {
                PieceStatus::Paused(cursor) => {
                    ledger.place.open.insert(piece, cursor);
                    *held = Some(piece);
                    break;
                }
                PieceStatus::Refuted => {
                    ledger.place.open.remove(&piece);
                    ledger.refuted += 1;
                }
                PieceStatus::Colored(colors) => ledger.coloring = Some(colors),
                PieceStatus::GaveUp => ledger.has_given_up = true,
            }
        }
        Shift { effort: spent, has_ended: false }
    }
}
