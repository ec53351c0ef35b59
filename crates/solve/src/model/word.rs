//! A set of numbers as one integer.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, Not};

/// A set of numbers below [`Word::BITS`].
pub trait Word:
    Copy
    + Default
    + Eq
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + BitAndAssign
    + BitOrAssign
{
    const BITS: usize;
    const EMPTY: Self;

    fn only(bit: usize) -> Self;
    /// All numbers below `count`.
    fn below(count: usize) -> Self;
    fn len(self) -> u32;
    /// The least member, or [`Word::BITS`] if there is none.
    fn first(self) -> usize;
    fn without_first(self) -> Self;
    /// Everything if `bit` is a member, and else nothing. It spares a branch that would often miss.
    fn all_if_has(self, bit: usize) -> Self;

    #[inline]
    fn has(self, bit: usize) -> bool {
        !(self & Self::only(bit)).is_empty()
    }

    #[inline]
    fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    /// The members, ascending.
    #[inline]
    fn members(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let first = (!self.is_empty()).then_some(self.first());
            self = self.without_first();
            first
        })
    }
}

macro_rules! word {
    ($integer:ty) => {
        impl Word for $integer {
            const BITS: usize = <$integer>::BITS as usize;
            const EMPTY: Self = 0;

            #[inline]
            fn only(bit: usize) -> Self {
                1 << bit
            }

            #[inline]
            fn below(count: usize) -> Self {
                Self::MAX.checked_shr(<$integer>::BITS - count as u32).unwrap_or(0)
            }

            #[inline]
            fn len(self) -> u32 {
                self.count_ones()
            }

            #[inline]
            fn first(self) -> usize {
                self.trailing_zeros() as usize
            }

            #[inline]
            fn without_first(self) -> Self {
                self & self.wrapping_sub(1)
            }

            #[inline]
            fn all_if_has(self, bit: usize) -> Self {
                (self >> bit & 1).wrapping_neg()
            }
        }
    };
}

word!(u64);
word!(u128);
