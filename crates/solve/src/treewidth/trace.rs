//! What one color class shows of itself on a bag, in one machine word.
//!
//! A class *claims* vertices, by covering them or making them callees. It also *marks* those that it
//! keeps others from claiming. Two classes unite exactly when neither claims what the other marks.

use crate::model::bits;
use semistrong_graph::Kind;

/// The most vertices in a bag. Each has a *slot*: its bit in each of the four sets of a trace.
pub const MAX_BAG: usize = 16;

/// Where each set starts in the word. A claim lies half a word below the mark that forbids it.
const COVERED: usize = 0;
const CALLEES: usize = MAX_BAG;
/// Covered, or beside a callee, so no further edge may cover it.
const BARRED: usize = 2 * MAX_BAG;
/// Covered, or beside a covered vertex, so it can be the callee of no further edge.
const DISTURBED: usize = 3 * MAX_BAG;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trace(u64);

/// For each slot, those of its neighbors in the bag.
#[derive(Clone, Copy, Default)]
pub struct Bag([u16; MAX_BAG]);

impl Bag {
    pub fn connect(&mut self, slot: usize, neighbors: u16) {
        self.0[slot] |= neighbors;
        bits::in_word(neighbors.into()).for_each(|other| self.0[other] |= 1 << slot);
    }

    #[inline]
    fn beside(&self, slots: u16) -> u64 {
        bits::in_word(slots.into()).fold(0, |beside, slot| beside | self.0[slot]).into()
    }
}

impl Trace {
    /// That of a class that the bag does not notice.
    pub const BLANK: Self = Self(0);

    /// The ways for a class to consist of one edge, given the slots of its ends as sets, and the `side`
    /// of its callee if that is fixed.
    pub fn of_edge(
        kind: Kind,
        [u, v]: [u16; 2],
        side: Option<usize>,
        bag: &Bag,
    ) -> impl Iterator<Item = Self> {
        let ends = u64::from(u | v);
        let with = |callees: u16| {
            let claims = ends << COVERED | u64::from(callees) << CALLEES;
            Self(claims | ends << BARRED | ends << DISTURBED).spread(kind, bag)
        };
        match kind {
            Kind::Semistrong => {
                [(side != Some(1)).then(|| with(u)), (side != Some(0)).then(|| with(v))]
            }
            Kind::Strong => [Some(with(u | v)), None],
            Kind::Proper | Kind::Acyclic | Kind::UniquelyRestricted | Kind::Protocol => {
                [Some(with(0)), None]
            }
        }
        .into_iter()
        .flatten()
    }

    #[inline]
    fn set(self, start: usize) -> u16 {
        (self.0 >> start) as u16
    }

    /// The slots that the class does not cover, and never can.
    #[inline]
    pub fn lost(self) -> u16 {
        self.set(BARRED) & !self.set(COVERED)
    }

    #[inline]
    pub fn fits(self, other: Self) -> bool {
        self.0 & other.0.rotate_left(BARRED as u32) == 0
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Without these slots.
    #[inline]
    pub fn forget(self, slots: u16) -> Self {
        const ALL_SETS: u64 = 1 << COVERED | 1 << CALLEES | 1 << BARRED | 1 << DISTURBED;
        Self(self.0 & !(u64::from(slots) * ALL_SETS))
    }

    /// With marks on all neighbors in `bag` of the vertices that it covers.
    #[inline]
    pub fn spread(self, kind: Kind, bag: &Bag) -> Self {
        if !kind.has_quiet_ends() {
            return self;
        }
        let barred = bag.beside(self.set(CALLEES));
        let disturbed = barred | bag.beside(self.set(COVERED) & !self.set(CALLEES));
        Self(self.0 | barred << BARRED | disturbed << DISTURBED)
    }
}
