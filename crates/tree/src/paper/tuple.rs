//! The tuples (p,q;s,t) that make up a feasible set.

use std::fmt;

/// How many colors of each type a coloring of a rooted tree has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tuple {
    /// Colors of first-generation edges whose lower end is a 1-vertex.
    pub p: i16,
    /// Colors of the other first-generation edges.
    pub q: i16,
    /// Further colors, on second-generation edges whose lower ends are all 1-vertices.
    pub s: i16,
    /// The remaining colors of second-generation edges.
    pub t: i16,
}

impl fmt::Display for Tuple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({},{};{},{})", self.p, self.q, self.s, self.t)
    }
}

/// B(T)|_(p,q): the tuples of a sorted set that begin with p and q.
pub(super) fn restricted(set: &[Tuple], p: i16, q: i16) -> &[Tuple] {
    let from = &set[set.partition_point(|tuple| (tuple.p, tuple.q) < (p, q))..];
    &from[..from.partition_point(|tuple| (tuple.p, tuple.q) == (p, q))]
}
